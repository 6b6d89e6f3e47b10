/** The MODIFY statement's changes to soundings. */
import type { Log } from '../messages/log.ts';
import type { Sounding, SoundingLevel } from '../observations/sounding.ts';
import type { Rules } from '../rules.ts';
import { nearestInteger } from '../text/numbers.ts';

export interface Modifications {
  /** Drops a standard level within 1 % of a neighbour's pressure. */
  readonly dropsLevels: boolean;
  /** Gives a level without a speed no direction. */
  readonly clearsCalms: boolean;
}

/** MODIFY (guide 5.5). The later rules never drop two levels running, and take a speed below 0.5 m/s as none. */
export function modified(
  { day, hour, levels }: Sounding,
  { dropsLevels, clearsCalms }: Modifications,
  { modifiesAnyFormat }: Rules,
  log: Log,
): Sounding {
  const kept: SoundingLevel[] = [];
  let dropped = false;
  for (const [index, level] of levels.entries()) {
    const [below, above, { pressure, windSpeed }] = [kept.at(-1), levels[index + 1], level];
    const mayGo: boolean =
      dropsLevels && nearestInteger(pressure) % 50 === 0 && pressure < 1001 && !(dropped && modifiesAnyFormat);
    dropped = mayGo && !!below && !!above && Math.min(below.pressure - pressure, pressure - above.pressure) <= pressure / 100;
    const isCalm = clearsCalms && (modifiesAnyFormat ? nearestInteger(windSpeed) : windSpeed) === 0;
    if (dropped) log.note('I32', `MODIFY drops the level at ${nearestInteger(pressure)} hPa`, day);
    else kept.push(isCalm ? { ...level, windDirection: 0 } : level);
  }
  return { day, hour, levels: kept };
}

/** The two-stage versions keep a modified sounding's number of levels, by repeating its top one. No result depends on that. */
export function padded({ day, hour, levels }: Sounding, original: Sounding): Sounding {
  return { day, hour, levels: original.levels.map((level, index) => levels[index] ?? levels.at(-1) ?? level) };
}
