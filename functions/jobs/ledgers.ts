/** Reads a run's plan, and what its stages have done. */

import { KEYS } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { STAGES } from '../../core/deck/deck.ts';
import type { Step } from '../../core/stages/programs.ts';
import type { Ledger, Plan, RunReference } from './notes.ts';

/** The names of the files that these steps wrote. */
export function writtenIn(ledgers: readonly Ledger[]): string[] {
  return ledgers.flatMap(({ decks }) => decks.flatMap(({ outputs }) => outputs.map(({ name }) => name)));
}

export async function readPlan(store: Store, { job, run }: Pick<RunReference, 'job' | 'run'>): Promise<Plan> {
  const plan = await readVersioned<Plan>(store, KEYS.note(job, run, 'plan'));
  if (!plan) throw new Error(`Run ${run} of ${job} has no plan.`);
  return plan.value;
}

/** The steps that a plan goes through, in order. */
export function stepsOf({ steps = [] }: Plan): Step[] {
  return [...steps, ...STAGES];
}

/** Those of the steps that this attempt has reached. */
export async function readLedgers(store: Store, { job, run, attempt }: RunReference, stages: readonly Step[]): Promise<Ledger[]> {
  const ledgers = await Promise.all(stages.map((stage) => readVersioned<Ledger>(store, KEYS.note(job, run, stage))));
  return ledgers.flatMap((ledger) => (ledger?.value.attempt === attempt ? [ledger.value] : []));
}
