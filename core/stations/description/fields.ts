/** Where each field stands in a station.json, so that a message can send the user there. */
import type { Diagnostic, Place } from '../../messages/message.ts';

/** A path such as "tower.records.0.format". The empty one is the whole file. */
export type Field = string;

/** It is plain JSON, so that it can pass from one function to the next. */
export interface FieldLines {
  readonly file: string;
  readonly lines: Readonly<Record<Field, number>>;
}

/** What is wrong with a field, in words that follow its name. */
export interface Fault {
  readonly field: Field;
  readonly text: string;
}

export function fieldWithin(group: Field, key: PropertyKey): Field {
  return group === '' ? String(key) : `${group}.${String(key)}`;
}

/** A field that the file leaves out takes the line of the group that would hold it. */
function lineOf({ lines }: FieldLines, field: Field): number | undefined {
  const keys = field.split('.');
  const groups = ['', ...keys.map((_, index) => keys.slice(0, index + 1).join('.'))];
  return lines[groups.findLast((group) => Object.hasOwn(lines, group)) ?? ''];
}

export function placeOf(fields: FieldLines, field: Field): Place {
  return { file: fields.file, line: lineOf(fields, field), ...(field !== '' && { field }) };
}

/** Follows a message's field to the line where it stands now. */
export function relocate(said: Diagnostic, fields: FieldLines): Diagnostic {
  const { file, field } = said.place;
  return file === fields.file && field !== undefined ? { ...said, place: placeOf(fields, field) } : said;
}
