/** Ends a run: its record, the job's status, and the event. Any step may be repeated. */

import * as z from 'zod/mini';
import { KEYS } from '../../bucket/layout.ts';
import { untilUncontested } from '../../bucket/retrying.ts';
import type { Failure } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import { formatDiagnostic } from '../../core/messages/message.ts';
import { parseAs } from '../aws/json.ts';
import { prompt } from '../aws/prompts.ts';
import { announceEnd } from './announcement.ts';
import { readLedgers, readPlan, stepsOf } from './ledgers.ts';
import type { RunRecord, RunReference } from './notes.ts';
import { hasResults, RUN_REFERENCE, readRecord } from './notes.ts';
import { syncStatus } from './status.ts';

type Outcome = Pick<RunRecord, 'state' | 'failure' | 'diagnostics' | 'products' | 'written'>;

/** From EventBridge, for an execution that no Catch could save: one that timed out or was stopped. */
export const ENDED_EXECUTION = z.object({ detail: z.object({ status: z.string(), input: z.string() }) });

/** If so many attempts in a row find the same uploads "changed", the fault is ours, and the run is not repeated. */
const MOST_LAPSES = 5;

function systemFailure(cause: string): Failure {
  return { reason: 'system', message: `${cause} To try it again, run: aermet-cloud retry` };
}

function ended(record: RunRecord, outcome: Outcome): RunRecord {
  const isStuck = outcome.failure?.reason === 'inputs-changed' && (record.lapses ?? 0) >= MOST_LAPSES;
  return { ...record, ...outcome, ...(isStuck && { failure: systemFailure('The run keeps finding its inputs changed.') }) };
}

/** Whether files came or went during the run. Their events started nothing, since the run was still open. */
async function needsLook(store: Store, { job, run }: RunReference, record: RunRecord): Promise<boolean> {
  if (record.state === 'succeeded') return !(await hasResults(store, job, run, record));
  return record.failure?.reason === 'inputs-changed';
}

/** The first outcome of an attempt stands. A later call only finishes what an earlier one left undone. */
export async function conclude(store: Store, reference: RunReference, outcome: Outcome): Promise<void> {
  const { job, run, attempt } = reference;
  const key = KEYS.note(job, run, 'record');
  const record = await untilUncontested(async () => {
    const stored = await readRecord(store, job, run);
    if (stored?.value.attempt !== attempt) return undefined;
    if (stored.value.state !== 'running') return stored.value;
    const next = ended(stored.value, outcome);
    return (await store.swapJson(key, next, stored.etag)) && next;
  });
  await syncStatus(store, job, run);
  if (!record || record.announced) return;
  if (await needsLook(store, reference, record)) await prompt([{ job }]);
  await announceEnd(store, reference, record);
  const stored = await readRecord(store, job, run);
  if (stored?.value.attempt === attempt) await store.swapJson(key, { ...stored.value, announced: true }, stored.etag);
}

/** Lambda and Batch wrap their own message in JSON. */
const WRAPPED = z.object({ errorMessage: z.optional(z.string()), StatusReason: z.optional(z.string()) });

function failureOf(error: string, cause: string): Failure {
  const { errorMessage, StatusReason } = parseAs(WRAPPED, cause) ?? {};
  const plain = (errorMessage ?? StatusReason ?? cause).slice(0, 1000);
  // Absent means that a file which an earlier step wrote has been deleted.
  if (error === 'InputChanged' || error === 'Absent')
    return { reason: 'inputs-changed', message: `${plain} The job goes on with its files as they are now.` };
  return systemFailure(`The run stopped with ${error}: ${plain}`);
}

/** Undefined if there is no error among them. */
export function refusalOf(diagnostics: readonly Diagnostic[]): Failure | undefined {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map(formatDiagnostic);
  return errors.length > 0 ? { reason: 'bad-input', message: errors.join('\n') } : undefined;
}

/** `error` and `cause` are as Step Functions names them. */
export async function concludeFailed(store: Store, reference: RunReference, error: string, cause: string): Promise<void> {
  const ledgers = error === 'BadInput' ? await readLedgers(store, reference, stepsOf(await readPlan(store, reference))) : [];
  const diagnostics = [
    ...new Map(ledgers.flatMap((ledger) => ledger.diagnostics).map((said) => [formatDiagnostic(said), said])).values(),
  ];
  await conclude(store, reference, { state: 'failed', failure: refusalOf(diagnostics) ?? failureOf(error, cause), diagnostics });
}

export function concludeEnded(store: Store, { detail }: z.infer<typeof ENDED_EXECUTION>): Promise<void> {
  const reference = RUN_REFERENCE.parse(JSON.parse(detail.input));
  return concludeFailed(store, reference, detail.status, 'Its execution ended without an outcome.');
}
