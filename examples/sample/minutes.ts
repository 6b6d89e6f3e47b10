/** Writes the made-up winds as NOAA's raw one- and five-minute files, and AERMINUTE's control file for them. */
import { calendarDate, dayNumber, isoDate, type Period } from '../../core/observations/calendar.ts';
import { digits, STATION } from './archives.ts';
import { text } from './job.ts';
import { noise, weatherAt } from './weather.ts';

/** The columns in which the four numbers of a one-minute record end. */
export const LAYOUTS = { 2000: [70, 77, 83, 88], 2006: [71, 77, 83, 88], 2014: [74, 79, 84, 89] } as const;

const clock = (minute: number): string => digits(Math.floor(minute / 60) % 24, 2) + digits(minute % 60, 2);

/** `minute` counts local minutes from 1970. */
function recordStart(minute: number): string {
  return `${STATION.wban}KDSM DSM${isoDate(Math.floor(minute / 1440)).replaceAll('-', '')}${clock(minute)}`;
}

/** `winds` are direction and knots, and then the peak's. */
export function oneMinuteRecord(
  minute: number,
  winds: readonly (number | string)[],
  ends: readonly number[] = LAYOUTS[2014],
): string {
  let line = `${recordStart(minute)}${clock(minute + 60 * STATION.clockShift)}    0.071  N`;
  for (const [index, end] of ends.entries()) line += String(winds[index]).padStart(end - line.length);
  return line.padEnd(112);
}

/** `wind` is all that stands between the METAR's time and its visibility, such as AUTO 16010KT. */
export function fiveMinuteRecord(minute: number, wind: string): string {
  const { year, month, dayOfMonth } = calendarDate(Math.floor(minute / 1440));
  const utc = minute + 60 * STATION.clockShift;
  const local = `${digits(month, 2)}/${digits(dayOfMonth, 2)}/${digits(year % 100, 2)} ${clock(minute).replace(/..$/, ':$&')}:31`;
  const metar = `KDSM ${digits(calendarDate(Math.floor(utc / 1440)).dayOfMonth, 2)}${clock(utc)}Z ${wind} 10SM CLR 11/02 A2994 RMK AO2`;
  return `${recordStart(minute)}${digits(metar.length + 25, 3)}${local}  5-MIN ${metar}`;
}

function windAt(seed: number, minute: number): [degrees: number, knots: number] {
  const { speed, direction } = weatherAt(seed, Math.ceil(minute / 60));
  const degrees = Math.round(direction + 30 * noise(seed, 40, minute) + 345) % 360;
  return [degrees, Math.round((speed / 0.514) * (0.7 + 0.6 * noise(seed, 41, minute)))];
}

/** One record in 200 is cut short. */
export function* oneMinuteLines(seed: number, { first, last }: Period): Generator<string> {
  for (let minute = first * 1440; minute < (last + 1) * 1440; minute++) {
    const [degrees, knots] = windAt(seed, minute);
    const record = oneMinuteRecord(minute, [degrees, knots, (degrees + 4) % 360, knots + 2]);
    yield noise(seed, 42, minute) < 0.005 ? record.slice(0, 75) : record;
  }
}

export function* fiveMinuteLines(seed: number, { first, last }: Period): Generator<string> {
  for (let minute = first * 1440; minute < (last + 1) * 1440; minute += 5) {
    const [degrees, knots] = windAt(seed, minute);
    yield fiveMinuteRecord(
      minute,
      `AUTO ${knots < 3 ? '00000' : digits(Math.round(degrees / 10) * 10 || 360, 3) + digits(knots, 2)}KT`,
    );
  }
}

export function monthOf(year: number, month: number): Period {
  return { first: dayNumber(year, month, 1), last: dayNumber(year + Math.floor(month / 12), (month % 12) + 1, 1) - 1 };
}

/** It writes MINUTE.DAT, which the sample's decks read. */
export function minutesControl(
  { first, last }: Period,
  oneMinute: readonly string[],
  fiveMinute: readonly string[] = [],
): string {
  const [from, to] = [calendarDate(first), calendarDate(last)];
  const list = (keyword: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`${keyword} STARTING`, ...lines.map((line) => `  ${line}`), `${keyword} FINISHED`] : [];
  return text([
    `STARTEND ${from.month} ${from.year} ${to.month} ${to.year}`,
    'IFWGROUP Y 1 1 2007',
    ...list('DATAFILE', oneMinute),
    ...list('DAT5FILE', fiveMinute),
    ...list('OUTFILES', ['HOURFILE MINUTE.DAT', 'SUMMFILE MINUTE.CSV']),
  ]);
}
