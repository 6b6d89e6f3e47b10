/** Tells of a run's end: its event, its line in the log, and its metric. */

import { KEYS, studyOf } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { announce } from '../aws/events.ts';
import { count, logger } from '../aws/handler.ts';
import type { RunEventDetail, StudyEventDetail } from '../contracts.ts';
import { EVENT_TYPES } from '../contracts.ts';
import type { RunRecord, RunReference } from './notes.ts';

/** These keep an event far below EventBridge's limit. The status has the whole. */
const MOST_MESSAGE_CHARACTERS = 4000;
const MOST_PRODUCTS = 40;

const METRICS = { 'bad-input': 'RunsRefused', 'inputs-changed': 'RunsSuperseded', system: 'RunsBroken' };

function eventDetail(store: Store, { job, run, attempt }: RunReference, record: RunRecord): RunEventDetail {
  const { failure, diagnostics = [], products = [] } = record;
  return {
    version: 1,
    job,
    run,
    attempt,
    outcome: failure ? 'failed' : 'succeeded',
    results: store.address(KEYS.results(job, run)),
    status: store.address(KEYS.status(job)),
    warnings: diagnostics.filter(({ severity }) => severity === 'warning').length,
    products: products
      .slice(0, MOST_PRODUCTS)
      .map(({ completeness: { hours, calm, missing }, ...rest }) => ({ ...rest, completeness: { hours, calm, missing } })),
    ...(failure && { failure: { ...failure, message: failure.message.slice(0, MOST_MESSAGE_CHARACTERS) } }),
  };
}

export async function announceEnd(store: Store, reference: RunReference, record: RunRecord): Promise<void> {
  const detail = eventDetail(store, reference, record);
  const { job, products, ...shared } = detail;
  const { outcome, failure } = detail;
  const study = studyOf(job);
  if (study === undefined) await announce(EVENT_TYPES[outcome], detail);
  else await announce(EVENT_TYPES.study[outcome], { ...shared, study } satisfies StudyEventDetail);
  logger.info(`The run ${outcome}`, { ...reference, failure });
  count(failure ? METRICS[failure.reason] : 'RunsSucceeded');
}
