/** Finds the run that a station's year had last, and says how its inputs stand to those of now. */

import { KEYS } from '../../bucket/layout.ts';
import type { JobStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { readPlan } from '../jobs/ledgers.ts';
import type { Basis, RunRecord, RunReference } from '../jobs/notes.ts';
import { readRecord } from '../jobs/notes.ts';
import type { Present } from './basis.ts';
import { compareInputs, inputsIn } from './basis.ts';

export interface LastRun {
  readonly run: string;
  readonly record: RunRecord;
  readonly isPartial: boolean;
  readonly inputs: 'same' | 'fewer' | 'changed';
}

/** For a job whose status has been deleted. */
async function newestRun(store: Store, job: string): Promise<string | undefined> {
  const records = (await store.list(KEYS.notes(job))).filter(({ key }) => key.endsWith('/record.json'));
  const newest = records.sort((one, other) => one.modified.localeCompare(other.modified)).at(-1);
  return newest?.key.split('/').at(-2);
}

/** Release 0.1.0 noted no basis. Its plan lacks only the settings, which are unchanged if station.json is older than the plan. */
async function basisFromPlan(
  store: Store,
  { job, run }: Pick<RunReference, 'job' | 'run'>,
  status: JobStatus | undefined,
  { settings, describedAt }: { settings: string; describedAt: string },
): Promise<Basis | undefined> {
  const note = await store.find(KEYS.note(job, run, 'plan'));
  const plan = note && (await readPlan(store, { job, run }));
  if (!note || !plan?.year) return undefined;
  const isPartial = status?.attempt !== undefined && status.waitingFor.length > 0;
  return { settings: describedAt < note.modified ? settings : '', ...inputsIn(plan.year, plan.files), isPartial };
}

/** `describedAt` is when station.json was uploaded. */
export async function lastRunOf(
  store: Store,
  job: string,
  status: JobStatus | undefined,
  present: Present & { readonly describedAt: string },
): Promise<LastRun | undefined> {
  const run = status ? status.run : await newestRun(store, job);
  const stored = run === undefined ? undefined : await readRecord(store, job, run);
  if (run === undefined || !stored) return undefined;
  const record = stored.value;
  const basis = record.basis ?? (await basisFromPlan(store, { job, run }, status, present));
  if (!basis) return undefined;
  const inputs = compareInputs(basis, present);
  // Settings that are found to mean the same are noted, since a later release may write other decks for them.
  if (inputs !== 'changed' && record.basis?.settings !== present.settings)
    await store.swapJson(
      KEYS.note(job, run, 'record'),
      { ...record, basis: { ...basis, settings: present.settings } },
      stored.etag,
    );
  return { run, record, isPartial: basis.isPartial, inputs };
}
