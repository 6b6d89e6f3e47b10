/** Holds a tower against the airport, which shows a wrong clock, a turned vane or a wrong unit. */

import { greatest, mean, range } from 'd3-array';
import { byHour } from '../hourly/observed-day.ts';
import type { Setting } from '../hourly/setting.ts';
import type { Log } from '../messages/log.ts';
import type { Stamp } from '../observations/calendar.ts';
import type { MergedDay } from '../observations/merged-day.ts';
import { isPresent, MISSING, orElse } from '../text/numbers.ts';
import type { Column, TowerLayout } from '../tower/layout.ts';
import { QUANTITIES } from '../tower/quantities.ts';

export interface TowerComparison {
  /** In °C, over the hours that both have. `lag` is the hours by which the tower's day follows the airport's. */
  readonly temperature: (Means & { readonly lag: number; readonly isOutOfStep: boolean }) | null;
  /** In m/s. `ratio` is of the tower's mean to the airport's at the tower's height. */
  readonly speed: (Means & { readonly ratio: number; readonly correlation: number }) | null;
  /** Degrees clockwise from the airport's wind. `steadiness` is 1 if the angle never changes, and 0 if it is random. */
  readonly direction: { readonly hours: number; readonly turn: number; readonly steadiness: number } | null;
}

interface Means {
  readonly hours: number;
  readonly tower: number;
  readonly airport: number;
}

/** A value for each hour of the job. */
type Series = readonly number[];
type Pairs = readonly { readonly ours: number; readonly theirs: number }[];

const LEAST_HOURS = 48;
/** m/s: a lighter wind's direction wanders. */
const STEADY_WIND = 2;
/** Of the power law for wind speed with height, over open ground in neutral air. */
const PROFILE_EXPONENT = 1 / 7;

function pairsOf(tower: Series, airport: Series, lag = 0): Pairs {
  const pairs: Pairs[number][] = [];
  airport.forEach((theirs, at) => {
    const ours = tower[at + lag] ?? MISSING;
    if (isPresent(ours + theirs)) pairs.push({ ours, theirs });
  });
  return pairs;
}

function meansOfPairs(pairs: Pairs): Means {
  return { hours: pairs.length, tower: mean(pairs, ({ ours }) => ours) ?? 0, airport: mean(pairs, ({ theirs }) => theirs) ?? 0 };
}

function correlationOf(pairs: Pairs): number {
  const { tower, airport } = meansOfPairs(pairs);
  let [both, ours, theirs] = [0, 0, 0];
  for (const pair of pairs) {
    both += (pair.ours - tower) * (pair.theirs - airport);
    ours += (pair.ours - tower) ** 2;
    theirs += (pair.theirs - airport) ** 2;
  }
  return both / Math.sqrt(ours * theirs) || 0;
}

/** The mean change over two hours, for each hour of the day. Changes leave out the weather's slow swings, and bear gaps. */
function dailyCycle(series: Series): Series {
  const changes = series.map((_, at) => (series[at + 1] ?? MISSING) - (series[at - 1] ?? MISSING));
  return range(24).map((hour) => mean(range(hour, series.length, 24), (at) => changes[at]) ?? MISSING);
}

function compareTemperatures(tower: Series, airport: Series): TowerComparison['temperature'] {
  const pairs = pairsOf(tower, airport);
  if (pairs.length < LEAST_HOURS) return null;
  const [ours, theirs] = [dailyCycle(tower), dailyCycle(airport)];
  const likeness = (lag: number): number => correlationOf(pairsOf([...ours, ...ours, ...ours], theirs, 24 + lag));
  const lag = greatest(range(-11, 13), likeness) ?? 0;
  return {
    ...meansOfPairs(pairs),
    lag,
    isOutOfStep: Math.abs(lag) >= 2 && likeness(lag) > 0.8 && likeness(lag) - likeness(0) > 0.1,
  };
}

function compareSpeeds(pairs: Pairs, heightRatio: number): TowerComparison['speed'] {
  const means = meansOfPairs(pairs);
  if (pairs.length < LEAST_HOURS || !(means.airport > 0)) return null;
  return { ...means, ratio: means.tower / means.airport / heightRatio ** PROFILE_EXPONENT, correlation: correlationOf(pairs) };
}

function compareDirections(pairs: Pairs): TowerComparison['direction'] {
  if (pairs.length < LEAST_HOURS) return null;
  const part = (of: (angle: number) => number): number =>
    mean(pairs, ({ ours, theirs }) => of(((ours - theirs) * Math.PI) / 180)) ?? 0;
  const [across, along] = [part(Math.sin), part(Math.cos)];
  return { hours: pairs.length, turn: (Math.atan2(across, along) * 180) / Math.PI, steadiness: Math.hypot(across, along) };
}

