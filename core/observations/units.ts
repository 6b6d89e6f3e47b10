/** Factors between units, with the digits that EPA's program uses. */
import type { Precision } from '../rules.ts';

export const ZERO_CELSIUS = 273.15;
export const METRES_PER_FOOT = 0.3048;
export const METRES_PER_MILE = 1609.3;
export const HECTOPASCALS_PER_INCH_OF_MERCURY = 33.8639;
export const METRES_PER_SECOND_PER_KNOT = 0.51444;

/** EPA converts the speeds of CD-144, SCRAM and TD-3280 with the British Admiralty knot. */
export const METRES_PER_SECOND_PER_ADMIRALTY_KNOT = 0.514791;

export function celsiusFromFahrenheit(fahrenheit: number): number {
  return (fahrenheit - 32) * (5 / 9);
}

/** Tenths of a degree plus 273.15 lie on a rounding tie, so precision decides the printed digit. */
export function kelvin(celsius: number, precision: Precision): number {
  return precision(precision(celsius) + precision(ZERO_CELSIUS));
}
