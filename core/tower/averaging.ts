/** Makes hourly values of a tower's observations (guide 5.4). Hourly observations pass through the same rules. */

import type { Log } from '../messages/log.ts';
import { inputError } from '../messages/message.ts';
import { hourEnding, instant, isClockChange, isoDate, type Stamp } from '../observations/calendar.ts';
import type { TowerRecord } from '../observations/merged-day.ts';
import type { Precision, Rules } from '../rules.ts';
import { isPresent, MISSING, missingValues } from '../text/numbers.ts';
import { type Column, findColumn, type TowerLayout } from './layout.ts';
import type { Observation } from './observation-reader.ts';

export interface TowerHourGroup extends Stamp {
  readonly observations: Observation[];
}

/** Directions are unwound first, so that 350 and 10 average to north. */
export function meanDirection(directions: readonly number[], precision: Precision): number {
  let last = directions[0] ?? 0;
  let sum = 0;
  for (const direction of directions) {
    const turn = precision(direction - last);
    last = precision(last + precision(turn + (turn < -180 ? 360 : turn > 180 ? -360 : 0)));
    sum = precision(sum + last);
  }
  const mean = precision(sum / directions.length);
  const bearing = precision(mean - 360 * (Math.ceil(mean / 360) - 1));
  return bearing <= precision(0.05) ? 360 : bearing;
}

function checkCount({ day, hour, observations }: TowerHourGroup, { observationsPerHour }: TowerLayout, file: string): void {
  const repeated = observations.find(({ minute }, index) => index > 0 && minute === observations[index - 1]?.minute);
  const extra = repeated ?? observations[observationsPerHour];
  if (!extra) return;
  if (repeated && isClockChange({ day, hour }, 'autumn')) {
    const seen = `Hour ${hour} of ${isoDate(day)} comes twice, as where a clock goes back from daylight saving.`;
    throw inputError('E57', { file, line: extra.line }, `${seen} ${STANDARD_TIME}`);
  }
  const seen = `Hour ${hour} of ${isoDate(day)} has ${observations.length} observations${repeated ? ', two of them different ones for the same time' : ''}, and OBS/HOUR is ${observationsPerHour}.`;
  throw inputError(
    repeated ? 'E57' : 'E55',
    { file, line: extra.line },
    `${seen} Set OBS/HOUR to the logger's rate, with OSMN on READ 1, or remove the extra ones.`,
  );
}

function readsMinutes({ observationsPerHour, reads }: TowerLayout, rules: Rules): boolean {
  return observationsPerHour > 1 || (rules.averagesByMinute && reads[0]?.items.includes('OSMN') === true);
}

/** An observation within an hour belongs to the hour that it ends in. */
export function hourOf(observation: Observation, layout: TowerLayout, rules: Rules): Stamp {
  return readsMinutes(layout, rules) ? hourEnding(Math.ceil(observation.minute / 60)) : observation;
}

/** The speed and direction of the mean of an hour's winds as vectors. */
function vectorMean(winds: readonly (readonly [speed: number, direction: number])[]): [speed: number, direction: number] {
  const mean = (part: (angle: number) => number): number =>
    winds.reduce((sum, [speed, direction]) => sum + speed * part((direction * Math.PI) / 180), 0) / winds.length;
  const [east, north] = [mean(Math.sin), mean(Math.cos)];
  const bearing = ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360;
  return [Math.hypot(east, north), bearing < 0.05 ? 360 : bearing];
}

/** A mean takes the next observation's name for midnight. */
export function groupByHour(observations: readonly Observation[], layout: TowerLayout, rules: Rules): TowerHourGroup[] {
  const hours: TowerHourGroup[] = [];
  let last: TowerHourGroup | undefined;
  observations.forEach((observation) => {
    const stamp = hourOf(observation, layout, rules);
    if (last && instant(last) === instant(stamp)) last.observations.push(observation);
    else {
      if (last && instant(last) === instant(observation)) {
        last.day = observation.day;
        last.hour = observation.hour;
      }
      last = { day: stamp.day, hour: stamp.hour, observations: [observation] };
      hours.push(last);
    }
  });
  return hours;
}

function checkRate(hours: readonly TowerHourGroup[], { observationsPerHour }: TowerLayout, file: string, log: Log): void {
  const most = hours.reduce((count, { observations }) => Math.max(count, observations.length), 0);
  if (most === observationsPerHour || hours.length < 3) return;
  const cost = most * 2 < observationsPerHour ? 'Every hour is missing' : 'Too many hours may be missing';
  log.tell(
    'W55',
    { file },
    `OBS/HOUR is ${observationsPerHour}, but no hour has more than ${most}. ${cost}, since a mean needs half of them. Write OBS/HOUR ${most}.`,
  );
}

