/** The plain ONSITE file that a described tower is converted to, and the statements that describe it. */

import { range } from 'd3-array';
import { calendarDate, hourEnding, hourStarting } from '../../observations/calendar.ts';
import { rangeOf } from '../../quality/ranges.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import type { QuantityName } from '../quantities.ts';
import { QUANTITIES } from '../quantities.ts';
import { LEVEL_VARIABLES, TOWER_RANGES } from '../variables.ts';
import type { TableDescription } from './description.ts';
import type { Readings } from './readings.ts';

const LABELS_ON_A_LINE = 12;

export function hasLevels(variable: QuantityName): boolean {
  return Object.hasOwn(LEVEL_VARIABLES, QUANTITIES[variable].variable);
}

function heightsOf({ columns }: TableDescription): number[] {
  const heights = columns.flatMap(({ variable, height }) => (hasLevels(variable) ? (height ?? []) : []));
  return [...new Set(heights)].sort((one, other) => one - other);
}

export function plainStatements(description: TableDescription): string[] {
  const { columns, observationsPerHour = 1 } = description;
  const heights = heightsOf(description);
  const labels = columns.map(({ variable, height = 0 }) => {
    const level = hasLevels(variable) ? String(heights.indexOf(height) + 1).padStart(2, '0') : '';
    return QUANTITIES[variable].variable + level;
  });
  const items = ['OSYR', 'OSMO', 'OSDY', 'OSHR', ...(observationsPerHour > 1 ? ['OSMN'] : []), ...labels];
  const reads = range(0, items.length, LABELS_ON_A_LINE).map(
    (at) => `READ 1 ${items.slice(at, at + LABELS_ON_A_LINE).join(' ')}`,
  );
  const layers = columns.flatMap(({ lowerHeight, height }) =>
    lowerHeight === undefined ? [] : `DELTA_TEMP 1 ${lowerHeight} ${height}`,
  );
  return [...reads, 'FORMAT 1 FREE', ...(heights.length > 0 ? [`OSHEIGHTS ${heights.join(' ')}`] : []), ...layers];
}

/** In local standard time, with the end of each period. Years have two digits, which every version of EPA's program reads. */
export function plainLines({ byMinute, step, description }: Readings): string[] {
  const codes = description.columns.map(({ variable }) => rangeOf(TOWER_RANGES, QUANTITIES[variable].variable).missing);
  return [...byMinute]
    .sort(([one], [other]) => one - other)
    .map(([minute, values]) => {
      const { day, hour } = minute % 60 === 0 ? hourEnding(minute / 60) : hourStarting(Math.floor(minute / 60));
      const { year, month, dayOfMonth } = calendarDate(day);
      const time = [year % 100, month, dayOfMonth, hour, ...(step < 60 ? [minute % 60] : [])];
      return [...time, ...codes.map((code, index) => orElse(values[index] ?? MISSING, code))].join(' ');
    });
}
