/** Constants and simple relations of moist air. */
import { ZERO_CELSIUS } from '../observations/units.ts';
import type { Rules } from '../rules.ts';

/** m/s² */
export const GRAVITY = 9.80655;
/** J/(kg K), at constant pressure. */
export const SPECIFIC_HEAT = 1004;
export const VON_KARMAN = 0.4;
/** K/m */
export const DRY_ADIABATIC_LAPSE_RATE = 0.0098;
/** hPa */
export const STANDARD_PRESSURE = 1013.25;

export interface Air {
  /** K */
  readonly temperature: number;
  /** kg/m³ */
  readonly density: number;
}

/** kg/m³ from hPa and K, by the gas law. */
export function airDensity(pressure: number, temperature: number, { gasConstant }: Rules): number {
  return (pressure * 100) / (gasConstant * temperature);
}

/** The pressure `rise` metres above a place where it is known, by the hypsometric equation (guide 5.6). */
export function pressureAbove(pressure: number, rise: number, { scaleHeight }: Rules): number {
  return pressure * Math.exp(-rise / scaleHeight);
}

/** hPa at an elevation in m, in the US Standard Atmosphere (guide 5.6). */
export function standardPressure(elevation: number): number {
  return STANDARD_PRESSURE * (1 - (0.0065 / 288.15) * elevation) ** 5.255;
}

/** % from °C, by the Clausius-Clapeyron equation with a constant latent heat. */
export function relativeHumidity(temperature: number, dewPoint: number): number {
  return 100 * Math.exp(5418 * (1 / (temperature + ZERO_CELSIUS) - 1 / (dewPoint + ZERO_CELSIUS)));
}

/** °C from °C and %, by Tetens's (1930) formula. */
export function dewPointOf(temperature: number, humidity: number): number {
  const exponent = Math.log10(humidity / 100) + (7.5 * temperature) / (237.3 + temperature);
  return (237.3 * exponent) / (7.5 - exponent);
}

/** The ratio of potential temperature to temperature at a pressure in hPa, by Poisson's equation. */
export function potentialTemperatureRatio(pressure: number): number {
  return (1000 / pressure) ** 0.2857;
}