function combine(values: readonly number[], { variable }: Column, precision: Precision): number {
  if (variable.combine === 'direction') return meanDirection(values, precision);
  const squared = variable.combine === 'root-mean-square';
  let sum = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? 0;
    sum = precision(sum + (squared ? precision(value * value) : value));
  }
  if (variable.combine === 'sum') return sum;
  return precision(squared ? Math.sqrt(precision(sum / values.length)) : sum / values.length);
}

/** What stays the same while a tower's hours are averaged. */
interface Averaging {
  readonly layout: TowerLayout;
  readonly blank: readonly number[];
  /** Each level's wind speed. */
  readonly speeds: readonly (Column | undefined)[];
  readonly precision: Precision;
  readonly threshold: number;
  /** The values that a mean needs. */
  readonly least: number;
  readonly byMinute: boolean;
  readonly log: Log;
}

function readingOf({ values }: Observation, column: Column | undefined, precision: Precision): number {
  return column ? precision(values[column.index] ?? MISSING) : MISSING;
}

/** Below the threshold a speed counts as half of it, and its direction and turbulence as missing. */
function averageColumn({ day, hour, observations }: TowerHourGroup, column: Column, averaging: Averaging): number {
  const { speeds, precision, threshold, least } = averaging;
  const { name, level, label, variable } = column;
  const needsWind = variable.combine === 'direction' || variable.combine === 'root-mean-square';
  const speed = needsWind || name === 'WS' ? speeds[level] : undefined;
  const values: number[] = [];
  let calms = 0;
  for (const observation of observations) {
    const isCalm = readingOf(observation, speed, precision) < threshold;
    const value = isCalm ? threshold / 2 : readingOf(observation, column, precision);
    if (isCalm) calms++;
    if (isPresent(value) && !(isCalm && needsWind)) values.push(value);
  }
  if (values.length >= least) return combine(values, column, precision);
  if (values.length === 0 && !averaging.byMinute) return MISSING;
  if (name === 'WD' && calms >= least) return 0;
  if (values.length === 0) return name === 'PAMT' || name === 'PRCP' ? 0 : MISSING;
  const isSum = variable.combine === 'sum';
  const text = `${label} has only ${values.length} values${isSum ? ' in its sum' : ', so it is missing'}; hour ${hour}`;
  averaging.log.note(isSum ? 'W55' : 'I55', text, day);
  return isSum ? combine(values, column, precision) : MISSING;
}

function averageHour(group: TowerHourGroup, averaging: Averaging): number[] {
  const { layout, speeds, precision, threshold, least, byMinute } = averaging;
  const means = averaging.blank.slice();
  for (const column of layout.columns) means[column.index] = averageColumn(group, column, averaging);
  for (const column of layout.columns) {
    const speed = column.name === 'WD' ? speeds[column.level] : undefined;
    if (!speed) continue;
    const direction = means[column.index] ?? MISSING;
    if (direction === 0) means[speed.index] = 0;
    else if (byMinute && !isPresent(direction) && (means[speed.index] ?? MISSING) < threshold) means[column.index] = 0;
    else if (layout.vectorMeans) {
      const winds = group.observations
        .map((one) => [readingOf(one, speed, precision), readingOf(one, column, precision)] as const)
        .filter((wind) => wind[0] >= threshold && isPresent(wind[1]));
      [means[speed.index], means[column.index]] = winds.length >= least ? vectorMean(winds) : [MISSING, MISSING];
    }
  }
  return means;
}

export function hourlyMeans(
  groups: readonly TowerHourGroup[],
  layout: TowerLayout,
  file: string,
  rules: Rules,
  log: Log,
): TowerRecord[] {
  const hours = groups.slice();
  const [first] = hours;
  if (
    !rules.averagesByMinute &&
    layout.observationsPerHour > 1 &&
    hours.length > 1 &&
    first?.observations.every(({ minute }) => minute % 60 === 0)
  ) {
    log.note('I55', 'The first observation ends an hour that is before the others, and is left out', hours.shift()?.day);
  }
  for (const hour of hours) checkCount(hour, layout, file);
  checkRate(hours, layout, file, log);
  const averaging = {
    layout,
    blank: missingValues(layout.columns.length),
    speeds: Array.from({ length: layout.levelCount + 1 }, (_, level) => findColumn(layout, 'WS', level)),
    precision: rules.precision,
    threshold: rules.precision(layout.threshold),
    least: Math.ceil(layout.observationsPerHour / 2),
    byMinute: rules.averagesByMinute && readsMinutes(layout, rules),
    log,
  };
  return hours.map((hour, index) => {
    const gap = instant(hour) - instant(hours[index - 1] ?? hour) - 1;
    if (gap > 0) log.note('W59', `There are no observations for ${gap} hours before hour ${hour.hour}`, hour.day);
    const yearInFull = hour.observations[0]?.yearInFull ?? false;
    return { day: hour.day, hour: hour.hour, yearInFull, values: averageHour(hour, averaging) };
  });
}

export const STANDARD_TIME = "Put the file on standard time, or give its time zone as the tower's clock in a station.json.";
