/** Grows the day's convective mixed layer into the morning sounding. */

import { convectiveVelocity } from '../boundary-layer/convective.ts';
import {
  convectiveHeight,
  GREATEST_MIXING_HEIGHT,
  lapseRateAloft,
  type ThermalProfile,
} from '../boundary-layer/mixing-height.ts';
import type { Log } from '../messages/log.ts';
import type { Rules } from '../rules.ts';
import { isPresent, MISSING, orElse } from '../text/numbers.ts';
import type { PreparedHour } from './prepared-hour.ts';
import type { Observed } from './weather.ts';

/** W/m² */
const HEATING = 0.0001;
/** kg/m³, for an hour without a temperature. */
const USUAL_DENSITY = 1.2;

/** A lone convective hour without a heat flux gets the mean of its neighbours'. */
function bridgeHeatFlux(hours: readonly PreparedHour[]): void {
  hours.forEach((hour, index) => {
    if (!hour.convective || isPresent(hour.heatFlux)) return;
    const [before, after] = [hours[index - 1]?.heatFlux ?? MISSING, hours[index + 1]?.heatFlux ?? MISSING];
    if (before > 0 || after > 0) hour.heatFlux = (before + after) / 2;
  });
}

/**
 * From the hour in which heating sets in, to the last before two hours of cooling, or else to the last in which it stops.
 * A day whose heating never sets in or never stops has no such hours.
 */
function heatedHours(
  hours: readonly PreparedHour[],
  first: PreparedHour,
  { heatsFromFirstHour }: Rules,
): readonly PreparedHour[] {
  const flux = (index: number): number => hours[index]?.heatFlux ?? MISSING;
  const heats = (index: number): boolean => flux(index) > HEATING;
  const start = heatsFromFirstHour
    ? first.hour - 1
    : hours.findIndex((_, index) => index > 0 && heats(index) && !heats(index - 1));
  if (start < 0) return [];
  const last = heatsFromFirstHour ? 22 : 23;
  const evening = hours.findIndex((_, index) => index >= start && flux(index) < HEATING && flux(index + 1) < HEATING);
  const end =
    evening >= 0
      ? evening
      : hours.findLastIndex((_, index) => index > start && index <= last && !heats(index) && heats(index - 1));
  return hours.slice(start, Math.max(start, end));
}

/** Returns the hours through which the layer grew. */
function growMixedLayer(
  hours: readonly PreparedHour[],
  observed: readonly Observed[],
  profile: ThermalProfile,
  rules: Rules,
  log: Log,
): readonly PreparedHour[] {
  const first = (rules.heatsFromFirstHour ? hours : hours.slice(1, -1)).find(({ convective }) => convective);
  const day = hours[0]?.day;
  if (!first || !isPresent(first.heatFlux)) {
    log.note(
      'W79',
      `There are no convective mixing heights: ${first ? 'the first convective hour has no heat flux' : 'no hour is convective'}`,
      day,
    );
    return [];
  }
  const lacksHeight = ({ convective, heatFlux, convectiveHeight: height }: PreparedHour): boolean =>
    convective && isPresent(heatFlux) && !isPresent(height);
  if (rules.splitsMeasuredHeight && !hours.some(lacksHeight)) return [];
  bridgeHeatFlux(hours);
  const heated = heatedHours(hours, first, rules);
  let heat = 0;
  for (const hour of heated) {
    if (hour.heatFlux > 0) heat += hour.heatFlux * 3600;
    if (!hour.convective) continue;
    const measured = rules.splitsMeasuredHeight
      ? hour.convectiveHeight
      : (observed[hour.hour - 1]?.tower.mixingHeight ?? MISSING);
    const height = orElse(measured, convectiveHeight(profile, heat, orElse(hour.density, USUAL_DENSITY)));
    hour.convectiveHeight = Math.min(height, GREATEST_MIXING_HEIGHT);
    if (!isPresent(measured) && profile.extended && height > profile.top) {
      log.note('W75', `The convective height, ${Math.round(height)} m, is above the top of the sounding; hour ${hour.hour}`, day);
    }
  }
  return heated;
}

/** Gives a day's convective hours their mixing height, w* and the lapse rate above the mixed layer. */
export function finishConvectiveHours(
  hours: readonly PreparedHour[],
  observed: readonly Observed[],
  profile: ThermalProfile | undefined,
  rules: Rules,
  log: Log,
): void {
  const heated = profile ? growMixedLayer(hours, observed, profile, rules, log) : [];
  for (const hour of hours) {
    if (!(hour.obukhovLength < 0 && hour.convectiveHeight > 0)) continue;
    // The later rules level out a sounding's inversions of potential temperature only for the hours that grow into it.
    const points = rules.splitsMeasuredHeight && !heated.includes(hour) ? profile?.measured : profile?.points;
    const height = Math.max(hour.convectiveHeight, orElse(hour.mechanicalHeight, 0));
    hour.convectiveVelocity = convectiveVelocity(hour.heatFlux, hour.convectiveHeight, hour);
    hour.lapseRateAloft = lapseRateAloft(points && profile && { points, top: profile.top }, height, rules.fixedLapseDepth);
  }
}