function allHours<T extends Stamp>(days: readonly MergedDay[], ofDay: (day: MergedDay) => readonly T[]): (T | undefined)[] {
  const hours: (T | undefined)[] = [];
  for (const day of days) hours.push(...byHour(ofDay(day)));
  return hours;
}

/** Each variable is taken at the tower's level that is nearest to the airport's. */
export function compareWithAirport(
  days: readonly MergedDay[],
  layout: TowerLayout,
  heights: readonly number[],
  anemometerHeight: number,
): TowerComparison | null {
  if (!days.some(({ surface }) => surface.length > 0)) return null;
  const mast = orElse(anemometerHeight, 10) || 10;
  const nearest = (name: string, height: number): Column | undefined =>
    greatest(
      layout.columns.filter((column) => column.name === name),
      ({ level }) => -Math.abs(Math.log((heights[level - 1] || height) / height)),
    );
  const records = allHours(days, ({ tower }) => tower);
  const reports = allHours(days, ({ surface }) => surface);
  const ours = (column: Column | undefined): Series => records.map((record) => record?.values[column?.index ?? -1] ?? MISSING);
  const speed = nearest('WS', mast);
  const speeds = reports.map((report) => report?.windSpeed ?? MISSING);
  const directions = reports.map((report) => (report && report.windSpeed >= STEADY_WIND ? report.windDirection : MISSING));
  const temperatures = reports.map((report) => report?.temperature ?? MISSING);
  return {
    temperature: compareTemperatures(ours(nearest('TT', 2)), temperatures),
    speed: compareSpeeds(pairsOf(ours(speed), speeds), (heights[(speed?.level ?? 0) - 1] || mast) / mast),
    direction: compareDirections(pairsOf(ours(nearest('WD', mast)), directions)),
  };
}

/** Terrain and shelter turn and slow a wind too. The more closely the tower follows the airport, the less they explain. */
function isTurned({ steadiness, turn }: NonNullable<TowerComparison['direction']>): boolean {
  return steadiness > 0.7 && Math.abs(turn) >= (steadiness > 0.9 ? 25 : 30);
}

function isScaled({ correlation, ratio }: NonNullable<TowerComparison['speed']>): boolean {
  const [least, most] = correlation > 0.85 ? [0.55, 1.5] : [0.5, 1.7];
  return correlation > 0.6 && (ratio < least || ratio > most);
}

const SPEED_UNITS = ['knots', 'mph', 'km/h'] as const;
/** A sound tower's speeds are often this share off the airport's, so more than one unit may fit. */
const USUAL_MISFIT = 0.3;

function likelyUnits(ratio: number): string[] {
  const misfit = (unit: string): number => Math.abs((QUANTITIES.windSpeed.units[unit]?.convert(ratio) ?? MISSING) - 1);
  return SPEED_UNITS.filter((unit) => misfit(unit) <= USUAL_MISFIT).toSorted((one, other) => misfit(one) - misfit(other));
}

export function checkComparison(
  { temperature, speed, direction }: TowerComparison,
  { preparation, tower, sunShift }: Setting,
  log: Log,
): void {
  const tell = (text: string): void => log.tell('W76', preparation.place, text);
  if (temperature?.isOutOfStep) {
    const { lag } = temperature;
    const seen = `The tower's daily cycle of temperature runs ${Math.abs(lag)} hours ${lag > 0 ? 'behind' : 'ahead of'} the airport's`;
    const shift = (tower?.clockShift ?? 0) + lag;
    const isUtc = Math.abs(shift - sunShift) <= 1 && sunShift !== 0;
    const cure = `Check its clock, and give the tower's LOCATION a clock shift of ${isUtc ? sunShift : shift}.`;
    tell(`${seen}${isUtc ? ', as if its clock were UTC' : ''}. Its winds then meet the wrong hour's sun. ${cure}`);
    return;
  }
  if (direction && isTurned(direction)) {
    const seen = `The tower's winds are steadily ${Math.round(Math.abs(direction.turn))}° ${direction.turn > 0 ? 'clockwise' : 'anticlockwise'} of the airport's.`;
    tell(
      `${seen} Unless terrain turns them, plumes will go the wrong way. Check that the vane is set to true north, and gives where the wind comes from.`,
    );
  }
  if (speed && isScaled(speed)) {
    const units = likelyUnits(speed.ratio);
    const unit = units.length > 0 ? `, as if they were in ${units.join(' or ')}` : '';
    const seen = `The tower's speeds are steadily ${speed.ratio.toFixed(2)} times the airport's at the same height${unit}.`;
    tell(
      `${seen} Unless the site explains that, concentrations will be off by as much. Check that they are in m/s, and the anemometer's calibration.`,
    );
  }
}
