/** Decides whether an hour is convective, and finds its heat flux, u* and Obukhov length by whichever method its data allow. */

import { type Air, airDensity, SPECIFIC_HEAT } from '../boundary-layer/air.ts';
import { bulkRichardsonScales, potentialDifference } from '../boundary-layer/bulk-richardson.ts';
import { convectiveFrictionVelocity, type Flow, obukhovLength } from '../boundary-layer/convective.ts';
import {
  albedoAt,
  cloudFromInsolation,
  criticalElevation,
  insolation,
  NEVER_CONVECTIVE,
  netRadiation,
} from '../boundary-layer/radiation.ts';
import {
  adjustedStableScales,
  cloudFromTemperatureScale,
  limitCooling,
  type StableScales,
  stableObukhovLength,
  stableScales,
  temperatureScaleFromCloud,
  twilightFactor,
} from '../boundary-layer/stable.ts';
import type { Log } from '../messages/log.ts';
import type { TowerHour } from '../observations/tower-hour.ts';
import { isPresent, MISSING, orElse } from '../text/numbers.ts';
import { findColumn } from '../tower/layout.ts';
import type { Note, PreparedHour } from './prepared-hour.ts';
import type { Setting } from './setting.ts';

/** What an hour's fluxes are worked out from, besides what the hour holds already. */
export interface Conditions {
  readonly tower: TowerHour;
  /** The sun's, in degrees. */
  readonly elevation: number;
  readonly noonAlbedo: number;
  /** K: stands in for a missing temperature in deciding whether an hour with a cloud cover is convective. */
  readonly typicalTemperature: number;
  /** Takes the place of the sun in deciding that. */
  readonly isConvective?: boolean | undefined;
  readonly setting: Setting;
  readonly note: Note;
  readonly log: Log;
  readonly counts: { standInDifferences: number };
}

/** W/m², for a convective hour whose energy balance gives none. */
const LEAST_HEAT_FLUX = 0.1;
/** Tenths and K, for classifying an hour that lacks them. */
const ASSUMED_CLOUD = 5;
const STANDARD_TEMPERATURE = 288;
export const LONGEST_OBUKHOV_LENGTH = 8888;

function isSunlit({ tower, elevation }: Conditions): boolean {
  return tower.insolation > 0 && elevation > 0;
}

/** Returns the critical elevation. Measured sunlight takes the place of any reported cloud cover. */
function classify(hour: PreparedHour, conditions: Conditions): number {
  const { tower, elevation, noonAlbedo, typicalTemperature } = conditions;
  hour.cloudDerived = isSunlit(conditions);
  if (hour.cloudDerived) hour.cloud = cloudFromInsolation(tower.insolation, elevation);
  const standIn = isPresent(hour.cloud) ? orElse(typicalTemperature, STANDARD_TEMPERATURE) : STANDARD_TEMPERATURE;
  const critical =
    isSunlit(conditions) && !isPresent(hour.temperature)
      ? NEVER_CONVECTIVE
      : criticalElevation(noonAlbedo, elevation, orElse(hour.cloud, ASSUMED_CLOUD), orElse(hour.temperature, standIn));
  hour.albedo = albedoAt(noonAlbedo, elevation);
  hour.elevation = elevation;
  hour.criticalElevation = critical;
  hour.convective = conditions.isConvective ?? elevation >= critical;
  return critical;
}

function hasWind({ wind }: PreparedHour, { note }: Conditions): boolean {
  const usable = wind.speed > 0 && !wind.unusable;
  if (!usable) note('I71', wind.speed === 0 ? 'The wind is calm, so there is no u*' : 'The wind is missing, so there is no u*');
  return usable;
}

