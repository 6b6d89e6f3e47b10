/** What a kind of source must tell, to take part in a station's year. */

import type { Diagnostic } from '../../messages/message.ts';
import type { Period } from '../../observations/calendar.ts';
import type { RulesVersion } from '../../rules.ts';
import type { Conversion } from '../../tower/table/convert.ts';
import type { Excerpt } from '../catalogue/excerpt.ts';
import type { StationFormat } from '../catalogue/formats.ts';
import type { Archive } from '../catalogue/selection.ts';
import type { Field } from '../description/fields.ts';
import type { Description } from '../description/schema.ts';
import type { Variant } from '../description/variants.ts';
import type { DeckShape, Generated, Statements } from './statements.ts';

/** The archives that one field of station.json names. */
export interface Supply {
  readonly field: Field;
  /** What they hold, as in "lacks soundings". */
  readonly noun: string;
  readonly formats: readonly StationFormat[];
  /** The name of the year's records within a job. */
  readonly excerpt: string;
  /** The field's value. */
  given(station: Description): string | readonly string[] | undefined;
  /** The id of the station whose records are wanted. */
  id(station: Description): string;
}

/** Something that a year waits for, in words that follow "lacks". */
export interface Lack {
  readonly field: Field;
  readonly text: string;
}

/** One year and variant of a station, with what is at hand for it. */
export interface StationYear {
  readonly station: Description;
  readonly variant: Variant;
  readonly number: number;
  /** On the local clock. */
  readonly days: Period;
  archives(supply: Supply): readonly Archive[];
  /** Takes the file beside station.json that a field names into the job, and gives its name there. */
  beside(name: string, field: Field): string;
  /** The same for any number of names, which may hold *. None of them gets the name `reserved`. */
  allBeside(names: readonly string[], field: Field, reserved: string): string[];
  /** A warning at a field of station.json. */
  warning(field: Field, text: string): Diagnostic;
}

/** What a source adds to a year. */
export interface Contribution {
  statements(shape: DeckShape): Statements;
  /** The control files of the steps before the decks, by their names. */
  readonly controls?: Readonly<Record<string, readonly Generated[]>>;
  /** Files that are kept for a reviewer, and not run. */
  readonly papers?: Readonly<Record<string, string>>;
  readonly excerpts?: readonly Excerpt[];
  /** The names, within the job, of the excerpts and files beside station.json that are rasters. */
  readonly rasters?: readonly string[];
  /** What was chosen for the year and why, by a label for the page. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Empty once its data reach both ends of the year. */
  readonly lacks?: readonly Lack[];
  /** It has nothing for the year, which therefore cannot run. */
  readonly isEmpty?: boolean;
  readonly cautions?: readonly Diagnostic[];
  /** The oldest rules that suit it, where the usual ones do not. */
  readonly rules?: RulesVersion | undefined;
  /** Its data would not all reach a second deck. */
  readonly needsOneDeck?: boolean;
  readonly conversion?: TowerConversion;
}

/** How a tower's own files, by their names within the job, become a plain one. */
export interface TowerConversion extends Conversion {
  readonly files: readonly string[];
}

export interface Source {
  readonly supplies?: readonly Supply[];
  /** Undefined where the station, or this year of it, does without the source. */
  contribute(year: StationYear): Contribution | readonly Contribution[] | undefined;
}
