/** Surface characteristics by sector and month: FREQ_SECT, SECTOR and SITE_CHAR. */

import type { Log } from '../messages/log.ts';
import { inputError, type Place } from '../messages/message.ts';
import type { Position } from '../observations/station.ts';
import { keysOf } from '../text/keys.ts';
import type { Section } from './section.ts';
import type { Statement } from './statements.ts';
import { choice, mistake, number, wholeNumber } from './values.ts';

export interface Ground {
  /** With the sun overhead. */
  readonly albedo: number;
  readonly bowenRatio: number;
  /** m */
  readonly roughness: number;
  /** What is unlikely about these values. It is said only if the job has hours in their month. */
  readonly doubt?: { readonly text: string; readonly place: Place };
}

export interface Sector {
  /** Degrees that the wind comes from, clockwise. A sector may pass through north. */
  readonly from: number;
  readonly to: number;
  /** From January. */
  readonly months: readonly Ground[];
}

/** The surface characteristics around a mast. */
export interface Site {
  readonly frequency: Frequency;
  readonly sectors: readonly Sector[];
  /** Set where MMIF wrote them, as "VERSION 3.4.1 2019-03-11". */
  readonly mmifVersion?: string;
  /** Set where a file's comments say which place they were worked out for. */
  readonly centre?: Position;
}

type Frequency = keyof typeof PERIODS;

/** For each frequency, the period that each month from January belongs to. Season 1 is December to February. */
const PERIODS = {
  ANNUAL: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
  SEASONAL: [1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 1],
  MONTHLY: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12],
} as const;

const MOST_SECTORS = 16;
/** Degrees. Sectors such as 0 to 179 and 180 to 359 are meant to meet. */
const WIDEST_GAP = 1;
/** m: the least roughness length that the surface file can show. */
export const LEAST_ROUGHNESS = 0.0001;
const MMIF_FILLER = 0.99;

/** '2' marks the keywords of the airport's set, in a job that has a tower too. */
export type SiteSuffix = '' | '2';

export function siteKeywords(suffix: SiteSuffix): [string, string, string] {
  return [`FREQ_SECT${suffix}`, `SECTOR${suffix}`, `SITE_CHAR${suffix}`];
}

interface Bounds {
  readonly from: number;
  readonly to: number;
  readonly place: Place;
}

function frequency(statement: Statement): { name: Frequency; sectorCount: number } {
  const names = keysOf(PERIODS);
  const name = names.find((known) => statement.words[0]?.toUpperCase().startsWith(known.slice(0, 3)));
  return {
    name: name ?? choice(statement, 0, 'frequency', names),
    sectorCount: wholeNumber(statement, 1, 'the number of sectors', 1, MOST_SECTORS),
  };
}

function roughness(statement: Statement, log: Log): number {
  const given = number(statement, 4, 'the roughness length in m', 0.00000001, 99);
  if (given < LEAST_ROUGHNESS) {
    const text = `A roughness length of ${statement.words[4]} m is raised to ${LEAST_ROUGHNESS} m, that of calm water. Write that or more.`;
    log.tell('W06', statement.place, text);
  } else if (given < 10 * LEAST_ROUGHNESS)
    log.note('W06', `Line ${statement.place.line}: a roughness length of ${given} m suits only water or ice`);
  return Math.max(given, LEAST_ROUGHNESS);
}

/** Why values that are possible one by one can hardly be meant, if they cannot. */
function doubtAbout({ albedo, bowenRatio, roughness }: Ground): string | undefined {
  if (albedo === MMIF_FILLER && bowenRatio === MMIF_FILLER && roughness === MMIF_FILLER)
    return `${MMIF_FILLER} three times, which is MMIF's filler for a month outside its run. No hour is then convective`;
  if (albedo > 0.9) return `an albedo of ${albedo}, which is above that of fresh snow. Few hours are then convective`;
  if (albedo < 0.03) return `an albedo of ${albedo}, which is below that of open water`;
  if (bowenRatio < 0) return `a Bowen ratio of ${bowenRatio}. A negative one gives no sound heat flux by day`;
  if (bowenRatio > 10) return `a Bowen ratio of ${bowenRatio}, which is above that of a dry desert`;
  return roughness > 5 ? `a roughness length of ${roughness} m, which is above that of a city's centre` : undefined;
}

function ground(statement: Statement, log: Log): Ground {
  const albedo = number(statement, 2, 'the albedo, a fraction,', 0, 1);
  const bowenRatio = number(statement, 3, 'the Bowen ratio', -999, 999);
  if (Math.abs(bowenRatio) < 0.0001 || bowenRatio === -1 || bowenRatio === -999)
    throw mistake(
      statement,
      `On ${statement.keyword}, the Bowen ratio cannot be ${bowenRatio}: it gives no heat flux. Open water has 0.1.`,
    );
  const values = { albedo, bowenRatio, roughness: roughness(statement, log) };
  const doubt = doubtAbout(values);
  return doubt ? { ...values, doubt: { text: doubt, place: statement.place } } : values;
}

