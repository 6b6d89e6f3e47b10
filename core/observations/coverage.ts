/** Which days of a period have data. */
import type { Log } from '../messages/log.ts';
import { plural } from '../messages/message.ts';
import { describePeriod, type Period } from './calendar.ts';

/** A day at either end may be lost to the clock shift, and a station may be down for a few. */
const FORGIVEN_DAYS = { atAnEnd: 1, within: 4 };

export function spanOf(days: Iterable<number>): Period {
  let first = Number.POSITIVE_INFINITY;
  let last = Number.NEGATIVE_INFINITY;
  for (const day of days) {
    first = Math.min(first, day);
    last = Math.max(last, day);
  }
  return { first, last };
}

/** The runs of days in a period that have no data. */
export function gapsIn(days: ReadonlySet<number>, { first, last }: Period): Period[] {
  const gaps: Period[] = [];
  let next = first;
  for (const day of [...days].filter((candidate) => candidate >= first && candidate <= last).sort((one, other) => one - other)) {
    if (day > next) gaps.push({ first: next, last: day - 1 });
    next = day + 1;
  }
  return next <= last ? [...gaps, { first: next, last }] : gaps;
}

export function lengthOf({ first, last }: Period): number {
  return last - first + 1;
}

/** Warns once where a file's days leave out part of the dates. `cost` says what becomes of those days. */
export function checkCoverage(file: string, days: ReadonlySet<number>, dates: Period, cost: string, log: Log): void {
  const atAnEnd = (gap: Period): boolean => gap.first === dates.first || gap.last === dates.last;
  const gaps = gapsIn(days, dates).filter((gap) => lengthOf(gap) > (atAnEnd(gap) ? FORGIVEN_DAYS.atAnEnd : FORGIVEN_DAYS.within));
  if (gaps.length === 0) return;
  const listed =
    gaps.slice(0, 3).map(describePeriod).join(', ') + (gaps.length > 3 ? ` and ${plural(gaps.length - 3, 'more gap')}` : '');
  const lost = gaps.reduce((sum, gap) => sum + lengthOf(gap), 0);
  const seen = `The file has no data for ${lost} of the ${lengthOf(dates)} days in XDATES: ${listed}.`;
  log.tell('W42', { file }, `${seen} ${cost} Check that the download is whole, or shorten XDATES.`);
}

/** The runs of consecutive numbers among days or instants, in order. */
export function runsOf(numbers: Iterable<number>): Period[] {
  const runs: { first: number; last: number }[] = [];
  for (const number of [...numbers].sort((one, other) => one - other)) {
    const last = runs.at(-1);
    if (last?.last === number - 1) last.last = number;
    else runs.push({ first: number, last: number });
  }
  return runs;
}
