/** The date that starts each line of a .SFC or .PFL file. */
import { calendarDate } from '../observations/calendar.ts';
import type { Rules } from '../rules.ts';

export function aermodDate(day: number, { yearDigits }: Rules): string {
  const { year, month, dayOfMonth } = calendarDate(day);
  return `${String(year % 10 ** yearDigits).padStart(2)}${String(month).padStart(3)}${String(dayOfMonth).padStart(3)}`;
}
