/** Which of a written date's numbers is the month, and which the day. */
import { dayNumber, fullYear, USUAL_YEAR } from '../observations/calendar.ts';
import { lengthOf, spanOf } from '../observations/coverage.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { WrittenDate } from '../text/timestamps.ts';

export type DatePart = 'OSYR' | 'OSMO' | 'OSDY';
export type DateOrder = readonly DatePart[];

export const DATE_ORDERS = {
  'year-first': ['OSYR', 'OSMO', 'OSDY'],
  'month-first': ['OSMO', 'OSDY', 'OSYR'],
  'day-first': ['OSDY', 'OSMO', 'OSYR'],
} as const satisfies Record<string, DateOrder>;

export function dateParts({ numbers, isInOrder }: WrittenDate, order: DateOrder): Record<DatePart, number> {
  const used: DateOrder = isInOrder ? DATE_ORDERS['year-first'] : order;
  const part = (name: DatePart): number => numbers[used.indexOf(name)] ?? MISSING;
  return { OSYR: part('OSYR'), OSMO: part('OSMO'), OSDY: part('OSDY') };
}

/** Missing if the numbers are no date in that order. */
export function dayOfDate(date: WrittenDate, order: DateOrder, nearYear: number = USUAL_YEAR): number {
  const { OSYR, OSMO, OSDY } = dateParts(date, order);
  return dayNumber(fullYear(OSYR, nearYear), OSMO, OSDY);
}

export function withMonthAndDaySwapped(order: DateOrder): DateOrder {
  return order.map((part) => (part === 'OSYR' ? part : part === 'OSMO' ? 'OSDY' : 'OSMO'));
}

/** In the wrong order, days that follow one another lie a month apart. */
const WIDER_SPAN = 3;

/** Whether a file's different dates make clearly more sense in one order than in another. */
export function fitsBetter(dates: readonly WrittenDate[], order: DateOrder, than: DateOrder): boolean {
  const [these = [], those = []] = [order, than].map((each) => dates.map((date) => dayOfDate(date, each)).filter(isPresent));
  if (these.length !== those.length) return these.length > those.length;
  return these.length > 1 && lengthOf(spanOf(these)) * WIDER_SPAN < lengthOf(spanOf(those));
}
