/** What an airport reports of an hour. */
import { MISSING } from '../text/numbers.ts';
import type { Stamp } from './calendar.ts';

/** The ceiling, in km, that stands for a sky without one. */
export const UNLIMITED_CEILING = 30;

/** Codes for the kind of precipitation. Liquid and frozen together are their sum. */
export const LIQUID = 1;
export const FROZEN = 2;

/** What is audited and carried along, though nothing is computed from it. Most formats give none of it, and share one of these. */
export interface Carried {
  /** Codes as the archive gives them. */
  readonly cloudLayerCodes: readonly number[];
  readonly asosCeilingCode: number;
  readonly vicinityWeatherCode: number;
  /** °C */
  readonly wetBulb: number;
}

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
  /** 0, LIQUID, FROZEN or their sum; some formats give other codes. */
  weatherCode: number;
  /** °C */
  temperature: number;
  dewPoint: number;
  /** % */
  humidity: number;
  /** Degrees from north, in tens; 0 when calm. */
  windDirection: number;
  /** m/s */
  windSpeed: number;
  /** Measured by an ASOS station, which cuts speeds down to whole knots. */
  asos: boolean;
  carried: Carried;
}

const NOTHING_CARRIED: Carried = {
  // No first layer, and five more layers that are clear to 30,000 ft.
  cloudLayerCodes: [MISSING, 300, 300, 300, 300, 300],
  asosCeilingCode: MISSING,
  vicinityWeatherCode: MISSING,
  wetBulb: MISSING,
};

export function carry(hour: SurfaceHour, values: Partial<Carried>): void {
  hour.carried = { ...hour.carried, ...values };
}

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
    weatherCode: MISSING,
    temperature: MISSING,
    dewPoint: MISSING,
    humidity: MISSING,
    windDirection: MISSING,
    windSpeed: MISSING,
    asos: false,
    carried: NOTHING_CARRIED,
  };
}

/** AERMINUTE's hourly mean of one-minute winds, in m/s and degrees. */
export interface OneMinuteWind extends Stamp {
  speed: number;
  direction: number;
}