/** The tower's u*. Under the later rules it grows with a wind that was raised, as `computed` says that u* would. */
function measuredVelocity(
  { wind }: PreparedHour,
  flow: Flow,
  { tower, setting }: Conditions,
  computed: (flow: Flow) => number,
): number {
  const { measuredSpeed = flow.speed } = wind;
  if (measuredSpeed === flow.speed || !setting.rules.prefersMeasuredVelocity) return tower.frictionVelocity;
  const ratio = computed(flow) / computed({ ...flow, speed: measuredSpeed });
  return tower.frictionVelocity * (Number.isFinite(ratio) ? ratio : 1);
}

export function setTurbulence(hour: PreparedHour, frictionVelocity: number, length: number): void {
  hour.frictionVelocity = frictionVelocity;
  hour.obukhovLength = (hour.convective ? -1 : 1) * Math.max(1, Math.min(Math.abs(length), LONGEST_OBUKHOV_LENGTH));
}

/** A mast that hardly clears the roughness has no logarithmic profile, and the formulas give nonsense. */
function isSound(hour: PreparedHour, frictionVelocity: number, { note, log }: Conditions): boolean {
  const sound = frictionVelocity >= 0 && frictionVelocity < 99;
  if (sound) return true;
  note('W87', 'The wind profile has no solution for this height and roughness');
  log.depart('no-wind-profile', hour);
  return false;
}

function convectiveHour(hour: PreparedHour, flow: Flow, air: Air, conditions: Conditions): boolean {
  const { tower, elevation, note } = conditions;
  const sunlight = isSunlit(conditions) ? tower.insolation : insolation(elevation, hour.cloud);
  const flux = conditions.setting.energyBalance(
    orElse(tower.netRadiation, netRadiation(sunlight, hour.albedo, air.temperature, hour.cloud)),
    hour.bowenRatio,
  );
  if (!isPresent(flux)) {
    note('I71', 'Cloud cover and radiation are missing, so there is no heat flux');
    return false;
  }
  if (flux <= 0) note('I77', `A convective heat flux of ${flux.toFixed(1)} W/m2 is raised to ${LEAST_HEAT_FLUX}`);
  hour.heatFlux = flux > 0 ? flux : LEAST_HEAT_FLUX;
  if (!hasWind(hour, conditions)) return false;
  const computed = (wind: Flow): number => convectiveFrictionVelocity(wind, hour.heatFlux, air);
  const velocity = isPresent(tower.frictionVelocity) ? measuredVelocity(hour, flow, conditions, computed) : computed(flow);
  if (isSound(hour, velocity, conditions)) setTurbulence(hour, velocity, obukhovLength(velocity, hour.heatFlux, air));
  return true;
}

/** The scales from the tower's temperature difference, where that method applies. It gives a cloud cover where none was seen. */
function measuredScales(
  hour: PreparedHour,
  flow: Flow,
  air: Air,
  twilight: number,
  conditions: Conditions,
): StableScales | undefined {
  const { tower, setting, note } = conditions;
  const { bulkRichardson, adjustFrictionVelocity } = setting.preparation.methods;
  const heights = setting.layout?.temperatureLayers[0];
  if (!bulkRichardson || !heights || !setting.layout) return undefined;
  const { prefersMeasuredVelocity, usesMissingDifference } = setting.rules;
  if (prefersMeasuredVelocity && isPresent(tower.frictionVelocity + hour.cloud)) return undefined;
  const cloudWasSeen = isPresent(hour.cloud) && !isSunlit(conditions);
  const standsIn =
    usesMissingDifference && !cloudWasSeen && hour.wind.source === 'tower' && !isPresent(tower.temperatureDifference);
  const difference = standsIn ? (findColumn(setting.layout, 'DT01', 0)?.range.missing ?? MISSING) : tower.temperatureDifference;
  if (!isPresent(difference)) return undefined;
  if (standsIn) conditions.counts.standInDifferences++;
  const layer = { ...heights, difference, temperature: air.temperature };
  const isStable = potentialDifference(layer) > 0;
  if (hour.wind.source !== 'tower' || (!isStable && cloudWasSeen)) {
    if (hour.wind.source === 'tower') note('I86', 'BULKRN is not used, because the measured layer is not stable');
    else if (isStable || !isPresent(hour.cloud)) note('I86', "BULKRN is not used, because the tower's wind is missing");
    return undefined;
  }
  const scales = limitCooling(
    bulkRichardsonScales(flow, layer, twilight, adjustFrictionVelocity),
    flow,
    air,
    adjustFrictionVelocity,
  );
  hour.cloudDerived = !cloudWasSeen;
  if (!cloudWasSeen) hour.cloud = cloudFromTemperatureScale(orElse(scales.temperatureScale, 0));
  return scales;
}

