/** The sea's top millimetre, which is cooler than the water below it (Fairall et al. 1996b). Fluxes are in W/m². */
import { latentHeat } from './moist-air.ts';

const STEFAN_BOLTZMANN = 5.67e-8;
/** kg/m³, J/(kg K), m²/s and W/(m K). */
const WATER = { density: 1022, specificHeat: 4000, viscosity: 1e-6, conductivity: 0.6 };
/** The salinity, times its coefficient of expansion. */
const SALT_EXPANSION = 0.026;

export interface Skin {
  /** K below the water's temperature. */
  readonly cooling: number;
  /** m */
  readonly thickness: number;
}

export const NO_SKIN: Skin = { cooling: 0, thickness: 0 };
export const USUAL_SKIN: Skin = { cooling: 0.3, thickness: 0.001 };

/** Downwards. */
export interface Radiation {
  readonly sunlight: number;
  readonly longWave: number;
}

/** What the air takes from the sea. */
export interface Exchange {
  readonly sensible: number;
  readonly latent: number;
  /** m/s */
  readonly frictionVelocity: number;
  /** kg/m³ */
  readonly airDensity: number;
}

/** The share of the absorbed sunlight that stays in a skin of this thickness. */
function absorbedShare(thickness: number): number {
  return 0.065 + 11 * thickness - (6.6e-5 / thickness) * (1 - Math.exp(-thickness / 8e-4));
}

/** Saunders's (1967) coefficient, which falls from 6 as the cooled water sinks by its own weight. */
function saundersCoefficient(buoyancyLoss: number, { frictionVelocity, airDensity }: Exchange, gravity: number): number {
  const scale =
    (16 * gravity * WATER.specificHeat * (WATER.density * WATER.viscosity) ** 3) / (WATER.conductivity * airDensity) ** 2;
  return 6 / (1 + ((scale * buoyancyLoss) / frictionVelocity ** 4) ** 0.75) ** 0.333;
}

/** A better estimate than `last`. The sea's temperature is in °C. */
export function nextSkin(last: Skin, sea: number, radiation: Radiation, exchange: Exchange, gravity: number): Skin {
  const radiated = 0.97 * (STEFAN_BOLTZMANN * (sea + 273.16 - last.cooling) ** 4 - radiation.longWave);
  const loss = radiated + exchange.sensible + exchange.latent - 0.945 * radiation.sunlight * absorbedShare(last.thickness);
  const expansion = 2.1e-5 * (sea + 3.2) ** 0.79;
  const buoyancyLoss = expansion * loss + (SALT_EXPANSION * exchange.latent * WATER.specificHeat) / latentHeat(sea);
  const viscousDepth = WATER.viscosity / (Math.sqrt(exchange.airDensity / WATER.density) * exchange.frictionVelocity);
  const thickness =
    buoyancyLoss > 0 ? saundersCoefficient(buoyancyLoss, exchange, gravity) * viscousDepth : Math.min(0.01, 6 * viscousDepth);
  return { cooling: (loss * thickness) / WATER.conductivity, thickness };
}

/** What a full cover adds to the sky's long-wave radiation: below 1950 m, up to 6400 m, and above. */
function cloudGain(ceiling: number): number {
  if (ceiling > 6400) return 0.006;
  return ceiling >= 1950 ? 0.22 : 0.26;
}

/** From the air's temperature in K, its humidity in %, the cloud in tenths and its ceiling in m, as EPA's AERCOARE estimates it. */
export function skyRadiation(temperature: number, humidity: number, cloud: number, ceiling: number): number {
  const precipitableWater = (0.00439 * humidity * Math.exp(26.23 - 5416 / temperature)) / temperature;
  const emissivity = 0.725 + 0.17 * Math.log10(Math.min(Math.max(precipitableWater, 0.1), 5));
  return emissivity * STEFAN_BOLTZMANN * temperature ** 4 * (1 + (cloudGain(ceiling) * cloud) / 10);
}
