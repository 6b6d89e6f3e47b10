/** Cuts an archive that a deck could read into pieces. */

import { createHash, type Hash } from 'node:crypto';
import { FORMATS } from '../../archives/formats.ts';
import { surveyArchive } from '../../archives/read-archive.ts';
import type { ArchiveRequest, Sighting } from '../../archives/reading/survey.ts';
import { Log } from '../../messages/log.ts';
import { runsOf } from '../../observations/coverage.ts';
import type { TextFile } from '../../text/lines.ts';
import type { DeckFormat } from './formats.ts';
import { CUTTING } from './formats.ts';
import type { Scanned, Wants } from './piece.ts';
import { partOf, shortHash } from './piece.ts';

/** A piece while its archive is being read. */
interface Growing {
  readonly holding: Sighting['holding'];
  readonly part: number;
  readonly hash: Hash;
  readonly recordsByDay: Map<number, number>;
  readonly lines: string[] | undefined;
  heading?: string | undefined;
}

function pieceFor({ holding, day }: Sighting, pieces: Map<string, Growing>, wants: Wants): Growing {
  const part = partOf(day);
  const key = `${holding.id} ${part}`;
  const known = pieces.get(key);
  if (known) return known;
  const lines = wants(holding.id, part) ? [] : undefined;
  const piece: Growing = { holding, part, hash: createHash('sha256'), recordsByDay: new Map(), lines };
  pieces.set(key, piece);
  return piece;
}

function add({ hash, lines }: Growing, text: string): void {
  hash.update(`${text.trimEnd()}\n`, 'latin1');
  lines?.push(text);
}

/** Gives each line to the piece of its record. A damaged line goes with its neighbour, so that the job tells of it. */
function sorter(format: DeckFormat, pieces: Map<string, Growing>, wants: Wants): ArchiveRequest['onLine'] {
  const { isHeading, isLeading } = CUTTING[format];
  const early: string[] = [];
  let current: Growing | undefined;
  let heading: string | undefined;
  return (line, sighting) => {
    const text = line.withPadding();
    if (sighting) {
      current = pieceFor(sighting, pieces, wants);
      current.recordsByDay.set(sighting.day, (current.recordsByDay.get(sighting.day) ?? 0) + 1);
      if (heading !== undefined && heading !== current.heading) add(current, heading);
      current.heading = heading;
      for (const waiting of early.splice(0)) add(current, waiting);
      add(current, text);
    } else if (isHeading?.(text)) heading = text;
    else if (!current || isLeading?.(text)) early.push(text);
    else add(current, text);
  };
}

function finish({ holding: { id, isWban, otherIds }, part, hash, recordsByDay, lines }: Growing, format: DeckFormat): Scanned {
  const days = [...recordsByDay].filter(([, count]) => count >= CUTTING[format].leastRecords).map(([day]) => day);
  return { piece: { format, id, isWban, otherIds, part, hash: shortHash(hash), days: runsOf(days) }, lines };
}

export async function scanRecords(file: TextFile, format: DeckFormat, wants: Wants): Promise<Scanned[]> {
  const pieces = new Map<string, Growing>();
  await surveyArchive(file, FORMATS[format], { file: file.name, onLine: sorter(format, pieces, wants) }, new Log());
  return [...pieces.values()].map((piece) => finish(piece, format));
}
