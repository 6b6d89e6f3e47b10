/** The fluxes over the sea, by the bulk algorithm COARE 3.0 (Fairall, Bradley, Hare, Grachev and Edson 2003). */

import { ZERO_CELSIUS } from '../../observations/units.ts';
import { DRY_ADIABATIC_LAPSE_RATE, SPECIFIC_HEAT, VON_KARMAN } from '../air.ts';
import type { Exchange, Radiation } from './cool-skin.ts';
import { NO_SKIN, nextSkin, USUAL_SKIN } from './cool-skin.ts';
import { airViscosity, latentHeat, SALT_WATER_SATURATION, specificHumidity, VAPOUR_BUOYANCY } from './moist-air.ts';
import { scalarCorrection, windCorrection } from './profiles.ts';
import type { Waves } from './roughness.ts';
import {
  charnockParameter,
  charnockRoughness,
  fullyGrownSea,
  scalarRoughness,
  smoothRoughness,
  waveAgeRoughness,
  waveSteepnessRoughness,
} from './roughness.ts';

/** A value, and the height in m at which it was measured. */
interface AtHeight {
  readonly value: number;
  readonly height: number;
}

export interface SeaWeather {
  /** m/s, °C and %. */
  readonly wind: AtHeight;
  readonly temperature: AtHeight;
  readonly humidity: AtHeight;
  /** hPa */
  readonly pressure: number;
  /** °C */
  readonly seaTemperature: number;
  /** Undefined for a fully grown sea. */
  readonly waves: Waves | undefined;
  /** Undefined leaves out the cool skin. */
  readonly radiation: Radiation | undefined;
}

export interface SeaMethod {
  readonly roughness: 'charnock' | 'wave-age' | 'wave-steepness';
  /** m: of the eddies that make gusts in a light wind. */
  readonly gustDepth: number;
  /** m/s² and J/(kg K). */
  readonly gravity: number;
  readonly gasConstant: number;
}

export interface SeaFluxes extends Exchange {
  /** m */
  readonly roughness: number;
  readonly obukhovLength: number;
}

/** What stays the same while an hour's fluxes are sought. */
interface Surface extends SeaWeather, SeaMethod {
  /** K, kg/kg and kg/m³. */
  readonly kelvin: number;
  readonly moisture: number;
  readonly airDensity: number;
  readonly viscosity: number;
  /** The sea's less the air's: potential temperature in K, and specific humidity. */
  readonly warmth: number;
  readonly dampness: number;
  /** How fast the sea's humidity falls as its skin cools, per K (Clausius-Clapeyron). */
  readonly dampnessPerKelvin: number;
  /** m/s: the wind with a first guess of its gusts, and that at 10 m over a usual sea. */
  readonly firstWind: number;
  readonly windAt10: number;
}

/** An estimate of u*, and of the scales of temperature and humidity, with what they were worked out from. */
interface Scales {
  readonly velocity: number;
  readonly temperature: number;
  readonly humidity: number;
  readonly roughness: number;
  readonly obukhovLength: number;
}

const GUSTINESS = 1.2;
const USUAL_ROUGHNESS = 1e-4;
const ROUNDS = 3;
/** In more stable air than this z/L, the iteration runs away, and one round must do. */
const MOST_STABLE = 50;

function surfaceOf(weather: SeaWeather, method: SeaMethod): Surface {
  const { wind, temperature, humidity, pressure, seaTemperature } = weather;
  const kelvin = temperature.value + ZERO_CELSIUS;
  const moisture = specificHumidity(temperature.value, pressure, humidity.value / 100);
  const atSea = specificHumidity(seaTemperature, pressure, SALT_WATER_SATURATION);
  const firstWind = Math.hypot(wind.value, 0.5);
  return {
    ...weather,
    ...method,
    kelvin,
    moisture,
    airDensity: (pressure * 100) / (method.gasConstant * kelvin * (1 + VAPOUR_BUOYANCY * moisture)),
    viscosity: airViscosity(temperature.value),
    warmth: seaTemperature - temperature.value - DRY_ADIABATIC_LAPSE_RATE * temperature.height,
    dampness: atSea - moisture,
    dampnessPerKelvin: (0.622 * latentHeat(seaTemperature) * atSea) / (method.gasConstant * (seaTemperature + 273.16) ** 2),
    firstWind,
    windAt10: (firstWind * Math.log(10 / USUAL_ROUGHNESS)) / Math.log(wind.height / USUAL_ROUGHNESS),
  };
}

/** What drives the fluxes: the wind with its gusts, and the differences across the surface. */
interface Drive {
  readonly speed: number;
  readonly warmth: number;
  readonly dampness: number;
}

