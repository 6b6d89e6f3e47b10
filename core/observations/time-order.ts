/** Sorts records by time, and finds repeats and disputes among them. */

interface Timed {
  readonly minute: number;
}

/**
 * The times for which two of the files that were joined each have a record that the other lacks. One file may have several
 * records for a time, so a new file is known only by a step back in time.
 */
export function disputedMinutes(records: readonly (Timed & { readonly value: unknown })[]): number[] {
  const byMinute = new Map<number, { part: number; value: unknown }[]>();
  let part = 0;
  records.forEach(({ minute, value }, index) => {
    if (minute < (records[index - 1]?.minute ?? minute)) part++;
    const known = byMinute.get(minute);
    if (known) known.push({ part, value });
    else byMinute.set(minute, [{ part, value }]);
  });
  const isDisputed = (same: readonly { part: number; value: unknown }[]): boolean => {
    if (same[0]?.part === same.at(-1)?.part) return false;
    const [all, byPart] = [new Set<string>(), new Map<number, Set<string>>()];
    for (const { part: own, value } of same) {
      const text = JSON.stringify(value);
      all.add(text);
      byPart.set(own, (byPart.get(own) ?? new Set<string>()).add(text));
    }
    return [...byPart.values()].every(({ size }) => size < all.size);
  };
  return [...byMinute].flatMap(([minute, same]) => (isDisputed(same) ? [minute] : [])).sort((one, other) => one - other);
}

/**
 * Puts records in order of time, as if their file had been joined rightly. The sort is stable, and a record that repeats
 * another of the same time exactly is left out.
 */
export function inTimeOrder<T extends Timed>(
  records: readonly T[],
  contentOf: (record: T) => unknown,
): { records: T[]; repeats: number; sorted: boolean } {
  let [sorted, repeated] = [false, false];
  let before = Number.NEGATIVE_INFINITY;
  for (const { minute } of records) {
    sorted ||= minute < before;
    repeated ||= minute === before;
    before = minute;
  }
  if (!sorted && !repeated) return { records: records.slice(), repeats: 0, sorted };
  const ordered = sorted ? records.toSorted((one, other) => one.minute - other.minute) : records;
  const seen = new Set<string>();
  const kept = ordered.filter((record, index) => {
    const { minute } = record;
    const follows = ordered[index - 1]?.minute === minute;
    if (!follows && ordered[index + 1]?.minute !== minute) return true;
    if (!follows) seen.clear();
    return seen.size < seen.add(JSON.stringify(contentOf(record))).size;
  });
  return { records: kept, repeats: ordered.length - kept.length, sorted };
}

/** The records that come after a later one. */
export function outOfOrder<T extends Timed>(records: readonly T[]): T[] {
  let latest = Number.NEGATIVE_INFINITY;
  return records.filter(({ minute }) => {
    latest = Math.max(latest, minute);
    return minute < latest;
  });
}
