/** A balloon ascent. */
import { MISSING } from '../text/numbers.ts';
import type { Stamp } from './calendar.ts';

/** Soundings are kept up to the first level above this height, in m. */
export const SOUNDING_TOP = 5000;

/** NaN is missing. */
export interface SoundingLevel {
  /** hPa */
  pressure: number;
  /** Metres above the ground. */
  height: number;
  /** °C */
  temperature: number;
  dewPoint: number;
  /** Degrees from north. */
  windDirection: number;
  /** m/s */
  windSpeed: number;
}

/** A balloon ascent, stamped in local standard time, from the ground up. */
export interface Sounding extends Stamp {
  levels: SoundingLevel[];
}

/** Levels that start from this all have one layout in V8, whether or not their values are whole. */
export function emptyLevel(): SoundingLevel {
  return {
    pressure: MISSING,
    height: MISSING,
    temperature: MISSING,
    dewPoint: MISSING,
    windDirection: MISSING,
    windSpeed: MISSING,
  };
}
