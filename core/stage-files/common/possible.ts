/** Stage 1 lets no impossible value through, so one in a stage file means that the file was changed. */

import { clearImpossible } from '../../archives/reading/impossible.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import { BadRecord } from '../../text/line.ts';
import type { TowerLayout } from '../../tower/layout.ts';
import { isImpossible } from '../../tower/variables.ts';

export function possibleHour(hour: SurfaceHour): SurfaceHour {
  if (clearImpossible(hour)) throw new BadRecord('an hour holds an impossible value');
  return hour;
}

export function checkTowerValues(values: readonly number[], { columns }: TowerLayout): void {
  for (const { label, index, variable } of columns) {
    const value = values[index] ?? Number.NaN;
    if (isImpossible(value, variable, variable.combine === 'sum' ? 12 : 1))
      throw new BadRecord(`${label} is ${value}, which is impossible`);
  }
}
