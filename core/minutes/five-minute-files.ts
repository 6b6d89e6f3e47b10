/** AERMINUTE's lists of five-minute winds: those that stand in (SUB5FILE), and those beside a one-minute wind (1_5_FILE). */
import { packedDate } from '../observations/calendar.ts';
import type { Chunk } from '../text/chunks.ts';
import { TextWriter } from '../text/writer.ts';
import { isIceFree, speedOf } from './hour.ts';
import type { MinuteWinds } from './minute-winds.ts';
import { degreesOf, MINUTES_PER_DAY, type Wind } from './record.ts';

/** `choose` gives the winds of a minute's line, or none to leave it out. */
function list(
  heading: string,
  winds: MinuteWinds,
  iceFreeDay: number | undefined,
  choose: (oneMinute: Wind, fiveMinute: Wind) => Wind[],
): Chunk[] {
  const out = new TextWriter().line(`date(yyyymmdd),hour,minute,${heading}`);
  for (let index = 4; index < winds.hours * 60; index += 5) {
    const chosen = winds.fiveMinute(index) === 0 ? [] : choose(winds.oneMinute(index), winds.fiveMinute(index));
    if (chosen.length === 0) continue;
    const day = winds.period.first + Math.floor(index / MINUTES_PER_DAY);
    const hour = (Math.floor(index / 60) % 24) + 1;
    const minute = (index % 60) + 1;
    const iceFree = isIceFree(day, iceFreeDay);
    out.integer(packedDate(day), 8).character(',').integer(hour, 2).character(',').integer(minute, 2);
    for (const wind of chosen) out.character(',').integer(degreesOf(wind), 3).character(',').fixed(speedOf(wind, iceFree), 6, 2);
    out.newline();
  }
  return out.finish();
}

export function writeSubstitutes(winds: MinuteWinds, iceFreeDay: number | undefined): Chunk[] {
  return list('5-min dir,5-min speed', winds, iceFreeDay, (one, five) => (one === 0 ? [five] : []));
}

export function writeBothKinds(winds: MinuteWinds, iceFreeDay: number | undefined): Chunk[] {
  return list('1-min dir,1-min speed,5-min dir,5-min speed', winds, iceFreeDay, (one, five) => (one === 0 ? [] : [one, five]));
}
