/** Ends a run: its record, the job's status, and the event. Any step may be repeated. */

import { KEYS } from '../../bucket/layout.ts';
import { untilUncontested } from '../../bucket/retrying.ts';
import type { Failure } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { formatDiagnostic } from '../../core/messages/message.ts';
import { announce } from '../aws/events.ts';
import { count, logger } from '../aws/handler.ts';
import { EVENT_TYPES, type RunEventDetail } from '../contracts.ts';
import { readLedgers } from './ledgers.ts';
import { type RunRecord, type RunReference, readRecord } from './notes.ts';
import { syncStatus } from './status.ts';

type Outcome = Pick<RunRecord, 'state' | 'failure' | 'diagnostics' | 'products'>;

/** These keep an event far below EventBridge's limit. The status has the whole. */
const MOST_MESSAGE_CHARACTERS = 4000;
const MOST_PRODUCTS = 40;

function eventDetail(
  store: Store,
  { job, run, attempt }: RunReference,
  { failure, diagnostics = [], products = [] }: RunRecord,
): RunEventDetail {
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

/** The first outcome of an attempt stands. A later call only finishes what an earlier one left undone. */
export async function conclude(store: Store, reference: RunReference, outcome: Outcome): Promise<void> {
  const { job, run, attempt } = reference;
  const key = KEYS.note(job, run, 'record');
  await untilUncontested(async () => {
    const stored = await readRecord(store, job, run);
    return (
      stored?.value.attempt !== attempt ||
      stored.value.state !== 'running' ||
      store.swapJson(key, { ...stored.value, ...outcome }, stored.etag)
    );
  });
  await syncStatus(store, job, run);
  const stored = await readRecord(store, job, run);
  if (stored?.value.attempt !== attempt || stored.value.announced) return;
  const detail = eventDetail(store, reference, stored.value);
  await announce(EVENT_TYPES[detail.outcome], detail);
  await store.swapJson(key, { ...stored.value, announced: true }, stored.etag);
  logger.info(`The run ${detail.outcome}`, { job, run, attempt, failure: detail.failure });
  count(
    detail.failure
      ? { 'bad-input': 'RunsRefused', 'inputs-changed': 'RunsSuperseded', system: 'RunsBroken' }[detail.failure.reason]
      : 'RunsSucceeded',
  );
}

/** Lambda wraps a function's own message in JSON. */
function plainCause(cause: string): string {
  try {
    return String(JSON.parse(cause).errorMessage ?? cause);
  } catch {
    return cause;
  }
}

/** `error` and `cause` are as Step Functions names them. */
export async function concludeFailed(store: Store, reference: RunReference, error: string, cause: string): Promise<void> {
  const ledgers = error === 'BadInput' ? await readLedgers(store, reference) : [];
  const diagnostics = [
    ...new Map(ledgers.flatMap((ledger) => ledger.diagnostics).map((said) => [formatDiagnostic(said), said])).values(),
  ];
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map(formatDiagnostic);
  const failure: Failure =
    errors.length > 0
      ? { reason: 'bad-input', message: errors.join('\n') }
      : error === 'InputChanged'
        ? { reason: 'inputs-changed', message: `${plainCause(cause)} The new files start a run of their own.` }
        : {
            reason: 'system',
            message: `The run stopped with ${error}: ${plainCause(cause).slice(0, 1000)} Upload one of its files again to retry.`,
          };
  await conclude(store, reference, { state: 'failed', failure, diagnostics });
}
