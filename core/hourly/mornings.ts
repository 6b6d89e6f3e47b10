/** Gives each morning its sounding: its own or, under METHOD UPP_SUB, one from another day or from the second station. */

import type { ThermalProfile } from '../boundary-layer/mixing-height.ts';
import { thermalProfile } from '../boundary-layer/mixing-height.ts';
import type { SoundingSubstitution } from '../deck/methods.ts';
import type { MergedDay } from '../observations/merged-day.ts';
import { soundingsAround } from '../observations/merging.ts';
import type { Sounding } from '../observations/sounding.ts';
import type { Station } from '../observations/station.ts';
import { orElse } from '../text/numbers.ts';
import { morningSounding } from './morning-sounding.ts';
import type { Setting } from './setting.ts';

export interface SoundingStation {
  readonly isSecond: boolean;
  /** The job's setting, with this station's place and clock. */
  readonly setting: Setting;
  /** The soundings of a day and of the day before. */
  around(day: number): readonly Sounding[];
}

export interface Morning {
  readonly profile: ThermalProfile;
  readonly utcHour: number;
  /** The morning that the sounding really belongs to. */
  readonly day: number;
  readonly station: SoundingStation;
}

type Attempt = readonly [station: SoundingStation | undefined, daysAway: number];

/** The order of EPA's 26135: the day itself, then backwards, then forwards. */
function attemptsOf(first: SoundingStation, second: SoundingStation | undefined): Attempt[] {
  const { methods, soundingDays } = first.setting.preparation;
  const away = [
    ...[-1, -2, -3].filter((days) => days >= soundingDays.from),
    ...[1, 2, 3].filter((days) => days <= soundingDays.to),
  ];
  const otherDays = (station: SoundingStation | undefined): Attempt[] => away.map((days) => [station, days]);
  const orders: Record<SoundingSubstitution, Attempt[]> = {
    none: [],
    'first-station-only': otherDays(first),
    'first-station-first': [...otherDays(first), [second, 0], ...otherDays(second)],
    'same-day-first': [[second, 0], ...otherDays(first), ...otherDays(second)],
  };
  return [[first, 0], ...orders[methods.soundingSubstitution]];
}

function morningAt(station: SoundingStation, day: number): Morning | undefined {
  const { setting, around } = station;
  const later = around(day + 1).filter((sounding) => sounding.day > day);
  const sounding = morningSounding(around(day), later, day, setting);
  if (!sounding) return undefined;
  const ground = setting.rules.findsSoundingGround ? 0 : orElse(sounding.levels[0]?.height ?? 0, 0);
  const profile = thermalProfile(sounding.levels, setting.rules.precision, ground);
  return profile && { profile, utcHour: (sounding.hour + setting.clockShift + 24) % 24, day, station };
}

export type MorningFinder = (day: number) => Morning | undefined;

export function morningFinder(days: readonly MergedDay[], second: SecondStation | undefined, setting: Setting): MorningFinder {
  const byDay = new Map(days.map(({ day, soundings }) => [day, soundings]));
  const attempts = attemptsOf(
    { isSecond: false, setting, around: (day) => byDay.get(day) ?? [] },
    second && secondOf(second, setting),
  );
  return (day) => {
    for (const [station, daysAway] of attempts) {
      const morning = station && byDay.has(day + daysAway) ? morningAt(station, day + daysAway) : undefined;
      if (morning) return morning;
    }
    return undefined;
  };
}

export interface SecondStation {
  readonly station: Station;
  /** On its own clock. */
  readonly soundings: readonly Sounding[];
}

function secondOf({ station, soundings }: SecondStation, setting: Setting): SoundingStation {
  const own = { upperAir: station, soundingPlace: station, clockShift: station.clockShift };
  return { isSecond: true, setting: { ...setting, ...own }, around: soundingsAround(soundings) };
}
