/** What a tower measures in an hour. */
import { MISSING } from '../text/numbers.ts';

/** What a tower measured at one height. NaN is missing. */
export interface TowerLevel {
  /** m */
  height: number;
  /** °C */
  temperature: number;
  dewPoint: number;
  /** % */
  humidity: number;
  /** Degrees. */
  windDirection: number;
  sigmaTheta: number;
  /** m/s */
  windSpeed: number;
  sigmaW: number;
}

/** What a tower measures once, not at each height. NaN is missing. */
export interface TowerScalars {
  /** m/s */
  frictionVelocity: number;
  /** m */
  mixingHeight: number;
  /** mm, from PAMT and from PRCP. The first is preferred. */
  gaugePrecipitation: number;
  precipitation: number;
  /** W/m² */
  insolation: number;
  netRadiation: number;
  /** K, upper level less lower. */
  temperatureDifference: number;
  /** hPa */
  seaLevelPressure: number;
  stationPressure: number;
  /** Tenths of the sky. */
  cloud: number;
}

/** What is used only over water: the sea's state, and a weather model's own account of the surface. NaN is missing. */
export interface WaterHour {
  /** °C */
  readonly seaTemperature: number;
  /** m: at which that was measured. */
  readonly seaDepth: number;
  /** m and s. */
  readonly waveHeight: number;
  readonly wavePeriod: number;
  /** W/m², downwards. */
  readonly longWave: number;
  /** m */
  readonly ceiling: number;
  /** In the units of the surface file. */
  readonly heatFlux: number;
  readonly obukhovLength: number;
  readonly convectiveVelocity: number;
  readonly lapseRateAloft: number;
  readonly roughness: number;
  readonly albedo: number;
  readonly bowenRatio: number;
}

export interface TowerHour extends TowerScalars {
  readonly levels: TowerLevel[];
  water?: WaterHour;
}

export function emptyTowerLevel(height: number): TowerLevel {
  return {
    height,
    temperature: MISSING,
    dewPoint: MISSING,
    humidity: MISSING,
    windDirection: MISSING,
    sigmaTheta: MISSING,
    windSpeed: MISSING,
    sigmaW: MISSING,
  };
}
