/** Brings a station's jobs in line with what the bucket holds: starts the years that are new or changed, and no others. */

import { isDeepStrictEqual } from 'node:util';
import { isJobName, KEYS } from '../../bucket/layout.ts';
import { mapLimited, untilSteady } from '../../bucket/retrying.ts';
import type { Store } from '../../bucket/store.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import { inputError } from '../../core/messages/message.ts';
import type { Description } from '../../core/stations/description/schema.ts';
import { variantsOf } from '../../core/stations/description/variants.ts';
import { jobName } from '../../core/stations/names.ts';
import type { Stock } from '../../core/stations/stock.ts';
import { faultsOf } from '../../core/stations/stock.ts';
import type { Deadline } from '../aws/deadline.ts';
import type { Demand } from '../aws/prompts.ts';
import { settleStatus, unstarted } from '../jobs/status.ts';
import type { Found, Look } from './look.ts';
import { lookAt } from './look.ts';
import { tendYear } from './year-job.ts';
import { joinedYears, knownYears, ownYears } from './years.ts';

/** Which jobs to tend. Without `years` or `only`, it is all of the station's. */
export interface Scope {
  /** A yearly run's. They are run even if the data do not reach their ends, and the years that they are joined with are tended. */
  readonly years?: readonly number[];
  readonly only?: { readonly job: string; readonly year: number };
  readonly demand?: Demand | undefined;
}

export interface Tended {
  /** Absent if station.json is absent or wrong. */
  readonly station?: Description;
  /** Of station.json, or of archives that cannot be read. */
  readonly faults: readonly Diagnostic[];
  readonly jobs: readonly string[];
}

/** Leaves room for a year and a variant in a job's name. */
const MOST_ID_BYTES = 150;

async function yearsIn(store: Store, stock: Stock, { years, only }: Scope): Promise<number[]> {
  if (only) return ownYears(stock.station, [only.year]);
  return years ? joinedYears(stock.station, years) : ownYears(stock.station, await knownYears(store, stock));
}

async function tendFound(store: Store, found: Found, scope: Scope): Promise<Tended> {
  const { id, station } = found.stock;
  const { years = [], only, demand } = scope;
  const wishes = (await yearsIn(store, found.stock, scope))
    .flatMap((year) => variantsOf(station).map((variant) => ({ year, variant, isNamed: years.includes(year), demand })))
    .filter(({ year, variant }) => !only || only.job === jobName(id, year, variant));
  const jobs = await mapLimited(wishes, 4, (wish) => tendYear(store, found, wish));
  return { station, faults: faultsOf(found.stock), jobs };
}

/** Faults in the station's own files have a status of their own, which turns to "succeeded" once they are mended. */
function tellFaults(store: Store, id: string, faults: readonly Diagnostic[]): Promise<void> {
  const job = KEYS.stationJob(id);
  return settleStatus(store, job, async (stored) =>
    faults.length > 0 ? unstarted(job, { faults }, stored) : stored && { ...unstarted(job, {}, stored), state: 'succeeded' },
  );
}

function isSameLook(one: Look, other: Look): boolean {
  const found = (seen: Look): unknown => ('objects' in seen ? seen.objects : seen);
  return isDeepStrictEqual(found(one), found(other));
}

/** It looks again until the station's files have stood still through a look, so that an older look is never the last to write. */
export async function tend(store: Store, id: string, deadline: Deadline, scope: Scope = {}): Promise<Tended> {
  if (!isJobName(id) || Buffer.byteLength(id) > MOST_ID_BYTES) {
    const text = `A station's folder needs a name of at most ${MOST_ID_BYTES} bytes, without backslashes or control characters. Rename it.`;
    return { faults: inputError('E08', { file: KEYS.station(id) }, text).diagnostics, jobs: [] };
  }
  return untilSteady(async () => {
    const seen = await lookAt(store, id, deadline);
    const tended = 'stock' in seen ? await tendFound(store, seen, scope) : { ...seen, jobs: [] };
    await tellFaults(store, id, tended.faults);
    return isSameLook(await lookAt(store, id, deadline), seen) && tended;
  });
}
