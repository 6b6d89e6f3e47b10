/** What a raw minute file says of itself: its kind, station, clock and months. */
import { isoDate } from '../observations/calendar.ts';
import { type LineParser, parseLines, type TextFile } from '../text/lines.ts';
import { isPresent } from '../text/numbers.ts';
import { FIVE_MINUTE } from './five-minute.ts';
import { ONE_MINUTE } from './one-minute.ts';
import {
  type Cause,
  callSignOf,
  hoursBehindUtc,
  MINUTES_PER_DAY,
  RecordClock,
  type RecordKind,
  wbanOf,
  wbanText,
} from './record.ts';

export interface MinuteStation {
  /** Five digits. */
  readonly wban: string;
  readonly callSign: string;
  /** As on LOCATION: positive west of Greenwich. */
  readonly hoursBehindUtc: number | undefined;
  /** Records that give a wind. */
  readonly winds: number;
  /** The days that have such records, in order, and their months as yyyy-mm. */
  readonly days: readonly number[];
  readonly months: readonly string[];
}

export interface MinuteSurvey {
  readonly stations: readonly MinuteStation[];
  readonly rejected: Partial<Record<Cause, number>>;
}

/** The kind of the first of these lines that starts as a minute record does. */
export function recogniseMinutes(lines: readonly string[]): RecordKind | undefined {
  const records = lines.filter((line) => /^\d{5}[A-Z][A-Z\d]{3} [A-Z\d]{3}\d{15}/.test(line));
  if (records.length === 0) return undefined;
  return records.some((line) => line.includes('5-MIN')) ? FIVE_MINUTE : ONE_MINUTE;
}

interface Seen {
  readonly callSign: string;
  readonly days: Set<number>;
  /** Records by the clock shift that they give: a garbled one is outvoted. */
  readonly shifts: Map<number, number>;
  winds: number;
}

function describe([wban, { callSign, days, shifts, winds }]: [number, Seen]): MinuteStation {
  const inOrder = [...days].sort((one, other) => one - other);
  const [commonest] = [...shifts].sort((one, other) => other[1] - one[1]);
  const months = [...new Set(inOrder.map((day) => isoDate(day).slice(0, 7)))];
  return { wban: wbanText(wban), callSign, hoursBehindUtc: commonest?.[0], winds, days: inOrder, months };
}

function* survey(kind: RecordKind): LineParser<MinuteSurvey> {
  const clock = new RecordClock();
  const stations = new Map<number, Seen>();
  const rejected: MinuteSurvey['rejected'] = {};
  for (let line = yield; line; line = yield) {
    const minute = clock.minuteOf(line);
    const wban = wbanOf(line);
    const wind = isPresent(minute) && wban >= 0 ? kind.wind(line, minute) : 'start';
    if (typeof wind === 'string') {
      rejected[wind] = (rejected[wind] ?? 0) + 1;
      continue;
    }
    const seen = stations.get(wban) ?? { callSign: callSignOf(line), days: new Set(), shifts: new Map(), winds: 0 };
    const shift = hoursBehindUtc(line, kind);
    stations.set(wban, seen);
    seen.winds++;
    seen.days.add(Math.floor(minute / MINUTES_PER_DAY));
    if (isPresent(shift)) seen.shifts.set(shift, (seen.shifts.get(shift) ?? 0) + 1);
  }
  return { stations: [...stations].map(describe).sort((one, other) => other.winds - one.winds), rejected };
}

/** The station with the most winds comes first. */
export function surveyMinutes(file: TextFile, kind: RecordKind): Promise<MinuteSurvey> {
  return parseLines(file, survey(kind));
}
