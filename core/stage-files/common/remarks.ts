/** Our own additions to a stage file's header, which carry what stage 1 found to the last stage. EPA's programs pass over them. */

import { DEPARTURES } from '../../messages/departures.ts';
import type { Log } from '../../messages/log.ts';
import type { Pathway } from '../../messages/message.ts';
import type { Period } from '../../observations/calendar.ts';
import { dayNumber, hourEnding, isoHour } from '../../observations/calendar.ts';
import { lengthOf, runsOf, spanOf } from '../../observations/coverage.ts';
import type { Station } from '../../observations/station.ts';
import { stationNumber } from '../../observations/station.ts';
import type { Rules } from '../../rules.ts';
import { isKeyOf } from '../../text/keys.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import type { Header, HeaderLine } from './header.ts';

const REMARK = /^(Elevation in the archive|WBAN in the archive|Departure [a-z-]+): /i;
const RUNS_ON_A_LINE = 10;
/** Keeps all remarks within one line of a named file. A last run then covers all the rest. */
const MOST_RUNS = 600;

function remark(pathway: Pathway, text: string): HeaderLine {
  return { mark: ' ', pathway, text };
}

export function isRemark(text: string): boolean {
  return REMARK.test(text);
}

export function remarksOf(header: Header): HeaderLine[] {
  return header.filter(({ text }) => isRemark(text));
}

function lastNumber(header: Header, pattern: RegExp): number {
  return Number(header.map(({ text }) => pattern.exec(text)?.[1]).findLast(Boolean));
}

/** The airport's elevation in m as its archive gives it. */
export function elevationLine(elevation: number): HeaderLine[] {
  return Number.isNaN(elevation) ? [] : [remark('SURFACE', `Elevation in the archive: ${elevation}`)];
}

export function elevationInHeader(header: Header): number {
  return lastNumber(header, /^Elevation in the archive: (\S+)/i);
}

/** For an airport that LOCATION names by its WMO or USAF number. */
export function wbanLine(wban: string): HeaderLine {
  return remark('SURFACE', `WBAN in the archive: ${wban}`);
}

export function wbanOf(header: Header, { id }: Station): number {
  return orElse(lastNumber(header, /^WBAN in the archive: (\d+)/i), stationNumber(id));
}

/** Each run of hours is its start and its length. A line's later starts count from the one before: 2020-06-10T03+5 24+2. */
export function departureLines(pathway: Pathway, departures: Log['departures'], { version }: Rules): HeaderLine[] {
  return [...departures].flatMap(([name, hours]) => {
    if (!DEPARTURES[name].versions.includes(version)) return [];
    const all = runsOf(hours);
    const runs =
      all.length > MOST_RUNS
        ? [...all.slice(0, MOST_RUNS), spanOf(all.slice(MOST_RUNS).flatMap(({ first, last }) => [first, last]))]
        : all;
    const words = runs.map((run, index) => {
      const start = index % RUNS_ON_A_LINE === 0 ? isoHour(run.first) : run.first - (runs[index - 1]?.first ?? 0);
      return `${start}+${lengthOf(run)}`;
    });
    return Array.from({ length: Math.ceil(words.length / RUNS_ON_A_LINE) }, (_, line) =>
      remark(pathway, `Departure ${name}: ${words.slice(line * RUNS_ON_A_LINE, (line + 1) * RUNS_ON_A_LINE).join(' ')}`),
    );
  });
}

/** Records in the log those of a header's departures that fall within the dates. */
export function recallDepartures(header: Header, dates: Period, log: Log): void {
  for (const { text } of header) {
    const name = /^Departure ([a-z-]+): /.exec(text)?.[1] ?? '';
    if (!isKeyOf(DEPARTURES, name)) continue;
    let first = MISSING;
    for (const [, year, month, day, hours, length] of text.matchAll(/ (?:(\d{4})-(\d\d)-(\d\d)T)?(\d+)\+(\d+)/g)) {
      first = (year ? dayNumber(Number(year), Number(month), Number(day)) * 24 : first) + Number(hours);
      const end = Math.min(first + Number(length) - 1, (dates.last + 1) * 24);
      for (let at = Math.max(first, dates.first * 24 + 1); at <= end; at++) log.depart(name, hourEnding(at));
    }
  }
}
