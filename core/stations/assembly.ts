/** Makes a job's own folder from its plan: the decks, and just the records that the year needs, as plain text. */

import { RECORDED_DAYS, Survey } from '../archives/reading/survey.ts';
import { readGhcnh } from '../archives/surface/ghcnh.ts';
import { isdRecord } from '../archives/surface/isd-writer.ts';
import { Log } from '../messages/log.ts';
import type { Diagnostic } from '../messages/message.ts';
import { dayNumber } from '../observations/calendar.ts';
import type { Output } from '../stages/work/workspace.ts';
import { type Bytes, streamOf } from '../text/bytes.ts';
import { parseLines } from '../text/lines.ts';
import { isHeading, scanArchive } from './catalogue.ts';
import type { Excerpt, YearPlan } from './year-plan.ts';

export interface Supplier {
  archive(name: string): Bytes;
  beside(name: string): Bytes;
  /** The error for an archive that no longer holds what its catalogue said. */
  changed(name: string): Error;
}

const SOURCES = 'SOURCES.txt';

const bytesOf = (lines: readonly string[]): Uint8Array[] => [Buffer.from(`${lines.join('\n')}\n`, 'latin1')];

/** Each piece's lines, by its hash. An archive is read once. */
async function cut({ pieces }: Excerpt, supplier: Supplier): Promise<Map<string, string[]>> {
  const lines = new Map<string, string[]>();
  for (const name of new Set(pieces.map(({ archive }) => archive))) {
    const wanted = pieces.filter(({ archive }) => archive === name);
    const found = await scanArchive(
      () => ({ name, bytes: supplier.archive(name) }),
      (id, part) => wanted.some((piece) => piece.id === id && piece.part === part),
    );
    for (const piece of found) if (piece.lines) lines.set(piece.hash, piece.lines);
    if (wanted.some(({ hash }) => !lines.has(hash))) throw supplier.changed(name);
  }
  return lines;
}

function hourOfIsd(line: string): number {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0] = [
    line.slice(15, 19),
    ...[19, 21, 23, 25].map((at) => line.slice(at, at + 2)),
  ].map(Number);
  return dayNumber(year, month, day) * 24 + hour + (minute > 0 ? 1 : 0);
}

/** GHCNh's reports, as ISD, for the hours that ISD lacks. */
async function withGhcnh(
  isd: readonly string[],
  ghcnh: readonly string[],
  file: string,
  keepFlagged: boolean,
  log: Log,
): Promise<string[]> {
  const hours = new Set(isd.filter((line) => !/^.{41}SO[DM]/.test(line)).map(hourOfIsd));
  const station = isd.find((line) => Number.isFinite(hourOfIsd(line)))?.slice(4, 15) ?? '';
  const survey = new Survey({ file, dates: RECORDED_DAYS, keepFlagged }, log);
  const added: string[] = [];
  const reader = readGhcnh(
    survey,
    (report) => void (hours.has(Math.ceil(report.minute / 60)) || added.push(isdRecord(report, station))),
  );
  await parseLines({ name: file, bytes: streamOf(bytesOf(ghcnh)) }, reader);
  const { count, firstDetail } = survey.damaged;
  if (count > 0)
    log.tell('W43', { file }, `Damaged rows are left out: ${count}. In the first, ${firstDetail}. Download the file again.`);
  return [...isd, ...added]
    .map((line) => ({ line, time: line.slice(15, 27) }))
    .sort((one, other) => Number(one.time > other.time) - Number(one.time < other.time))
    .map(({ line }) => line);
}

async function excerptLines(excerpt: Excerpt, keepFlagged: boolean, supplier: Supplier, log: Log): Promise<string[]> {
  const lines = await cut(excerpt, supplier);
  const own = excerpt.pieces.filter(({ format }) => format === excerpt.format);
  const others = excerpt.pieces.filter((piece) => !own.includes(piece));
  const joined = (pieces: Excerpt['pieces']): string[] => pieces.flatMap(({ hash }) => lines.get(hash) ?? []);
  if (others[0]) return withGhcnh(joined(own), joined(others), others[0].archive, keepFlagged, log);
  let heading = '';
  return joined(own).filter((line) => {
    if (line === heading) return false;
    if (isHeading(excerpt.format, line)) heading = line;
    return true;
  });
}

export function namesOf({ decks, excerpts, copies }: YearPlan): string[] {
  return [...Object.keys(decks), ...excerpts.map(({ name }) => name), ...Object.keys(copies), SOURCES];
}

export async function assemble(plan: YearPlan, supplier: Supplier): Promise<{ outputs: Output[]; cautions: Diagnostic[] }> {
  const log = new Log();
  const outputs: Output[] = Object.entries(plan.decks).map(([name, text]) => ({ name, chunks: [Buffer.from(text)] }));
  for (const excerpt of plan.excerpts)
    outputs.push({ name: excerpt.name, chunks: bytesOf(await excerptLines(excerpt, plan.keepFlagged, supplier, log)) });
  for (const [name, source] of Object.entries(plan.copies)) {
    const chunks: Uint8Array[] = [];
    for await (const chunk of supplier.beside(source)) chunks.push(chunk);
    outputs.push({ name, chunks });
  }
  const origins = plan.excerpts.flatMap(({ name, pieces }) =>
    pieces.map(({ archive, format }) => `${name} has ${format} records from ${archive}\n`),
  );
  outputs.push({ name: SOURCES, chunks: [Buffer.from([...new Set(origins)].join(''))] });
  // Lines are counted within the pieces, which no file shows.
  return {
    outputs,
    cautions: [...plan.cautions, ...log.diagnostics.map((said) => ({ ...said, place: { file: said.place.file } }))],
  };
}
