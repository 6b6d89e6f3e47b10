/** Makes a year's hourly winds from raw minutes, through a control file that EPA's AERMINUTE reads too. */

import type { Diagnostic } from '../../messages/message.ts';
import { findIceFreeDay } from '../../minutes/ice-free.ts';
import { isoDate } from '../../observations/calendar.ts';
import { stationNumber } from '../../observations/station.ts';
import type { Excerpt } from '../catalogue/excerpt.ts';
import { excerptOf } from '../catalogue/excerpt.ts';
import type { Piece } from '../catalogue/piece.ts';
import { MINUTE_KINDS } from '../catalogue/scan-minutes.ts';
import type { Shelved } from '../catalogue/selection.ts';
import { daysOf, hasDayIn, within } from '../catalogue/selection.ts';
import { homeOf } from '../description/schema.ts';
import type { Contribution, StationYear, Supply } from './source.ts';
import type { Generated } from './statements.ts';
import { from } from './statements.ts';

const EXCERPTS = [
  { format: 'DSI-6405', name: 'RAW-1MIN.DAT' },
  { format: 'DSI-6401', name: 'RAW-5MIN.DAT' },
] as const;
const ICE_FREE = 'oneMinute.iceFreeDate';

/** Undefined where neither station.json nor our table says. */
function iceFreeDate({ station }: StationYear): string | undefined {
  const day = findIceFreeDay(stationNumber(homeOf(station).id));
  return station.oneMinute?.iceFreeDate ?? (day === undefined ? undefined : isoDate(day));
}

function sensorStatement(date = 'never'): string {
  const [year, month, day] = date.split('-').map(Number);
  return date === 'never' ? 'IFWGROUP N' : `IFWGROUP Y ${month} ${day} ${year}`;
}

function control(excerpts: readonly Excerpt[], { field, excerpt: result }: Supply, year: StationYear): Generated[] {
  const list = (keyword: string, ...lines: string[]): Generated[] =>
    from(field, `${keyword} STARTING`, ...lines.map((line) => `   ${line}`), `${keyword} FINISHED`);
  const given = EXCERPTS.filter(({ name }) => excerpts.some((excerpt) => excerpt.name === name));
  return [
    ...from(field, `STARTEND 1 ${year.number} 12 ${year.number}`),
    ...from(ICE_FREE, sensorStatement(iceFreeDate(year))),
    ...given.flatMap(({ format, name }) => list(MINUTE_KINDS[format].keyword, name)),
    ...list('OUTFILES', `HOURFILE ${result}`, 'SUMMFILE ONEMINUTE.CSV'),
  ];
}

function sensorCautions(year: StationYear): Diagnostic[] {
  if (iceFreeDate(year) !== undefined) return [];
  const seen = `Our table has no ice-free date for station ${homeOf(year.station).id}, so minutes under 2 knots count as calm.`;
  return [year.warning(ICE_FREE, `${seen} Give ${ICE_FREE}, or "never".`)];
}

function clockCautions(pieces: readonly Piece[], year: StationYear): Diagnostic[] {
  const { utcOffset } = year.station;
  const others = pieces.filter((piece) => (piece.utcOffset ?? utcOffset) !== utcOffset);
  if (daysOf(others, year.days).size <= daysOf(pieces, year.days).size / 2) return [];
  const seen = `utcOffset is ${utcOffset}, but the minute files keep a clock of ${others[0]?.utcOffset}.`;
  return [year.warning('utcOffset', `${seen} Their winds will not fit the reports' hours. Correct utcOffset.`)];
}

/** The supply's own excerpt is then the result. */
export function rawMinutes(pieces: readonly Shelved[], supply: Supply, year: StationYear): Omit<Contribution, 'statements'> {
  // The year's last minute is stamped on the day after it.
  const used = within(pieces, { ...year.days, last: year.days.last + 1 });
  const inOrder = used.sort((one, other) => (one.days[0]?.first ?? 0) - (other.days[0]?.first ?? 0));
  const excerpts = EXCERPTS.flatMap(({ format, name }) => {
    const own = inOrder.filter((piece) => piece.format === format);
    return hasDayIn(own, year.days.first, year.days.last) ? excerptOf(name, format, own) : [];
  });
  return {
    controls: { 'MINUTES.INP': control(excerpts, supply, year) },
    excerpts,
    cautions: [...sensorCautions(year), ...clockCautions(used, year)],
  };
}
