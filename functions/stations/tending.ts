/** Brings a station's jobs in line with what the bucket holds: starts the years that are new or changed, and no others. */
import { isDeepStrictEqual } from 'node:util';
import { fingerprint, uploadsFingerprint } from '../../bucket/fingerprint.ts';
import { isJobName, KEYS } from '../../bucket/layout.ts';
import { mapLimited, untilUncontested } from '../../bucket/retrying.ts';
import { type JobStatus, readStatus } from '../../bucket/status.ts';
import { InputChanged, type Store } from '../../bucket/store.ts';
import { type Diagnostic, formatDiagnostic, InputError, inputError } from '../../core/messages/message.ts';
import { type Description, variantsOf } from '../../core/stations/description.ts';
import { faultsOf, type Prospect, planYear, type YearPlan, yearsOf } from '../../core/stations/year-plan.ts';
import { VERSION } from '../../core/version.ts';
import type { Candidate } from '../jobs/planning.ts';
import { ensureStarted } from '../jobs/starting.ts';
import { statusOf, syncStatus } from '../jobs/status.ts';
import { type Listing, listStation, stockOf } from './stock.ts';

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

/** The run's name depends on the year's own records, not on the files that hold them. */
function candidateOf(id: string, year: YearPlan, { own, archives }: Listing, batch: string | undefined): Candidate {
  const beside = own.filter(({ key }) => Object.values(year.copies).includes(key.slice(KEYS.station(id).length)));
  const files = beside.map(({ key, etag }) => ({ name: key.slice(KEYS.station(id).length), key, etag }));
  const pieces = year.excerpts.flatMap((excerpt) => excerpt.pieces);
  const read = Object.values(archives)
    .flat()
    .filter(({ key }) => pieces.some(({ archive }) => archive === key));
  return {
    run: fingerprint([
      VERSION,
      year.decks,
      year.cautions,
      pieces.map(({ hash }) => hash),
      files.map(({ name, etag }) => [name, etag]),
    ]),
    plan: { version: 1, decks: Object.keys(year.decks), faulty: false, files, year },
    uploads: uploadsFingerprint([...beside, ...read]),
    ...(batch && { batch }),
  };
}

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

/** A year that has been run stays up to date, even if its data do not reach its ends. */
function settleJob(
  store: Store,
  { job, waitingFor }: Prospect,
  candidate: Candidate | undefined,
  isDemanded: boolean,
  faults: readonly Diagnostic[],
): Promise<void> {
  return settleStatus(store, job, async (stored, revision) => {
    const runs = candidate && (waitingFor.length === 0 || (faults.length === 0 && (isDemanded || stored?.attempt !== undefined)));
    if (!runs) return { ...unstarted(job, waitingFor, faults, revision), ...(stored?.run && { run: stored.run }) };
    return statusOf(
      { job, waitingFor, uploads: candidate.uploads, revision },
      candidate.run,
      await ensureStarted(store, job, candidate),
    );
  });
}

async function tendListed(store: Store, id: string, listing: Listing, demand: Demand | undefined): Promise<Tended> {
  const stock = await stockOf(store, id, listing);
  const { station } = stock;
  const faults = faultsOf(stock);
  const demanded = demand?.years.filter((year) => year >= station.firstYear && year <= (station.lastYear ?? year)) ?? [];
  const known = yearsOf(stock).filter((year) => !demand || demanded.some((last) => year < last && year > last - JOINED_YEARS));
  const wanted = [...new Set([...known, ...demanded])].flatMap((year) =>
    variantsOf(station).map((variant) => ({ year, variant })),
  );
  const jobs = await mapLimited(wanted, 4, async ({ year, variant }) => {
    const prospect = planYear(stock, year, variant);
    await settleJob(
      store,
      prospect,
      prospect.plan && candidateOf(id, prospect.plan, listing, demand?.batch),
      demanded.includes(year),
      faults,
    );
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

/** It looks again until the bucket has stood still through a look, so that an older look is never the last to write. */
export async function tend(store: Store, id: string, demand?: Demand): Promise<Tended> {
  if (!isJobName(id) || Buffer.byteLength(id) > MOST_ID_BYTES) {
    const text = `A station's folder needs a name of at most ${MOST_ID_BYTES} bytes, without backslashes or control characters. Rename it.`;
    return { faults: inputError('E08', { file: KEYS.station(id) }, text).diagnostics, jobs: [] };
  }
  const look = (): Promise<Listing | InputError | undefined> =>
    listStation(store, id).catch((error: unknown) => (error instanceof InputError ? error : Promise.reject(error)));
  let tended: Tended = { faults: [], jobs: [] };
  await untilUncontested(async () => {
    try {
      const seen = await look();
      tended =
        seen instanceof InputError || !seen
          ? { faults: seen?.diagnostics ?? [], jobs: [] }
          : await tendListed(store, id, seen, demand);
      await tellFaults(store, id, tended.faults);
      return JSON.stringify(await look()) === JSON.stringify(seen);
    } catch (error) {
      if (error instanceof InputChanged) return false;
      throw error;
    }
  });
  return tended;
}
