/** Brings a station's jobs in line with what the bucket holds: starts the years that are new or changed, and no others. */
import { isDeepStrictEqual } from 'node:util';
import { isJobName, KEYS } from '../../bucket/layout.ts';
import { mapLimited, untilUncontested } from '../../bucket/retrying.ts';
import { type JobStatus, readStatus } from '../../bucket/status.ts';
import { InputChanged, type Store } from '../../bucket/store.ts';
import { type Diagnostic, formatDiagnostic, InputError, inputError } from '../../core/messages/message.ts';
import { type FieldLines, relocate } from '../../core/stations/description/fields.ts';
import type { Description } from '../../core/stations/description/schema.ts';
import { variantsOf } from '../../core/stations/description/variants.ts';
import { faultsOf, type Listing, listStation, takeStock, yearsOf } from '../../core/stations/stock.ts';
import { type Prospect, planYear } from '../../core/stations/year-plan.ts';
import type { Candidate } from '../jobs/planning.ts';
import { ensureStarted } from '../jobs/starting.ts';
import { statusOf, syncStatus } from '../jobs/status.ts';
import { BucketStation } from './bucket-station.ts';
import { candidateOf } from './candidate.ts';

/** A yearly run's wishes. Its years are run even if the data do not reach their ends, and failed runs are tried once more. */
export interface Demand {
  readonly batch: string;
  readonly years: readonly number[];
}

export interface Tended {
  /** Absent if station.json is absent or wrong. */
  readonly station?: Description;
  /** Of station.json, or of archives that cannot be read. */
  readonly faults: readonly Diagnostic[];
  readonly jobs: readonly string[];
}

export const JOINED_YEARS = 5;
/** Leaves room for a year and a variant in a job's name. */
const MOST_ID_BYTES = 150;

/** What one look at the bucket found of a station. */
type Look = { readonly files: BucketStation; readonly listing: Listing } | { readonly faults: readonly Diagnostic[] };

/** Writes the status that `decide` gives, unless it is there already. */
async function settleStatus(
  store: Store,
  job: string,
  decide: (stored: JobStatus | undefined, revision: number) => Promise<JobStatus | undefined>,
): Promise<void> {
  await untilUncontested(async () => {
    const stored = await readStatus(store, job);
    const revision = stored?.value.revision ?? 0;
    const status = await decide(stored?.value, revision + 1);
    if (!status || isDeepStrictEqual({ ...status, revision }, stored?.value)) return true;
    if (!(await store.swapJson(KEYS.status(job), status, stored?.etag))) return false;
    // The run may have ended before the status named it.
    if (status.run && status.state === 'running') await syncStatus(store, job, status.run);
    return true;
  });
}

function unstarted(job: string, waitingFor: readonly string[], faults: readonly Diagnostic[], revision: number): JobStatus {
  const failure = { reason: 'bad-input', message: faults.map(formatDiagnostic).join('\n') } as const;
  return {
    version: 1,
    job,
    state: 'waiting',
    waitingFor,
    uploads: '',
    revision,
    ...(faults.length > 0 && { state: 'failed', failure, diagnostics: faults }),
  };
}

/** An edit that only moves station.json's lines starts no run, so the status follows its messages' fields to their new lines. */
function withCurrentLines(status: JobStatus, fields: FieldLines): JobStatus {
  if (!status.diagnostics) return status;
  const diagnostics = status.diagnostics.map((said) => relocate(said, fields));
  if (status.failure?.reason !== 'bad-input') return { ...status, diagnostics };
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return { ...status, diagnostics, failure: { ...status.failure, message: errors.map(formatDiagnostic).join('\n') } };
}

/** A year that has been run stays up to date, even if its data do not reach its ends. */
function settleJob(
  store: Store,
  { job, lacks }: Prospect,
  candidate: Candidate | undefined,
  { isDemanded, faults, fields }: { isDemanded: boolean; faults: readonly Diagnostic[]; fields: FieldLines },
): Promise<void> {
  const waitingFor = lacks.map(({ text }) => text);
  return settleStatus(store, job, async (stored, revision) => {
    const runsAsItIs = faults.length === 0 && (isDemanded || stored?.attempt !== undefined);
    if (!candidate || (lacks.length > 0 && !runsAsItIs))
      return { ...unstarted(job, waitingFor, faults, revision), ...(stored?.run && { run: stored.run }) };
    const record = await ensureStarted(store, job, candidate);
    return withCurrentLines(statusOf({ job, waitingFor, uploads: candidate.uploads, revision }, candidate.run, record), fields);
  });
}

async function tendListed(store: Store, files: BucketStation, listing: Listing, demand: Demand | undefined): Promise<Tended> {
  const stock = await takeStock(listing, files);
  const { station, fields } = stock;
  const faults = faultsOf(stock);
  const demanded = demand?.years.filter((year) => year >= station.firstYear && year <= (station.lastYear ?? year)) ?? [];
  const known = yearsOf(stock).filter((year) => !demand || demanded.some((last) => year < last && year > last - JOINED_YEARS));
  const wanted = [...new Set([...known, ...demanded])].flatMap((year) =>
    variantsOf(station).map((variant) => ({ year, variant })),
  );
  const jobs = await mapLimited(wanted, 4, async ({ year, variant }) => {
    const prospect = planYear(stock, year, variant);
    const candidate = prospect.plan && candidateOf(prospect.plan, listing, files, demand?.batch);
    await settleJob(store, prospect, candidate, { isDemanded: demanded.includes(year), faults, fields });
    return prospect.job;
  });
  return { station, faults, jobs };
}

/** What is wrong with the station itself has a status of its own, which says so too once it is mended. */
function tellFaults(store: Store, id: string, faults: readonly Diagnostic[]): Promise<void> {
  const job = KEYS.stationJob(id);
  return settleStatus(store, job, async (stored, revision) =>
    faults.length > 0
      ? unstarted(job, [], faults, revision)
      : stored && { ...unstarted(job, [], [], revision), state: 'succeeded' },
  );
}

async function look(store: Store, id: string): Promise<Look> {
  try {
    const files = await BucketStation.open(store, id);
    return files ? { files, listing: await listStation(files) } : { faults: [] };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.diagnostics };
    throw error;
  }
}

function isSameLook(one: Look, other: Look): boolean {
  const found = (seen: Look): unknown => ('files' in seen ? seen.files.allObjects() : seen);
  return isDeepStrictEqual(found(one), found(other));
}

/** It looks again until the bucket has stood still through a look, so that an older look is never the last to write. */
export async function tend(store: Store, id: string, demand?: Demand): Promise<Tended> {
  if (!isJobName(id) || Buffer.byteLength(id) > MOST_ID_BYTES) {
    const text = `A station's folder needs a name of at most ${MOST_ID_BYTES} bytes, without backslashes or control characters. Rename it.`;
    return { faults: inputError('E08', { file: KEYS.station(id) }, text).diagnostics, jobs: [] };
  }
  let tended: Tended = { faults: [], jobs: [] };
  await untilUncontested(async () => {
    try {
      const seen = await look(store, id);
      tended = 'files' in seen ? await tendListed(store, seen.files, seen.listing, demand) : { ...seen, jobs: [] };
      await tellFaults(store, id, tended.faults);
      return isSameLook(await look(store, id), seen);
    } catch (error) {
      if (error instanceof InputChanged) return false;
      throw error;
    }
  });
  return tended;
}
