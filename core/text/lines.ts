/** Cuts a file into lines, and feeds them to a parser. */
import { isAscii } from 'node:buffer';
import { LIMITS } from '../limits.ts';
import { inputError } from '../messages/message.ts';
import type { Bytes } from './bytes.ts';
import { decodeLine } from './encoding.ts';
import { Line } from './line.ts';
import { unpack } from './unpack.ts';

const LF = 10;
const FORM_FEED = 12;
const CR = 13;
const DOS_END_OF_FILE = 26;
/** A piece of this size stays in the processor's cache, and its text is a small string to the collector. */
const PIECE_BYTES = 96 * 1024;

/** Asks for each next line with `yield`, and gets undefined at the end of the file. */
export type LineParser<T> = Generator<void, T, Line | undefined>;

export interface TextFile {
  readonly name: string;
  readonly bytes: Bytes;
}

export interface Reading {
  readonly blankLines?: boolean;
  /** Sees each line before the parser does. */
  readonly onLine?: (line: Line) => void;
}

/** Cuts chunks of bytes into lines, whichever line ends they use. */
class LineSplitter {
  private readonly line = new Line();
  private readonly file: string;
  private readonly take: (line: Line) => void;
  /** Holds the end of the last piece and the next one. */
  private readonly window = Buffer.allocUnsafe(LIMITS.lineBytes + PIECE_BYTES);
  private rest: Buffer = Buffer.alloc(0);
  private afterCarriageReturn = false;

  constructor(file: string, take: (line: Line) => void) {
    this.file = file;
    this.take = take;
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      const piece = chunk.subarray(at, at + PIECE_BYTES);
      const kept = this.rest.copy(this.window);
      this.window.set(piece, kept);
      this.split(this.window.subarray(0, kept + piece.length));
    }
  }

  end(): void {
    this.line.terminated = false;
    if (this.rest.length > 0) this.emit(this.rest, this.rest.toString('latin1'), 0, this.rest.length, false);
  }

  private split(bytes: Buffer): void {
    const ascii = isAscii(bytes);
    const source = bytes.toString('latin1');
    let start = this.afterCarriageReturn && bytes[0] === LF ? 1 : 0;
    let feed = source.indexOf('\n', start);
    let carriage = source.indexOf('\r', start);
    while (feed >= 0 || carriage >= 0) {
      const end = feed < 0 || (carriage >= 0 && carriage < feed) ? carriage : feed;
      this.emit(bytes, source, start, end, ascii);
      start = end === carriage && feed === end + 1 ? end + 2 : end + 1;
      if (feed >= 0 && feed < start) feed = source.indexOf('\n', start);
      if (carriage >= 0 && carriage < start) carriage = source.indexOf('\r', start);
    }
    this.afterCarriageReturn = bytes[bytes.length - 1] === CR;
    this.rest = bytes.subarray(start);
    this.checkLength(this.rest.length);
  }

  private checkLength(length: number): void {
    if (length <= LIMITS.lineBytes) return;
    const place = { file: this.file, line: this.line.number + 1 };
    throw inputError('E01', place, 'The line is longer than 64 KiB. Check that this is a text file with one record a line.');
  }

  private emit(bytes: Buffer, source: string, start: number, end: number, ascii: boolean): void {
    this.checkLength(end - start);
    const { line } = this;
    line.number++;
    line.unicode = ascii || isAscii(bytes.subarray(start, end)) ? undefined : decodeLine(bytes.subarray(start, end));
    line.source = line.unicode === undefined ? source : line.unicode.replace(/\P{ASCII}/gu, '?');
    line.bytes = line.unicode === undefined ? bytes : Buffer.from(line.source, 'latin1');
    if (line.unicode === undefined) line.span(start, end);
    else line.span(0, line.bytes.length);
    while (line.paddedEnd > line.end && line.bytes[line.paddedEnd - 1] === DOS_END_OF_FILE) line.paddedEnd--;
    while (line.start < line.end && (line.bytes[line.start] === DOS_END_OF_FILE || line.bytes[line.start] === FORM_FEED))
      line.start++;
    this.take(line);
  }
}

/**
 * Feeds a file's lines to a parser: the one place where packing, encoding and line ends are dealt with.
 * Blank lines are left out unless asked for. Reading stops as soon as the parser returns.
 */
export async function parseLines<T>(
  file: TextFile,
  parser: LineParser<T>,
  { blankLines = false, onLine }: Reading = {},
): Promise<T> {
  let step = parser.next();
  const splitter = new LineSplitter(file.name, (line) => {
    if (step.done || !(blankLines || line.length > 0)) return;
    onLine?.(line);
    step = parser.next(line);
  });
  for await (const chunk of unpack(file.bytes, file.name)) {
    splitter.push(chunk);
    if (step.done) return step.value;
  }
  splitter.end();
  while (!step.done) step = parser.next(undefined);
  return step.value;
}
