/** The METAR or SYNOP that GHCNh keeps beside its decoded values (WMO, Manual on Codes, FM 15 and FM 12). */
import { METRES_PER_SECOND_PER_KNOT } from '../../observations/units.ts';
import { MISSING } from '../../text/numbers.ts';

const METAR_WIND = /\b\d{6}Z(?: +(?:AUTO|COR|RTD|CC[A-Z]))* +(?:\d{3}|VRB)(\d{2,3})(?:G\d{2,3})?(KT|MPS|KMH)\b/;
const METRES_PER_SECOND: Readonly<Record<string, number>> = { KT: METRES_PER_SECOND_PER_KNOT, MPS: 1, KMH: 1 / 3.6 };
const METAR_COVERS = /\b(CLR|SKC|FEW|SCT|BKN|OVC|VV)(?![A-Z])/g;
const TENTHS_OF_COVER: Readonly<Record<string, number>> = { CLR: 0, SKC: 0, FEW: 3, SCT: 5, BKN: 8, OVC: 10, VV: 10 };

/** In m/s; NaN if the remark has no METAR with a wind. */
export function metarSpeed(remark: string): number {
  const [, speed, unit = ''] = METAR_WIND.exec(remark) ?? [];
  return Number(speed) * (METRES_PER_SECOND[unit] ?? MISSING);
}

/** A SYNOP's groups, from the one that names the station. */
function synopGroups(remark: string): string[] {
  const start = remark.indexOf('SYN');
  return start < 0 ? [] : remark.slice(start).split(/[ =]+/, 5);
}

/** Tenths of the sky as EPA's 26135 finds them: the greatest of a METAR's covers, or else a SYNOP's oktas, rounded up. */
export function cloudInRemark(remark: string): number {
  const start = remark.indexOf('MET');
  const covers = start < 0 ? [] : [...remark.slice(start).matchAll(METAR_COVERS)].map(([cover]) => TENTHS_OF_COVER[cover] ?? 0);
  if (covers.length > 0) return Math.max(...covers);
  const oktas = Number(/^[0-8]/.exec(synopGroups(remark)[2] ?? '')?.[0]);
  return oktas + (oktas <= 5 ? 1 : 2);
}

/** Whether a group could be the one of section 1 that its first digit names. `indicators` say if there are groups 6 and 7. */
function fitsSectionOne(group: string, indicators: string, minuteOfDay: number): boolean {
  if (group.startsWith('6')) return /^[01]/.test(indicators);
  if (group.startsWith('7')) return /^.[147]/.test(indicators);
  if (!group.startsWith('9')) return /^(1[01]|2[019]|3[07-9]|4[09]|5[0-8])/.test(group);
  const minutesBefore = (minuteOfDay - Number(group.slice(1, 3)) * 60 - Number(group.slice(3)) + 1440) % 1440;
  return minutesBefore <= 60;
}

/**
 * The group that stands where a SYNOP's cloud and wind should, if it is another group. Those that follow a wind have rising
 * first digits, and start with the temperature's 1.
 */
export function falseWindGroup(remark: string, minuteOfDay: number): string | undefined {
  const [, indicators = '', group = '', next = ''] = synopGroups(remark);
  if (!/^[\d/]{5}$/.test(indicators) || !/^\d{5}$/.test(group)) return undefined;
  const isInSequence = next.length !== 5 || next.charAt(0) > group.charAt(0);
  return isInSequence && fitsSectionOne(group, indicators, minuteOfDay) ? group : undefined;
}
