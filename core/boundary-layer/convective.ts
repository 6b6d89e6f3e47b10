/** The turbulence of an hour in which the ground heats the air. */
import { type Air, GRAVITY, SPECIFIC_HEAT, VON_KARMAN } from './air.ts';

/** A wind over rough ground. */
export interface Flow {
  /** m/s */
  readonly speed: number;
  /** m */
  readonly height: number;
  readonly roughness: number;
}

/** m²/s³ */
function buoyancyFlux(heatFlux: number, air: Air): number {
  return (GRAVITY * heatFlux) / (air.density * SPECIFIC_HEAT * air.temperature);
}

/** Obukhov length in m, from u* in m/s and the heat flux in W/m² (guide eq. 5.9). */
export function obukhovLength(frictionVelocity: number, heatFlux: number, air: Air): number {
  return -(frictionVelocity * frictionVelocity * frictionVelocity) / (VON_KARMAN * buoyancyFlux(heatFlux, air));
}

/** Paulson's (1970) correction to the logarithmic wind profile in unstable air (guide eqs. 5.10 to 5.13). */
function profileCorrection(stability: number): number {
  const x = Math.sqrt(Math.sqrt(1 - 16 * stability));
  return Math.log(((1 + x) * (1 + x) * (1 + x * x)) / 8) - 2 * Math.atan(x) + Math.PI / 2;
}

/** u* in m/s (guide eq. 5.8), by iteration from neutral until the Obukhov length changes by less than 1 %. */
export function convectiveFrictionVelocity({ speed, height, roughness }: Flow, heatFlux: number, air: Air): number {
  const logarithm = Math.log(height / roughness);
  let velocity = (VON_KARMAN * speed) / logarithm;
  let length = obukhovLength(velocity, heatFlux, air);
  for (let round = 0, before = 0; round < 1000 && Math.abs(length - before) > Math.abs(0.01 * length); round++) {
    before = length;
    velocity = (VON_KARMAN * speed) / (logarithm - profileCorrection(height / length) + profileCorrection(roughness / length));
    length = obukhovLength(velocity, heatFlux, air);
  }
  return velocity;
}

/** Convective velocity scale w* in m/s (guide eq. 5.15). EPA takes the cube root as a power of 0.333. */
export function convectiveVelocity(heatFlux: number, mixingHeight: number, air: Air): number {
  return Math.max((buoyancyFlux(heatFlux, air) * mixingHeight) ** 0.333, 0.001);
}
