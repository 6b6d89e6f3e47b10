/** The extremes of a tower's columns, by which a check can pass over each column that gives it no cause. */

import type { TowerRecord } from '../observations/merged-day.ts';
import { MISSING } from '../text/numbers.ts';

/** Gives the least and greatest value at a place in the records, or none where all are missing. */
export type Extremes = (index: number) => number[];

export function extremesOf(records: readonly TowerRecord[]): Extremes {
  const least = new Float64Array(records[0]?.values.length ?? 0).fill(Number.POSITIVE_INFINITY);
  const greatest = new Float64Array(least.length).fill(Number.NEGATIVE_INFINITY);
  records.forEach(({ values }) => {
    for (let index = 0; index < values.length; index++) {
      const value = values[index] ?? MISSING;
      if (value < (least[index] ?? MISSING)) least[index] = value;
      if (value > (greatest[index] ?? MISSING)) greatest[index] = value;
    }
  });
  return (index) => [least[index] ?? MISSING, greatest[index] ?? MISSING].filter(Number.isFinite);
}
