/** The airport's one-minute winds, as AERMINUTE's hourly means. */
import { excerptOf } from '../catalogue/excerpt.ts';
import { within } from '../catalogue/selection.ts';
import type { Contribution, Source, StationYear, Supply } from './source.ts';
import { from, ifGiven } from './statements.ts';
import { hasNothingFor, lacksOf, suppliedPieces } from './supply.ts';

/** NOAA has none from before this. */
const FIRST_YEAR = 2000;

export const HOURLY_WINDS: Supply = {
  field: 'oneMinute.archives',
  noun: 'one-minute winds',
  formats: ['AERMINUTE'],
  excerpt: 'ONEMINUTE.DAT',
  given: ({ oneMinute }) => oneMinute?.archives,
  id: ({ surface }) => surface.id,
};

function contribute(year: StationYear): Contribution | undefined {
  const { oneMinute } = year.station;
  if (!oneMinute || year.number < (oneMinute.firstYear ?? FIRST_YEAR)) return undefined;
  const used = within(suppliedPieces(HOURLY_WINDS, year), year.days);
  return {
    statements: () => ({
      gather: { SURFACE: from(HOURLY_WINDS.field, `ASOS1MIN ${HOURLY_WINDS.excerpt}`) },
      prepare: ifGiven('oneMinute.threshold', oneMinute.threshold, (speed) => `THRESH_1MIN ${speed}`),
    }),
    excerpt: excerptOf(HOURLY_WINDS.excerpt, 'AERMINUTE', used),
    lacks: lacksOf(HOURLY_WINDS, year),
    isEmpty: hasNothingFor(year, used),
  };
}

export const ONE_MINUTE: Source = { supply: HOURLY_WINDS, contribute };
