/** Cuts a file of raw one- or five-minute records into pieces. There are half a million a year, so none is handled alone. */

import { createHash, type Hash } from 'node:crypto';
import { FIVE_MINUTE } from '../../minutes/five-minute.ts';
import { ONE_MINUTE } from '../../minutes/one-minute.ts';
import { hoursBehindUtc, MINUTES_PER_DAY, RecordClock, type RecordKind, wbanOf } from '../../minutes/record.ts';
import { runsOf } from '../../observations/coverage.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser, TextFile } from '../../text/lines.ts';
import { parseLines } from '../../text/lines.ts';
import { isPresent } from '../../text/numbers.ts';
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

/** Gathers lines that lie side by side in the text that was read, so that they are handled as one. */
class Stretch {
  #piece: Growing | undefined;
  #window: Uint8Array | undefined;
  #source = '';
  #start = 0;
  #end = 0;

  add(line: Line, piece: Growing): void {
    if (
      piece !== this.#piece ||
      line.bytes !== this.#window ||
      line.start !== this.#end + 1 ||
      this.#source[this.#end] !== '\n'
    ) {
      this.flush();
      this.#piece = piece;
      this.#window = line.bytes;
      this.#source = line.source;
      this.#start = line.start;
    }
    this.#end = line.paddedEnd;
  }

  flush(): void {
    const text = this.#source.slice(this.#start, this.#end);
    this.#piece?.hash.update(text, 'latin1').update('\n');
    this.#piece?.bytes?.push(Buffer.from(`${text}\n`, 'latin1'));
  }
}

/** A line without a station or a time goes with the one before it, so that the job counts it. At a file's start it is dropped. */
function* sort(kind: RecordKind, pieceOf: (wban: number, day: number) => Growing): LineParser<void> {
  const [clock, stretch] = [new RecordClock(), new Stretch()];
  let current: { wban: number; day: number; piece: Growing } | undefined;
  for (let line = yield; line; line = yield) {
    const wban = wbanOf(line);
    const day = Math.floor(clock.minuteOf(line) / MINUTES_PER_DAY);
    if ((wban !== current?.wban || day !== current.day) && wban >= 0 && isPresent(day)) {
      current = { wban, day, piece: pieceOf(wban, day) };
      current.piece.days.add(day);
      current.piece.clockShifts.push(hoursBehindUtc(line, kind));
    }
    if (current) stretch.add(line, current.piece);
  }
  stretch.flush();
}

function finish({ id, part, hash, days, clockShifts, bytes }: Growing, format: MinuteFormat): Scanned {
  const shifts = clockShifts.filter(isPresent).sort((one, other) => one - other);
  const median = shifts[shifts.length >> 1];
  const utcOffset = median === undefined ? undefined : 0 - median;
  return { piece: { format, id, isWban: true, part, hash: shortHash(hash), days: runsOf(days), utcOffset }, bytes };
}

export async function scanMinutes(file: TextFile, format: MinuteFormat, wants: Wants): Promise<Scanned[]> {
  const pieces = new Map<string, Growing>();
  const pieceOf = (wban: number, day: number): Growing => {
    const [id, part] = [String(wban).padStart(5, '0'), partOf(day)];
    const known = pieces.get(`${id} ${part}`);
    if (known) return known;
    const bytes = wants(id, part) ? [] : undefined;
    const piece: Growing = { id, part, hash: createHash('sha256'), days: new Set(), clockShifts: [], bytes };
    pieces.set(`${id} ${part}`, piece);
    return piece;
  };
  await parseLines(file, sort(MINUTE_KINDS[format], pieceOf));
  return [...pieces.values()].map((piece) => finish(piece, format));
}
