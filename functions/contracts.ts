/** The names and shapes that users of the pipeline depend on. docs/cloud.md and docs/events.md describe them. */

import type { Failure, RunProduct } from '../bucket/status.ts';
import type { YearlyCounts } from '../core/report/page/yearly-summary.ts';

export const EVENT_SOURCE = 'aermet-cloud';
export const EVENT_TYPES = {
  succeeded: 'Run Succeeded',
  failed: 'Run Failed',
  yearly: 'Yearly Run Finished',
  study: { succeeded: 'Study Succeeded', failed: 'Study Failed' },
} as const;
export const METRICS_NAMESPACE = 'AermetCloud';

/** The `detail` of the event that ends a run. */
export interface RunEventDetail {
  readonly version: 1;
  readonly job: string;
  readonly run: string;
  readonly attempt: number;
  readonly outcome: 'succeeded' | 'failed';
  /** s3:// addresses of the run's folder and of the job's status. */
  readonly results: string;
  readonly status: string;
  readonly warnings: number;
  /** Empty if the run failed. Completeness by quarter is in each product's manifest. */
  readonly products: readonly (Omit<RunProduct, 'completeness'> & {
    readonly completeness: { readonly hours: number; readonly calm: number; readonly missing: number };
  })[];
  readonly failure?: Failure;
}

/** The `detail` of the event that ends a run of AERMOD. */
export interface StudyEventDetail extends Omit<RunEventDetail, 'job' | 'products'> {
  readonly study: string;
}

/** The `detail` of the event that ends a yearly run. */
export interface YearlyEventDetail {
  readonly version: 1;
  /** The same in a repeat of this event. */
  readonly batch: string;
  /** With the s3:// addresses of summary.json and summary.html. */
  readonly years: readonly {
    readonly year: number;
    readonly summary: string;
    readonly page: string;
    readonly counts: YearlyCounts;
  }[];
  /** The text of the notification. */
  readonly message: string;
}
