/** The airport's one-minute winds: AERMINUTE's hourly means, or the raw records that those are made from. */

import { plural } from '../../messages/message.ts';
import { excerptOf } from '../catalogue/excerpt.ts';
import type { Shelved } from '../catalogue/selection.ts';
import { daysOf, within } from '../catalogue/selection.ts';
import { rawMinutes } from './raw-minutes.ts';
import type { Contribution, Source, StationYear, Supply } from './source.ts';
import { from, ifGiven } from './statements.ts';
import { hasNothingFor, lacksOf, suppliedPieces } from './supply.ts';

/** NOAA has none from before this. */
export const FIRST_YEAR_OF_MINUTES = 2000;

export const HOURLY_WINDS: Supply = {
  field: 'oneMinute.archives',
  noun: 'one-minute winds',
  formats: ['AERMINUTE', 'DSI-6405', 'DSI-6401'],
  excerpt: 'ONEMINUTE.DAT',
  given: ({ oneMinute }) => oneMinute?.archives,
  id: ({ surface }) => surface?.id ?? '',
};

const COST = 'The hourly reports give the winds, with more calms, which AERMOD leaves out.';

/** A year takes the kind that has more of its days, and the hourly means if they have as many. */
function windsOf(pieces: readonly Shelved[], year: StationYear): Omit<Contribution, 'statements'> {
  const hourly = within(
    pieces.filter(({ format }) => format === 'AERMINUTE'),
    year.days,
  );
  const raw = pieces.filter(({ format }) => format !== 'AERMINUTE');
  const count = (some: readonly Shelved[]): number => daysOf(some, year.days).size;
  const isRaw = count(raw) > count(hourly);
  const winds: Omit<Contribution, 'statements'> = isRaw
    ? rawMinutes(raw, HOURLY_WINDS, year)
    : { excerpts: [excerptOf(HOURLY_WINDS.excerpt, 'AERMINUTE', hourly)] };
  const leftOut = count(pieces) - count(isRaw ? raw : hourly);
  if (leftOut === 0) return winds;
  const seen = `A year takes raw minutes or hourly means, not both, so ${plural(leftOut, 'day')} of the other kind are left out.`;
  const mixed = year.warning(HOURLY_WINDS.field, `${seen} Give one kind for the whole year.`);
  return { ...winds, cautions: [...(winds.cautions ?? []), mixed] };
}

function contribute(year: StationYear): Contribution | undefined {
  const { oneMinute } = year.station;
  if (!oneMinute || year.number < (oneMinute.firstYear ?? FIRST_YEAR_OF_MINUTES)) return undefined;
  const pieces = suppliedPieces(HOURLY_WINDS, year);
  const [lacks, isEmpty] = [lacksOf(HOURLY_WINDS, year), hasNothingFor(year, pieces)];
  if (isEmpty && oneMinute.optional)
    return { statements: () => ({}), cautions: [year.warning(HOURLY_WINDS.field, `There are no ${lacks[0]?.text}. ${COST}`)] };
  return {
    ...windsOf(pieces, year),
    statements: () => ({
      gather: { SURFACE: from(HOURLY_WINDS.field, `ASOS1MIN ${HOURLY_WINDS.excerpt}`) },
      prepare: ifGiven('oneMinute.threshold', oneMinute.threshold, (speed) => `THRESH_1MIN ${speed}`),
    }),
    lacks: oneMinute.optional ? [] : lacks,
    isEmpty,
  };
}

export const ONE_MINUTE: Source = { supplies: [HOURLY_WINDS], contribute };
