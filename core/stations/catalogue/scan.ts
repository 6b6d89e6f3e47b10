/** Reads an archive from end to end, and cuts it into pieces. */

import { createHash, type Hash } from 'node:crypto';
import { FORMATS } from '../../archives/formats.ts';
import { surveyArchive } from '../../archives/read-archive.ts';
import type { ArchiveRequest, Sighting } from '../../archives/reading/survey.ts';
import { Log } from '../../messages/log.ts';
import { InputError, inputError } from '../../messages/message.ts';
import { runsOf } from '../../observations/coverage.ts';
import { recogniseArchive } from '../../stages/inspect.ts';
import type { TextFile } from '../../text/lines.ts';
import { CUTTING, isStationFormat, type StationFormat } from './formats.ts';
import { type Catalogue, type Piece, type PieceStore, partOf } from './piece.ts';

/** Says which pieces are wanted with their lines. */
type Wants = PieceStore['wants'];

export interface Scanned {
  readonly piece: Piece;
  readonly lines: readonly string[] | undefined;
}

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
function sorter(format: StationFormat, pieces: Map<string, Growing>, wants: Wants): ArchiveRequest['onLine'] {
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

function finish({ holding: { id, isWban, otherIds }, part, hash, recordsByDay, lines }: Growing, format: StationFormat): Scanned {
  const days = [...recordsByDay].filter(([, count]) => count >= CUTTING[format].leastRecords).map(([day]) => day);
  return { piece: { format, id, isWban, otherIds, part, hash: hash.digest('hex').slice(0, 20), days: runsOf(days) }, lines };
}

/** Gives every piece, and the lines of those that are wanted. The store is handed those that it wants, on the way. */
export async function scanArchive(open: () => TextFile, wants: Wants, store: PieceStore | undefined): Promise<Scanned[]> {
  const file = open();
  const format = await recogniseArchive(file);
  if (!isStationFormat(format)) {
    const cause = `The file is ${format}, and stations take only ISD, GHCNh, FSL, IGRA and AERMINUTE.`;
    throw inputError('E42', { file: file.name }, `${cause} Move it, and run it with decks.`);
  }
  const pieces = new Map<string, Growing>();
  const onLine = sorter(format, pieces, (id, part) => wants(id, part) || (store?.wants(id, part) ?? false));
  await surveyArchive(open(), FORMATS[format], { file: file.name, onLine }, new Log());
  const scanned = [...pieces.values()].map((piece) => finish(piece, format));
  for (const { piece, lines } of scanned) if (lines && store?.wants(piece.id, piece.part)) await store.keep(piece.hash, lines);
  return scanned;
}

export async function catalogueOf(open: () => TextFile, store?: PieceStore): Promise<Catalogue> {
  try {
    const scanned = await scanArchive(open, () => false, store);
    return { pieces: scanned.map(({ piece }) => piece), faults: [] };
  } catch (error) {
    if (error instanceof InputError) return { pieces: [], faults: error.diagnostics };
    throw error;
  }
}
