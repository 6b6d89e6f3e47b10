/** The dates of scaled stage files, which have two digits for a year. */
import { dayNumber, fullYear, type Stamp, shortPackedDate } from '../../observations/calendar.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import type { TextWriter } from '../../text/writer.ts';

/** Reads a stage file's two-digit years, each as the year nearest to the one before. */
export class StampReader {
  #year: number;

  constructor(nearYear: number) {
    this.#year = nearYear;
  }

  stamp(year: number, month: number, dayOfMonth: number, hour: number): Stamp {
    this.#year = fullYear(year, this.#year);
    const day = dayNumber(this.#year, month, dayOfMonth);
    if (Number.isNaN(day) || !(hour >= 0 && hour <= 24))
      throw new BadRecord(`${year}/${month}/${dayOfMonth} hour ${hour} is not a time`);
    return { day, hour };
  }

  /** From yymmddhh in columns 2 to 9. */
  packed(line: Line): Stamp {
    return this.stamp(line.integer(2, 2), line.integer(4, 2), line.integer(6, 2), line.integer(8, 2));
  }
}

/** As yymmddhh. */
export function writePackedStamp(out: TextWriter, { day, hour }: Stamp): void {
  out.integer(shortPackedDate(day) * 100 + hour, 8, 8, 1);
}

export function nextLine(line: Line | undefined): Line {
  if (!line) throw new BadRecord('the file ends in the middle of a record');
  return line;
}
