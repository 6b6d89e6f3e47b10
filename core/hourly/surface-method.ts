/** How the hours of a job get their fluxes and mixing heights. */

import type { ThermalProfile } from '../boundary-layer/mixing-height.ts';
import type { Log } from '../messages/log.ts';
import type { ChosenDay } from './chosen-day.ts';
import { finishConvectiveHours } from './convective-growth.ts';
import type { Conditions } from './fluxes.ts';
import { computeFluxes } from './fluxes.ts';
import { MechanicalLayer } from './mechanical-layer.ts';
import type { PreparedHour } from './prepared-hour.ts';

export interface SurfaceMethod {
  /** Hours come in order of time, with their weather filled in. */
  fillHour(hour: PreparedHour, conditions: Conditions): void;
  /** `morning` seeks the day's sounding. */
  finishDay(hours: readonly PreparedHour[], day: ChosenDay, morning: () => ThermalProfile | undefined): void;
}

/** From the energy balance, and the growth of the mixed layer into the morning sounding. */
export function overLand(log: Log, fluxes: typeof computeFluxes = computeFluxes): SurfaceMethod {
  const mechanicalLayer = new MechanicalLayer();
  return {
    fillHour(hour, conditions) {
      const computed = fluxes(hour, conditions);
      mechanicalLayer.fill(hour, conditions.tower.mixingHeight, computed, conditions.setting.rules);
    },
    finishDay: (hours, { observed, setting }, morning) => finishConvectiveHours(hours, observed, morning(), setting.rules, log),
  };
}
