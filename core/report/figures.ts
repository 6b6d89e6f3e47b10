/** What the report's charts are drawn from. It is plain JSON, so that it can pass from one function to the next. */

import { group } from 'd3-array';
import type { Completeness, FiguredHour } from '../aermod/completeness.ts';
import { COMPASS, CompletenessCounter, judgeHour, SEASONS } from '../aermod/completeness.ts';
import type { SurfaceFile } from '../aermod/surface-reader.ts';
import { figuredHour, unflaggedSource } from '../aermod/surface-reader.ts';
import { calendarDate } from '../observations/calendar.ts';
import { isPresent } from '../text/numbers.ts';
import type { Climate } from './climate.ts';
import { addClimateDay } from './climate.ts';

/** Upper bounds in m/s, not included: those of AERMOD's own wind categories. A last class is open. */
export const SPEED_BOUNDS: readonly number[] = [1.54, 3.09, 5.14, 8.23, 10.8];
export const SOURCES = ['airport', 'one-minute', 'tower', 'none', 'unknown'] as const;
export const VERDICTS = [
  'usable',
  'calm',
  'wind speed',
  'wind direction',
  'temperature',
  'cloud cover',
  'convective height',
  'turbulence',
] as const;
export const CYCLES = ['heatFlux', 'frictionVelocity', 'convectiveHeight', 'mechanicalHeight'] as const;

export interface Means {
  readonly sums: number[];
  readonly counts: number[];
}

export interface SeasonFigures {
  hours: number;
  calm: number;
  /** Hours, by point of the compass and then by class of speed. */
  readonly rose: number[][];
  /** By point of the compass. */
  readonly roughness: Means;
  /** By hour of the day. */
  readonly cycles: Record<(typeof CYCLES)[number], Means>;
}

export interface Figures {
  readonly seasons: SeasonFigures[];
  /** For each day, one digit an hour: a place in SOURCES and in VERDICTS. An hour that the file lacks is blank. */
  readonly days: { readonly day: number; readonly sources: string; readonly verdicts: string }[];
  readonly filled: { cloud: number; temperature: number };
  /** A run that the first release began has none. */
  readonly climate?: Climate;
}

const zeros = (length: number): number[] => new Array<number>(length).fill(0);
const means = (length: number): Means => ({ sums: zeros(length), counts: zeros(length) });

function add({ sums, counts }: Means, index: number, value: number): void {
  if (!isPresent(value)) return;
  sums[index] = (sums[index] ?? 0) + value;
  counts[index] = (counts[index] ?? 0) + 1;
}

export function meansOf({ sums, counts }: Means): number[] {
  return sums.map((sum, index) => sum / (counts[index] ?? 0));
}

export function emptyFigures(): Figures {
  const season = (): SeasonFigures => ({
    hours: 0,
    calm: 0,
    rose: COMPASS.map(() => zeros(SPEED_BOUNDS.length + 1)),
    roughness: means(COMPASS.length),
    cycles: { heatFlux: means(24), frictionVelocity: means(24), convectiveHeight: means(24), mechanicalHeight: means(24) },
  });
  return { seasons: SEASONS.map(season), days: [], filled: { cloud: 0, temperature: 0 }, climate: { months: [], extremes: {} } };
}

/** Speeds and directions are classed as the surface file prints them. */
function addWind(season: SeasonFigures, { wind, roughness }: FiguredHour): void {
  if (!(wind.speed >= 0.005 && wind.direction >= 0)) return;
  const point = Math.round(Math.round(wind.direction * 10) / 225) % COMPASS.length;
  const speed = Math.round(wind.speed * 100) / 100;
  let speedClass = 0;
  for (const bound of SPEED_BOUNDS) if (speed >= bound) speedClass++;
  const counts = season.rose[point] ?? [];
  counts[speedClass] = (counts[speedClass] ?? 0) + 1;
  add(season.roughness, point, roughness);
}

const digitsOf = <T extends string>(words: readonly T[]): ReadonlyMap<T, number> =>
  new Map(words.map((word, index) => [word, 48 + index]));
const [SOURCE_DIGITS, VERDICT_DIGITS] = [digitsOf(SOURCES), digitsOf(VERDICTS)];
const BLANK_DAY: readonly number[] = new Array<number>(24).fill(32);

function addHour({ filled }: Figures, season: SeasonFigures, hour: FiguredHour): void {
  const { cycles } = season;
  const index = hour.hour - 1;
  if (hour.cloudFilled === 'yes') filled.cloud++;
  if (hour.temperatureFilled === 'yes') filled.temperature++;
  add(cycles.heatFlux, index, hour.heatFlux);
  add(cycles.frictionVelocity, index, hour.frictionVelocity);
  add(cycles.convectiveHeight, index, hour.convectiveHeight);
  add(cycles.mechanicalHeight, index, hour.mechanicalHeight);
}

export function addDay(figures: Figures, day: number, hours: readonly FiguredHour[]): void {
  const season = figures.seasons[Math.floor((calendarDate(day).month % 12) / 3)];
  if (!season) return;
  const sources = BLANK_DAY.slice();
  const verdicts = BLANK_DAY.slice();
  hours.forEach((hour) => {
    const verdict = judgeHour(hour);
    sources[hour.hour - 1] = SOURCE_DIGITS.get(hour.wind.source) ?? 0;
    verdicts[hour.hour - 1] = VERDICT_DIGITS.get(verdict) ?? 0;
    if (verdict === 'calm') season.calm++;
    addWind(season, hour);
    addHour(figures, season, hour);
  });
  season.hours += hours.length;
  if (figures.climate) addClimateDay(figures.climate, day, hours);
  figures.days.push({ day, sources: String.fromCharCode(...sources), verdicts: String.fromCharCode(...verdicts) });
}

/** The counts and figures of a finished surface file. */
export function figuresOfFile({ header, lines }: SurfaceFile): { completeness: Completeness; figures: Figures } {
  const [counter, figures, unflagged] = [new CompletenessCounter(), emptyFigures(), unflaggedSource(header)];
  for (const [day, ofDay] of group(lines, (line) => line.day)) {
    const hours = ofDay.map((line) => figuredHour(line, unflagged));
    counter.addDay(day, hours);
    addDay(figures, day, hours);
  }
  return { completeness: counter.completeness, figures };
}
