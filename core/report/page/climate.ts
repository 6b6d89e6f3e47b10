/** The page's tables of each month's weather, in which an odd year stands out, and of the extremes. */

import { group, median, sum } from 'd3-array';
import { hoursInMonths, isoHour, spokenHour } from '../../observations/calendar.ts';
import { ZERO_CELSIUS } from '../../observations/units.ts';
import { keysOf } from '../../text/keys.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { Climate, ExtremeKind, MonthOfWeather, Total } from '../climate.ts';
import { type Content, decimal, html, legend, type Markup, MONTHS, section, table } from './html.ts';

interface Quantity {
  readonly field: 'temperature' | 'precipitation' | 'windSpeed';
  readonly title: string;
  readonly unit: string;
  readonly decimals: number;
  figureOf(total: Total): number;
  /** How far from the median a month, and a year, must lie to be marked. */
  readonly odd: { readonly month: number; readonly year: number };
}

const QUANTITIES: readonly Quantity[] = [
  {
    field: 'temperature',
    title: 'Mean temperature',
    unit: '°C',
    decimals: 1,
    figureOf: (total) => total.sum / total.hours - ZERO_CELSIUS,
    odd: { month: 2, year: 1 },
  },
  {
    field: 'precipitation',
    title: 'Precipitation',
    unit: 'mm',
    decimals: 0,
    figureOf: (total) => total.sum,
    odd: { month: 75, year: 200 },
  },
  {
    field: 'windSpeed',
    title: 'Mean wind speed',
    unit: 'm/s',
    decimals: 1,
    figureOf: (total) => total.sum / total.hours,
    odd: { month: 0.7, year: 0.3 },
  },
];

const [ABOVE, BELOW] = ['#fbd9b5', '#c5e3f6'];
/** A figure that stands on a smaller share of its month's or year's hours is bracketed, and is not compared. */
const LEAST_SHARE = 0.9;
/** With fewer years, there is no telling which is the odd one. */
const LEAST_YEARS = 3;
const COLUMNS = [...MONTHS, 'Year'];

/** `value` is missing where no hour has one. */
interface Figure {
  readonly value: number;
  readonly isWhole: boolean;
}

/** The twelve months, and then the year. */
function figuresOfYear(year: number, months: readonly MonthOfWeather[], { field, figureOf }: Quantity): Figure[] {
  const figure = (first: number, last: number): Figure => {
    const totals = months.filter(({ month }) => month >= first && month <= last).map((month) => month[field]);
    const total = { sum: sum(totals, (own) => own.sum), hours: sum(totals, ({ hours }) => hours) };
    return {
      value: total.hours > 0 ? figureOf(total) : MISSING,
      isWhole: total.hours >= LEAST_SHARE * hoursInMonths(year, first, last),
    };
  };
  return [...MONTHS.map((_, index) => figure(index + 1, index + 1)), figure(1, 12)];
}

function usualOf(figures: readonly (Figure | undefined)[]): number {
  const values = figures.flatMap((figure) => (figure?.isWhole ? figure.value : []));
  return values.length >= LEAST_YEARS ? (median(values) ?? MISSING) : MISSING;
}

function cell({ value, isWhole }: Figure, decimals: number, usual = MISSING, odd = 0): Content {
  const shown = decimal(value, decimals);
  if (!isWhole) return isPresent(value) ? html`<span class="quiet">(${shown})</span>` : shown;
  if (!(Math.abs(value - usual) >= odd)) return shown;
  return html`<mark style="background:${value > usual ? ABOVE : BELOW}">${shown}</mark>`;
}

function yearsTable(years: readonly [number, MonthOfWeather[]][], quantity: Quantity): Markup {
  const { title, unit, decimals, odd } = quantity;
  const label = `${title}, ${unit}`;
  const figures = years.map(([year, months]) => figuresOfYear(year, months, quantity));
  if (!figures.flat().some(({ value }) => isPresent(value))) return html`<h3>${label}</h3><p>No hour has a value.</p>`;
  const usual = COLUMNS.map((_, column) => usualOf(figures.map((row) => row[column])));
  const rows = figures.map((row, index) => [
    years[index]?.[0],
    ...row.map((figure, column) => cell(figure, decimals, usual[column], column < MONTHS.length ? odd.month : odd.year)),
  ]);
  const rule =
    usual.some(isPresent) &&
    html` <small class="quiet">A month is marked ${odd.month} ${unit} from the median, and a year ${odd.year} ${unit}</small>`;
  return html`<h3>${label}${rule}</h3>${table(label, ['Year', ...MONTHS, 'All'], rows, 'numbers months')}`;
}

/** Only the months that the file has, and the year if it has all. */
function oneYearTable([year, months]: [number, MonthOfWeather[]]): Markup {
  const shown = <T>(cells: readonly T[]): T[] =>
    cells.filter((_, column) => months.length === MONTHS.length || months.some(({ month }) => month === column + 1));
  const rows = QUANTITIES.map((quantity) => [
    `${quantity.title}, ${quantity.unit}`,
    ...shown(figuresOfYear(year, months, quantity)).map((figure) => cell(figure, quantity.decimals)),
  ]);
  return table('Weather by month', [year, ...shown(COLUMNS)], rows, 'numbers months');
}

export function monthsSection({ months }: Climate): Markup {
  const years = [...group(months, ({ year }) => year)];
  const key = legend([
    ["Well above the years' median", ABOVE],
    ['Well below it', BELOW],
  ]);
  return section(
    'months',
    'Weather by month',
    html`<p class="quiet">A figure in brackets stands on under 90 % of its hours. Calms count in the mean wind.</p>`,
    years.length >= LEAST_YEARS && key,
    years.length === 1 ? years.map(oneYearTable) : QUANTITIES.map((quantity) => yearsTable(years, quantity)),
  );
}

const celsius = (kelvin: number): string => `${decimal(kelvin - ZERO_CELSIUS, 1)} °C`;
const metres = (height: number): string => `${decimal(height, 0)} m`;

const EXTREMES: Readonly<Record<ExtremeKind, readonly [label: string, show: (value: number) => string]>> = {
  warmest: ['Highest temperature', celsius],
  coldest: ['Lowest temperature', celsius],
  windiest: ['Strongest wind', (speed) => `${decimal(speed, 1)} m/s`],
  wettest: ['Most precipitation', (depth) => `${decimal(depth, 1)} mm`],
  convectiveHeight: ['Deepest convective layer', metres],
  mechanicalHeight: ['Deepest mechanical layer', metres],
};

export function extremesSection({ extremes }: Climate): Markup | false {
  const rows = keysOf(EXTREMES).flatMap((kind) => {
    const [label, show] = EXTREMES[kind];
    const extreme = extremes[kind];
    return extreme ? [[label, show(extreme.value), spokenHour(isoHour(extreme.at))]] : [];
  });
  return rows.length > 0 && section('extremes', 'Extremes', table('Extremes', ['Of any hour', 'Value', 'First reached'], rows));
}
