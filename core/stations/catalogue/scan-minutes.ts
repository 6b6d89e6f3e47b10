/** Cuts a file of raw one- or five-minute records into pieces. There are half a million a year, so none is handled alone. */

import { createHash, type Hash } from 'node:crypto';
import { LIMITS } from '../../limits.ts';
import { inputError } from '../../messages/message.ts';
import { FIVE_MINUTE } from '../../minutes/five-minute.ts';
import { ONE_MINUTE } from '../../minutes/one-minute.ts';
import { hoursBehindUtc, MINUTES_PER_DAY, RecordClock, type RecordKind, wbanOf, wbanText } from '../../minutes/record.ts';
import { runsOf } from '../../observations/coverage.ts';
import { Line } from '../../text/line.ts';
import type { TextFile } from '../../text/lines.ts';
import { isPresent } from '../../text/numbers.ts';
import { sliced, unpack } from '../../text/unpack.ts';
import type { MinuteFormat } from './formats.ts';
import type { Scanned, Wants } from './piece.ts';
import { partOf, shortHash } from './piece.ts';

export const MINUTE_KINDS: Readonly<Record<MinuteFormat, RecordKind>> = { 'DSI-6405': ONE_MINUTE, 'DSI-6401': FIVE_MINUTE };

interface Growing {
  readonly id: string;
  readonly part: number;
  readonly hash: Hash;
  readonly days: Set<number>;
  /** One for each day: a garbled record is outvoted. */
  readonly clockShifts: number[];
  readonly bytes: Uint8Array[] | undefined;
}

/** The station and the date fill this many columns at a record's start. */
const START_WIDTH = 21;
/** The text of such a slice is a small string, which the collector frees soon. */
const SLICE_BYTES = 96 * 1024;

/** The file in stretches of whole lines, each of which ends in a line feed. */
async function* stretches({ name, bytes }: TextFile): AsyncIterable<string> {
  const plain = (text: string): string =>
    (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).replace(/^\xef\xbb\xbf/, '');
  let rest = '';
  for await (const chunk of sliced(unpack(bytes, name), SLICE_BYTES)) {
    const text = rest + Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString('latin1');
    // A carriage return at the very end may have its line feed in the next chunk.
    const end = (text.includes('\n') ? text.lastIndexOf('\n') : text.slice(0, -1).lastIndexOf('\r')) + 1;
    rest = text.slice(end);
    if (rest.length > LIMITS.lineBytes)
      throw inputError(
        'E01',
        { file: name },
        'A line is longer than 64 KiB. Check that this is a text file with one record a line.',
      );
    yield plain(text.slice(0, end));
  }
  if (rest !== '') yield plain(`${rest}\n`);
}

function lineOf(text: string): Line {
  const line = new Line();
  line.source = text;
  line.bytes = Buffer.from(text, 'latin1');
  line.span(0, text.length);
  return line;
}

function append(piece: Growing | undefined, text: string): void {
  if (!piece || text === '') return;
  const bytes = Buffer.from(text, 'latin1');
  piece.hash.update(bytes);
  piece.bytes?.push(bytes);
}

/**
 * A line is parsed only if its station or date differs from the line before. A line without either stays with the piece before
 * it, so that the job counts it as garbled. At a file's start there is no such piece, and it is dropped.
 */
async function sortLines(file: TextFile, pieceOf: (line: Line) => Growing | undefined): Promise<void> {
  let piece: Growing | undefined;
  let start = '\n';
  for await (const text of stretches(file)) {
    let from = 0;
    for (let at = 0; at < text.length; at = text.indexOf('\n', at) + 1) {
      if (text.slice(at, at + START_WIDTH) === start) continue;
      const next = pieceOf(lineOf(text.slice(at, text.indexOf('\n', at))));
      if (next) start = text.slice(at, at + START_WIDTH);
      if (!next || next === piece) continue;
      append(piece, text.slice(from, at));
      [piece, from] = [next, at];
    }
    append(piece, text.slice(from));
  }
}

function finish({ id, part, hash, days, clockShifts, bytes }: Growing, format: MinuteFormat): Scanned {
  const shifts = clockShifts.filter(isPresent).sort((one, other) => one - other);
  const median = shifts[shifts.length >> 1];
  const utcOffset = median === undefined ? undefined : 0 - median;
  return { piece: { format, id, isWban: true, part, hash: shortHash(hash), days: runsOf(days), utcOffset }, bytes };
}

export async function scanMinutes(file: TextFile, format: MinuteFormat, wants: Wants): Promise<Scanned[]> {
  const [pieces, clock] = [new Map<string, Growing>(), new RecordClock()];
  const begin = (id: string, part: number): Growing => {
    const bytes = wants(id, part) ? [] : undefined;
    return { id, part, hash: createHash('sha256'), days: new Set(), clockShifts: [], bytes };
  };
  await sortLines(file, (line) => {
    const day = Math.floor(clock.minuteOf(line) / MINUTES_PER_DAY);
    if (wbanOf(line) < 0 || !isPresent(day)) return undefined;
    const [id, part] = [wbanText(wbanOf(line)), partOf(day)];
    const piece = pieces.get(`${id} ${part}`) ?? begin(id, part);
    pieces.set(`${id} ${part}`, piece);
    piece.days.add(day);
    piece.clockShifts.push(hoursBehindUtc(line, MINUTE_KINDS[format]));
    return piece;
  });
  return [...pieces.values()].map((piece) => finish(piece, format));
}
