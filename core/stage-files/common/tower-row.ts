/** A tower's record as the numbers of one READ, which is how the scaled files and the merge file hold it. */

import { calendarDate } from '../../observations/calendar.ts';
import type { TowerRecord } from '../../observations/merged-day.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import type { Read, TimePart } from '../../tower/layout.ts';

const NO_MINUTE = -9;

export class TowerRow {
  readonly #items: Read['items'];
  readonly #values: Float64Array;

  constructor(items: Read['items']) {
    this.#items = items;
    this.#values = new Float64Array(items.length);
  }

  /** With codes for what is missing. The list is used again by the next call. */
  valuesOf(record: TowerRecord): Float64Array {
    let at = 0;
    for (const item of this.#items) {
      this.#values[at++] =
        typeof item === 'string' ? this.#time(item, record) : orElse(record.values[item.index] ?? MISSING, item.range.missing);
    }
    return this.#values;
  }

  #time(part: TimePart, { day, hour, yearInFull }: TowerRecord): number {
    const { year, month, dayOfMonth } = calendarDate(day);
    if (part === 'OSYR') return yearInFull ? year : year % 100;
    if (part === 'OSMO') return month;
    if (part === 'OSDY') return dayOfMonth;
    return part === 'OSHR' ? hour : NO_MINUTE;
  }
}
