/** Writes a job's status, from the record of its run where it has one. */

import { isDeepStrictEqual } from 'node:util';
import { KEYS } from '../../bucket/layout.ts';
import { untilUncontested } from '../../bucket/retrying.ts';
import { type JobStatus, readStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import { formatDiagnostic } from '../../core/messages/message.ts';
import { type RunRecord, readRecord } from './notes.ts';

type Standing = Pick<JobStatus, 'job' | 'waitingFor' | 'uploads' | 'revision'>;

export function statusOf({ job, waitingFor, uploads, revision }: Standing, run: string, record: RunRecord): JobStatus {
  const { state, attempt, failure, diagnostics, products } = record;
  const outcome = { ...(failure && { failure }), ...(diagnostics && { diagnostics }), ...(products && { products }) };
  return { version: 1, job, state, waitingFor, run, attempt, ...outcome, uploads, revision };
}

/** The status of a job that cannot start. It goes on naming its last run. */
export function unstarted(
  job: string,
  { waitingFor = [], faults = [] }: { waitingFor?: readonly string[]; faults?: readonly Diagnostic[] },
  stored: Partial<Pick<JobStatus, 'run' | 'revision'>> | undefined,
): JobStatus {
  const failure = { reason: 'bad-input', message: faults.map(formatDiagnostic).join('\n') } as const;
  return {
    version: 1,
    job,
    state: 'waiting',
    waitingFor,
    uploads: '',
    revision: nextRevision(stored),
    ...(stored?.run && { run: stored.run }),
    ...(faults.length > 0 && { state: 'failed', failure, diagnostics: faults }),
  };
}

export function nextRevision(stored: { readonly revision?: number } | undefined): number {
  return (stored?.revision ?? 0) + 1;
}

/** Writes the status that `decide` gives, unless it is there already. */
export async function settleStatus(
  store: Store,
  job: string,
  decide: (stored: JobStatus | undefined) => Promise<JobStatus | undefined>,
): Promise<void> {
  await untilUncontested(async () => {
    const stored = await readStatus(store, job);
    const status = await decide(stored?.value);
    if (!status) return true;
    const isSame = isDeepStrictEqual({ ...status, revision: stored?.value.revision }, stored?.value);
    if (!isSame && !(await store.swapJson(KEYS.status(job), status, stored?.etag))) return false;
    // The run may have ended before the status named it.
    if (!isSame && status.run && status.state === 'running') await syncStatus(store, job, status.run);
    return true;
  });
}

/** Brings a job's status in line with a run's record, unless the job has moved on from that run. */
export async function syncStatus(store: Store, job: string, run: string): Promise<void> {
  await untilUncontested(async () => {
    const status = await readStatus(store, job);
    if (status?.value.run !== run || status.value.attempt === undefined) return true;
    const record = (await readRecord(store, job, run))?.value;
    if (!record || (record.state === status.value.state && record.attempt === status.value.attempt)) return true;
    return store.swapJson(KEYS.status(job), statusOf(status.value, run, record), status.etag);
  });
}
