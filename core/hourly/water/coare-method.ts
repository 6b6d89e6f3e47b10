/** Over water with COARE: each hour stands alone, on its wind and the differences between air and sea. */

import { VON_KARMAN } from '../../boundary-layer/air.ts';
import { GREATEST_MIXING_HEIGHT, mechanicalHeight, relaxedHeight } from '../../boundary-layer/mixing-height.ts';
import type { SeaFluxes, SeaWeather } from '../../boundary-layer/sea/coare.ts';
import { seaFluxes } from '../../boundary-layer/sea/coare.ts';
import type { Radiation } from '../../boundary-layer/sea/cool-skin.ts';
import { skyRadiation } from '../../boundary-layer/sea/cool-skin.ts';
import { gravityAt } from '../../boundary-layer/sea/moist-air.ts';
import type { Waves } from '../../boundary-layer/sea/roughness.ts';
import { CHARNOCK_LEVELS_OFF } from '../../boundary-layer/sea/roughness.ts';
import type { Coare } from '../../deck/coare.ts';
import { SEA_LAPSE_RATE } from '../../deck/coare.ts';
import type { Log } from '../../messages/log.ts';
import { instant } from '../../observations/calendar.ts';
import type { WaterHour } from '../../observations/tower-hour.ts';
import { ZERO_CELSIUS } from '../../observations/units.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import { findColumn } from '../../tower/layout.ts';
import type { Conditions } from '../fluxes.ts';
import { LONGEST_OBUKHOV_LENGTH } from '../fluxes.ts';
import type { PreparedHour } from '../prepared-hour.ts';
import type { Setting } from '../setting.ts';
import type { SurfaceMethod } from '../surface-method.ts';
import { humidityHeight } from './humidity-height.ts';

const SEA_ALBEDO = 0.055;
const [LEAST_BOWEN_RATIO, GREATEST_BOWEN_RATIO] = [0.01, 10];

function wavesOf({ waveHeight, wavePeriod }: WaterHour, { roughness }: Coare): Waves | undefined {
  const isEnough = wavePeriod > 0 && (roughness !== 'wave-steepness' || isPresent(waveHeight));
  return isEnough ? { height: waveHeight, period: wavePeriod } : undefined;
}

/** EPA's program takes INSO's code for a missing value as the sunlight, day and night. So must we, to match it. */
function radiationOf(water: WaterHour, hour: PreparedHour, { setting: { layout }, log }: Conditions): Radiation {
  const sunlight = (layout && findColumn(layout, 'INSO', 0)?.range.missing) ?? 0;
  if (isPresent(water.longWave)) return { sunlight, longWave: water.longWave };
  log.depart('sky-radiation', hour);
  return { sunlight, longWave: skyRadiation(hour.temperature, hour.humidity, orElse(hour.cloud, 0), water.ceiling) };
}

function weatherOf(hour: PreparedHour, water: WaterHour, coare: Coare, conditions: Conditions, isFirst: boolean): SeaWeather {
  return {
    wind: { value: hour.wind.speed, height: hour.wind.height },
    temperature: { value: hour.temperature - ZERO_CELSIUS, height: hour.temperatureHeight },
    humidity: { value: hour.humidity, height: humidityHeight(hour, conditions, isFirst) },
    pressure: hour.pressure,
    seaTemperature: water.seaTemperature,
    waves: wavesOf(water, coare),
    radiation: coare.coolSkin ? radiationOf(water, hour, conditions) : undefined,
  };
}

/** Where L is raised to its least size, u* grows with the cube root of the change, so that the heat flux still fits. */
function takeFluxes(hour: PreparedHour, fluxes: SeaFluxes, { leastLength }: Coare): void {
  const { sensible, latent, frictionVelocity, obukhovLength: length } = fluxes;
  const size = Math.max(Math.abs(length), leastLength);
  hour.heatFlux = sensible;
  hour.bowenRatio = Math.min(Math.max(orElse(sensible / latent, 0), LEAST_BOWEN_RATIO), GREATEST_BOWEN_RATIO);
  hour.albedo = SEA_ALBEDO;
  hour.roughness = fluxes.roughness;
  hour.density = fluxes.airDensity;
  hour.convective = length < 0;
  hour.frictionVelocity = frictionVelocity * (size === Math.abs(length) ? 1 : Math.cbrt(size / Math.abs(length)));
  hour.obukhovLength = Math.sign(length) * Math.min(size, LONGEST_OBUKHOV_LENGTH);
}

function fillHeights(
  hour: PreparedHour,
  measured: number,
  before: PreparedHour | undefined,
  { heights, leastHeight }: Coare,
): void {
  const bounded = (height: number): number => Math.min(Math.max(height, leastHeight), GREATEST_MIXING_HEIGHT);
  const isMeasured = heights.measuresMechanical === 'all' || (heights.measuresMechanical === 'stable' && !hour.convective);
  const equilibrium = bounded(orElse(isMeasured ? measured : MISSING, mechanicalHeight(hour.frictionVelocity)));
  const last = heights.smooths && before && instant(before) === instant(hour) - 1 ? before.mechanicalHeight : 0;
  hour.mechanicalHeight = last > 0 ? relaxedHeight(last, equilibrium, hour.frictionVelocity) : equilibrium;
  if (hour.convective) hour.convectiveHeight = heights.computesConvective ? hour.mechanicalHeight : bounded(measured);
}

/** As in EPA's program, the file's own w* and lapse rate hold. */
function fillConvection(hour: PreparedHour, given: WaterHour): void {
  const velocity = hour.frictionVelocity * Math.cbrt(-hour.convectiveHeight / (VON_KARMAN * hour.obukhovLength));
  hour.convectiveVelocity = orElse(given.convectiveVelocity, Math.max(velocity, 0.001));
  hour.lapseRateAloft = orElse(given.lapseRateAloft, SEA_LAPSE_RATE);
}

function watchDepartures(hour: PreparedHour, { roughness, heights }: Coare, log: Log): void {
  if (roughness === 'charnock' && Math.hypot(hour.wind.speed, 0.5) > CHARNOCK_LEVELS_OFF) log.depart('charnock-in-gales', hour);
  if (heights.computesConvective && !heights.smooths && !hour.convective) log.depart('stable-convective-height', hour);
}

export function byCoare(coare: Coare, { place, rules }: Setting): SurfaceMethod {
  const method = { ...coare, gravity: gravityAt(place.latitude), gasConstant: rules.gasConstant };
  let before: PreparedHour | undefined;
  return {
    fillHour(hour, conditions) {
      const { tower, note, log } = conditions;
      const { water } = tower;
      if (
        !water ||
        !(hour.wind.speed > 0) ||
        hour.wind.unusable ||
        !isPresent(hour.temperature + hour.humidity + water.seaTemperature)
      ) {
        note('I72', 'The wind is calm, or it, a temperature or the humidity is missing, so there are no fluxes');
        return;
      }
      const fluxes = seaFluxes(weatherOf(hour, water, coare, conditions, !before && hour.hour === 1), method);
      if (!(fluxes.frictionVelocity > 0 && Number.isFinite(fluxes.sensible))) {
        note('W87', 'The wind profile has no solution for this height and these waves');
        log.depart('no-wind-profile', hour);
        return;
      }
      takeFluxes(hour, fluxes, coare);
      fillHeights(hour, tower.mixingHeight, before, coare);
      if (hour.convective) fillConvection(hour, water);
      watchDepartures(hour, coare, log);
      before = hour;
    },
    finishDay() {},
  };
}
