/** Cuts a file of raw one- or five-minute records into pieces. There are half a million a year, so they go a day at a time. */

import { createHash, type Hash } from 'node:crypto';
import { FIVE_MINUTE } from '../../minutes/five-minute.ts';
import { ONE_MINUTE } from '../../minutes/one-minute.ts';
import { hoursBehindUtc, MINUTES_PER_DAY, RecordClock, type RecordKind, wbanOf } from '../../minutes/record.ts';
import { runsOf } from '../../observations/coverage.ts';
import type { LineParser, TextFile } from '../../text/lines.ts';
import { parseLines } from '../../text/lines.ts';
import { isPresent } from '../../text/numbers.ts';
import type { MinuteFormat } from './formats.ts';
import type { Scanned, Wants } from './piece.ts';
import { partOf, shortHash } from './piece.ts';

export const MINUTE_KINDS: Readonly<Record<MinuteFormat, RecordKind>> = { 'DSI-6405': ONE_MINUTE, 'DSI-6401': FIVE_MINUTE };

/** A block is cut here, so that a file of one repeated day is not held whole. */
const MOST_BLOCK_LINES = 2000;

/** Lines that follow one another, of one station and day. */
interface Block {
  readonly wban: number;
  readonly day: number;
  readonly hoursBehindUtc: number;
  readonly lines: string[];
}

interface Growing {
  readonly id: string;
  readonly part: number;
  readonly hash: Hash;
  readonly days: Set<number>;
  /** One for each block: a garbled record is outvoted. */
  readonly clockShifts: number[];
  readonly lines: string[] | undefined;
}

/** A line without a station or a time goes with its neighbour, so that the job counts it. */
function* blocks(kind: RecordKind, take: (block: Block) => void): LineParser<void> {
  const clock = new RecordClock();
  let block: Block | undefined;
  let lines: string[] = [];
  for (let line = yield; line; line = yield) {
    const [wban, day] = [wbanOf(line), Math.floor(clock.minuteOf(line) / MINUTES_PER_DAY)];
    const isNew = wban !== block?.wban || day !== block.day || lines.length >= MOST_BLOCK_LINES;
    if (isNew && wban >= 0 && isPresent(day)) {
      if (block) {
        take(block);
        lines = [];
      }
      block = { wban, day, hoursBehindUtc: hoursBehindUtc(line, kind), lines };
    }
    lines.push(line.withPadding());
  }
  if (block) take(block);
}

function finish({ id, part, hash, days, clockShifts, lines }: Growing, format: MinuteFormat): Scanned {
  const shifts = clockShifts.filter(isPresent).sort((one, other) => one - other);
  const median = shifts[shifts.length >> 1];
  const utcOffset = median === undefined ? undefined : 0 - median;
  return { piece: { format, id, isWban: true, part, hash: shortHash(hash), days: runsOf(days), utcOffset }, lines };
}

export async function scanMinutes(file: TextFile, format: MinuteFormat, wants: Wants): Promise<Scanned[]> {
  const pieces = new Map<string, Growing>();
  const start = (id: string, part: number): Growing => {
    const lines = wants(id, part) ? [] : undefined;
    return { id, part, hash: createHash('sha256'), days: new Set(), clockShifts: [], lines };
  };
  const take = (block: Block): void => {
    const [id, part] = [String(block.wban).padStart(5, '0'), partOf(block.day)];
    const piece = pieces.get(`${id} ${part}`) ?? start(id, part);
    const text = block.lines.join('\n');
    pieces.set(`${id} ${part}`, piece);
    piece.hash.update(text, 'latin1').update('\n');
    piece.days.add(block.day);
    piece.clockShifts.push(block.hoursBehindUtc);
    piece.lines?.push(text);
  };
  await parseLines(file, blocks(MINUTE_KINDS[format], take));
  return [...pieces.values()].map((piece) => finish(piece, format));
}
