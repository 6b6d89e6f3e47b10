/** What the pipeline keeps of a run under state/. Only keys pass from one function to the next. */

import * as z from 'zod/mini';
import { KEYS } from '../../bucket/layout.ts';
import type { Failure, RunProduct } from '../../bucket/status.ts';
import type { Pinned, Store } from '../../bucket/store.ts';
import { readVersioned, type Stored } from '../../bucket/versioned.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import type { DeckResult } from '../../core/report/manifest.ts';
import type { YearPlan } from '../../core/stations/year-plan.ts';

/** The state machine's input, and each stage's input and output. */
export const RUN_REFERENCE = z.object({ job: z.string(), run: z.string(), attempt: z.int() });
export type RunReference = z.infer<typeof RUN_REFERENCE>;

/** What a run is made of. It never changes. */
export interface Plan {
  readonly version: 1;
  readonly decks: readonly string[];
  /** The decks have mistakes, and the run is only to say so. */
  readonly faulty: boolean;
  readonly files: readonly (Pinned & { readonly name: string })[];
  /** A station's job makes its own decks and data files from this. `files` are then those beside station.json. */
  readonly year?: YearPlan;
}

/** How a run stands. It changes only by conditional writes. */
export interface RunRecord {
  readonly version: 1;
  readonly attempt: number;
  readonly state: 'running' | 'succeeded' | 'failed';
  /** A fingerprint of when the run's files were uploaded. A failed run is tried again when that changes. */
  readonly uploads: string;
  /** The yearly run that opened this attempt. Another one tries a failed run again too. */
  readonly batch?: string;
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

export { readStatus } from '../../bucket/status.ts';
