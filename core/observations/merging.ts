/** Puts the sources' records on one clock, and groups them by day. */
import { hourEnding, instant, type Period, type Stamp } from './calendar.ts';
import type { MergedDay, TowerRecord } from './merged-day.ts';
import type { Sounding } from './sounding.ts';
import type { OneMinuteWind, SurfaceHour } from './surface-hour.ts';

export interface Records {
  readonly soundings: readonly Sounding[];

  readonly surface: readonly SurfaceHour[];
  readonly oneMinute: readonly OneMinuteWind[];
  readonly tower: readonly TowerRecord[];
}

/** Labels records from 1 to 24, on a clock that is `shift` hours behind theirs. */
export function relabelled<T extends Stamp>(records: readonly T[], shift = 0): T[] {
  return records.map((record) =>
    shift === 0 && record.hour > 0 ? record : { ...record, ...hourEnding(instant(record) - shift) },
  );
}

type ByDay<T> = (day: number) => T[];

function byDay<T extends Stamp>(records: readonly T[]): ByDay<T> {
  const days = new Map<number, T[]>();
  for (const record of records) {
    const known = days.get(record.day);
    if (known) known.push(record);
    else days.set(record.day, [record]);
  }
  return (day) => days.get(day) ?? [];
}

/** A day gets the soundings of the day before too, since its morning's may be one of them. */
export function soundingsAround(soundings: readonly Sounding[]): ByDay<Sounding> {
  const on = byDay(soundings.filter(({ levels }) => levels.length > 0));
  return (day) => [...on(day - 1), ...on(day)];
}

/** Gathers each day's records (guide 2.3). */
export function mergeByDay(records: Records, { first, last }: Period): MergedDay[] {
  const soundings = soundingsAround(records.soundings);
  const [surface, oneMinute, tower] = [byDay(records.surface), byDay(records.oneMinute), byDay(records.tower)];
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const day = first + index;
    return {
      day,
      soundings: soundings(day),
      surface: surface(day),
      oneMinute: oneMinute(day),
      tower: tower(day),
    };
  });
}
