/** Adds up what became of the raw minutes of several years. */
import type { Finding, MinutesSummary } from '../../minutes/account.ts';

/** One entry for each key, in the order in which the keys first come. */
function addedUp<T>(entries: readonly T[], keyOf: (entry: T) => string, add: (sum: T, entry: T) => T): T[] {
  const sums = new Map<string, T>();
  for (const entry of entries) {
    const sum = sums.get(keyOf(entry));
    sums.set(keyOf(entry), sum ? add(sum, entry) : entry);
  }
  return [...sums.values()];
}

function joinFindings(findings: readonly Finding[]): Finding[] {
  return addedUp(
    findings,
    ({ kind }) => kind,
    (sum, { hours }) => ({ ...sum, hours: sum.hours + hours }),
  );
}

export function joinMinutes(years: readonly MinutesSummary[]): MinutesSummary | undefined {
  const last = years.at(-1);
  if (!last) return undefined;
  return {
    ...last,
    months: years.flatMap(({ months }) => months),
    files: years.flatMap(({ files }) => files),
    rejected: addedUp(
      years.flatMap(({ rejected }) => rejected),
      ({ cause }) => cause,
      (sum, { records }) => ({ ...sum, records: sum.records + records }),
    ),
    hoursLostToGarbling: years.reduce((sum, { hoursLostToGarbling }) => sum + hoursLostToGarbling, 0),
    oddities: joinFindings(years.flatMap(({ oddities }) => oddities)),
    departures: joinFindings(years.flatMap(({ departures }) => departures)),
  };
}
