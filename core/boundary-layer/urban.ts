/** The city's own heat (guide, appendix E.3 and E.4). Fluxes are in W/m². */
import { SPECIFIC_HEAT, VON_KARMAN } from './air.ts';

/** From Rn + Qa = Qh + Qe + cg Rn, with Qh / Qe the Bowen ratio. */
export function urbanHeatFlux(
  netRadiation: number,
  bowenRatio: number,
  anthropogenicHeat: number,
  groundFraction: number,
): number {
  return ((1 - groundFraction) * netRadiation + anthropogenicHeat) / (1 + 1 / bowenRatio);
}

/** Stable air that blows over a city. */
export interface UrbanFlow {
  readonly anthropogenicHeat: number;
  /** m of city that the air has crossed, at a speed in m/s. */
  readonly fetch: number;
  readonly speed: number;
  /** kg/m³ */
  readonly density: number;
}

/** K m: the heat that a column of air has taken up on its way, over its heat capacity. */
function heatTakenUp({ anthropogenicHeat, fetch, speed, density }: UrbanFlow): number {
  return (anthropogenicHeat * fetch) / (density * SPECIFIC_HEAT * speed);
}

/**
 * The depth in m of the layer that this heat mixes (Summers 1965). Levelling a gradient dθ/dz, in K/m, up to h takes
 * h² dθ/dz / 2, so h = √(2 Qa x / (ρ cp u dθ/dz)).
 */
export function summersDepth(flow: UrbanFlow, gradient: number): number {
  return Math.sqrt((2 * heatTakenUp(flow)) / gradient);
}

/**
 * The same depth, where the gradient is that of the stable surface layer at the depth itself: dθ/dz = θ* (1/h + 5/L) / k.
 * Summers's formula is then a quadratic in h.
 */
export function urbanNightDepth(flow: UrbanFlow, temperatureScale: number, obukhovLength: number): number {
  const nearGround = temperatureScale / VON_KARMAN;
  const aloft = (5 * nearGround) / obukhovLength;
  return (Math.sqrt(nearGround ** 2 + 8 * aloft * heatTakenUp(flow)) - nearGround) / (2 * aloft);
}
