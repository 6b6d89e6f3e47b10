/** Reads and writes the fields of a Fortran format. */
import { excerpt } from '../messages/message.ts';
import type { Field, FortranFormat } from './fortran-format.ts';
import { BadRecord, type Line } from './line.ts';
import { MISSING, nearestInteger } from './numbers.ts';
import { fixed } from './writer.ts';

/** What loggers and spreadsheets write in place of a value. */
export const MISSING_WORD = /^(-?nan|n\/?a|#n\/a|null|none|missing|[+-]?inf|-+|#[a-z/0]+[!?])$/i;

/** Reads one field. NaN stands for a word such as "NaN", and undefined for a field that is all blank. */
export function readField(line: Line, { kind, column, width, decimals, scale, blanksAreZeros }: Field): number | undefined {
  const text = line.text(column, width);
  const word = text.trim();
  if (word === '') return undefined;
  if (MISSING_WORD.test(word)) return MISSING;
  if (!blanksAreZeros && /[\d.] +[\d.]/.test(word))
    throw new BadRecord(`columns ${column}-${column + width - 1} hold ${excerpt(text)}, which is parts of two numbers`);
  const implied = kind === 'I' ? 0 : decimals;
  const trailingZeros = blanksAreZeros && !word.includes('.') ? text.length - text.trimEnd().length : 0;
  const value = (kind === 'I' ? line.integer(column, width) : line.decimal(column, width, implied)) * 10 ** trailingZeros;
  return kind === 'I' || scale === 0 || /[ed]/i.test(word) ? value : value / 10 ** scale;
}

/** As E writes it, with no digit before the point: 0.123E+02. */
function exponential(value: number, decimals: number): string {
  const [mantissa = '', power = ''] = Math.abs(value)
    .toExponential(Math.max(decimals - 1, 0))
    .split('e');
  const exponent = value === 0 ? 0 : Number(power) + 1;
  const digits = String(Math.abs(exponent)).padStart(2, '0');
  return `${value < 0 ? '-' : ''}0.${mantissa.replace('.', '')}E${exponent < 0 ? '-' : '+'}${digits}`;
}

/** Ways to write a value that read back alike, with Fortran's own way first. The others serve where that would overflow. */
function* spellings(value: number, { kind, width, decimals, scale }: Field): Generator<string> {
  if (kind === 'I') return yield `${value < 0 ? '-' : ''}${String(Math.abs(nearestInteger(value))).padStart(decimals, '0')}`;
  if (kind === 'E') yield* [exponential(value, decimals), exponential(value, decimals).replace('0.', '.')];
  const scaled = value * 10 ** scale;
  yield fixed(scaled, width, decimals);
  yield String(nearestInteger(scaled * 10 ** decimals));
  if (Number.isInteger(scaled)) yield `${scaled}.`;
}

/** The lines of one record, or the index of the first value that does not fit its field. */
export function writeFields({ fields, rows }: FortranFormat, values: readonly number[]): string[] | number {
  const lines = new Array<string>(rows).fill('');
  for (const [index, field] of fields.entries()) {
    let text: string | undefined;
    for (text of spellings(values[index] ?? 0, field)) if (text.length <= field.width) break;
    if (text === undefined || text.length > field.width) return index;
    const line = (lines[field.row] ?? '').padEnd(field.column - 1);
    lines[field.row] = line.slice(0, field.column - 1) + text.padStart(field.width) + line.slice(field.column - 1 + field.width);
  }
  return lines;
}
