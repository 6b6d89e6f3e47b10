/** The airport's hourly reports, from ISD or GHCNh. */

import { formatDates } from '../../deck/values.ts';
import type { Diagnostic } from '../../messages/message.ts';
import { isoDate, type Period } from '../../observations/calendar.ts';
import { excerptOf } from '../catalogue/excerpt.ts';
import type { StationFormat } from '../catalogue/formats.ts';
import { byFormat, hasDayIn, type Shelved, within } from '../catalogue/selection.ts';
import type { Description } from '../description/schema.ts';
import type { Contribution, Source, StationYear, Supply } from './source.ts';
import { type DeckShape, from, location, type Statements } from './statements.ts';
import { caution, hasNothingFor, innerDays, lacksOf, suppliedPieces } from './supply.ts';

export const REPORTS: Supply = {
  field: 'surface.archives',
  noun: 'reports',
  formats: ['ISHD', 'GHCN'],
  excerpt: 'SURFACE.DAT',
  given: ({ surface }) => surface?.archives,
  id: ({ surface }) => surface?.id ?? '',
};

/** The UTC days that the local year's reports lie in. */
function utcDaysOf({ days, station: { utcOffset } }: StationYear): Period {
  return { first: days.first - (utcOffset > 0 ? 1 : 0), last: days.last + (utcOffset < 0 ? 1 : 0) };
}

/** A gap of under a day at either end is too short for the job's own check to speak of. */
function edgeCautions(year: StationYear, used: readonly Shelved[]): Diagnostic[] {
  const { utcOffset } = year.station;
  const end = utcOffset < 0 ? 'last' : 'first';
  const [utcDay, localDay] = [utcDaysOf(year)[end], year.days[end]];
  if (hasDayIn(used, utcDay, utcDay) || !hasDayIn(used, localDay, localDay)) return [];
  const seen = `The archives have no reports of ${isoDate(utcDay)} UTC`;
  return [
    caution(REPORTS, `${seen}, so the year's ${end} ${Math.abs(utcOffset)} hours are missing. Add the file that has that day.`),
  ];
}

/** A station's records may lack its WBAN number for a time, and then go under another id. */
function strayCautions(year: StationYear, used: readonly Shelved[]): Diagnostic[] {
  const { first, last } = year.days;
  return year.archives(REPORTS).flatMap(({ name, pieces }) => {
    const own = used.find(({ archive, isWban }) => archive === name && isWban);
    const stray = pieces.find((piece) => !piece.isWban && piece.format === own?.format && hasDayIn([piece], first, last));
    if (!own || !stray) return [];
    const seen = `Beside station ${own.id}, an archive has records of ${stray.id} without a WBAN number, which are left out.`;
    return [caution(REPORTS, `${seen} If they are this station's, run that file with decks; if not, split it.`)];
  });
}

function statements(
  surface: NonNullable<Description['surface']>,
  year: StationYear,
  format: StationFormat,
  shape: DeckShape,
): Statements {
  const { utcOffset } = year.station;
  const data = `DATA ${REPORTS.excerpt} ${format}${surface.asos ? ' ASOS' : ''}`;
  // The first of three stages cuts the reports by their UTC day.
  const dates = `XDATES ${formatDates(shape === 'three decks' ? utcDaysOf(year) : year.days)}`;
  return {
    extract: {
      SURFACE: [
        ...from(REPORTS.field, data, 'EXTRACT SF.IQA', 'QAOUT SF.OQA', dates),
        ...from('surface', location(surface, utcOffset)),
      ],
    },
    reread: { SURFACE: from(REPORTS.field, 'QAOUT SF.OQA') },
    prepare: from('surface.anemometerHeight', `NWS_HGT WIND ${surface.anemometerHeight}`),
  };
}

function contribute(year: StationYear): Contribution | undefined {
  const { surface } = year.station;
  if (!surface) return undefined;
  const utcDays = utcDaysOf(year);
  const { used, main } = byFormat(within(suppliedPieces(REPORTS, year), utcDays), 'ISHD', utcDays);
  const format = used.some((piece) => piece.format === 'ISHD') ? 'ISHD' : 'GHCN';
  // Nobody is asked for the year before the station's first.
  const ends = year.number === year.station.firstYear ? { ...utcDays, first: innerDays(year).first } : utcDays;
  return {
    statements: (shape) => statements(surface, year, format, shape),
    excerpts: [excerptOf(REPORTS.excerpt, format, used)],
    lacks: lacksOf(REPORTS, year, ends),
    isEmpty: hasNothingFor(year, used),
    cautions: [...edgeCautions(year, used), ...strayCautions(year, used)],
    rules: main[0]?.format === 'GHCN' ? '26135' : undefined,
  };
}

export const AIRPORT: Source = { supplies: [REPORTS], contribute };
