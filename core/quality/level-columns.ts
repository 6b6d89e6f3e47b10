/** A sounding's level as the scaled whole numbers that RANGE and the scaled stage files use. */

import type { SoundingLevel } from '../observations/sounding.ts';
import { MISSING } from '../text/numbers.ts';
import { Scaler } from './columns.ts';
import type { Ranges } from './ranges.ts';

/** Guide, table B-1. */
const SCALES = { UAPR: 10, UAHT: 1, UATT: 10, UATD: 10, UAWD: 1, UAWS: 10 };
export const SOUNDING_VARIABLES: readonly string[] = Object.keys(SCALES);

export class LevelColumns {
  readonly #scaler: Scaler;

  constructor(ranges: Ranges) {
    this.#scaler = new Scaler(SCALES, ranges, 6);
  }

  /** The list is used again by the next call. */
  encode(level: SoundingLevel): Float64Array {
    const { values } = this.#scaler;
    values[0] = level.pressure;
    values[1] = level.height;
    values[2] = level.temperature;
    values[3] = level.dewPoint;
    values[4] = level.windDirection;
    values[5] = level.windSpeed;
    return this.#scaler.scale();
  }

  /** Gives a level the values of these columns. */
  decode(columns: ArrayLike<number>, level: SoundingLevel): SoundingLevel {
    const values = this.#scaler.unscale(columns);
    level.pressure = values[0] ?? MISSING;
    level.height = values[1] ?? MISSING;
    level.temperature = values[2] ?? MISSING;
    level.dewPoint = values[3] ?? MISSING;
    level.windDirection = values[4] ?? MISSING;
    level.windSpeed = values[5] ?? MISSING;
    return level;
  }
}
