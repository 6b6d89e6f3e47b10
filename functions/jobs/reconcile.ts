/** Brings a job of the inbox in line with its uploads. */

import { uploadsFingerprint } from '../../bucket/fingerprint.ts';
import { KEYS } from '../../bucket/layout.ts';
import { untilSteady } from '../../bucket/retrying.ts';
import { type JobStatus, readStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import type { Demand } from '../aws/prompts.ts';
import { readRecord } from './notes.ts';
import type { Candidate } from './planning.ts';
import { planJob } from './planning.ts';
import { ensureStarted } from './starting.ts';
import { statusOf, syncStatus } from './status.ts';

/** A run's name depends on the release. A job keeps its last run all the same, until its files are uploaded again. */
async function runOf(store: Store, job: string, { run, uploads }: Candidate, lastRun: string | undefined): Promise<string> {
  if (lastRun === undefined || lastRun === run) return run;
  return (await readRecord(store, job, lastRun))?.value.uploads === uploads ? lastRun : run;
}

/**
 * Looks at a job's uploads as they are now, starts what can start, and writes the status. Events only prompt a look, so
 * their order and number do not matter. The status is read before the look and replaced only if it has not changed since,
 * so an older look never overwrites a newer.
 */
export async function reconcile(store: Store, job: string, demand?: Demand): Promise<void> {
  let firstRevision: number | undefined;
  await untilSteady(async () => {
    const stored = await readStatus(store, job);
    const { revision = 0, run: lastRun } = stored?.value ?? {};
    firstRevision ??= revision;
    // If two others have written since we began, the second looked after our event, and has done our work.
    if (!demand && revision >= firstRevision + 2) return true;
    const objects = await store.list(KEYS.inbox(job));
    if (objects.length === 0 && !stored) return true;
    const planned = await planJob(store, job, objects);
    const { waitingFor } = planned;
    const candidate = planned.candidate && {
      ...planned.candidate,
      demand,
      run: await runOf(store, job, planned.candidate, lastRun),
    };
    const standing = { job, waitingFor, uploads: uploadsFingerprint(objects), revision: revision + 1 };
    const status: JobStatus = candidate
      ? statusOf(standing, candidate.run, await ensureStarted(store, job, candidate))
      : { version: 1, state: 'waiting', ...standing, ...(lastRun && { run: lastRun }) };
    if (!(await store.swapJson(KEYS.status(job), status, stored?.etag))) return false;
    // The run may have ended before the status named it.
    if (candidate && status.state === 'running') await syncStatus(store, job, candidate.run);
    return true;
  });
}
