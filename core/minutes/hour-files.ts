/** AERMINUTE's files with a line for each hour: HOURFILE, which AERMET reads, and SUMMFILE. */
import { calendarDate, packedDate } from '../observations/calendar.ts';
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

/** After the date, hour and flag. Those that name five-minute winds or a source are there only with five-minute files. */
const SUMMARY_HEADINGS =
  `IFW flag,total minutes,total 5-min subs,total calms,total even,total even 5-min subs,even calms,total odd,
total odd 5-min subs,total odd calm,odd used,odd calms used,min speed,min speed source,avg speed,max speed,max speed source,
min dir,min dir source,avg dir,max dir,max dir source`.split(/,\n?/);

function writeCounts(out: TextWriter, { iceFree, flag, even, odd, oddUsed }: Hour, withFiveMinutes: boolean): void {
  const put = (count: number): unknown => out.character(',').integer(count, 2);
  const putAll = (minutes: number, substitutes: number, calms: number): void => {
    put(minutes);
    if (withFiveMinutes) put(substitutes);
    put(calms);
  };
  put(iceFree && flag !== 'M' ? 1 : 0);
  putAll(even.minutes + odd.minutes, even.substitutes + odd.substitutes, even.calms + odd.calms);
  putAll(even.minutes, even.substitutes, even.calms);
  putAll(odd.minutes, odd.substitutes, odd.calms);
  put(oddUsed.minutes);
  put(oddUsed.calms);
}

/** The least, the mean and the greatest. An extreme's source is 1 or 5, for the kind of file. */
function writeRange(
  out: TextWriter,
  range: Omit<Extremes, 'add'>,
  mean: number,
  isSpeed: boolean,
  withFiveMinutes: boolean,
): void {
  const put = (value: number): void => {
    const shown = Number.isFinite(value) ? value : NO_VALUE;
    if (isSpeed) out.character(',').fixed(shown, 6, 2);
    else out.character(',').integer(shown, 3);
  };
  const putExtreme = (value: number, isSubstitute: boolean): void => {
    const source = isSubstitute ? 5 : 1;
    put(value);
    if (withFiveMinutes) out.character(',').integer(Number.isFinite(value) ? source : NO_SOURCE, 2);
  };
  putExtreme(range.least, range.leastIsSubstitute);
  put(mean);
  putExtreme(range.greatest, range.greatestIsSubstitute);
}

/** Writes SUMMFILE's heading, and returns what writes an hour's line. */
export function startSummary(out: TextWriter, withFiveMinutes: boolean): (hour: Hour) => void {
  out.line(['Date,hr,flag', ...SUMMARY_HEADINGS.filter((heading) => withFiveMinutes || !/5-min|source/.test(heading))].join(','));
  let greatestIsSubstitute = false;
  return (hour) => {
    // Where the greatest speed is 0, AERMINUTE repeats the source that it gave last.
    if (hour.speeds.greatest > 0) greatestIsSubstitute = hour.speeds.greatestIsSubstitute;
    out.integer(packedDate(hour.day), 8).character(',').integer(hour.hour, 2, 2).character(',').text(hour.flag.padEnd(2));
    writeCounts(out, hour, withFiveMinutes);
    writeRange(out, { ...hour.speeds, greatestIsSubstitute }, hour.speed, true, withFiveMinutes);
    writeRange(out, hour.directions, hour.direction, false, withFiveMinutes);
    out.newline();
  };
}
