/** How rough the sea is. Lengths are in m, and speeds in m/s. */

export interface Waves {
  /** Significant. */
  readonly height: number;
  /** s */
  readonly period: number;
}

/** With the value of π that EPA's program has. */
const FULL_TURN = 6.28318;

/** Above this wind the Charnock parameter no longer grows. */
export const CHARNOCK_LEVELS_OFF = 18;

/** From 0.011 at 10 m/s to 0.018 at 18 m/s (Fairall et al. 2003). */
export function charnockParameter(speed: number): number {
  return 0.011 + (0.007 * (Math.min(Math.max(speed, 10), CHARNOCK_LEVELS_OFF) - 10)) / 8;
}

/** Of a smooth surface, which is added to each of the others (Smith 1988). */
export function smoothRoughness(frictionVelocity: number, viscosity: number): number {
  return (0.11 * viscosity) / frictionVelocity;
}

/** Charnock (1955). */
export function charnockRoughness(frictionVelocity: number, parameter: number, gravity: number): number {
  return (parameter * frictionVelocity ** 2) / gravity;
}

/** Of waves in deep water. */
function phaseSpeed({ period }: Waves, gravity: number): number {
  return (gravity * period) / FULL_TURN;
}

/** By the age of the waves (Oost et al. 2002). */
export function waveAgeRoughness(frictionVelocity: number, waves: Waves, gravity: number): number {
  const speed = phaseSpeed(waves, gravity);
  return (50 / FULL_TURN) * speed * waves.period * (frictionVelocity / speed) ** 4.5;
}

/** By their steepness (Taylor and Yelland 2001). */
export function waveSteepnessRoughness(waves: Waves, gravity: number): number {
  return 1200 * waves.height * (waves.height / (phaseSpeed(waves, gravity) * waves.period)) ** 4.5;
}

/** The waves that a wind at 10 m raises in the end (Taylor and Yelland 2001). */
export function fullyGrownSea(wind: number): Waves {
  const speed = Math.max(wind, 0.5);
  return { height: 0.018 * speed ** 2 * (1 + 0.015 * speed), period: 0.729 * speed };
}

/** For heat and moisture, by the roughness Reynolds number (Fairall et al. 2003). */
export function scalarRoughness(roughness: number, frictionVelocity: number, viscosity: number): number {
  return Math.min(1.15e-4, 5.5e-5 / ((roughness * frictionVelocity) / viscosity) ** 0.6);
}
