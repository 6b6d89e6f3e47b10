/** The top of the mixed layer in an afternoon sounding (guide, appendix E.1). */
import { MISSING } from '../text/numbers.ts';
import type { ThermalProfile } from './mixing-height.ts';
import { GREATEST_MIXING_HEIGHT, potentialTemperatureAt } from './mixing-height.ts';

/** m: a stable layer on the ground that is deeper than this is not the evening's own, and no mixed layer is left above it. */
const DEEPEST_SURFACE_INVERSION = 300;

/**
 * The height in m of the lowest level above which the potential temperature rises by `gradient` K/m over `depth` m. It must still be
 * that much warmer at the second level above, so that one bad level makes no inversion. Missing if there is none.
 */
export function inversionBase({ measured, top }: ThermalProfile, depth: number, gradient: number): number {
  const levels = measured.filter(({ height }) => height <= top);
  const isBase = levels.map(({ height, potentialTemperature }, index) => {
    const above = Math.min(potentialTemperatureAt(levels, height + depth), levels[index + 2]?.potentialTemperature ?? MISSING);
    return above - potentialTemperature >= gradient * depth;
  });
  const mixed = isBase.indexOf(false);
  if (!((levels[mixed]?.height ?? MISSING) <= DEEPEST_SURFACE_INVERSION)) return MISSING;
  const height = levels[isBase.indexOf(true, mixed)]?.height ?? MISSING;
  return height <= GREATEST_MIXING_HEIGHT ? height : MISSING;
}
