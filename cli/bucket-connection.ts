/** What the commands that talk to AWS share: opening the bucket, reading statuses, and waiting. */

import { setTimeout } from 'node:timers/promises';
import { isTransient, mapLimited } from '../bucket/retrying.ts';
import type { JobStatus } from '../bucket/status.ts';
import { listJobs, readStatus } from '../bucket/status.ts';
import { httpStatus, Store } from '../bucket/store.ts';
import { EXIT, type Terminal, tellError, UsageError } from './terminal.ts';

/** The value of --timeout. */
export function secondsOf(given: string): number {
  if (!(Number(given) > 0)) throw new UsageError('--timeout takes a number of seconds.');
  return Number(given);
}

/** Looks until it finds something, or the time is up. */
export async function poll<T>(seconds: number, look: () => Promise<T | undefined>): Promise<T | undefined> {
  const deadline = Date.now() + seconds * 1000;
  for (let wait = 100; Date.now() < deadline; wait = Math.min(wait * 1.5, 3000)) {
    const found = await look();
    if (found !== undefined) return found;
    await setTimeout(wait);
  }
  return undefined;
}

/** Those of the named jobs, or of all if none is named. A name that has none is an error on the terminal. */
export async function statusesOf(store: Store, named: readonly string[], terminal: Terminal): Promise<JobStatus[]> {
  const stored = await mapLimited(named.length > 0 ? named : await listJobs(store), 16, (job) => readStatus(store, job));
  for (const job of named.filter((_, index) => !stored[index]))
    tellError(terminal, job, `There is no such job in ${store.address('')}.`);
  return stored.flatMap((status) => status?.value ?? []);
}

/** Runs `work` on a bucket, with the region and credentials that the AWS SDK finds. What AWS refuses is said in one line. */
export async function withBucket(
  bucket: string | undefined,
  terminal: Terminal,
  work: (store: Store) => Promise<number>,
): Promise<number> {
  if (!bucket) throw new UsageError('Name the bucket with --bucket.');
  // The SDK would warn of Node 20 at every start.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const store = new Store(bucket.replace(/^s3:\/\/|\/$/g, ''));
  try {
    return await work(store);
  } catch (error) {
    const isAws =
      httpStatus(error) !== undefined ||
      isTransient(error) ||
      (error instanceof Error && /Credential|Region is missing|Token/.test(`${error}`));
    if (!isAws) throw error;
    tellError(terminal, store.address(''), `${error}. Check the bucket's name, AWS_REGION and your credentials.`);
    return EXIT.ourFault;
  } finally {
    store.client.destroy();
  }
}
