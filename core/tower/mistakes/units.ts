/** Finds the columns whose values fit another unit than READ's, or no unit at all. */

import { median, quantile } from 'd3-array';
import type { Log } from '../../messages/log.ts';
import { calendarDate } from '../../observations/calendar.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { Column } from '../layout.ts';
import type { Observation } from '../observation-reader.ts';
import type { Quantity } from '../quantities.ts';
import { deckUnit, quantityOf, spokenUnit } from '../quantities.ts';
import { isLikeCode } from './values.ts';

export const CONVERT = 'Convert the file, or describe its columns and units in a station.json.';

/** Fewer values say too little. */
const LEAST_VALUES = 12;
/** So many, spread over the file, say enough. */
const MOST_VALUES = 2000;
/** °C: about the highest ever measured in the shade. */
const HOTTEST = 53;
/** A value within this share of its range's width from a bound is a sensor's drift, as of a pyranometer at night. */
const MARGIN = 0.02;

/** The medians that station pressures have in each unit. */
const PRESSURES: Readonly<Record<string, readonly [number, number]>> = {
  inHg: [15, 32],
  kPa: [50, 110],
  hPa: [500, 1100],
  'tenths of hPa': [5000, 11000],
  Pa: [50000, 110000],
};

/** °C: above any mean of some days in winter at that latitude. */
function warmestWinter(latitude: number): number {
  return 38 - 0.55 * Math.max(0, Math.abs(latitude) - 20);
}

function isWinter(day: number, latitude: number): boolean {
  return (latitude < 0 ? [6, 7, 8] : [12, 1, 2]).includes(calendarDate(day).month);
}

interface Sample {
  readonly values: readonly number[];
  /** Those of them that are from the winter months. */
  winter(): number[];
  readonly middle: number;
  readonly latitude: number;
}

function temperatureUnit({ values, winter, middle, latitude }: Sample): string | undefined {
  if (middle > 200 && middle < 330) return 'K';
  const [low = 0, high = 0] = [0.02, 0.98].map((share) => quantile(values, share));
  if (low === high || high > 135 || high < warmestWinter(latitude)) return undefined;
  return high > HOTTEST || middle > 42 || (median(winter()) ?? 0) > warmestWinter(latitude) ? 'F' : undefined;
}

function pressureUnit({ middle }: Sample): string | undefined {
  return Object.entries(PRESSURES).find(([, [least, most]]) => middle >= least && middle <= most)?.[0];
}

const UNIT_OF: Readonly<Record<string, (sample: Sample) => string | undefined>> = {
  TT: temperatureUnit,
  DP: temperatureUnit,
  TSEA: temperatureUnit,
  PRES: pressureUnit,
  SLVP: pressureUnit,
  WD: ({ values, middle }) => (middle > 0 && values.every((value) => value <= 6.3) ? 'radians' : undefined),
  RH: ({ values, middle }) => (middle > 0 && values.every((value) => value <= 1.1) ? 'fraction' : undefined),
  TSKC: ({ values, middle }) => (middle > 10 && values.every((value) => value <= 100) ? '%' : undefined),
};

function sampleOf(observations: readonly Observation[], { index }: Column, latitude: number): Sample | undefined {
  const present = (all: readonly Observation[]): number[] => all.map(({ values }) => values[index] ?? MISSING).filter(isPresent);
  // A logger's undeclared code has a warning of its own.
  const values = present(observations).filter((value) => !(Math.abs(value) > 80 && isLikeCode(value)));
  if (values.length < LEAST_VALUES) return undefined;
  const winter = (): number[] => present(observations.filter(({ day }) => isWinter(day, latitude)));
  return { values, winter, middle: median(values) ?? MISSING, latitude };
}

function shareOutside({ values }: Sample, { range: { lower, upper } }: Column): number {
  const margin = (upper - lower) * MARGIN;
  return values.filter((value) => value < lower - margin || value > upper + margin).length / values.length;
}

/** What is wrong with a column, in words that follow its label. */
function findingOf(sample: Sample, column: Column, quantity: Quantity): string | undefined {
  const unit = UNIT_OF[column.name]?.(sample);
  const typical = `has a median of ${Number(sample.middle.toPrecision(4))}`;
  if (unit === deckUnit(quantity)) return undefined;
  if (unit !== undefined) {
    const cost = 'Nothing is converted, so its values are wrong, or missing where they are impossible';
    return `${typical}, and its values fit ${spokenUnit(unit)}, but it is read in ${spokenUnit(deckUnit(quantity))}. ${cost}. ${CONVERT}`;
  }
  const share = shareOutside(sample, column);
  if (share <= 0.5) return undefined;
  const seen = `${typical}, and ${Math.round(100 * share)} % of its values are outside ${column.range.lower} to ${column.range.upper}`;
  return `${seen}. They are used, unless they are impossible. Check that the column holds the ${quantity.noun} in ${spokenUnit(deckUnit(quantity))}, and the order on READ.`;
}

/** One warning a variable. Gives the columns that it has found fault with. */
export function checkUnits(
  observations: readonly Observation[],
  columns: readonly Column[],
  latitude: number,
  file: string,
  log: Log,
): Column[] {
  const faulty: Column[] = [];
  const step = Math.ceil(observations.length / MOST_VALUES) | 1;
  const spread = observations.filter((_, index) => index % step === 0);
  for (const column of columns) {
    const quantity = quantityOf(column.name);
    const sample = quantity && sampleOf(spread, column, latitude);
    const finding = quantity && sample && findingOf(sample, column, quantity);
    if (!finding) continue;
    if (!faulty.some(({ name }) => name === column.name))
      log.tell('W57', { file, line: observations[0]?.line }, `${column.label} ${finding}`);
    faulty.push(column);
  }
  return faulty;
}
