/** Makes a job's own folder from its plan: the decks, and just the records that the year needs, as plain text. */

import { buffer } from 'node:stream/consumers';
import { Log } from '../messages/log.ts';
import type { Diagnostic } from '../messages/message.ts';
import type { Output } from '../stages/work/workspace.ts';
import type { Bytes } from '../text/bytes.ts';
import { cutExcerpt, type Excerpt, type Shelf } from './catalogue/excerpt.ts';
import type { YearPlan } from './year-plan.ts';

/** Where the files that a plan names are read from. */
export interface Supplier extends Shelf {
  readBeside(name: string): Bytes;
}

export interface Assembled {
  readonly outputs: readonly Output[];
  /** The plan's warnings, and those of this work. */
  readonly cautions: readonly Diagnostic[];
}

const SOURCE_LIST = 'SOURCES.txt';

function listSources(excerpts: readonly Excerpt[]): string {
  const lines = excerpts.flatMap(({ name, pieces }) =>
    pieces.map(({ archive, format }) => `${name} has ${format} records from ${archive}\n`),
  );
  return [...new Set(lines)].join('');
}

/** The names of the files that `assemble` makes. */
export function namesOf({ decks, excerpts, copies }: YearPlan): string[] {
  return [...Object.keys(decks), ...excerpts.map(({ name }) => name), ...Object.keys(copies), SOURCE_LIST];
}

export async function assemble(plan: YearPlan, supplier: Supplier): Promise<Assembled> {
  const log = new Log();
  const outputs: Output[] = Object.entries(plan.decks).map(([name, text]) => ({ name, chunks: [Buffer.from(text)] }));
  for (const excerpt of plan.excerpts)
    outputs.push({ name: excerpt.name, chunks: await cutExcerpt(excerpt, plan.keepFlagged, supplier, log) });
  for (const [name, source] of Object.entries(plan.copies))
    outputs.push({ name, chunks: [await buffer(supplier.readBeside(source))] });
  outputs.push({ name: SOURCE_LIST, chunks: [Buffer.from(listSources(plan.excerpts))] });
  // Lines were counted within the pieces, which no file shows.
  const withoutLines = log.diagnostics.map((said) => ({ ...said, place: { file: said.place.file } }));
  return { outputs, cautions: [...plan.cautions, ...withoutLines] };
}
