/** What the pipeline keeps of a yearly run under state/. The state machine carries only a batch's name and a station's place in it. */

import { KEYS } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import type { StationOutcome } from '../../core/report/page/yearly-summary.ts';
import type { Tended } from './tending.ts';

/** With the pauses below, these last half a day, and keep an execution's history far below its limit. */
export const MOST_LOOKS = 800;

/** The seconds until the next look. */
export function pauseAfter(looks: number): number {
  return looks < 30 ? 10 : 60;
}

export interface Batch {
  readonly version: 1;
  readonly years: readonly number[];
  readonly stations: readonly string[];
}

/** How far one station of a batch has come. */
export interface Progress extends Tended {
  readonly version: 1;
  readonly id: string;
  readonly years: readonly number[];
  /** For each of the years, once its jobs have ended. */
  readonly outcomes?: readonly (readonly StationOutcome[])[];
}

export async function readBatch(store: Store, batch: string): Promise<Batch> {
  const stored = await readVersioned<Batch>(store, KEYS.batch(batch, 'batch'));
  if (!stored) throw new Error(`The yearly run ${batch} has no list of stations.`);
  return stored.value;
}

export async function readProgress(store: Store, batch: string, index: number): Promise<Progress | undefined> {
  return (await readVersioned<Progress>(store, KEYS.batch(batch, String(index))))?.value;
}

export function unfinished(station: string, outcome: StationOutcome['outcome'], message: string): StationOutcome {
  return { station, name: null, variant: null, outcome, message, warnings: [], completeness: null, files: null, joined: null };
}
