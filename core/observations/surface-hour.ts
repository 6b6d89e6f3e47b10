/** What an airport reports of an hour. */
import { MISSING } from '../text/numbers.ts';
import type { Stamp } from './calendar.ts';

/** The ceiling, in km, that stands for a sky without one. */
export const UNLIMITED_CEILING = 30;

/** Codes for the kind of precipitation. Liquid and frozen together are their sum. */
export const LIQUID = 1;
export const FROZEN = 2;

/** One hour's report from an airport. NaN is missing. */
export interface SurfaceHour extends Stamp {
  /** mm */
  precipitation: number;
  /** hPa */
  seaLevelPressure: number;
  stationPressure: number;
  /** km */
  ceiling: number;
  visibility: number;
  /** Tenths of the sky. */
  totalCloud: number;
  opaqueCloud: number;
  asosCloud: number;
  /** Codes as the archive gives them. They are audited and carried along, but nothing is computed from them. */
  cloudLayerCodes: readonly number[];
  asosCeilingCode: number;
  vicinityWeatherCode: number;
  /** 0, LIQUID, FROZEN or their sum; some formats give other codes. */
  weatherCode: number;
  /** °C */
  temperature: number;
  wetBulb: number;
  dewPoint: number;
  /** % */
  humidity: number;
  /** Degrees from north, in tens; 0 when calm. */
  windDirection: number;
  /** m/s */
  windSpeed: number;
  /** Measured by an ASOS station, which cuts speeds down to whole knots. */
  asos: boolean;
}

/** No first layer, and five more layers that are clear to 30,000 ft. */
const NO_CLOUD_LAYERS: readonly number[] = [MISSING, 300, 300, 300, 300, 300];

export function emptySurfaceHour(day: number, hour: number): SurfaceHour {
  return {
    day,
    hour,
    precipitation: MISSING,
    seaLevelPressure: MISSING,
    stationPressure: MISSING,
    ceiling: MISSING,
    visibility: MISSING,
    totalCloud: MISSING,
    opaqueCloud: MISSING,
    asosCloud: MISSING,
    cloudLayerCodes: NO_CLOUD_LAYERS,
    asosCeilingCode: MISSING,
    vicinityWeatherCode: MISSING,
    weatherCode: MISSING,
    temperature: MISSING,
    wetBulb: MISSING,
    dewPoint: MISSING,
    humidity: MISSING,
    windDirection: MISSING,
    windSpeed: MISSING,
    asos: false,
  };
}

/** AERMINUTE's hourly mean of one-minute winds, in m/s and degrees. */
export interface OneMinuteWind extends Stamp {
  speed: number;
  direction: number;
}
