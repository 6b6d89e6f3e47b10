/** The turbulence of an hour in which the ground cools the air. */
import { nearestInteger } from '../text/numbers.ts';
import { type Air, GRAVITY, SPECIFIC_HEAT, VON_KARMAN } from './air.ts';
import type { Flow } from './convective.ts';

/** u* in m/s and θ* in K. */
export interface StableScales {
  readonly frictionVelocity: number;
  readonly temperatureScale: number;
}

/** θ* under a clear night sky, in K. */
const CLEAR_NIGHT_SCALE = 0.09;
/** W/m², downwards. */
const GREATEST_COOLING = 64;

/** The log-linear wind profile. ADJ_U* lifts it by a displacement of five roughness lengths and lowers its slope. */
export function stableProfile({ height, roughness }: Flow, adjusted: boolean): { drag: number; slope: number; height: number } {
  const above = adjusted ? height - 5 * roughness : height;
  return { drag: VON_KARMAN / Math.log(above / roughness), slope: adjusted ? 4.7 : 5, height: above };
}

/** θ* from cloud cover in tenths (van Ulden and Holtslag 1985; guide eq. 5.19). */
export function temperatureScaleFromCloud(cloud: number): number {
  return CLEAR_NIGHT_SCALE * (1 - 0.5 * (cloud / 10) ** 2);
}

/** The same relation, solved for the cloud cover. */
export function cloudFromTemperatureScale(scale: number): number {
  return scale >= CLEAR_NIGHT_SCALE ? 0 : nearestInteger(10 * Math.min(1, Math.sqrt(2 * (1 - scale / CLEAR_NIGHT_SCALE))));
}

/** The factor by which θ* fades while the sun is up but still below its critical elevation. */
export function twilightFactor(elevation: number, critical: number): number {
  return elevation > 0 && elevation < critical ? 1 - (elevation / critical) ** 2 : 1;
}

/** Obukhov length in m (guide eqs. 5.9 and 5.25). */
export function stableObukhovLength({ frictionVelocity, temperatureScale }: StableScales, temperature: number): number {
  return (temperature * frictionVelocity * frictionVelocity) / (VON_KARMAN * GRAVITY * temperatureScale);
}

/** Venkatram's (1980) solution (guide eqs. 5.16 to 5.24). Below the critical speed both scales shrink with the wind. */
export function stableScales(flow: Flow, temperatureScale: number, temperature: number): StableScales {
  const { drag, slope, height } = stableProfile(flow, false);
  const criticalSpeed = 2 * Math.sqrt((slope * height * GRAVITY * temperatureScale) / (temperature * drag));
  const ratio = criticalSpeed / flow.speed;
  const half = (drag * flow.speed) / 2;
  if (ratio > 1) return { frictionVelocity: half, temperatureScale: temperatureScale / ratio };
  return { frictionVelocity: half * (1 + Math.sqrt(1 - ratio * ratio)), temperatureScale };
}

/** ADJ_U*: Qian and Venkatram's (2011) solution, which keeps u* up in light winds. θ* is 0.08 K whatever the cloud. */
export function adjustedStableScales(flow: Flow, twilight: number, temperature: number): StableScales {
  const { drag, slope, height } = stableProfile(flow, true);
  const temperatureScale = 0.08 * twilight;
  const criticalSpeed = 2 * Math.sqrt((slope * (height - flow.roughness) * GRAVITY * temperatureScale) / (temperature * drag));
  const ratio = criticalSpeed / flow.speed;
  const velocity = (((drag * flow.speed) / 2) * (1 + Math.exp(-(ratio * ratio) / 2))) / (1 - Math.exp(-2 / ratio));
  return {
    frictionVelocity: Math.max(velocity, (drag * criticalSpeed) / 4),
    temperatureScale: temperatureScale / Math.max(1, ratio),
  };
}

/**
 * Holds the downward heat flux to 64 W/m² (guide 5.7.4). With that flux the wind profile is a cubic in u*, whose
 * largest root is taken. Where it has no positive root, u* stays.
 */
export function limitCooling(scales: StableScales, flow: Flow, air: Air, adjusted: boolean): StableScales {
  const limit = GREATEST_COOLING / (air.density * SPECIFIC_HEAT);
  if (!(scales.frictionVelocity * scales.temperatureScale > limit)) return scales;
  const { drag, slope, height } = stableProfile(flow, adjusted);
  const third = (drag * flow.speed) / 3;
  const cosine = 1 - (slope * height * GRAVITY * limit * drag) / (2 * air.temperature * third ** 3);
  const frictionVelocity = cosine < -1 ? scales.frictionVelocity : third * (1 + 2 * Math.cos(Math.acos(cosine) / 3));
  return { frictionVelocity, temperatureScale: limit / frictionVelocity };
}
