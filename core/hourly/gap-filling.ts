/** Fills gaps of an hour or two in temperature and cloud cover. */
import type { GapFilling } from '../deck/methods.ts';
import type { Rules } from '../rules.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { Filled } from './prepared-hour.ts';

/** A temperature or a cloud cover. Only readings from the same height are joined. */
export interface Reading {
  readonly value: number;
  readonly height: number;
  readonly fromTower: boolean;
  readonly filled: Filled;
}

export const NO_READING: Reading = { value: MISSING, height: MISSING, fromTower: false, filled: 'no' };

/** The readings of three days running. A day without any may be empty. */
export type Readings = readonly [yesterday: readonly Reading[], today: readonly Reading[], tomorrow: readonly Reading[]];

function between(before: number, after: number, back: number, ahead: number, { precision, persistsReadings }: Rules): number {
  if (!persistsReadings) return before + (after - before) * (back / (back + ahead));
  return back === ahead ? precision(before + after) / 2 : precision(before + precision((back * precision(after - before)) / 3));
}

/**
 * Today's reading at an index, where a gap of one or two hours is filled by interpolation (guide 4.7.6.6). Under rules that do
 * not look ahead to the next day, its last two hours carry on an earlier reading instead.
 */
export function filledReading(readings: Readings, index: number, filling: GapFilling, rules: Rules): Reading {
  const reading = readings[1][index] ?? NO_READING;
  return filling === 'off' || isPresent(reading.value) ? reading : (bridged(readings, index, filling, rules) ?? reading);
}

function bridged([yesterday, today, tomorrow]: Readings, index: number, filling: GapFilling, rules: Rules): Reading | undefined {
  const persists = rules.persistsReadings;
  const at = (place: number): Reading =>
    (place < 0 ? yesterday.at(place) : place < 24 || persists ? today[place] : tomorrow[place - 24]) ?? NO_READING;
  for (const [back, ahead] of rules.bridges) {
    const [before, after] = [at(index - back), at(index + ahead)];
    if (!isPresent(before.value + after.value) || before.height !== after.height) continue;
    if (persists && index === 0 && back === 2 && isPresent(at(-1).value)) continue;
    // Across midnight those rules ask where that hour of today came from, not that hour of yesterday.
    const start = persists ? (today.at(index - back) ?? NO_READING) : before;
    // For hour 2 they ask about hour 3, even where the gap ends at hour 4.
    const end = persists && index === 1 ? at(2) : after;
    const value = between(before.value, after.value, back, ahead, rules);
    return { value, height: after.height, fromTower: start.fromTower && end.fromTower, filled: 'yes' };
  }
  const last = [at(index - 1), at(index === 23 ? index - 2 : index - 1)].find(({ value }) => isPresent(value));
  if (!persists || index < 22 || !last) return undefined;
  return filling === 'on' ? { ...last, filled: 'yes' } : { ...NO_READING, filled: 'withheld' };
}
