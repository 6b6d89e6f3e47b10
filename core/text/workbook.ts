/** Gives an .xlsx workbook as lines of comma-separated text, one a row. */

import { LIMITS } from '../limits.ts';
import type { Log } from '../messages/log.ts';
import { excerpt, InputError, inputError } from '../messages/message.ts';
import type { Bytes } from './bytes.ts';
import { peek, streamOf } from './bytes.ts';
import type { TextFile } from './lines.ts';
import { sliced } from './unpack.ts';

const SIGNATURE = /^PK.{28,}?(\[Content_Types\]\.xml|xl\/|_rels\/\.rels|docProps\/)/s;
const MILLISECONDS_PER_DAY = 86_400_000;
/** A cell with only a time of day comes as a date before this one. */
const FIRST_REAL_DATE = Date.UTC(1904, 0, 3);
/** A sheet with more rows than this may well hold observations. */
const MOST_ROWS_OF_NOTES = 24;
const MOST_CELLS_OF_A_TITLE = 1;

type Rows = readonly (readonly unknown[])[];

function refusal(file: string, text: string): InputError {
  return inputError('E08', { file }, `${text} Save the sheet with the observations as CSV.`);
}

/** The library unpacks all at once, so the size is checked first. */
async function boundedWorkbook({ name, bytes }: TextFile): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  async function* kept(): Bytes {
    for await (const chunk of sliced(bytes)) {
      chunks.push(chunk);
      yield chunk;
    }
  }
  const { members } = await import('./zip.ts');
  let size = 0;
  for await (const member of members(kept())) {
    for await (const { length } of member.bytes) {
      size += length;
      if (size > LIMITS.workbookBytes) throw refusal(name, 'The workbook unpacks to more than 128 MiB.');
    }
  }
  return Buffer.concat(chunks);
}

async function readSheets(file: TextFile): Promise<{ sheet: string; data: Rows }[]> {
  const { default: readWorkbook } = await import('read-excel-file/node');
  try {
    return await readWorkbook(await boundedWorkbook(file));
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error) || 'syscall' in error) throw error;
    throw refusal(file.name, `The file is a damaged workbook, or another kind of document (${excerpt(error.message)}).`);
  }
}

/** A date cell may come a millisecond short of its hour. */
function nearestSecond(date: Date): number {
  return Math.round(date.getTime() / 1000) * 1000;
}

function cellText(cell: unknown, hasTimes: boolean): string {
  if (typeof cell === 'number') return String(cell);
  if (!(cell instanceof Date)) return cell === null ? '' : `"${String(cell).replace(/["\r\n]+/g, ' ')}"`;
  if (Number.isNaN(cell.getTime())) return 'no-date';
  const time = nearestSecond(cell);
  const [date = '', clock = ''] = new Date(time).toISOString().split(/[T.]/);
  if (time < FIRST_REAL_DATE) return time === Date.UTC(1899, 11, 31) ? '24:00' : clock;
  return hasTimes ? `${date} ${clock}` : date;
}

/** A table need not start in column A, even if its title does. */
function firstColumn(rows: Rows): number {
  const table = rows.filter((row) => row.filter((cell) => cell !== null).length > MOST_CELLS_OF_A_TITLE);
  const first = (rows[0] ?? []).findIndex((_, column) => table.some((row) => row[column] !== null));
  return Math.max(first, 0);
}

function sheetText(rows: Rows): Buffer {
  const timed = new Set<number>();
  for (const row of rows)
    for (const [column, cell] of row.entries())
      if (cell instanceof Date && nearestSecond(cell) % MILLISECONDS_PER_DAY !== 0) timed.add(column);
  const first = firstColumn(rows);
  const lines = rows.map((row) => row.map((cell, column) => cellText(cell, timed.has(column))).slice(first));
  return Buffer.from(lines.map((cells) => `${cells.join(',')}\n`).join(''));
}

/** The longest sheet is read, and with it those that start with the same row, or with no heading as it does. */
async function workbookText(file: TextFile, log: Log): Promise<Buffer[]> {
  const sheets = await readSheets(file);
  const [longest] = sheets.toSorted((one, other) => other.data.length - one.data.length);
  const headingOf = (rows: Rows): string => (rows[0] ?? []).map((cell) => (typeof cell === 'string' ? cell : '')).join();
  const taken = sheets.filter(({ data }) => data.length > 0 && headingOf(data) === headingOf(longest?.data ?? []));
  for (const { sheet, data } of sheets.filter((each) => !taken.includes(each) && each.data.length > 0)) {
    const seen = `The sheet ${excerpt(sheet)} is not read, since it does not start as ${excerpt(longest?.sheet ?? '')} does`;
    if (data.length <= MOST_ROWS_OF_NOTES) log.note('I52', seen);
    else
      log.tell('W52', { file: file.name }, `${seen}. If it holds observations, give it the same heading, or a file of its own.`);
  }
  return taken.map(({ data }) => sheetText(data));
}

/** Any other file is given back as it is. */
export async function workbookAsText(file: TextFile, log: Log): Promise<TextFile> {
  const { head, bytes } = await peek(file.bytes, 256);
  const same = { name: file.name, bytes };
  return SIGNATURE.test(head.toString('latin1', 0, 256)) ? { ...same, bytes: streamOf(await workbookText(same, log)) } : same;
}
