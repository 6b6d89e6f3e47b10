/** What the functions of the stages share. */

import { KEYS } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { runJob } from '../../core/stages/job.ts';
import type { Step } from '../../core/stages/programs.ts';
import { namesOf } from '../../core/stations/assembly.ts';
import { runYear } from '../../core/stations/run-year.ts';
import { type Handler, handlerOf, logger } from '../aws/handler.ts';
import { BucketWorkspace } from './bucket-workspace.ts';
import { readLedgers, readPlan, stepsOf, writtenIn } from './ledgers.ts';
import { type Ledger, RUN_REFERENCE, type RunReference } from './notes.ts';
import { layOutYear } from './station-files.ts';

/** The state machine does not retry this. The diagnostics are in the stage's ledger. */
class BadInput extends Error {
  override readonly name = 'BadInput';
}

/** Runs the decks that end with a stage. Run again, it writes the same bytes to the same keys. */
async function runStage(stage: Step, reference: RunReference, store: Store): Promise<RunReference> {
  const { job, run, attempt } = reference;
  const plan = await readPlan(store, reference);
  const steps = stepsOf(plan);
  const earlier = await readLedgers(store, reference, steps.slice(0, steps.indexOf(stage)));
  const written = writtenIn(earlier);
  const { year } = plan;
  const prefix = KEYS.results(job, run);
  const cautions = year && stage === steps[0] ? await layOutYear(store, year, plan, prefix) : (earlier[0]?.cautions ?? []);
  const workspace = year
    ? new BucketWorkspace(store, plan.rasters ?? [], prefix, [...namesOf(year), ...written])
    : new BucketWorkspace(store, plan.files, prefix, written);
  const options = { stage, decksOnly: plan.faulty, cautions };
  const { succeeded, decks, diagnostics } = await (year
    ? runYear(year, workspace, options)
    : runJob(plan.decks, workspace, options));
  await store.writeJson(KEYS.note(job, run, stage), { version: 1, attempt, decks, cautions, diagnostics } satisfies Ledger);
  if (!succeeded) throw new BadInput(`The ${stage} stage refused its input.`);
  logger.info('The stage is done', { stage, decks: decks.map(({ deck }) => deck) });
  return reference;
}

export function stageHandler(stage: Step): Handler {
  return handlerOf(RUN_REFERENCE, (reference, store) => runStage(stage, reference, store));
}
