/** What an EXTRACT or QAOUT file holds, and what each layout of such files must offer. */

import type { Log } from '../../messages/log.ts';
import type { Period } from '../../observations/calendar.ts';
import type { MergedDay, TowerRecord } from '../../observations/merged-day.ts';
import type { Sounding } from '../../observations/sounding.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import type { Rules } from '../../rules.ts';
import type { Chunk, Spool } from '../../text/chunks.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser, TextFile } from '../../text/lines.ts';
import type { AirportDescription, SourceDescription, TowerDescription } from './description.ts';
import type { Header } from './header.ts';

export interface Contents<Observation, Described = SourceDescription> {
  readonly name: string;
  readonly header: Header;
  readonly source: Described;
  readonly records: Observation[];
  /** Absent where the records were taken from the source's own data by the deck at hand. */
  readonly origin?: Origin;
  /** The records as this deck has written them once already. */
  readonly rows?: readonly Chunk[] | undefined;
}

export interface Origin {
  /** The version of the program that wrote the file, if it says. */
  readonly program: number | undefined;
  /** The file's values are scaled whole numbers, as a merge file's are. */
  readonly isScaled: boolean;
}

export type SoundingContents = Contents<Sounding>;
export type AirportContents = Contents<SurfaceHour, AirportDescription>;

export interface TowerContents extends Contents<TowerRecord, TowerDescription> {
  /** The hours are in local standard time, not on the tower's own clock. */
  readonly isShifted: boolean;
}

export interface ContentsByKind {
  soundings: SoundingContents;
  airport: AirportContents;
  tower: TowerContents;
}

/** What reading a stage file would give. A run that has just written the file keeps this, and is spared the parsing. */
export interface Parsed {
  readonly soundings?: Sounding[];
  readonly hours?: SurfaceHour[];
  readonly tower?: TowerRecord[];
  readonly days?: readonly MergedDay[];
}

export interface StageFile extends TextFile {
  readonly parsed?: Parsed | undefined;
}

export type FileKind = 'EXTRACT' | 'QAOUT';

export interface Written {
  readonly header: readonly Chunk[];
  readonly rows: readonly Chunk[];
  readonly parsed?: Parsed;
  /** The file rounds values in a way that only reading it applies. */
  readonly mustBeReadBack?: true;
}

export interface Writing {
  readonly rules: Rules;
  readonly log: Log;
  readonly spool: Spool;
}

export interface Codec<C> {
  /** `deckDates` tell the century of two-digit years where the header does not. */
  read(first: Line | undefined, file: StageFile, deckDates: Period | undefined): LineParser<C>;
  write(contents: C, kind: FileKind, writing: Writing): Written;
}

export interface StageLayout {
  recognises(firstLine: Line | undefined): boolean;
  /** Later stages see values as the files round them, even in a deck that names no such file. */
  readonly roundsValues: boolean;
  readonly codecs: { readonly [Kind in keyof ContentsByKind]: Codec<ContentsByKind[Kind]> };
}
