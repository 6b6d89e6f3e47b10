/** The sounding station, from FSL or IGRA. */

import { formatDates } from '../../deck/values.ts';
import type { Diagnostic } from '../../messages/message.ts';
import { excerptOf } from '../catalogue/excerpt.ts';
import type { StationFormat } from '../catalogue/formats.ts';
import type { Shelved } from '../catalogue/selection.ts';
import { byFormat, daysOf, within } from '../catalogue/selection.ts';
import type { Description } from '../description/schema.ts';
import { homeOf } from '../description/schema.ts';
import type { Contribution, Source, StationYear, Supply } from './source.ts';
import { from, ifGiven, location, type Statements } from './statements.ts';
import { caution, hasNothingFor, lacksOf, suppliedPieces } from './supply.ts';

export const SOUNDINGS: Supply = {
  field: 'upperAir.archives',
  noun: 'soundings',
  formats: ['FSL', 'IGRA'],
  excerpt: 'UPPERAIR.DAT',
  given: ({ upperAir }) => upperAir?.archives,
  id: ({ upperAir }) => upperAir?.id ?? '',
};

/** Whether the year's first morning may take a sounding from the day before. */
function needsEve({ station: { utcOffset } }: StationYear): boolean {
  return utcOffset >= -3 || utcOffset === -12;
}

function mixedCautions(format: StationFormat, daysLeftOut: number): Diagnostic[] {
  if (daysLeftOut <= 0) return [];
  const seen = `A year takes its soundings from one format, ${format}, so ${daysLeftOut} days that only the other has are left out.`;
  return [caution(SOUNDINGS, `${seen} Add IGRA's file for the whole year.`)];
}

function statements(upperAir: NonNullable<Description['upperAir']>, year: StationYear, format: StationFormat): Statements {
  const { utcOffset } = year.station;
  const place = { ...upperAir, elevation: upperAir.elevation ?? homeOf(year.station).elevation };
  const dates = `XDATES ${formatDates({ ...year.days, first: year.days.first - (needsEve(year) ? 1 : 0) })}`;
  return {
    extract: {
      UPPERAIR: [
        ...from(SOUNDINGS.field, `DATA ${SOUNDINGS.excerpt} ${format}`, 'EXTRACT UA.IQA', 'QAOUT UA.OQA', dates),
        ...from('upperAir', location(place, utcOffset)),
      ],
    },
    reread: { UPPERAIR: from(SOUNDINGS.field, 'QAOUT UA.OQA') },
    prepare: ifGiven('upperAir.window', upperAir.window, (window) => `UAWINDOW ${window.from} ${window.to}`),
  };
}

/** The year's pieces of a sounding station, and those of them that are in its main format. */
export function soundingPieces(supply: Supply, year: StationYear): { used: Shelved[]; main: Shelved[] } {
  const { days } = year;
  // The local eve may start on the UTC day before it.
  const utcDays = { ...days, first: days.first - (needsEve(year) ? 2 : 0) };
  return byFormat(within(suppliedPieces(supply, year), utcDays), 'FSL', days);
}

function contribute(year: StationYear): Contribution | undefined {
  const { days, station } = year;
  const { upperAir } = station;
  if (!upperAir) return undefined;
  const { used, main } = soundingPieces(SOUNDINGS, year);
  const format = main[0]?.format ?? 'IGRA';
  return {
    statements: () => statements(upperAir, year, format),
    excerpts: [excerptOf(SOUNDINGS.excerpt, format, main)],
    lacks: lacksOf(SOUNDINGS, year),
    isEmpty: hasNothingFor(year, main),
    cautions: mixedCautions(format, daysOf(used, days).size - daysOf(main, days).size),
    // A second deck would not read the eve's soundings back.
    needsOneDeck: needsEve(year),
  };
}

export const SOUNDING_STATION: Source = { supplies: [SOUNDINGS], contribute };