/** Degrees from one sector's end to another's start. */
function gapBetween({ to }: Bounds, { from }: Bounds): number {
  return (from - to + 360.01) % 360;
}

/** Each sector is followed by one that starts where it ends, wherever that is listed, until the circle is gone round once. */
function checkCircle(sectors: readonly Bounds[], keyword: string): void {
  let swept = 0;
  for (const [index, sector] of sectors.entries()) {
    const { from, to, place } = sector;
    if (!sectors.some((other) => (other !== sector || sectors.length === 1) && gapBetween(sector, other) <= WIDEST_GAP + 0.02)) {
      const next = (index + 1) % sectors.length;
      const seen = `${keyword} ${index + 1} ends at ${to}, but ${keyword} ${next + 1} starts at ${sectors[next]?.from}.`;
      throw inputError('E15', place, `${seen} The sectors must close the circle.`);
    }
    swept += to > from ? to - from : to - from + 360;
    if (swept > 361)
      throw inputError('E15', place, `${keyword} ${index + 1} overlaps another. List the sectors clockwise, once round.`);
  }
}

/** As in EPA's program, the later of two statements for one thing holds. */
function tellRepeat({ keyword, place }: Statement, what: string | number, log: Log): void {
  log.tell('W06', place, `There is a ${keyword} ${what} already, and this one takes its place. Renumber or remove one.`);
}

/** Reads one set of FREQ_SECT, SECTOR and SITE_CHAR statements; undefined where any is wrong. */
export function readSite(section: Section, suffix: SiteSuffix): Site | undefined {
  const [frequencyKeyword, sectorKeyword, groundKeyword] = siteKeywords(suffix);

  const layout = section.one(frequencyKeyword, (statement) => ({ ...frequency(statement), place: statement.place }));
  if (!layout) return undefined;
  const { name, sectorCount, place } = layout;
  const bounds = new Map<number, Bounds>();
  const grounds = new Map<string, Ground>();
  const soundSectors = section.each(sectorKeyword, (statement) => {
    const sector = wholeNumber(statement, 0, 'the sector', 1, sectorCount);
    const [from, to] = [number(statement, 1, 'the start', 0, 360), number(statement, 2, 'the end', 0, 360)];
    if (from === to && sectorCount > 1)
      throw mistake(statement, `${sectorKeyword} ${sector} is empty. The whole circle is 0 360.`);
    if (bounds.has(sector)) tellRepeat(statement, sector, section.log);
    bounds.set(sector, { from, to, place: statement.place });
  });
  const soundGrounds = section.each(groundKeyword, (statement) => {
    const period = wholeNumber(statement, 0, 'the period', 1, Math.max(...PERIODS[name]));
    const key = `${period} ${wholeNumber(statement, 1, 'the sector', 1, sectorCount)}`;
    if (grounds.has(key)) tellRepeat(statement, key, section.log);
    grounds.set(key, ground(statement, section.log));
  });
  const found = <T>(value: T | undefined, statement: string): T => {
    if (value === undefined)
      throw inputError(
        'E15',
        place,
        `${frequencyKeyword} ${name} ${sectorCount} calls for ${statement}, which is missing. Add it.`,
      );
    return value;
  };
  if (!soundSectors || !soundGrounds) return undefined;
  return section.log.attempt(() => {
    const circle = Array.from({ length: sectorCount }, (_, index) =>
      found(bounds.get(index + 1), `${sectorKeyword} ${index + 1}`),
    );
    checkCircle(circle, sectorKeyword);
    const sectors = circle.map(({ from, to }, index): Sector => {
      const months = PERIODS[name].map((period) =>
        found(grounds.get(`${period} ${index + 1}`), `${groundKeyword} ${period} ${index + 1}`),
      );
      return { from, to, months };
    });
    return { frequency: name, sectors };
  });
}

/** South of the equator, season 1 is June to August. */
export function withSouthernSeasons(site: Site): Site {
  if (site.frequency !== 'SEASONAL') return site;
  return {
    ...site,
    sectors: site.sectors.map((sector) => ({ ...sector, months: [...sector.months.slice(6), ...sector.months.slice(0, 6)] })),
  };
}

/** The number by which SITE_CHAR names the period of a month, from 1 to 12. */
export function periodOf({ frequency }: Site, month: number, hasSouthernSeasons: boolean): number {
  const isTurned = hasSouthernSeasons && frequency === 'SEASONAL';
  return PERIODS[frequency][(month + (isTurned ? 5 : 11)) % 12] ?? 1;
}
