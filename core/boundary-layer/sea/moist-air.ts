/** Air and water at the sea's surface, as COARE 3.0 describes them (Fairall et al. 1996a). Temperatures are in °C. */

/** Virtual temperature is this much higher, for each kg/kg of water vapour. */
export const VAPOUR_BUOYANCY = 0.61;
const MOLAR_MASS_RATIO = 0.62197;
/** Salt lowers the vapour pressure over the sea (Kraus 1972). */
export const SALT_WATER_SATURATION = 0.98;

/** hPa, over pure water, at a pressure in hPa (Buck 1981). */
function saturationVapourPressure(temperature: number, pressure: number): number {
  return (1.0007 + 3.46e-6 * pressure) * 6.1121 * Math.exp((17.502 * temperature) / (240.97 + temperature));
}

/** kg/kg. `saturation` is 1 in saturated air. */
export function specificHumidity(temperature: number, pressure: number, saturation: number): number {
  const vapour = saturation * saturationVapourPressure(temperature, pressure);
  return (MOLAR_MASS_RATIO * vapour) / (pressure - 0.378 * vapour);
}

/** J/kg */
export function latentHeat(temperature: number): number {
  return (2.501 - 0.00237 * temperature) * 1e6;
}

/** Kinematic, in m²/s (Andreas 1989). */
export function airViscosity(temperature: number): number {
  return 1.326e-5 * (1 + 6.542e-3 * temperature + 8.301e-6 * temperature ** 2 - 4.84e-9 * temperature ** 3);
}

/** m/s² at sea level, by the series of the Geodetic Reference System 1980. */
export function gravityAt(latitude: number): number {
  const square = Math.sin((latitude * Math.PI) / 180) ** 2;
  return (
    9.7803267715 * (1 + 0.0052790414 * square + 0.0000232718 * square ** 2 + 0.0000001262 * square ** 3 + 7e-10 * square ** 4)
  );
}
