/** The records of the soundings' EXTRACT and QAOUT files (guide, appendix C). */

import { emptyLevel, type Sounding, type SoundingLevel } from '../../observations/sounding.ts';
import { LevelColumns, SOUNDING_VARIABLES } from '../../quality/level-columns.ts';
import type { Ranges } from '../../quality/ranges.ts';
import type { Chunk, Spool } from '../../text/chunks.ts';
import { Fields } from '../../text/fields.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { TextWriter } from '../../text/writer.ts';
import { nextLine, type StampReader, writePackedStamp } from '../common/stamps.ts';

/** Leaves each level with the rounded values that the file has. */
export function writeSoundingRecords(soundings: readonly Sounding[], ranges: Ranges, spool: Spool): Chunk[] {
  const out = new TextWriter(spool);
  const scaled = new LevelColumns(ranges);
  const fields = new Fields(SOUNDING_VARIABLES.map(() => ({ width: 6 })));
  const writeLevel = (level: SoundingLevel): void => {
    const columns = scaled.encode(level);
    out.row(fields, columns).newline();
    scaled.decode(columns, level);
  };
  for (const sounding of soundings) {
    writePackedStamp(out, sounding);
    out.integer(sounding.levels.length, 5).newline();
    sounding.levels.forEach(writeLevel);
  }
  return out.finish();
}

export function* readSoundingRecords(first: Line | undefined, ranges: Ranges, stamps: StampReader): LineParser<Sounding[]> {
  const soundings: Sounding[] = [];
  const scaled = new LevelColumns(ranges);
  const columns = new Float64Array(SOUNDING_VARIABLES.length);
  for (let line = first; line; line = yield) {
    const { day, hour } = stamps.packed(line);
    const levels: SoundingLevel[] = [];
    for (let left = line.integer(10, 5); left > 0; left--) {
      const level = nextLine(yield);
      level.require(42);
      for (let column = 0; column < columns.length; column++) columns[column] = level.integer(2 + column * 7, 6);
      levels.push(scaled.decode(columns, emptyLevel()));
    }
    soundings.push({ day, hour, levels });
  }
  return soundings;
}
