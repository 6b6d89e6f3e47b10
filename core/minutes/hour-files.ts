/** AERMINUTE's files with a line for each hour: HOURFILE, which AERMET reads, and SUMMFILE. */
import { calendarDate } from '../observations/calendar.ts';
import { orElse } from '../text/numbers.ts';
import type { TextWriter } from '../text/writer.ts';
import type { Extremes, Hour } from './hour.ts';

const NO_VALUE = 999;
const NO_SOURCE = -9;

export interface Heading {
  readonly wban: string;
  readonly callSign: string;
  readonly iceFreeDay: number | undefined;
  readonly usesFiveMinutes: boolean;
}

function americanDate(day: number): string {
  const { year, month, dayOfMonth } = calendarDate(day);
  return `${String(month).padStart(2, '0')}/${String(dayOfMonth).padStart(2, '0')}/${year}`;
}

/** AERMET looks for these very words, with the version whose method is followed. */
export function hourFileHeading({ wban, callSign, iceFreeDay, usesFiveMinutes }: Heading): string {
  const sensor = iceFreeDay === undefined ? 'N' : `Y    IFW date: ${americanDate(iceFreeDay)}`;
  const station = `WBAN: ${wban}    Call sign: ${callSign.padEnd(4)}`;
  return `AERMINUTE Version 15272  ${station}    IFW: ${sensor} 5-MIN USED: ${usesFiveMinutes ? 'Y' : 'N'}`;
}

export function writeHour(out: TextWriter, { day, hour, speed, direction }: Hour): void {
  const { year, month, dayOfMonth } = calendarDate(day);
  out.integer(year % 100, 2).integer(month, 3);
  out.integer(dayOfMonth, 3).integer(hour, 3);
  out.fixed(orElse(speed, NO_VALUE), 7, 2).fixed(orElse(direction, NO_VALUE), 6, 1).newline();
}

/** As yyyymmdd. */
export function packedDate(day: number): number {
  const { year, month, dayOfMonth } = calendarDate(day);
  return year * 10_000 + month * 100 + dayOfMonth;
}

interface Column {
  readonly heading: string;
  readonly width: number;
  readonly decimals?: number;
  /** It is there only when five-minute files are. */
  readonly ofFiveMinutes?: boolean;
  readonly value: (hour: Hour) => number;
}

function count(heading: string, value: Column['value']): Column {
  return { heading, width: 2, value, ofFiveMinutes: heading.includes('5-min') };
}

function extreme(heading: string, format: Pick<Column, 'width' | 'decimals'>, of: (hour: Hour) => Extremes): Column[] {
  const end = heading.startsWith('min') ? 'least' : 'greatest';
  const source = (hour: Hour): number => (of(hour)[`${end}IsSubstitute`] ? 5 : 1);
  return [
    { heading, ...format, value: (hour) => (hour.used > 0 ? of(hour)[end] : NO_VALUE) },
    { heading: `${heading} source`, width: 2, ofFiveMinutes: true, value: (hour) => (hour.used > 0 ? source(hour) : NO_SOURCE) },
  ];
}

const SPEED = { width: 6, decimals: 2 };
const DIRECTION = { width: 3 };

const COLUMNS: readonly Column[] = [
  count('IFW flag', ({ iceFree, used }) => (iceFree && used > 0 ? 1 : 0)),
  count('total minutes', ({ even, odd }) => even.minutes + odd.minutes),
  count('total 5-min subs', ({ even, odd }) => even.substitutes + odd.substitutes),
  count('total calms', ({ even, odd }) => even.calms + odd.calms),
  count('total even', ({ even }) => even.minutes),
  count('total even 5-min subs', ({ even }) => even.substitutes),
  count('even calms', ({ even }) => even.calms),
  count('total odd', ({ odd }) => odd.minutes),
  count('total odd 5-min subs', ({ odd }) => odd.substitutes),
  count('total odd calm', ({ odd }) => odd.calms),
  count('odd used', ({ oddUsed }) => oddUsed.minutes),
  count('odd calms used', ({ oddUsed }) => oddUsed.calms),
  ...extreme('min speed', SPEED, ({ speeds }) => speeds),
  { heading: 'avg speed', ...SPEED, value: ({ speed }) => orElse(speed, NO_VALUE) },
  ...extreme('max speed', SPEED, ({ speeds }) => speeds),
  ...extreme('min dir', DIRECTION, ({ directions }) => directions),
  { heading: 'avg dir', ...DIRECTION, value: ({ direction }) => orElse(direction, NO_VALUE) },
  ...extreme('max dir', DIRECTION, ({ directions }) => directions),
];

/** Writes SUMMFILE's heading, and returns what writes an hour's line. */
export function startSummary(out: TextWriter, withFiveMinutes: boolean): (hour: Hour) => void {
  const columns = COLUMNS.filter(({ ofFiveMinutes }) => withFiveMinutes || !ofFiveMinutes);
  out.line(['Date,hr,flag', ...columns.map(({ heading }) => heading)].join(','));
  return (hour) => {
    out.integer(packedDate(hour.day), 8).character(',').integer(hour.hour, 2, 2).character(',').text(hour.flag.padEnd(2));
    for (const { width, decimals, value } of columns) {
      if (decimals === undefined) out.character(',').integer(value(hour), width);
      else out.character(',').fixed(value(hour), width, decimals);
    }
    out.newline();
  };
}
