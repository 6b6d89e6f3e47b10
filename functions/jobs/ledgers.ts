/** Reads a run's plan, and what its stages have done. */
import { KEYS } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import type { Stage } from '../../core/deck/deck.ts';
import type { Ledger, Plan, RunReference } from './notes.ts';

const ALL_STAGES: readonly Stage[] = ['extract', 'merge', 'prepare'];

export async function readPlan(store: Store, { job, run }: RunReference): Promise<Plan> {
  const plan = await readVersioned<Plan>(store, KEYS.note(job, run, 'plan'));
  if (!plan) throw new Error(`Run ${run} of ${job} has no plan.`);
  return plan.value;
}

/** Those of the stages that this attempt has reached. */
export async function readLedgers(
  store: Store,
  { job, run, attempt }: RunReference,
  stages: readonly Stage[] = ALL_STAGES,
): Promise<Ledger[]> {
  const ledgers = await Promise.all(stages.map((stage) => readVersioned<Ledger>(store, KEYS.note(job, run, stage))));
  return ledgers.flatMap((ledger) => (ledger?.value.attempt === attempt ? [ledger.value] : []));
}
