/** Writes a job's status from the record of its run. */
import { KEYS } from '../../bucket/layout.ts';
import { untilUncontested } from '../../bucket/retrying.ts';
import { type JobStatus, readStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { type RunRecord, readRecord } from './notes.ts';

type Standing = Pick<JobStatus, 'job' | 'waitingFor' | 'uploads' | 'revision'>;

export function statusOf({ job, waitingFor, uploads, revision }: Standing, run: string, record: RunRecord): JobStatus {
  const { state, attempt, failure, diagnostics, products } = record;
  const outcome = { ...(failure && { failure }), ...(diagnostics && { diagnostics }), ...(products && { products }) };
  return { version: 1, job, state, waitingFor, run, attempt, ...outcome, uploads, revision };
}

/** Brings a job's status in line with a run's record, unless the job has moved on from that run. */
export function syncStatus(store: Store, job: string, run: string): Promise<void> {
  return untilUncontested(async () => {
    const status = await readStatus(store, job);
    if (status?.value.run !== run || status.value.state === 'waiting') return true;
    const record = (await readRecord(store, job, run))?.value;
    if (!record || (record.state === status.value.state && record.attempt === status.value.attempt)) return true;
    return store.swapJson(KEYS.status(job), statusOf(status.value, run, record), status.etag);
  });
}
