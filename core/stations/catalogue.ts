/**
 * Cuts an archive into pieces by station and part of a year, and gives each a hash. So a year's job changes only when its own
 * records do, however the files around them are renamed, joined or downloaded again.
 */
import { createHash, type Hash } from 'node:crypto';
import { FORMATS } from '../archives/formats.ts';
import { surveyArchive } from '../archives/read-archive.ts';
import type { ArchiveRequest, Sighting } from '../archives/reading/survey.ts';
import { Log } from '../messages/log.ts';
import { type Diagnostic, InputError, inputError } from '../messages/message.ts';
import { calendarDate, type Period } from '../observations/calendar.ts';
import { recogniseArchive } from '../stages/inspect.ts';
import type { TextFile } from '../text/lines.ts';

export const STATION_FORMATS = { surface: ['ISHD', 'GHCN'], upperAir: ['FSL', 'IGRA'], oneMinute: ['AERMINUTE'] } as const;

export type StationFormat = (typeof STATION_FORMATS)[keyof typeof STATION_FORMATS][number];

export interface Piece {
  readonly format: StationFormat;
  readonly id: string;
  readonly isWban: boolean;
  readonly part: number;
  readonly hash: string;
  /** The runs of days that it has data for, on the archive's clock. */
  readonly days: readonly Period[];
}

export interface Catalogue {
  readonly pieces: readonly Piece[];
  /** Why the file cannot be read. */
  readonly faults: readonly Diagnostic[];
}

/** A year's first day and its last two are parts of their own, since the local years beside it reach into them. */
export function partOf(day: number): number {
  const { year, month, dayOfMonth } = calendarDate(day);
  return year * 3 + (month === 1 && dayOfMonth === 1 ? 0 : month === 12 && dayOfMonth >= 30 ? 2 : 1);
}

/** Such a line is needed by the records after it. */
export function isHeading(format: StationFormat, line: string): boolean {
  return (format === 'GHCN' || format === 'AERMINUTE') && FORMATS[format].recognises(line);
}

interface Growing {
  readonly sighting: Sighting;
  readonly part: number;
  readonly hash: Hash;
  /** Records, by day. */
  readonly counts: Map<number, number>;
  readonly lines: string[] | undefined;
  heading: string | undefined;
}

function runsOf(days: readonly number[]): Period[] {
  const runs: { first: number; last: number }[] = [];
  for (const day of days.toSorted((one, other) => one - other)) {
    const last = runs.at(-1);
    if (last?.last === day - 1) last.last = day;
    else runs.push({ first: day, last: day });
  }
  return runs;
}

/** Gives each line to the piece of the record that it belongs to. A damaged line goes with its neighbour, so that the job tells of it. */
function sorter(
  format: StationFormat,
  pieces: Map<string, Growing>,
  keeps: (id: string, part: number) => boolean,
): ArchiveRequest['onLine'] {
  let [current, heading, early] = [undefined as Growing | undefined, undefined as string | undefined, [] as string[]];
  const add = (piece: Growing, text: string): void => {
    piece.hash.update(`${text.trimEnd()}\n`, 'latin1');
    piece.lines?.push(text);
  };
  return (line, sighting) => {
    const text = line.withPadding();
    if (sighting) {
      const [{ id }, part] = [sighting.holding, partOf(sighting.day)];
      current = pieces.get(`${id} ${part}`) ?? {
        sighting,
        part,
        hash: createHash('sha256'),
        counts: new Map(),
        lines: keeps(id, part) ? [] : undefined,
        heading: undefined,
      };
      pieces.set(`${id} ${part}`, current);
      current.counts.set(sighting.day, (current.counts.get(sighting.day) ?? 0) + 1);
      if (heading !== undefined && heading !== current.heading) add(current, heading);
      current.heading = heading;
      for (const waiting of early.splice(0)) add(current, waiting);
      add(current, text);
    } else if (isHeading(format, text)) heading = text;
    // An FSL sounding's first line comes before the one that names its station.
    else if (!current || (format === 'FSL' && text.trimStart().startsWith('254 '))) early.push(text);
    else add(current, text);
  };
}

/** `keeps` says which pieces are wanted with their lines. */
export async function scanArchive(
  open: () => TextFile,
  keeps: (id: string, part: number) => boolean,
): Promise<(Piece & { lines: string[] | undefined })[]> {
  const file = open();
  const found = await recogniseArchive(file);
  const format = Object.values(STATION_FORMATS)
    .flat()
    .find((name) => name === found);
  if (!format)
    throw inputError(
      'E42',
      { file: file.name },
      `The file is ${found}, and stations take only ISD, GHCNh, FSL, IGRA and AERMINUTE. Move it, and run it with decks.`,
    );
  const pieces = new Map<string, Growing>();
  await surveyArchive(open(), FORMATS[format], { file: file.name, onLine: sorter(format, pieces, keeps) }, new Log());
  // A yearly file of reports starts with midnight, which alone does not make the day before.
  const least = format === 'ISHD' || format === 'GHCN' ? 2 : 1;
  return [...pieces.values()].map(({ sighting: { holding }, part, hash, counts, lines }) => {
    const days = runsOf([...counts].filter(([, count]) => count >= least).map(([day]) => day));
    return { format, id: holding.id, isWban: holding.isWban, part, hash: hash.digest('hex').slice(0, 20), days, lines };
  });
}

export async function catalogueOf(open: () => TextFile): Promise<Catalogue> {
  try {
    return { pieces: await scanArchive(open, () => false), faults: [] };
  } catch (error) {
    if (error instanceof InputError) return { pieces: [], faults: error.diagnostics };
    throw error;
  }
}
