/** What the pipeline keeps of a run under state/. Only keys pass from one function to the next. */

import * as z from 'zod/mini';
import { KEYS } from '../../bucket/layout.ts';
import type { Failure, RunProduct } from '../../bucket/status.ts';
import { productKeys } from '../../bucket/status.ts';
import type { Pinned, Store } from '../../bucket/store.ts';
import { readVersioned, type Stored } from '../../bucket/versioned.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import type { DeckResult } from '../../core/report/manifest.ts';
import type { Step } from '../../core/stages/programs.ts';
import type { YearPlan } from '../../core/stations/year-plan.ts';

/** The state machine's input, and each stage's input and output. */
export const RUN_REFERENCE = z.object({ job: z.string(), run: z.string(), attempt: z.int() });
export type RunReference = z.infer<typeof RUN_REFERENCE>;

/** The steps that a run may lack. */
export const OPTIONAL_STEPS = ['minutes', 'land'] as const satisfies readonly Step[];

/** A finished year of a station. */
export interface Part {
  readonly year: number;
  readonly manifestKey: string;
}

/** What an attempt is made of. */
export interface Plan {
  readonly version: 1;
  readonly decks: readonly string[];
  /** The decks have mistakes, and the run is only to say so. */
  readonly faulty: boolean;
  readonly files: readonly (Pinned & { readonly name: string })[];
  /** A station's job makes its own decks and data files from this. `files` are then those beside station.json. */
  readonly year?: YearPlan;
  /** The year's rasters, which are read where they lie. */
  readonly rasters?: Plan['files'];
  /** The hashes of the year's pieces that come from long archives, and so may be in the store of pieces. */
  readonly keptPieces?: readonly string[];
  /** A study joins these years, into files of this name. */
  readonly weather?: { readonly stem: string; readonly parts: readonly Part[] };
  /** Those of the optional steps that it has. */
  readonly steps?: readonly Step[];
}

/** The user's inputs to a station's year, which alone decide whether it runs again. */
export interface Basis {
  /** Fingerprints of what station.json says of the year, and of the decks that were made of that. */
  readonly settings: string;
  readonly decks: string;
  /** The ETags of the files beside station.json, by name. */
  readonly files: Readonly<Record<string, string>>;
  /** The hashes of its records, and the days that they cover, added up over the sources. Release 0.1.0 counted none. */
  readonly pieces: readonly string[];
  readonly days?: number;
  /** It was run though its data did not reach its ends. */
  readonly isPartial: boolean;
}

/** How a run stands. It changes only by conditional writes. */
export interface RunRecord {
  readonly version: 1;
  readonly attempt: number;
  readonly state: 'running' | 'succeeded' | 'failed';
  /** A fingerprint of when the run's files were uploaded. A failed run is tried again when that changes. */
  readonly uploads: string;
  /** The demand that opened this attempt. */
  readonly batch?: string;
  /** How many attempts in a row have found these same uploads changed. */
  readonly lapses?: number;
  readonly steps?: readonly Step[];
  readonly basis?: Basis;
  /** The names of all that it wrote. Release 0.1.0 noted none. */
  readonly written?: readonly string[];
  /** Its event has been sent. */
  readonly announced?: boolean;
  readonly failure?: Failure;
  readonly diagnostics?: readonly Diagnostic[];
  readonly products?: readonly RunProduct[];
}

/** What one stage of one attempt did. */
export interface Ledger {
  readonly version: 1;
  readonly attempt: number;
  readonly decks: readonly DeckResult[];
  /** From the making of a station's files. */
  readonly cautions: readonly Diagnostic[];
  readonly diagnostics: readonly Diagnostic[];
}

export function readRecord(store: Store, job: string, run: string): Promise<Stored<RunRecord> | undefined> {
  return readVersioned(store, KEYS.note(job, run, 'record'));
}

/** Whether all that a run wrote is still there. */
export async function hasResults(
  store: Store,
  job: string,
  run: string,
  { written = [], products }: RunRecord,
): Promise<boolean> {
  const prefix = KEYS.results(job, run);
  const present = new Set((await store.list(prefix)).map(({ key }) => key));
  return [...productKeys(products), ...written.map((name) => prefix + name)].every((key) => present.has(key));
}
