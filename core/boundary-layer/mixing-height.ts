/** The depth that shear or the day's heating mixes. */
import { SOUNDING_TOP, type SoundingLevel } from '../observations/sounding.ts';
import { kelvin } from '../observations/units.ts';
import type { Precision } from '../rules.ts';
import { isPresent, MISSING, orElse } from '../text/numbers.ts';
import { potentialTemperatureRatio, SPECIFIC_HEAT } from './air.ts';

/** m, for both kinds. */
export const GREATEST_MIXING_HEIGHT = 4000;
/** K/m: the least lapse rate aloft, and the one used where no sounding tells it. */
const LEAST_LAPSE_RATE = 0.005;

/** The depth, in m, over which gradients of potential temperature are taken. */
const GRADIENT_DEPTH = 500;

/** The height in m that shear alone would mix, in equilibrium (Venkatram 1980; guide eq. 5.26, where 2300 stands for 2400). */
export function mechanicalHeight(frictionVelocity: number): number {
  return Math.min(2400 * frictionVelocity * Math.sqrt(frictionVelocity), GREATEST_MIXING_HEIGHT);
}

/** Over an hour, the last height relaxes toward the new equilibrium (guide eq. 5.27). */
export function relaxedHeight(previous: number, equilibrium: number, frictionVelocity: number): number {
  const memory = Math.exp((-3600 * 2 * frictionVelocity) / previous);
  return previous * memory + equilibrium * (1 - memory);
}

interface ProfilePoint {
  /** m above the ground. */
  readonly height: number;
  /** K */
  readonly potentialTemperature: number;
  /** In K m: what a mixed layer needs to reach it. */
  readonly heat: number;
}

/** A morning's potential temperature, made never to fall with height. */
export interface ThermalProfile {
  readonly points: readonly ProfilePoint[];
  /** As they were before that, without their heat. */
  readonly measured: readonly ProfilePoint[];
  /** The height of the last measured level. */
  readonly top: number;
  readonly extended: boolean;
}

export function potentialTemperatureAt(points: readonly ProfilePoint[], height: number): number {
  const index = points.findIndex((point) => point.height >= height);
  const below = points[index - 1];
  const above = points[index];
  if (!below || !above) return above?.potentialTemperature ?? MISSING;
  const share = (height - below.height) / (above.height - below.height);
  return below.potentialTemperature + share * (above.potentialTemperature - below.potentialTemperature);
}

/** A sounding that ends between 600 and 5000 m is continued with the gradient of its top 500 m (guide 5.7.5). */
export function thermalProfile(levels: readonly SoundingLevel[], precision: Precision, ground = 0): ThermalProfile | undefined {
  const measured: ProfilePoint[] = [];
  for (const { pressure, height, temperature } of levels) {
    if (!(pressure > 0 && isPresent(height) && isPresent(temperature))) continue;
    const ratio = precision(potentialTemperatureRatio(precision(pressure)));
    measured.push({
      height: height - ground,
      potentialTemperature: precision(kelvin(temperature, precision) * ratio),
      heat: MISSING,
    });
  }
  const last = measured.at(-1);
  if (!last) return undefined;
  const gradient = (last.potentialTemperature - potentialTemperatureAt(measured, last.height - GRADIENT_DEPTH)) / GRADIENT_DEPTH;
  const extended = last.height < SOUNDING_TOP && last.height >= Math.max(100, measured[0]?.height ?? 0) + GRADIENT_DEPTH;
  if (extended)
    measured.push({
      height: SOUNDING_TOP,
      potentialTemperature: last.potentialTemperature + gradient * (SOUNDING_TOP - last.height),
      heat: MISSING,
    });
  return { points: levelled(measured), measured, top: last.height, extended };
}

function levelled(measured: readonly ProfilePoint[]): ProfilePoint[] {
  let below: ProfilePoint | undefined;
  return measured.map(({ height, potentialTemperature }) => {
    below ??= { height, potentialTemperature, heat: 0 };
    const warming = Math.max(0, potentialTemperature - below.potentialTemperature);
    below = {
      height,
      potentialTemperature: below.potentialTemperature + warming,
      heat: below.heat + (warming * (height + below.height)) / 2,
    };
    return below;
  });
}

/** The height in m to which the day's heat so far, in J/m², has mixed the air, with entrainment (Carson 1973; guide eq. 5.14). */
export function convectiveHeight({ points }: ThermalProfile, heatSoFar: number, density: number): number {
  const heat = (1.4 * heatSoFar) / (density * SPECIFIC_HEAT);
  const index = points.findIndex((point) => point.heat > heat);
  const below = points[index - 1];
  const above = points[index];
  if (!below || !above) return points.at(-1)?.height || MISSING;
  const share = (heat - below.heat) / (above.heat - below.heat);
  return Math.sqrt(below.height ** 2 + share * (above.height ** 2 - below.height ** 2)) || MISSING;
}

/** The gradient of potential temperature, in K/m, in the 500 m above the mixed layer, if over 250 m of them were measured. */
export function lapseRateAloft(
  profile: { points: readonly ProfilePoint[]; top: number } | undefined,
  mixingHeight: number,
  fixedDepth = false,
): number {
  if (!profile || profile.top - mixingHeight <= GRADIENT_DEPTH / 2) return LEAST_LAPSE_RATE;
  const depth = Math.min(GRADIENT_DEPTH, profile.top - (fixedDepth ? 0 : mixingHeight) - 0.1);
  const warming =
    potentialTemperatureAt(profile.points, mixingHeight + depth) - potentialTemperatureAt(profile.points, mixingHeight);
  return Math.max(orElse(warming, 0) / depth, LEAST_LAPSE_RATE);
}
