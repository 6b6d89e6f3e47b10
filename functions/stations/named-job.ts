/** Looks after one job that is known only by its name: one that lost results, lost inputs, or is asked for again. */
import type { Store } from '../../bucket/store.ts';
import type { Deadline } from '../aws/deadline.ts';
import type { Demand } from '../aws/prompts.ts';
import { hasResults, readRecord } from '../jobs/notes.ts';
import { settleStatus, unstarted } from '../jobs/status.ts';
import { tend } from './tending.ts';

/** An id and a variant may hold hyphens and digits, so a job's name may be read in several ways. */
export function readingsOf(job: string): { id: string; year: number }[] {
  return [...job.matchAll(/-(\d{4})(?=-.)/g)].map(({ index, 1: year }) => ({ id: job.slice(0, index), year: Number(year) }));
}

/** A job that no station describes any more keeps its status, for as long as that is true. */
function withdrawIfUntrue(store: Store, job: string): Promise<void> {
  return settleStatus(store, job, async (stored) => {
    const run = stored?.attempt === undefined ? undefined : stored.run;
    const record = run === undefined ? undefined : (await readRecord(store, job, run))?.value;
    if (run === undefined || !record) return undefined;
    const isLost = record.state === 'succeeded' && !(await hasResults(store, job, run, record));
    if (!isLost && record.failure?.reason !== 'inputs-changed') return undefined;
    return unstarted(
      job,
      { waitingFor: ['its inputs: decks in the inbox, or a station.json that has this year and variant'] },
      stored,
    );
  });
}

export async function tendJob(store: Store, job: string, demand: Demand | undefined, deadline: Deadline): Promise<void> {
  const owner = /^(.+)-station$/s.exec(job)?.[1];
  if (owner !== undefined) await tend(store, owner, deadline);
  for (const { id, year } of readingsOf(job)) {
    const { jobs } = await tend(store, id, deadline, { only: { job, year }, demand });
    if (jobs.includes(job)) return;
  }
  await withdrawIfUntrue(store, job);
}
