/** Opens an attempt of a run once, however many ask for it. */

import { KEYS } from '../../bucket/layout.ts';
import { untilUncontested } from '../../bucket/retrying.ts';
import type { Store } from '../../bucket/store.ts';
import type { RunLine } from './lines.ts';
import { joinLine } from './lines.ts';
import type { Plan, RunRecord } from './notes.ts';
import { hasResults, readRecord } from './notes.ts';
import type { Candidate } from './planning.ts';

/** Whether a run that has ended is due for another attempt. */
async function isDue(store: Store, job: string, { run, uploads, demand }: Candidate, record: RunRecord): Promise<boolean> {
  const isDemanded = demand !== undefined && demand.id !== record.batch;
  if (record.state === 'succeeded') return (isDemanded && demand.force === true) || !(await hasResults(store, job, run, record));
  const reason = record.failure?.reason;
  if (reason === 'inputs-changed' || record.uploads !== uploads) return true;
  return isDemanded && !(demand.sparesBadInput && reason === 'bad-input');
}

function nextAttempt({ plan, uploads, basis, demand }: Candidate, last: RunRecord | undefined): RunRecord {
  const hasLapsed = last?.failure?.reason === 'inputs-changed' && last.uploads === uploads;
  return {
    version: 1,
    attempt: (last?.attempt ?? 0) + 1,
    state: 'running',
    uploads,
    batch: demand?.id ?? last?.batch,
    lapses: hasLapsed ? (last.lapses ?? 0) + 1 : undefined,
    steps: plan.steps,
    basis,
  };
}

/** Opens an attempt if there is none, or if one is due. Returns the run's record. */
function claim(store: Store, job: string, candidate: Candidate): Promise<RunRecord> {
  const { run, plan } = candidate;
  return untilUncontested(async () => {
    const stored = await readRecord(store, job, run);
    if (stored && (stored.value.state === 'running' || !(await isDue(store, job, candidate, stored.value)))) return stored.value;
    const record = nextAttempt(candidate, stored?.value);
    await store.writeJson(KEYS.note(job, run, 'plan'), plan);
    return (await store.swapJson(KEYS.note(job, run, 'record'), record, stored?.etag)) && record;
  });
}

function lineOf({ year, weather }: Plan): RunLine {
  if (weather) return 'studies';
  return year ? 'stations' : 'inbox';
}

/** Everyone who finds a run open puts it in line, so that a caller who died after its claim costs nothing. */
export async function ensureStarted(store: Store, job: string, candidate: Candidate): Promise<RunRecord> {
  const record = await claim(store, job, candidate);
  if (record.state === 'running') await joinLine(lineOf(candidate.plan), job, candidate.run, record);
  return record;
}
