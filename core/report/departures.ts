/** The departures from EPA's program that took effect in a job, as the manifest and the page give them. */

import { DEPARTURES, describeDeparture } from '../messages/departures.ts';
import type { Log } from '../messages/log.ts';
import type { Period } from '../observations/calendar.ts';
import { hourEnding, includesDay, isoHour } from '../observations/calendar.ts';
import { runsOf } from '../observations/coverage.ts';
import type { Rules } from '../rules.ts';
import { keysOf } from '../text/keys.ts';

export interface Departure {
  readonly kind: string;
  /** How many hours it touched. The mixing heights of the hours that follow may differ too. */
  readonly hours: number;
  /** A date and the hour that ends, from 01 to 24: 2020-06-10T03. */
  readonly first: string;
  readonly text: string;
  /** The runs of those hours, up to the first hundred. */
  readonly runs: readonly { readonly first: string; readonly last: string }[];
}

const MOST_RUNS = 100;

export function listDepartures({ departures }: Log, dates: Period, { version }: Rules): Departure[] {
  return keysOf(DEPARTURES).flatMap((kind) => {
    const hours = [...(departures.get(kind) ?? [])].filter((at) => includesDay(dates, hourEnding(at).day));
    const runs = runsOf(hours)
      .slice(0, MOST_RUNS)
      .map(({ first, last }) => ({ first: isoHour(first), last: isoHour(last) }));
    if (!runs[0] || !DEPARTURES[kind].versions.includes(version)) return [];
    return { kind, hours: hours.length, first: runs[0].first, text: describeDeparture(kind), runs };
  });
}

/** Those of several periods, in order, as one list. */
export function joinDepartures(all: readonly Departure[]): Departure[] {
  const byKind = new Map<string, Departure>();
  for (const departure of all) {
    const known = byKind.get(departure.kind);
    const joined = known && {
      ...known,
      hours: known.hours + departure.hours,
      runs: [...known.runs, ...departure.runs].slice(0, MOST_RUNS),
    };
    byKind.set(departure.kind, joined ?? departure);
  }
  return [...byKind.values()];
}
