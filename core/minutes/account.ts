/** What became of the records and the hours: for the manifest, the page and warnings. */

import type { Log } from '../messages/log.ts';
import { type Place, plural } from '../messages/message.ts';
import { isoDate, isoHour } from '../observations/calendar.ts';
import type { Hour } from './hour.ts';
import { LOSS } from './minute-winds.ts';
import type { FileCounts } from './reading.ts';

/** Garbled records are usual. They draw a warning when they cost over this share of the hours with records. */
const TOLERATED_LOSS = 0.02;

export interface MonthOfWinds {
  /** As yyyy-mm. */
  readonly month: string;
  hours: number;
  valid: number;
  calm: number;
  /** They have minutes, but too few that are not calm. */
  notValid: number;
  /** Valid or calm hours that have five-minute winds among their minutes. */
  withFiveMinutes: number;
}

/** Hours of one kind. `first` is a date and the hour that ends: 2020-06-10T03. */
export interface Finding {
  readonly kind: string;
  readonly hours: number;
  readonly first: string;
  readonly text: string;
}

export interface MinutesSummary {
  readonly wban: string;
  readonly callSign: string;
  readonly iceFreeDate: string | null;
  readonly months: readonly MonthOfWinds[];
  readonly files: readonly FileCounts[];
  readonly rejected: readonly { readonly cause: string; readonly garbled: boolean; readonly records: number }[];
  /** Hours without a wind that have garbled records. */
  readonly hoursLostToGarbling: number;
  /** Where AERMINUTE's method is odd, and is followed. */
  readonly oddities: readonly Finding[];
  /** Where AERMINUTE is wrong, and is not followed. */
  readonly departures: readonly Finding[];
}

interface Test {
  readonly kind: string;
  readonly text: string;
  readonly holds: (hour: Hour, losses: number) => boolean;
}

const ODDITIES: readonly Test[] = [
  {
    kind: 'all-calm',
    text: 'An hour of nothing but calm minutes is missing, not calm',
    holds: ({ used, usedCalms }) => used > 0 && usedCalms === used,
  },
  {
    kind: 'peak',
    text: 'A good wind is discarded with a peak that is missing or 50 knots or more, so gales read low',
    holds: (_, losses) => (losses & LOSS.peak) !== 0,
  },
  {
    kind: 'one-minute-hour',
    text: 'A single minute makes the hour valid',
    holds: ({ used, flag }) => used === 1 && flag === 'V',
  },
  {
    kind: 'five-minute-calm',
    text: 'Five-minute calms and COR reports do not stand in, so filled hours read high',
    holds: (_, losses) => (losses & LOSS.fiveMinute) !== 0,
  },
];

const DEPARTURES: readonly Test[] = [
  {
    kind: 'minutes-north-south',
    text: 'The mean wind is from due north or south, and AERMINUTE would give the opposite direction',
    holds: ({ liesOnMeridian }) => liesOnMeridian,
  },
  {
    kind: 'minutes-cancel',
    text: "The minutes' directions cancel, so the hour has no wind; AERMINUTE would give an arbitrary direction",
    holds: ({ cancels }) => cancels,
  },
];

const TESTS = [...ODDITIES, ...DEPARTURES];

/** Counts hours as they come, in order. */
export class HourAccount {
  readonly #months: MonthOfWinds[] = [];
  readonly #found = new Map<Test, { hours: number; first: string }>();
  #lost = 0;

  add(hour: Hour, losses: number): void {
    const { flag, even, oddUsed } = hour;
    const month = this.#monthOf(hour);
    const hasWind = flag === 'V' || flag === 'C';
    month.hours++;
    if (flag === 'V') month.valid++;
    if (flag === 'C') month.calm++;
    if (flag === 'NV') month.notValid++;
    if (hasWind && even.substitutes + oddUsed.substitutes > 0) month.withFiveMinutes++;
    // An hour of many calms would be missing without the garbling too.
    if (!hasWind && hour.usedCalms < 2 && (losses & LOSS.garbled) !== 0) this.#lost++;
    for (const test of TESTS) {
      if (!test.holds(hour, losses)) continue;
      const found = this.#found.get(test) ?? { hours: 0, first: isoHour(hour.day * 24 + hour.hour) };
      found.hours++;
      this.#found.set(test, found);
    }
  }

  #monthOf({ day, hour }: Hour): MonthOfWinds {
    const last = this.#months.at(-1);
    if (last && (hour > 1 || isoDate(day).startsWith(last.month))) return last;
    const month = { month: isoDate(day).slice(0, 7), hours: 0, valid: 0, calm: 0, notValid: 0, withFiveMinutes: 0 };
    this.#months.push(month);
    return month;
  }

  #findings(tests: readonly Test[]): Finding[] {
    return tests.flatMap((test) => {
      const found = this.#found.get(test);
      return found ? [{ kind: test.kind, ...found, text: test.text }] : [];
    });
  }

  totals(): Pick<MinutesSummary, 'months' | 'hoursLostToGarbling' | 'oddities' | 'departures'> {
    const [oddities, departures] = [this.#findings(ODDITIES), this.#findings(DEPARTURES)];
    return { months: this.#months, hoursLostToGarbling: this.#lost, oddities, departures };
  }
}

export function warnOfLosses({ months, hoursLostToGarbling: lost }: MinutesSummary, place: Place, list: string, log: Log): void {
  const empty = months.filter(({ valid, calm, notValid }) => valid + calm + notValid <= 1).map(({ month }) => month);
  const withWind = months.reduce((sum, { valid, calm }) => sum + valid + calm, 0);
  if (empty.length > 0) {
    const named =
      empty.length > 12 ? `${empty.slice(0, 12).join(', ')} and ${plural(empty.length - 12, 'more month')}` : empty.join(', ');
    log.tell('W43', place, `The minute files have no winds for ${named}. List those months' files, or shorten STARTEND.`);
  }
  if (lost > TOLERATED_LOSS * (withWind + lost))
    log.tell(
      'W44',
      place,
      `Garbled records leave ${plural(lost, 'hour')} without a wind. ${list} lists them. Mend them, or add five-minute files.`,
    );
}
