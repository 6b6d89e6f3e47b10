/** Over water without COARE: the file's own fluxes hold, and the method for land gives what it lacks. */

import { airDensity } from '../../boundary-layer/air.ts';
import { obukhovLength } from '../../boundary-layer/convective.ts';
import type { Log } from '../../messages/log.ts';
import type { WaterHour } from '../../observations/tower-hour.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { Conditions } from '../fluxes.ts';
import { computeFluxes, setTurbulence } from '../fluxes.ts';
import type { PreparedHour } from '../prepared-hour.ts';
import type { Setting } from '../setting.ts';
import type { SurfaceMethod } from '../surface-method.ts';
import { overLand } from '../surface-method.ts';

const [LEAST_CONVECTIVE_VELOCITY, LEAST_LAPSE_RATE] = [0.001, 0.005];

/** u* in m/s that a heat flux and an Obukhov length imply (guide eq. 5.9, solved for it). */
function impliedVelocity({ heatFlux, obukhovLength: length }: WaterHour, hour: PreparedHour, { rules }: Setting): number {
  const air = { temperature: hour.temperature, density: airDensity(hour.pressure, hour.temperature, rules) };
  return length < 0 ? Math.cbrt(length / obukhovLength(1, Math.max(heatFlux, 0.1), air)) : MISSING;
}

/** The conditions under which the method for land takes the file's values. */
function withGivenValues(conditions: Conditions, given: WaterHour, hour: PreparedHour): Conditions {
  const { tower, setting } = conditions;
  const { preparation } = setting;
  const hasScales = isPresent(tower.frictionVelocity) && isPresent(orElse(given.obukhovLength, given.heatFlux));
  const methods = { ...preparation.methods, bulkRichardson: preparation.methods.bulkRichardson && !hasScales };
  return {
    ...conditions,
    isConvective: isPresent(given.obukhovLength) ? given.obukhovLength < 0 : undefined,
    tower: { ...tower, frictionVelocity: orElse(tower.frictionVelocity, impliedVelocity(given, hour, setting)) },
    setting: {
      ...setting,
      preparation: { ...preparation, methods },
      energyBalance: (radiation, bowenRatio) => orElse(given.heatFlux, setting.energyBalance(radiation, bowenRatio)),
    },
  };
}

/** A stable hour without a cloud cover can do with u* and either of the heat flux and L, since each gives the other. */
function withoutCloud(hour: PreparedHour, given: WaterHour): boolean {
  const perWatt = obukhovLength(hour.frictionVelocity, 1, hour);
  const length = orElse(given.obukhovLength, perWatt / given.heatFlux);
  if (hour.convective || !(hour.wind.speed > 0) || !isPresent(length + perWatt)) return false;
  hour.heatFlux = perWatt / length;
  setTurbulence(hour, hour.frictionVelocity, length);
  return true;
}

function ownFluxes(hour: PreparedHour, conditions: Conditions): boolean {
  const { water: given, frictionVelocity, netRadiation, mixingHeight } = conditions.tower;
  if (!given) return computeFluxes(hour, conditions);
  const computed = computeFluxes(hour, withGivenValues(conditions, given, hour)) || withoutCloud(hour, given);
  if (!isPresent(hour.temperature)) return computed;
  const lacksInput =
    !isPresent(orElse(hour.cloud, netRadiation)) || (!isPresent(mixingHeight) && !isPresent(given.lapseRateAloft));
  if (hour.convective && computed && lacksInput) conditions.log.depart('own-fluxes-lost', hour);
  if (!hour.convective) hour.heatFlux = orElse(given.heatFlux, hour.heatFlux);
  if (!isPresent(given.obukhovLength)) return computed;
  // Where the wind was raised to the least speed, L grows with the cube of u*.
  const growth = hour.wind.measuredSpeed === hour.wind.speed ? 1 : orElse(hour.frictionVelocity / frictionVelocity, 1);
  if (computed) setTurbulence(hour, hour.frictionVelocity, given.obukhovLength * growth ** 3);
  else hour.obukhovLength = given.obukhovLength;
  return computed;
}

export function withOwnFluxes(log: Log): SurfaceMethod {
  const land = overLand(log, ownFluxes);
  return {
    fillHour: land.fillHour,
    finishDay(hours, day, morning) {
      land.finishDay(hours, day, morning);
      for (const [index, hour] of hours.entries()) {
        const given = day.observed[index]?.tower.water;
        if (!given || !hour.convective) continue;
        if (!(hour.wind.speed > 0)) [hour.convectiveVelocity, hour.lapseRateAloft] = [MISSING, MISSING];
        if (!(hour.wind.speed > 0 && hour.obukhovLength < 0)) continue;
        hour.convectiveVelocity = orElse(Math.max(given.convectiveVelocity, LEAST_CONVECTIVE_VELOCITY), hour.convectiveVelocity);
        hour.lapseRateAloft = orElse(Math.max(given.lapseRateAloft, LEAST_LAPSE_RATE), hour.lapseRateAloft);
      }
    },
  };
}
