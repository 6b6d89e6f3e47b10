/** CLIMATE, SEASON and MOISTURE. */

import type { Statement } from '../../deck/statements.ts';
import { choice, mistake, wholeNumber } from '../../deck/values.ts';
import type { Log } from '../../messages/log.ts';
import type { Moisture } from '../site/site.ts';
import { type Frequency, MOISTURES, MONTH_NAMES, monthsIn, nameMonths, SEASONS, type Season, type Site } from '../site/site.ts';

const CLIMATE_WORDS = [...MOISTURES, 'NOSNOW', 'SNOW', 'NONARID', 'ARID'] as const;

export type Climate = Pick<Site, 'moisture' | 'arid'> & { readonly snow: boolean };

export const USUAL_CLIMATE: Climate = { moisture: 'AVERAGE', arid: false, snow: false };

export function readClimate(statement: Statement): Climate {
  const words = statement.words.map((_, index) => choice(statement, index, 'option', CLIMATE_WORDS));
  for (const rivals of [MOISTURES, ['NOSNOW', 'SNOW'], ['NONARID', 'ARID']]) {
    const given = words.filter((word) => rivals.some((rival) => rival === word));
    if (given.length > 1) throw mistake(statement, `CLIMATE has both ${given.join(' and ')}. Keep one.`);
  }
  const [snow, arid] = [words.includes('SNOW'), words.includes('ARID')];
  if (snow && arid) throw mistake(statement, 'There are no values for arid ground under snow. Write NOSNOW or NONARID.');
  return { moisture: MOISTURES.find((moisture) => words.includes(moisture)) ?? 'AVERAGE', arid, snow };
}

/** December to February are winter, and the other seasons follow by threes. */
function usualSeasons(snow: boolean): Season[] {
  const winter: Season = snow ? 'WINTERWS' : 'WINTERNS';
  const quarters: Season[] = [winter, 'SPRING', 'SUMMER', 'AUTUMN'];
  return MONTH_NAMES.map((_, index) => quarters[Math.floor((index + 1) / 3)] ?? winter);
}

/** The months of one statement. A lone 0 says that the season has none. */
function monthsOf(statement: Statement): number[] {
  const words = statement.words.slice(1);
  if (words.join() === '0') return [];
  return words.map((_, index) => wholeNumber(statement, index + 1, 'a month', 1, 12));
}

export function readSeasons(statements: readonly Statement[], snow: boolean, frequency: Frequency, log: Log): Season[] {
  const seasons = usualSeasons(snow);
  const named = new Set<number>();
  for (const statement of statements) {
    const season = choice(statement, 0, 'season', SEASONS);
    if (frequency === 'SEASONAL')
      throw mistake(statement, "SEASONAL has AERMET's fixed seasons. Write MONTHLY, or remove SEASON.");
    for (const month of monthsOf(statement)) {
      if (season === 'WINTERWS' && !snow) throw mistake(statement, 'WINTERWS needs SNOW on CLIMATE. Add it, or write WINTERNS.');
      if (named.has(month)) throw mistake(statement, `${MONTH_NAMES[month - 1]} is given a season twice. Remove one.`);
      named.add(month);
      seasons[month - 1] = season;
    }
  }
  const assumed = nameMonths(monthsIn('WINTERWS', { seasons }).filter((month) => !named.has(month)));
  const place = statements[0]?.place;
  if (place && assumed.length > 0) {
    const cure = 'Name each winter month under WINTERWS or WINTERNS.';
    log.tell(
      'W06',
      place,
      `No SEASON names ${assumed.join(' or ')}, so SNOW on CLIMATE puts snow on the ground then too. ${cure}`,
    );
  }
  return seasons;
}

/** MOISTURE is our own keyword. A month that it does not name keeps CLIMATE's moisture. */
export function readMoistures(statements: readonly Statement[], usual: Moisture): Moisture[] | undefined {
  const named = new Map<number, Moisture>();
  for (const statement of statements) {
    for (const month of monthsOf(statement)) {
      if (named.has(month)) throw mistake(statement, `${MONTH_NAMES[month - 1]} is given a moisture twice. Remove one.`);
      named.set(month, choice(statement, 0, 'moisture', MOISTURES));
    }
  }
  return named.size > 0 ? MONTH_NAMES.map((_, index) => named.get(index + 1) ?? usual) : undefined;
}
