/** The blocks of NCDC's tape formats. */
import { BadRecord, type Line } from '../../text/line.ts';

/** NCDC's tapes hold records of one length, or records that each start with their length in four digits. */
export type Blocking = 'fixed' | 'variable';

/** Calls `take` with the column before each record of a line. A line is a tape's block, and may hold several. */
export function eachTapeRecord(line: Line, blocking: Blocking, fixedLength: number, take: (start: number) => void): void {
  for (let start = 0; start < line.length; ) {
    const length = blocking === 'fixed' ? fixedLength : line.integer(start + 1, 4);
    if (length <= 4) throw new BadRecord(`a record's length is given as ${length}`);
    take(blocking === 'fixed' ? start : start + 4);
    start += length;
  }
}
