/** What the reader of each archive format must offer. */
import type { Stamp } from '../../observations/calendar.ts';
import type { LineParser } from '../../text/lines.ts';
import type { Survey } from './survey.ts';

/** One record of an archive. */
export interface Entry<T> {
  /** Minutes since 1970, on the archive's clock. */
  readonly minute: number;
  readonly station: string;
  /** For a format whose values are judged only once they are assembled. */
  readonly line?: number;
  readonly value: T;
}

/** What every archive format offers. `Raw` is a record, and `T` what the records come to once they are in order. */
export interface ArchiveFormat<T extends Stamp, Raw = T> {
  readonly clock: 'utc' | 'local';
  /** Another station's records are used, with a warning, where the file has none of the station asked for. */
  readonly acceptsOtherStations?: true;
  /** Whether a line could only be from this format. */
  recognises(line: string): boolean;
  /** Parses the records that the survey admits, in the file's order. */
  read(survey: Survey): LineParser<Entry<Raw>[]>;
  /** Turns one station's records, in order of time, into observations in local time. */
  assemble(entries: readonly Entry<Raw>[], survey: Survey): T[];
}
