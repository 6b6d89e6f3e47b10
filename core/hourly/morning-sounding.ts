/** Finds the sounding that stands for a day's morning. */
import { solarDay, sunrise } from '../boundary-layer/sun.ts';
import { dayOfYear, hourEnding, type Stamp } from '../observations/calendar.ts';
import type { Sounding } from '../observations/sounding.ts';
import { usualClockShift } from '../observations/station.ts';
import { guessedShift, type Setting } from './setting.ts';

/**
 * EPA orders times by day and then by hour, and does not carry hours past 24 into the next day. So a window never reaches
 * forward over midnight, and reaches back over it only where it is built to.
 */
function order(day: number, hour: number): number {
  return day * 100 + hour;
}

function reachingBack(day: number, hour: number): number {
  return hour < 0 ? order(day - 1, hour + 24) : order(day, hour);
}

interface Search {
  readonly from: number;
  readonly target: number;
  readonly to: number;
  /** Hours to add to a sounding's local time. */
  readonly shift: number;
}

/** The UTC hour of the regular sounding that falls in the early morning: -12 is noon of the day before (guide 4.7.7). */
export function regularSoundingHour(longitude: number): number {
  const zone = -usualClockShift(longitude);
  if (zone >= 8 || zone === -12) return -12;
  return zone <= -4 ? 12 : 0;
}

function search(day: number, { preparation, soundingPlace, clockShift, upperAir, rules }: Setting): Search {
  const { from, to } = preparation.soundingWindow;
  if (preparation.methods.soundingBySunrise) {
    const hour = Math.trunc(sunrise(solarDay(soundingPlace, upperAir?.clockShift ?? 0, dayOfYear(day), rules)));
    return { from: reachingBack(day, hour + from), target: order(day, hour), to: order(day, hour + to), shift: 0 };
  }
  const hour = regularSoundingHour(soundingPlace.longitude);
  const target = hour > 0 ? order(day, hour) : order(day - 1, hour + 24);
  return { from: target + from, target, to: hour === 0 ? order(day, to) : target + to, shift: clockShift };
}

/** The time sought and the ends of the window, on the local clock of hours 1 to 24. */
function localSearch(
  day: number,
  { preparation, soundingPlace, upperAir, rules }: Setting,
): Record<'from' | 'target' | 'to', Stamp> {
  const { from, to } = preparation.soundingWindow;
  const shift = upperAir?.clockShift ?? 0;
  if (preparation.methods.soundingBySunrise) {
    const target = hourEnding(
      day * 24 + Math.trunc(sunrise(solarDay(soundingPlace, guessedShift(soundingPlace, shift), dayOfYear(day), rules), 12)),
    );
    return { from: hourEnding(day * 24 + target.hour + from), target, to: hourEnding(day * 24 + target.hour + to) };
  }
  const regular = regularSoundingHour(soundingPlace.longitude);
  const [start, end] = [Math.abs(regular) + from, Math.abs(regular) + to];
  const local = (isEve: boolean, hour: number): Stamp => hourEnding((isEve ? day - 1 : day) * 24 + hour - shift);
  // A start before 0 UTC comes out an hour late in EPA's program.
  return {
    from: local(regular <= 0, start < 0 ? start + 25 : start),
    target: local(regular < 0, Math.abs(regular)),
    to: local(regular < 0, end),
  };
}

/** The day of the time sought comes first. On a day beside it, only hours on the far side of the hour sought count. */
function localSounding(soundings: readonly Sounding[], day: number, setting: Setting): Sounding | undefined {
  const { from, target, to } = localSearch(day, setting);
  const within = (on: Stamp, first: number, last: number): Sounding[] =>
    soundings.filter((one) => one.day === on.day && one.hour >= first && one.hour <= last);
  const found =
    within(target, from.day === target.day ? Math.min(from.hour, target.hour) : 1, target.hour).at(-1) ??
    within(target, target.hour, to.day === target.day ? to.hour : 24)[0] ??
    (from.day === target.day ? undefined : within(from, Math.max(from.hour, target.hour), 24).at(-1)) ??
    (to.day === target.day ? undefined : within(to, 1, Math.min(to.hour, target.hour))[0]);
  return found?.levels.length === 1 ? undefined : found;
}

/** Within the window, the last sounding up to the time sought, or else the first after it. `later` are the next day's. */
export function morningSounding(
  soundings: readonly Sounding[],
  later: readonly Sounding[],
  day: number,
  setting: Setting,
): Sounding | undefined {
  if (setting.rules.seeksSoundingLocally) return localSounding([...soundings, ...later], day, setting);
  const { from, target, to, shift } = search(day, setting);
  const time = (sounding: Sounding): number => reachingBack(sounding.day, sounding.hour + shift);
  const inWindow = soundings.filter((sounding) => time(sounding) >= from && time(sounding) <= to);
  return inWindow.findLast((sounding) => time(sounding) <= target) ?? inWindow[0];
}
