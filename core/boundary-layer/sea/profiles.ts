/** COARE 3.0's corrections ψ to the logarithmic profiles (Fairall et al. 2003). Each takes the stability z/L. */

const ROOT_3 = Math.sqrt(3);

/** The limit of free convection (Grachev et al. 2000). */
function freeConvection(stability: number, constant: number): number {
  const y = (1 - constant * stability) ** 0.3333;
  return 1.5 * Math.log((1 + y + y * y) / 3) - ROOT_3 * Math.atan((1 + 2 * y) / ROOT_3) + Math.PI / ROOT_3;
}

/** The Kansas form holds near neutral, and gives way to free convection. */
function blended(stability: number, kansas: number, free: number): number {
  const weight = stability ** 2 / (1 + stability ** 2);
  return (1 - weight) * kansas + weight * free;
}

/** The part that wind and temperature share in stable air (Beljaars and Holtslag 1991). */
function stableTerm(stability: number): number {
  return 0.6667 * (stability - 14.28) * Math.exp(-Math.min(50, 0.35 * stability)) + 8.525;
}

export function windCorrection(stability: number): number {
  if (stability >= 0) return -(1 + stability + stableTerm(stability));
  const x = (1 - 15 * stability) ** 0.25;
  const kansas = 2 * Math.log((1 + x) / 2) + Math.log((1 + x * x) / 2) - 2 * Math.atan(x) + Math.PI / 2;
  return blended(stability, kansas, freeConvection(stability, 10.15));
}

/** For temperature and humidity. */
export function scalarCorrection(stability: number): number {
  if (stability >= 0) return -((1 + (2 * stability) / 3) ** 1.5 + stableTerm(stability));
  const kansas = 2 * Math.log((1 + Math.sqrt(1 - 15 * stability)) / 2);
  return blended(stability, kansas, freeConvection(stability, 34.15));
}
