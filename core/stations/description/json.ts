/** Reads station.json as JSON, and notes the line of each field. Comments and trailing commas are let pass. */
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { readDeckLines } from '../../deck/statements.ts';
import { Log } from '../../messages/log.ts';
import { excerpt, inputError } from '../../messages/message.ts';
import type { TextFile } from '../../text/lines.ts';
import { type Fault, type Field, type FieldLines, fieldWithin, placeOf } from './fields.ts';

export interface Json {
  readonly value: object;
  readonly fields: FieldLines;
  /** The fields that are given twice. */
  readonly repeated: readonly Field[];
}

/** More could be nested so deeply that the parser runs out of stack. */
const MOST_BRACKETS = 1000;
/** No field of the schema lies deeper. */
const MOST_DEPTH = 8;

function syntaxMistake(text: string, error: ParseError | undefined): string {
  const rest = text.slice(error?.offset).split('\n')[0] ?? '';
  const cure = rest.includes('\\') ? 'Write paths with / in place of \\.' : 'Mend it, or start again with aermet-cloud init.';
  if (!error || text === '') return `it is not one group in { }. ${cure}`;
  const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
  return `${cause.toLowerCase()} at ${excerpt(rest)}. ${cure}`;
}

/** Each field under a node, with the offset at which its name or its place in a list starts. */
function* fieldsUnder(node: Node, group: Field, depth: number): Iterable<{ field: Field; offset: number }> {
  if (depth > MOST_DEPTH) return;
  for (const [index, child] of (node.children ?? []).entries()) {
    const [key, value = child] = child.type === 'property' ? (child.children ?? []) : [];
    const field = fieldWithin(group, key?.value ?? index);
    yield { field, offset: child.offset };
    yield* fieldsUnder(value, field, depth + 1);
  }
}

export async function readJson(file: TextFile): Promise<Json> {
  const rows = await readDeckLines(file);
  const text = rows.map((row) => row.text).join('\n');
  let [row, rowEnd] = [0, rows[0]?.text.length ?? 0];
  /** Offsets must be asked for in order. */
  const lineAt = (offset: number): number | undefined => {
    while (offset > rowEnd) rowEnd += 1 + (rows[++row]?.text.length ?? 0);
    return rows[row]?.place.line;
  };
  const errors: ParseError[] = [];
  const isTooDeep = (text.match(/[[{]/g)?.length ?? 0) > MOST_BRACKETS;
  const tree = isTooDeep ? undefined : parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || tree?.type !== 'object') {
    const place = { file: file.name, line: lineAt(error?.offset ?? 0) };
    throw inputError('E02', place, `The file is not a station in JSON: ${syntaxMistake(text, error)}`);
  }
  const lines = new Map<Field, number>([['', lineAt(tree.offset) ?? 1]]);
  const repeated: Field[] = [];
  for (const { field, offset } of fieldsUnder(tree, '', 1)) {
    const isInRepeated = field.startsWith(`${repeated.at(-1)}.`);
    if (lines.has(field) && !isInRepeated) repeated.push(field);
    lines.set(field, lineAt(offset) ?? 1);
  }
  return { value: { ...getNodeValue(tree) }, fields: { file: file.name, lines: Object.fromEntries(lines) }, repeated };
}

/** The file's repeated fields and these faults, each as an error at its line. */
export function logFaults({ fields, repeated }: Json, faults: readonly Fault[]): Log {
  const log = new Log();
  const repeats = repeated.map((field) => ({ field, text: 'is given twice. Remove one.' }));
  for (const { field, text } of [...repeats, ...faults]) log.tell('E06', placeOf(fields, field), `${field} ${text}`);
  return log;
}