/** Monin-Obukhov similarity, for given roughness lengths of wind and of heat, and a given L. */
function scalesOf(
  { wind, temperature, humidity }: Surface,
  drive: Drive,
  roughness: number,
  forHeat: number,
  obukhovLength: number,
): Scales {
  const scalar = (difference: number, { height }: AtHeight): number =>
    (-difference * VON_KARMAN) / (Math.log(height / forHeat) - scalarCorrection(height / obukhovLength));
  return {
    velocity: (drive.speed * VON_KARMAN) / (Math.log(wind.height / roughness) - windCorrection(wind.height / obukhovLength)),
    temperature: scalar(drive.warmth, temperature),
    humidity: scalar(drive.dampness, humidity),
    roughness,
    obukhovLength,
  };
}

/** From neutral transfer coefficients and the bulk Richardson number (Grachev and Fairall 1997). */
function firstGuess(surface: Surface, drive: Drive): Scales {
  const { wind, temperature, gravity, kelvin, viscosity, windAt10, gustDepth } = surface;
  const velocity = 0.035 * windAt10;
  const roughness = charnockRoughness(velocity, 0.011, gravity) + smoothRoughness(velocity, viscosity);
  const forHeat = 10 / Math.exp(VON_KARMAN ** 2 / (0.00115 * Math.log(10 / roughness)));
  const slope = Math.log(wind.height / roughness) ** 2 / Math.log(temperature.height / forHeat);
  const richardson =
    (-gravity * wind.height * (drive.warmth + VAPOUR_BUOYANCY * kelvin * drive.dampness)) / (kelvin * drive.speed ** 2);
  const freeRichardson = -wind.height / (gustDepth * 0.004 * GUSTINESS ** 3);
  const stability =
    richardson < 0
      ? (slope * richardson) / (1 + richardson / freeRichardson)
      : slope * richardson * (1 + (3 * richardson) / slope);
  return scalesOf(surface, drive, roughness, forHeat, wind.height / stability);
}

function roughnessOf({ roughness, waves, windAt10, firstWind, gravity, viscosity }: Surface, velocity: number): number {
  const sea = waves ?? fullyGrownSea(windAt10);
  const ofWaves = {
    charnock: charnockRoughness(velocity, charnockParameter(firstWind), gravity),
    'wave-age': waveAgeRoughness(velocity, sea, gravity),
    'wave-steepness': waveSteepnessRoughness(sea, gravity),
  };
  return ofWaves[roughness] + smoothRoughness(velocity, viscosity);
}

/** Moisture adds to the buoyancy. */
function lengthOfScales({ kelvin, moisture, gravity }: Surface, { velocity, temperature, humidity }: Scales): number {
  const virtualScale = temperature + (VAPOUR_BUOYANCY * kelvin * humidity) / (1 + VAPOUR_BUOYANCY * moisture);
  return (kelvin * velocity ** 2) / (VON_KARMAN * gravity * virtualScale);
}

/** m/s: convection stirs the surface even where the mean wind is nil. */
function gustsOf({ kelvin, gravity, gustDepth }: Surface, { velocity, temperature, humidity }: Scales): number {
  const buoyancyFlux = (-gravity / kelvin) * velocity * (temperature + VAPOUR_BUOYANCY * kelvin * humidity);
  return buoyancyFlux > 0 ? GUSTINESS * (buoyancyFlux * gustDepth) ** 0.333 : 0.2;
}

function exchangeOf({ airDensity, seaTemperature }: Surface, { velocity, temperature, humidity }: Scales): Exchange {
  return {
    sensible: -airDensity * SPECIFIC_HEAT * velocity * temperature,
    latent: -airDensity * latentHeat(seaTemperature) * velocity * humidity,
    frictionVelocity: velocity,
    airDensity,
  };
}

export function seaFluxes(weather: SeaWeather, method: SeaMethod): SeaFluxes {
  const surface = surfaceOf(weather, method);
  const { wind, radiation, warmth, dampness, dampnessPerKelvin, seaTemperature, viscosity, gravity } = surface;
  let skin = radiation ? USUAL_SKIN : NO_SKIN;
  let speed = surface.firstWind;
  let scales = firstGuess(surface, { speed, warmth: warmth - skin.cooling, dampness });
  const rounds = wind.height / scales.obukhovLength > MOST_STABLE ? 1 : ROUNDS;
  for (let round = 0; round < rounds; round++) {
    const drive = { speed, warmth: warmth - skin.cooling, dampness: dampness - dampnessPerKelvin * skin.cooling };
    const roughness = roughnessOf(surface, scales.velocity);
    const forHeat = scalarRoughness(roughness, scales.velocity, viscosity);
    scales = scalesOf(surface, drive, roughness, forHeat, lengthOfScales(surface, scales));
    speed = Math.hypot(wind.value, gustsOf(surface, scales));
    if (radiation) skin = nextSkin(skin, seaTemperature, radiation, exchangeOf(surface, scales), gravity);
  }
  return { ...exchangeOf(surface, scales), roughness: scales.roughness, obukhovLength: scales.obukhovLength };
}
