/** Starts a run once, however many ask for it. */
import { fingerprint } from '../../bucket/fingerprint.ts';
import { KEYS } from '../../bucket/layout.ts';
import { untilUncontested } from '../../bucket/retrying.ts';
import type { Store } from '../../bucket/store.ts';
import { startExecution } from '../aws/executions.ts';
import { logger, setting } from '../aws/handler.ts';
import { concludeFailed } from './conclusion.ts';
import { type RunRecord, type RunReference, readRecord } from './notes.ts';
import type { Candidate } from './planning.ts';

/** Within Step Functions' 80 characters, whatever the job is called. */
function executionName({ job, run, attempt }: RunReference): string {
  return `${job.replace(/[^\w-]/g, '_').slice(0, 36)}-${fingerprint(job).slice(0, 10)}-${run}-${attempt}`;
}

/** Opens a new attempt, unless the run is under way, has succeeded, or has failed on these very uploads. Returns its record. */
async function claim(store: Store, job: string, { run, plan, uploads, batch }: Candidate): Promise<RunRecord> {
  let record: RunRecord | undefined;
  await untilUncontested(async () => {
    const stored = await readRecord(store, job, run);
    record = stored?.value;
    if (record && (record.state !== 'failed' || (record.uploads === uploads && (!batch || record.batch === batch)))) return true;
    record = { version: 1, attempt: (record?.attempt ?? 0) + 1, state: 'running', uploads, ...(batch && { batch }) };
    await store.writeJson(KEYS.note(job, run, 'plan'), plan);
    return store.swapJson(KEYS.note(job, run, 'record'), record, stored?.etag);
  });
  return record as RunRecord;
}

/**
 * Sees to it that a run has been started. Everyone who finds it running starts it, under one name, so that a caller who
 * died after its claim costs nothing: Step Functions lets only one execution have that name.
 */
export async function ensureStarted(store: Store, job: string, candidate: Candidate): Promise<RunRecord> {
  const record = await claim(store, job, candidate);
  if (record.state !== 'running') return record;
  const reference = { job, run: candidate.run, attempt: record.attempt };
  if (await startExecution(setting('STATE_MACHINE'), executionName(reference), reference)) {
    logger.info('The run is under way', reference);
    return record;
  }
  // The execution is over. If it left no outcome, it gets one now.
  await concludeFailed(store, reference, 'States.Aborted', 'Its execution ended without an outcome.');
  return ensureStarted(store, job, candidate);
}
