/** Brings one year and variant of a station in line with its inputs. */

import { KEYS } from '../../bucket/layout.ts';
import type { JobStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import type { FieldLines } from '../../core/stations/description/fields.ts';
import { relocate } from '../../core/stations/description/fields.ts';
import type { Variant } from '../../core/stations/description/variants.ts';
import { faultsOf } from '../../core/stations/stock.ts';
import { planYear } from '../../core/stations/year-plan.ts';
import type { Demand } from '../aws/prompts.ts';
import { refusalOf } from '../jobs/conclusion.ts';
import { joinLine } from '../jobs/lines.ts';
import { hasResults } from '../jobs/notes.ts';
import { ensureStarted } from '../jobs/starting.ts';
import { nextRevision, settleStatus, statusOf, unstarted } from '../jobs/status.ts';
import { settingsOf } from './basis.ts';
import { candidateOf } from './candidate.ts';
import type { LastRun } from './last-run.ts';
import { lastRunOf } from './last-run.ts';
import type { Found } from './look.ts';

export interface YearWish {
  readonly year: number;
  readonly variant: Variant;
  /** Run it even if the data do not reach its ends. */
  readonly isNamed: boolean;
  readonly demand: Demand | undefined;
}

/** An edit that only moves station.json's lines starts no run, so the status follows its messages' fields to their new lines. */
function withCurrentLines(status: JobStatus, fields: FieldLines): JobStatus {
  if (!status.diagnostics) return status;
  const diagnostics = status.diagnostics.map((said) => relocate(said, fields));
  return { ...status, diagnostics, ...(status.failure?.reason === 'bad-input' && { failure: refusalOf(diagnostics) }) };
}

/** A run that has finished, or may yet, stays the year's own until its inputs change. Taking files away is no change. */
async function stays(store: Store, job: string, { run, record, inputs }: LastRun): Promise<boolean> {
  if (inputs === 'changed' || record.state === 'failed') return false;
  if (record.state === 'succeeded') return hasResults(store, job, run, record);
  await joinLine('stations', job, run, record);
  return true;
}

/** Returns the job's name. */
export async function tendYear(store: Store, found: Found, { year, variant, isNamed, demand }: YearWish): Promise<string> {
  const { stock, objects } = found;
  const { job, plan, lacks } = planYear(stock, year, variant);
  const [waitingFor, faults] = [lacks.map(({ text }) => text), faultsOf(stock)];
  const settings = settingsOf(stock.station, year, variant);
  const candidate = plan && (await candidateOf(plan, found, { settings, isPartial: lacks.length > 0 }));
  const present = {
    settings,
    basis: candidate?.basis,
    etagOf: (name: string) => objects.get(KEYS.station(stock.id) + name)?.etag,
    describedAt: objects.get(KEYS.description(stock.id))?.modified ?? '',
  };

  async function decide(stored: JobStatus | undefined): Promise<JobStatus> {
    const last = await lastRunOf(store, job, stored, present);
    // A year that was run without its ends is kept up to date without them.
    const canRun = candidate && (lacks.length === 0 || (faults.length === 0 && (isNamed || last?.isPartial)));
    const revision = nextRevision(stored);
    if (last && !(canRun && demand?.force) && (await stays(store, job, last))) {
      const standing = { job, waitingFor: last.isPartial ? waitingFor : [], uploads: last.record.uploads, revision };
      return statusOf(standing, last.run, last.record);
    }
    if (!canRun) return unstarted(job, { waitingFor, faults }, stored ?? last);
    const run = last?.inputs === 'same' ? last.run : candidate.run;
    const record = await ensureStarted(store, job, { ...candidate, run, demand });
    return statusOf({ job, waitingFor, uploads: record.uploads, revision }, run, record);
  }

  await settleStatus(store, job, async (stored) => withCurrentLines(await decide(stored), stock.fields));
  return job;
}
