/** Turns a message about generated decks into one about the files that the user wrote. */

import { type Diagnostic, formatPlace } from '../../messages/message.ts';
import { type Field, type FieldLines, placeOf } from '../description/fields.ts';
import type { Generated } from '../sources/statements.ts';
import { ARCHIVE_PHRASES } from './archive-phrases.ts';
import { withoutKeywords } from './keywords.ts';
import type { Phrase, Subject } from './phrase.ts';
import { PHYSICS_PHRASES } from './physics-phrases.ts';
import { PREPARATION_PHRASES } from './preparation-phrases.ts';
import { RAW_DATA_PHRASES } from './raw-data-phrases.ts';
import { TOWER_PHRASES } from './tower-phrases.ts';

/** Where the lines of a job's decks came from. */
export interface Origins {
  readonly fields: FieldLines;
  /** For each deck, the field behind each of its lines. */
  readonly decks: Readonly<Record<string, readonly Field[]>>;
}

/** In the order in which they are tried. All that match are used. */
const PHRASES: readonly Phrase[] = [
  ...PHYSICS_PHRASES,
  ...RAW_DATA_PHRASES,
  ...ARCHIVE_PHRASES,
  ...TOWER_PHRASES,
  ...PREPARATION_PHRASES,
];

function fillIn(template: string, field: Field): string {
  return template.replaceAll('<field>', () => field).replaceAll('<source>', () => field.replace(/\..*/, ''));
}

/** The text in station.json's words, and the field to mend. */
function translate(original: string, subject: Subject): { text: string; field: Field } {
  let [text, field] = [original, subject.field];
  for (const { said, say, field: named } of PHRASES) {
    const parts = said.exec(text)?.slice(1);
    if (!parts) continue;
    if (named) field = typeof named === 'string' ? fillIn(named, subject.field) : named(subject, parts);
    text = text.replace(said, typeof say === 'string' ? say : say(parts));
  }
  return { text: fillIn(withoutKeywords(text), field), field };
}

function deckLines(origins: Origins, decks: Readonly<Record<string, string>>): Generated[] {
  return Object.entries(decks).flatMap(([file, deck]) =>
    deck.split('\n').map((text, index) => ({ text, field: origins.decks[file]?.[index] ?? '' })),
  );
}

/** A name follows its keyword, or a raster's keyword and kind. In a list of minute files it stands alone. */
function namesFile(statement: string, file: string): boolean {
  return statement.trim().split(' ').slice(0, 3).includes(file);
}

/** `copies` has the names of the files beside station.json, by their names within the job. */
export function rewording(
  origins: Origins,
  decks: Readonly<Record<string, string>>,
  copies: Readonly<Record<string, string>>,
): (said: Diagnostic) => Diagnostic {
  const { fields } = origins;
  const lines = deckLines(origins, decks);
  const fieldOfStatement = (words: string): Field => lines.find(({ text }) => text.includes(words))?.field ?? '';
  const folder = fields.file.replace(/[^/]*$/, '');

  const atField = (said: Diagnostic, field: Field): Diagnostic => {
    const { text, field: toMend } = translate(said.text, { field, fieldOfStatement });
    return { ...said, place: placeOf(fields, toMend), text };
  };

  return (said) => {
    const { file, line } = said.place;
    if (Object.hasOwn(decks, file)) return atField(said, origins.decks[file]?.[(line ?? 0) - 1] ?? '');
    const naming = lines.find(({ text }) => namesFile(text, file));
    if (!naming) return said;
    const isCopy = Object.hasOwn(copies, file);
    const atFile = isCopy ? { ...said, place: { ...said.place, file: folder + copies[file] } } : said;
    const reworded = atField(said, naming.field);
    // AERSURFACE's file is written in a deck's keywords itself.
    const staysAsItIs = reworded.text === said.text || naming.text.includes('AERSURF');
    if (staysAsItIs && (isCopy || line !== undefined)) return atFile;
    if (line === undefined) return reworded;
    // The place is the line of data, so the text says where the field is.
    return { ...atFile, text: `${reworded.text} (See ${formatPlace(reworded.place)}.)` };
  };
}
