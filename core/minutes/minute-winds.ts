/** Every minute's wind in a period. Minutes are counted from 0, which is minute 01 of the period's first hour. */
import type { Period } from '../observations/calendar.ts';
import { type Cause, isGarbled, MINUTES_PER_DAY, type RecordKind, type Wind } from './record.ts';

/** What an hour has lost, as bits. */
export const LOSS = { garbled: 1, peak: 2, fiveMinute: 4 } as const;

export class MinuteWinds {
  readonly period: Period;
  readonly hours: number;
  readonly #oneMinute: Uint16Array;
  readonly #fiveMinute: Uint16Array;
  readonly #losses: Uint8Array;

  constructor(period: Period) {
    this.period = period;
    this.hours = (period.last - period.first + 1) * 24;
    this.#oneMinute = new Uint16Array(this.hours * 60);
    this.#fiveMinute = new Uint16Array(this.hours * 12);
    this.#losses = new Uint8Array(this.hours);
  }

  /** Takes minutes since 1970, and gives -1 outside the period. Minute 00 is the last of the hour before. */
  indexOf(minute: number): number {
    const index = minute - this.period.first * MINUTES_PER_DAY - 1;
    return index >= 0 && index < this.hours * 60 ? index | 0 : -1;
  }

  /** Minute 01 is left out: half of its two-minute mean belongs to the hour before. */
  put(kind: RecordKind, index: number, wind: Wind): void {
    if (kind.name === 'five-minute') this.#fiveMinute[(index - 4) / 5] = wind;
    else if (index % 60 !== 0) this.#oneMinute[index] = wind;
  }

  /** Notes what a record without a wind costs its hour. One-minute files must come first. */
  lose(index: number, cause: Cause): void {
    if (index % 60 === 0 || this.oneMinute(index) !== 0) return;
    const hour = Math.floor(index / 60);
    const mark = (loss: number): void => {
      this.#losses[hour] = this.losses(hour) | loss;
    };
    if (isGarbled(cause)) mark(LOSS.garbled);
    else if (cause === 'peak') mark(LOSS.peak);
    else if (cause === 'calm' || cause === 'corrected') mark(LOSS.fiveMinute);
  }

  losses(hour: number): number {
    return this.#losses[hour] ?? 0;
  }

  oneMinute(index: number): Wind {
    return this.#oneMinute[index] ?? 0;
  }

  fiveMinute(index: number): Wind {
    return index % 5 === 4 ? (this.#fiveMinute[(index - 4) / 5] ?? 0) : 0;
  }

  /** A five-minute wind stands in for a one-minute wind that is not there. */
  at(index: number): Wind {
    return this.oneMinute(index) || this.fiveMinute(index);
  }
}
