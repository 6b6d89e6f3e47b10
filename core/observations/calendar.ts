/**
 * Days are counted from 1970-01-01. An instant is a count of hours from that day's start.
 * `| 0` keeps both as V8's small integers: one stamp held as a double would slow all code that handles stamps.
 */

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly dayOfMonth: number;
}

/** Both ends are included. */
export interface Period {
  readonly first: number;
  readonly last: number;
}

/** An hour as a file labels it. Hour 0 of a day and hour 24 of the day before are the same instant. */
export interface Stamp {
  day: number;
  hour: number;
}

const DAYS_IN_400_YEARS = 146097;
const MARCH_OF_YEAR_0 = -719468;
const MONTH_LENGTHS: readonly number[] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The count of a date, by Hinnant's days-from-civil arithmetic; NaN if there is no such date. */
export function dayNumber(year: number, month: number, dayOfMonth: number): number {
  const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = (MONTH_LENGTHS[month - 1] ?? 0) + (leap ? 1 : 0);
  if (!(dayOfMonth >= 1 && dayOfMonth <= length && Number.isInteger(dayOfMonth) && Number.isInteger(year))) return Number.NaN;
  const marchYear = month <= 2 ? year - 1 : year;
  const sinceMarch = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + dayOfMonth - 1;
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  return (MARCH_OF_YEAR_0 + marchYear * 365 + leapDays + sinceMarch) | 0;
}

function civilFromDays(day: number): CalendarDate {
  const era = Math.floor((day - MARCH_OF_YEAR_0) / DAYS_IN_400_YEARS);
  const ofEra = day - MARCH_OF_YEAR_0 - era * DAYS_IN_400_YEARS;
  const years = Math.floor((ofEra - Math.floor(ofEra / 1460) + Math.floor(ofEra / 36524) - Math.floor(ofEra / 146096)) / 365);
  const sinceMarch = ofEra - (365 * years + Math.floor(years / 4) - Math.floor(years / 100));
  const months = Math.floor((5 * sinceMarch + 2) / 153);
  const month = ((months + 2) % 12) + 1;
  return {
    year: era * 400 + years + (month <= 2 ? 1 : 0),
    month,
    dayOfMonth: sinceMarch - Math.floor((153 * months + 2) / 5) + 1,
  };
}

let latest = { day: 0, date: civilFromDays(0) };

/** Records come in order, so most ask for the same day as the one before. */
export function calendarDate(day: number): CalendarDate {
  if (day !== latest.day) latest = { day, date: civilFromDays(day) };
  return latest.date;
}

/** As yyyymmdd. */
export function packedDate(day: number): number {
  const { year, month, dayOfMonth } = calendarDate(day);
  return year * 10_000 + month * 100 + dayOfMonth;
}

/** As yymmdd. */
export function shortPackedDate(day: number): number {
  return packedDate(day) % 1_000_000;
}

export function dayOfYear(day: number): number {
  return day - dayNumber(calendarDate(day).year, 1, 1) + 1;
}

export function isoDate(day: number): string {
  const { year, month, dayOfMonth } = calendarDate(day);
  return `${year}-${String(month).padStart(2, '0')}-${String(dayOfMonth).padStart(2, '0')}`;
}

export function describePeriod({ first, last }: Period): string {
  return `${isoDate(first)} to ${isoDate(last)}`;
}

export function includesDay({ first, last }: Period, day: number): boolean {
  return day >= first && day <= last;
}

export function instant({ day, hour }: Stamp): number {
  return day * 24 + hour;
}

/** The label of an instant on the clock that runs from 1 to 24. */
export function hourEnding(hours: number): Stamp {
  const day = Math.floor((hours - 1) / 24) | 0;
  return { day, hour: (hours - day * 24) | 0 };
}

/** The label of an instant on the clock that runs from 0 to 23. */
export function hourStarting(hours: number): Stamp {
  const day = Math.floor(hours / 24) | 0;
  return { day, hour: (hours - day * 24) | 0 };
}

/** With nothing else to go by, two-digit years mean 1950 to 2049. */
export const USUAL_YEAR = 1999;

/** The year with these last two digits that lies nearest to `near`. A year given in full is kept. */
export function fullYear(year: number, near: number): number {
  return year >= 100 || year < 0 ? year : year + 100 * Math.round((near - year) / 100);
}

export function middleYear(period: Period | undefined): number {
  return period ? calendarDate(Math.floor((period.first + period.last) / 2)).year : USUAL_YEAR;
}

/** An instant as its date and the hour that it ends, from 01 to 24: 2020-06-10T03. */
export function isoHour(hours: number): string {
  const { day, hour } = hourEnding(hours);
  return `${isoDate(day)}T${String(hour).padStart(2, '0')}`;
}

/** As people say it: 2020-06-10 hour 3. */
export function spokenHour(hour: string): string {
  return hour.replace(/T0?/, ' hour ');
}

/** The Sunday of a month that falls on or after a day of it. */
function sundayFrom(year: number, month: number, dayOfMonth: number): number {
  const day = dayNumber(year, month, dayOfMonth);
  return day + ((((3 - day) % 7) + 7) % 7);
}

/** Whether clocks in the US or in Europe change at about this hour, in spring or in autumn. */
export function isClockChange({ day, hour }: Stamp, season: 'spring' | 'autumn'): boolean {
  const { year } = calendarDate(day);
  const us =
    year < 2007
      ? { spring: sundayFrom(year, 4, 1), autumn: sundayFrom(year, 10, 25) }
      : { spring: sundayFrom(year, 3, 8), autumn: sundayFrom(year, 11, 1) };
  const europe = sundayFrom(year, season === 'spring' ? 3 : 10, 25);
  return hour >= 1 && hour <= 3 && (day === us[season] || day === europe);
}

/** The hours from the start of one month to the end of another, in one year. */
export function hoursInMonths(year: number, first: number, last: number): number {
  const end = last === 12 ? dayNumber(year + 1, 1, 1) : dayNumber(year, last + 1, 1);
  return 24 * (end - dayNumber(year, first, 1));
}
