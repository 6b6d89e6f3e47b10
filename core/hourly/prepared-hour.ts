/** An hour as AERMOD gets it. */
import type { Stamp } from '../observations/calendar.ts';
import type { TowerLevel } from '../observations/tower-hour.ts';
import { MISSING } from '../text/numbers.ts';

/** The wind from which an hour's turbulence is worked out. */
export interface ReferenceWind {
  readonly source: 'tower' | 'one-minute' | 'airport' | 'none';
  /** m/s; 0 when calm. */
  readonly speed: number;
  /** Degrees; 0 when calm, and missing when variable. */
  readonly direction: number;
  /** m */
  readonly height: number;
  readonly asos: boolean;
  /** m/s: a tower's speed before it was raised to the least that AERMOD takes. */
  readonly measuredSpeed?: number;
  /** It is written, but nothing is worked out from it. */
  readonly unusable?: true;
  /** It takes the tower's roughness, though it is the airport's. */
  readonly overOwnGround?: true;
}

/** Writes a message about the hour at hand. */
export type Note = (code: string, text: string) => void;

/** 'withheld': the last value would have been carried on, but for NOPERS. */
export type Filled = 'no' | 'yes' | 'withheld';

/** One line of the surface file, and the same hour's lines of the profile file. NaN is missing. */
export interface PreparedHour extends Stamp {
  /** W/m², upwards. */
  heatFlux: number;
  /** m/s */
  frictionVelocity: number;
  convectiveVelocity: number;
  /** K/m */
  lapseRateAloft: number;
  /** m */
  convectiveHeight: number;
  mechanicalHeight: number;
  obukhovLength: number;
  roughness: number;
  bowenRatio: number;
  albedo: number;
  wind: ReferenceWind;
  /** K, and the height in m at which it was measured. */
  temperature: number;
  temperatureHeight: number;
  precipitationCode: number;
  /** mm */
  precipitation: number;
  /** % */
  humidity: number;
  /** hPa */
  pressure: number;
  /** Tenths of the sky. */
  cloud: number;
  cloudFilled: Filled;
  /** The cloud cover is worked out from sunlight or from a temperature difference. */
  cloudDerived: boolean;
  temperatureFilled: Filled;
  /** The sun's, and that above which the hour is convective, in degrees. */
  elevation: number;
  criticalElevation: number;
  convective: boolean;
  /** kg/m³ */
  density: number;
  levels: readonly TowerLevel[];
  /** The profile file has one line, for the airport, in place of the levels. */
  showsAirport: boolean;
  /** °C, for that line. */
  airportTemperature: number;
}

export const NO_WIND: ReferenceWind = { source: 'none', speed: MISSING, direction: MISSING, height: MISSING, asos: false };

export function emptyPreparedHour(
  day: number,
  hour: number,
  levels: readonly TowerLevel[],
  airportTemperature: number,
): PreparedHour {
  return {
    day,
    hour,
    heatFlux: MISSING,
    frictionVelocity: MISSING,
    convectiveVelocity: MISSING,
    lapseRateAloft: MISSING,
    convectiveHeight: MISSING,
    mechanicalHeight: MISSING,
    obukhovLength: MISSING,
    roughness: MISSING,
    bowenRatio: MISSING,
    albedo: MISSING,
    wind: NO_WIND,
    temperature: MISSING,
    temperatureHeight: MISSING,
    precipitationCode: MISSING,
    precipitation: MISSING,
    humidity: MISSING,
    pressure: MISSING,
    cloud: MISSING,
    cloudFilled: 'no',
    cloudDerived: false,
    showsAirport: false,
    temperatureFilled: 'no',
    elevation: MISSING,
    criticalElevation: MISSING,
    convective: false,
    density: MISSING,
    levels,
    airportTemperature,
  };
}