function cloudScales(
  hour: PreparedHour,
  flow: Flow,
  air: Air,
  twilight: number,
  conditions: Conditions,
): StableScales | undefined {
  const { cloud } = hour;
  const { tower, setting, note } = conditions;
  if (!isPresent(cloud)) {
    note('I78', 'Cloud cover is missing, so a stable hour has no u*');
    return undefined;
  }
  const adjusted = setting.preparation.methods.adjustFrictionVelocity;
  const temperatureScale = temperatureScaleFromCloud(cloud);
  const computed = (wind: Flow): StableScales =>
    adjusted
      ? adjustedStableScales(wind, twilight, air.temperature)
      : stableScales(wind, temperatureScale * twilight, air.temperature);
  const scales = isPresent(tower.frictionVelocity)
    ? { frictionVelocity: measuredVelocity(hour, flow, conditions, (wind) => computed(wind).frictionVelocity), temperatureScale }
    : computed(flow);
  return limitCooling(scales, flow, air, adjusted);
}

function stableHour(hour: PreparedHour, flow: Flow, air: Air, twilight: number, conditions: Conditions): boolean {
  if (!hasWind(hour, conditions)) return false;
  const measured = measuredScales(hour, flow, air, twilight, conditions);
  const scales = measured ?? cloudScales(hour, flow, air, twilight, conditions);
  if (!scales) return false;
  const { frictionVelocity, temperatureScale } = scales;
  if (!isSound(hour, Number.isFinite(temperatureScale) ? frictionVelocity : MISSING, conditions)) return true;
  const { adjustFrictionVelocity, bulkRichardson } = conditions.setting.preparation.methods;
  const isBounded = adjustFrictionVelocity && (conditions.setting.rules.boundsLengthByHour ? !measured : !bulkRichardson);
  const shortest = isBounded ? 1100 * frictionVelocity ** 2 : 0;
  setTurbulence(hour, frictionVelocity, Math.max(stableObukhovLength(scales, air.temperature), shortest));
  hour.heatFlux = -air.density * SPECIFIC_HEAT * frictionVelocity * temperatureScale;
  if (conditions.tower.netRadiation > 0) conditions.note('I77', 'The net radiation is positive in a stable hour');
  return true;
}

/** Fills in the hour, and says whether it had all the observations that its method needs. */
export function computeFluxes(hour: PreparedHour, conditions: Conditions): boolean {
  const critical = classify(hour, conditions);
  const { temperature, pressure, wind, roughness } = hour;
  if (!isPresent(temperature)) {
    conditions.note('I71', 'The temperature is missing, so there are no fluxes');
    return false;
  }
  const density = airDensity(pressure, temperature, conditions.setting.rules);
  if (conditions.setting.rules.prefersMeasuredVelocity) hour.frictionVelocity = conditions.tower.frictionVelocity;
  hour.density = density;
  if (temperature < 208 || temperature > 348) conditions.note('W78', `A temperature of ${temperature.toFixed(1)} K is unlikely`);
  if (density > 1.5 || density < (pressure >= 800 ? 0.9 : 0.75))
    conditions.note('W78', `An air density of ${density.toFixed(2)} kg/m3 is unlikely`);
  const flow = { speed: wind.speed, height: wind.height, roughness };
  const air = { temperature, density };
  if (hour.convective) return convectiveHour(hour, flow, air, conditions);
  return stableHour(hour, flow, air, twilightFactor(conditions.elevation, critical), conditions);
}
