/** A job's status, as users and the command read it. docs/cloud.md describes it. */

import type { Diagnostic } from '../core/messages/message.ts';
import type { Departure } from '../core/report/departures.ts';
import type { Summary } from '../core/report/manifest.ts';
import { KEYS, studyJob } from './layout.ts';
import type { Store } from './store.ts';
import { readVersioned, type Stored } from './versioned.ts';

/** What one METPREP deck made, with the files as s3:// addresses. */
export type RunProduct = Pick<Summary, 'files' | 'period' | 'stations' | 'completeness'> & {
  /** Absent from the statuses of the first release. */
  readonly departures?: readonly Omit<Departure, 'runs'>[];
  /** Absent where it would be empty. */
  readonly nonRegulatory?: readonly string[];
};

export interface Failure {
  readonly reason: 'bad-input' | 'inputs-changed' | 'system';
  /** For bad input, the errors as the command prints them. */
  readonly message: string;
}

/** results/<job>/status.json, and aermod/<study>/status.json */
export interface JobStatus {
  /** Of this format. */
  readonly version: 1;
  readonly job: string;
  readonly state: 'waiting' | 'running' | 'succeeded' | 'failed';
  /** The files that decks still wait for. */
  readonly waitingFor: readonly string[];
  /** The newest run, which a waiting job may have too. */
  readonly run?: string;
  readonly attempt?: number;
  readonly failure?: Failure;
  readonly diagnostics?: readonly Diagnostic[];
  readonly products?: readonly RunProduct[];
  /** A fingerprint of the uploads that the status answers to, and a count of the times that they were looked at. */
  readonly uploads: string;
  readonly revision: number;
}

/** Whether the job will go on by itself. A run whose inputs changed is followed by another look at them. */
export function isUnderWay(status: JobStatus | undefined): boolean {
  return status?.state === 'running' || status?.failure?.reason === 'inputs-changed';
}

/** The names of all jobs, and then of all studies. */
export async function listJobs(store: Store): Promise<string[]> {
  return [...(await store.folders('results/')), ...(await store.folders('aermod/')).map(studyJob)];
}

/** The keys of the files that a status or a record promises. */
export function productKeys(products: readonly RunProduct[] = []): string[] {
  return products.flatMap(({ files }) => Object.values(files)).map(keyAt);
}

/** The key within an s3:// address. */
export function keyAt(address: string): string {
  return address.replace(/^s3:\/\/[^/]+\//, '');
}

export function readStatus(store: Store, job: string): Promise<Stored<JobStatus> | undefined> {
  return readVersioned(store, KEYS.status(job));
}
