/** NCDC's TD-6201, which has one record for each sounding. */

import { dewPointOf } from '../../boundary-layer/air.ts';
import { hourEnding } from '../../observations/calendar.ts';
import { SOUNDING_TOP, type Sounding, type SoundingLevel } from '../../observations/sounding.ts';
import { modified } from '../../quality/modify.ts';
import type { Line } from '../../text/line.ts';
import { isPresent, orElse, unless } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { countImpossibleLevel, DEEPEST_LEVEL, isPossibleLevel } from '../reading/impossible.ts';
import { hourOfDay, type Survey } from '../reading/survey.ts';
import { type Blocking, eachTapeRecord } from '../reading/tape-records.ts';
import { firstOfEachTime, groundFinder } from './sounding-records.ts';

const FIXED_LENGTH = 2876;
const [HEAD_WIDTH, LEVEL_WIDTH] = [32, 36];

/** Heights are above sea level unless the rules find each sounding's ground. A level without pressure, height, temperature or humidity is left out. */
function readLevels(
  line: Line,
  start: number,
  most: number,
  groundOf: ReturnType<typeof groundFinder>,
  survey: Survey,
): SoundingLevel[] {
  const levels: SoundingLevel[] = [];
  const count = Math.min(line.integer(start + 30, 3), most);
  const { findsSoundingGround } = survey.rules;
  const lowest = unless(-99999, line.decimal(start + HEAD_WIDTH + 11, 6));
  const ground = findsSoundingGround ? groundOf(lowest, unless(99999, line.decimal(start + HEAD_WIDTH + 6, 5)) / 10) : 0;
  const top = orElse(lowest, findsSoundingGround ? ground : -99999) + SOUNDING_TOP;
  for (let index = 0; index < count; index++) {
    const at = start + HEAD_WIDTH + index * LEVEL_WIDTH;
    const field = (column: number, width: number, missing: number): number => unless(missing, line.decimal(at + column, width));
    if (line.paddedLength < at + 29) line.require(at + 29);
    if (!line.decimal(at + 6, 5)) break;
    line.require(at + 29);
    const [pressure, height, temperature] = [field(6, 5, 99999) / 10, field(11, 6, -99999), field(17, 4, -999) / 10];
    const dewPoint = dewPointOf(
      temperature,
      findsSoundingGround && field(21, 3, 999) === 100 ? 100 : Math.min(field(21, 3, 999), 99.9),
    );
    if (!isPresent(pressure + height + temperature + field(21, 3, 999))) continue;
    const level = { pressure, height, temperature, dewPoint, windDirection: field(24, 3, 999), windSpeed: field(27, 3, 999) };
    if (!isPossibleLevel(level, 0)) {
      countImpossibleLevel(line.number, survey);
      continue;
    }
    levels.push({ ...level, height: height - ground });
    if (height > top) break;
  }
  return levels;
}

/** Heights count from each sounding's own ground, or else from that of the first sounding. */
function assemble(entries: readonly Entry<Sounding>[], survey: Survey): Sounding[] {
  const firstGround = Math.max(entries.find(({ value }) => value.levels.length > 0)?.value.levels[0]?.height ?? 0, 0);
  return firstOfEachTime(entries, survey).map(({ line = 0, value: { day, hour, levels: all } }) => {
    const ground = survey.rules.findsSoundingGround ? 0 : firstGround;
    const levels = all
      .filter(({ height }) => height >= ground - DEEPEST_LEVEL)
      .map((level) => ({ ...level, height: level.height - ground }));
    if (levels.length < all.length) countImpossibleLevel(line, survey);
    const sounding = { day, hour, levels };
    return survey.request.modify
      ? modified(sounding, { dropsLevels: true, clearsCalms: true }, survey.rules, survey.log)
      : sounding;
  });
}

export function td6201(blocking: Blocking): ArchiveFormat<Sounding> {
  return {
    clock: 'utc',
    recognises: (line) => /^.{8}[ \d]{4}[NS][ \d]{5}[EW]\d{13}/.test(blocking === 'fixed' ? line : line.slice(4)),
    *read(survey) {
      const entries: Entry<Sounding>[] = [];
      const groundOf = groundFinder(survey);
      const most = blocking === 'fixed' ? (FIXED_LENGTH - HEAD_WIDTH) / LEVEL_WIDTH : Number.POSITIVE_INFINITY;
      yield* survey.eachLine((line) =>
        eachTapeRecord(line, blocking, FIXED_LENGTH, (start) => {
          line.require(start + HEAD_WIDTH);
          const utcDay = survey.day(line.integer(start + 20, 4), line.integer(start + 24, 2), line.integer(start + 26, 2));
          const utcHour = utcDay * 24 + hourOfDay(line, start + 28);
          const { day, hour } = hourEnding(utcHour - survey.clockShift);
          const { id } = survey.sees(line, line.text(start + 1, 8).replace(/^[0 ]+/, ''), day);
          if (survey.wants(day))
            entries.push({
              minute: utcHour * 60,
              station: id,
              line: line.number,
              value: { day, hour, levels: readLevels(line, start, most, groundOf, survey) },
            });
        }),
      );
      return entries;
    },
    assemble,
  };
}
