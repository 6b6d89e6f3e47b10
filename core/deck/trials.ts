/** The four methods that appendix E of EPA's guide proposes, and that no version of its program has. They are for study. */

import type { Place } from '../messages/message.ts';
import type { Section } from './section.ts';
import type { FileName } from './values.ts';
import { choice, fileName, mistake, number, wholeNumber } from './values.ts';

/** E.1: an elevated inversion warms by at least `gradient` K/m of potential temperature over `depth` m. */
export interface AfternoonTrial {
  readonly depth: number;
  readonly gradient: number;
  readonly place: Place;
}

export interface BowenRange {
  readonly dry: number;
  readonly wet: number;
}

/** E.2 */
export interface RainfallTrial {
  /** mm in each month, from January. */
  readonly averages: readonly number[];
  /** By period and sector, as "3 1". */
  readonly ranges: ReadonlyMap<string, BowenRange>;
  /** In place of those: AERSURFACE's results for a dry and a wet year. */
  readonly files: readonly FileName[];
  readonly place: Place;
}

export interface UrbanMonth {
  /** W/m² */
  readonly anthropogenicHeat: number;
  /** Of the net radiation. */
  readonly groundFraction: number;
}

/** E.3, and E.4 where there is a fetch. */
export interface UrbanTrial {
  /** From January. A month that is not given stays rural. */
  readonly months: readonly (UrbanMonth | undefined)[];
  /** m of city upwind, by the sector's number. */
  readonly fetches: ReadonlyMap<number, number>;
  readonly place: Place;
}

export interface Trials {
  readonly afternoon: AfternoonTrial | undefined;
  readonly rainfall: RainfallTrial | undefined;
  readonly urban: UrbanTrial | undefined;
}

const TRIAL_METHODS = { CBL_ADJ: 'AFTERNOON', BOWEN: 'RAINFALL' } as const;

/** Isothermal air. */
const USUAL_INVERSION = { depth: 200, gradient: 0.0098 };

/** The place of a METHOD. Without it, the keywords that go with it are mistakes. */
function methodPlace(section: Section, process: keyof typeof TRIAL_METHODS, ...keywords: string[]): Place | undefined {
  let place: Place | undefined;
  section.each('METHOD', (statement) => {
    if (statement.words[0]?.toUpperCase() !== process) return;
    place = statement.place;
    choice(statement, 1, 'option', [TRIAL_METHODS[process]]);
  });
  const idle = place ? undefined : section.statements.find(({ keyword }) => keywords.includes(keyword));
  if (idle)
    section.log.tell(
      'W04',
      idle.place,
      `${idle.keyword} has no effect. Add METHOD ${process} ${TRIAL_METHODS[process]}, or remove it.`,
    );
  return place;
}

function readAfternoon(section: Section): AfternoonTrial | undefined {
  const place = methodPlace(section, 'CBL_ADJ', 'INVERSION');
  const given = section.one('INVERSION', (statement) => ({
    depth: number(statement, 0, 'the depth in m', 10, 2000),
    gradient: number(statement, 1, 'the gradient in K/m', 0.0001, 0.1),
  }));
  return place && { ...(given ?? USUAL_INVERSION), place };
}

function readRainfall(section: Section): RainfallTrial | undefined {
  const place = methodPlace(section, 'BOWEN', 'PRECIP_AVG', 'BOWEN_RANGE', 'BOWEN_FILES');
  if (!place) return undefined;
  section.require('with METHOD BOWEN RAINFALL', 'PRECIP_AVG', ...(section.has('BOWEN_FILES') ? [] : ['BOWEN_RANGE']));
  const averages = section.one('PRECIP_AVG', (statement) => {
    if (statement.words.length !== 12)
      throw mistake(statement, `PRECIP_AVG has ${statement.words.length} totals. Give twelve, from January.`);
    return statement.words.map((_, month) => number(statement, month, "a month's total in mm", 0, 5000));
  });
  const ranges = new Map<string, BowenRange>();
  section.each('BOWEN_RANGE', (statement) => {
    const key = `${wholeNumber(statement, 0, 'the period', 1, 12)} ${wholeNumber(statement, 1, 'the sector', 1, 16)}`;
    const dry = number(statement, 2, 'the dry ratio', 0.01, 99);
    if (ranges.has(key) || section.has('BOWEN_FILES'))
      throw mistake(statement, `The ratios of ${key} are given twice. Remove one.`);
    ranges.set(key, { dry, wet: number(statement, 3, 'the wet ratio', 0.01, dry) });
  });
  const files = section.one('BOWEN_FILES', (statement) =>
    statement.words.map((word) => fileName({ ...statement, words: [word] })),
  );
  return averages && { averages, ranges, files: files ?? [], place };
}

function readUrban(section: Section): UrbanTrial | undefined {
  const months = Array.from({ length: 12 }, (): UrbanMonth | undefined => undefined);
  const fetches = new Map<number, number>();
  section.each('URBAN_HEAT', (statement) => {
    const given = {
      anthropogenicHeat: number(statement, 1, 'the heat flux in W/m2', 0, 2000),
      groundFraction: number(statement, 2, 'the fraction', 0, 1),
    };
    if (statement.words[0]?.toUpperCase() !== 'ALL') months[wholeNumber(statement, 0, 'the month, or ALL,', 1, 12) - 1] = given;
    else for (const [month, own] of months.entries()) months[month] = own ?? given;
  });
  section.each('URBAN_FETCH', (statement) => {
    fetches.set(wholeNumber(statement, 0, 'the sector', 1, 16), number(statement, 1, 'the fetch in m', 0, 200_000));
  });
  if (section.has('URBAN_FETCH')) section.require('with URBAN_FETCH', 'URBAN_HEAT');
  const place = section.statements.find(({ keyword }) => keyword === 'URBAN_HEAT')?.place;
  if (!place) return undefined;
  section.log.tell(
    'W06',
    place,
    "These files have the city's heat in them, so AERMOD's URBANOPT would count it twice. Run AERMOD without that.",
  );
  return { months, fetches, place };
}

export function readTrials(section: Section): Trials {
  return { afternoon: readAfternoon(section), rainfall: readRainfall(section), urban: readUrban(section) };
}

/** The names of those in use, for the manifest and the header. */
export function trialNames({ afternoon, rainfall, urban }: Trials): string[] {
  const names = [
    afternoon && 'CBL_ADJ AFTERNOON',
    rainfall && 'BOWEN RAINFALL',
    urban && 'URBAN_HEAT',
    urban?.fetches.size && 'URBAN_FETCH',
  ];
  return names.filter((name) => typeof name === 'string');
}

export function nonRegulatoryNotice(names: readonly string[]): string {
  return `For study, not for permits: no version of EPA's program has ${names.join(', ')}.`;
}
