/** Appendix E.1: the afternoon sounding adjusts the day's convective heights. */

import { convectiveVelocity } from '../../boundary-layer/convective.ts';
import { inversionBase } from '../../boundary-layer/inversion.ts';
import { GREATEST_MIXING_HEIGHT, thermalProfile } from '../../boundary-layer/mixing-height.ts';
import { solarDay, sunrise } from '../../boundary-layer/sun.ts';
import type { AfternoonTrial } from '../../deck/trials.ts';
import { dayOfYear, instant } from '../../observations/calendar.ts';
import type { MergedDay } from '../../observations/merged-day.ts';
import type { Sounding } from '../../observations/sounding.ts';
import { isPresent, orElse } from '../../text/numbers.ts';
import { towerHour } from '../../tower/layout.ts';
import type { PreparedHour } from '../prepared-hour.ts';
import type { Setting } from '../setting.ts';

const GREATEST_FACTOR = 2;
/** Hours before the afternoon's peak, and after sunset, within which a sounding shows the day's mixed layer. */
const REACH = 3;

function withinFactor(height: number, of: number): number {
  return Math.min(Math.max(height, of / GREATEST_FACTOR), of * GREATEST_FACTOR, GREATEST_MIXING_HEIGHT);
}

/** From nothing in the first heated hour, the adjustment grows evenly until `peak`. From then on the height stays. Says whether any was made. */
export function adjustToAfternoon(hours: readonly PreparedHour[], observed: number, peak: number): boolean {
  const heated = hours.filter(({ convectiveHeight, heatFlux }) => convectiveHeight > 0 && heatFlux > 0);
  const [first, atPeak] = [heated[0], heated.findLast(({ hour }) => hour <= peak)];
  if (!first || !atPeak || atPeak === first || !isPresent(observed)) return false;
  const target = withinFactor(observed, atPeak.convectiveHeight);
  const change = target - atPeak.convectiveHeight;
  for (const hour of heated) {
    const progress = (hour.hour - first.hour) / (atPeak.hour - first.hour);
    hour.convectiveHeight = withinFactor(
      progress < 1 ? hour.convectiveHeight + change * progress : target,
      hour.convectiveHeight,
    );
    if (isPresent(hour.convectiveVelocity))
      hour.convectiveVelocity = convectiveVelocity(hour.heatFlux, hour.convectiveHeight, hour);
  }
  return true;
}

/** `soundings` are those around the day. Measured mixing heights are left as they are. */
export function applyAfternoon(
  hours: readonly PreparedHour[],
  { day, tower }: MergedDay,
  soundings: readonly Sounding[],
  trial: AfternoonTrial,
  setting: Setting,
): boolean {
  const { place, sunShift, rules, layout } = setting;
  if (tower.some((record) => isPresent(towerHour(layout, record).mixingHeight))) return false;
  const sun = solarDay(place, sunShift, dayOfYear(day), rules);
  const halfDay = orElse(Math.abs(sun.noon - sunrise(sun, 0)), 0);
  const [peak, sunset] = [sun.noon + halfDay / 2, sun.noon + halfDay];
  const timeOf = (sounding: Sounding): number => instant(sounding) - day * 24;
  const [nearest] = soundings
    .filter((sounding) => timeOf(sounding) >= peak - REACH && timeOf(sounding) <= sunset + REACH)
    .sort((one, other) => Math.abs(timeOf(one) - peak) - Math.abs(timeOf(other) - peak));
  const ground = rules.findsSoundingGround ? 0 : orElse(nearest?.levels[0]?.height ?? 0, 0);
  const profile = nearest && thermalProfile(nearest.levels, rules.precision, ground);
  return profile !== undefined && adjustToAfternoon(hours, inversionBase(profile, trial.depth, trial.gradient), Math.ceil(peak));
}
