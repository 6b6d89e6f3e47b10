/**
 * Runs wait in a first-in, first-out queue, in three lines, so that a nation's stations hold up no job of the inbox.
 * One caller at a time has the head of a line. It finds the free places by counting running executions, so none can leak.
 */

import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import * as z from 'zod/mini';
import { fingerprint } from '../../bucket/fingerprint.ts';
import { isTransient } from '../../bucket/retrying.ts';
import type { Store } from '../../bucket/store.ts';
import type { Deadline } from '../aws/deadline.ts';
import { runningExecutions, startExecution } from '../aws/executions.ts';
import { logger, setting } from '../aws/handler.ts';
import { send } from '../aws/queues.ts';
import { concludeFailed } from './conclusion.ts';
import type { RunRecord } from './notes.ts';
import { RUN_REFERENCE, readRecord } from './notes.ts';

export const WAITING_RUN = z.extend(RUN_REFERENCE, {
  line: z.enum(['inbox', 'stations', 'studies']),
  steps: z.array(z.string()),
});
type WaitingRun = z.infer<typeof WAITING_RUN>;
export type RunLine = WaitingRun['line'];

/** The inbox shares its state machine with the stations, and its executions are known by this. */
const INBOX_MARK = 'inbox_';
/** Step Functions allows two listings a second in the long run. */
const PAUSE_MS = { first: 500, most: 5000 };

const SETTINGS = {
  inbox: { machine: 'STATE_MACHINE', places: 'RUN_CONCURRENCY' },
  stations: { machine: 'STATE_MACHINE', places: 'RUN_CONCURRENCY' },
  studies: { machine: 'STUDY_MACHINE', places: 'STUDY_CONCURRENCY' },
};

/** Within Step Functions' 80 characters, whatever the job is called. Only one execution can have it. */
function executionName({ line, job, run, attempt }: WaitingRun): string {
  const readable = job.replace(/[^\w-]/g, '_').slice(0, 36);
  return `${line === 'inbox' ? INBOX_MARK : ''}${readable}-${fingerprint(job).slice(0, 10)}-${run}-${attempt}`;
}

export function joinLine(line: RunLine, job: string, run: string, { attempt, steps = [] }: RunRecord): Promise<void> {
  const waiting: WaitingRun = { line, job, run, attempt, steps: [...steps] };
  return send('RUNS_QUEUE', [waiting], () => ({ MessageGroupId: line, MessageDeduplicationId: executionName(waiting) }));
}

async function freePlaces(line: RunLine): Promise<number> {
  const names = await runningExecutions(setting(SETTINGS[line].machine));
  const taken = names.filter((name) => name.startsWith(INBOX_MARK) === (line === 'inbox'));
  return Math.max(0, Number(setting(SETTINGS[line].places)) - taken.length);
}

async function isOpen(store: Store, { job, run, attempt }: WaitingRun): Promise<boolean> {
  const record = (await readRecord(store, job, run))?.value;
  return record?.state === 'running' && record.attempt === attempt;
}

/** The input names each optional step that the run has. A run that cannot start fails, and so blocks no other. */
async function start(store: Store, waiting: WaitingRun): Promise<void> {
  const { line, steps, ...reference } = waiting;
  const input = { ...reference, ...Object.fromEntries(steps.map((step) => [step, true])) };
  try {
    if (await startExecution(setting(SETTINGS[line].machine), executionName(waiting), input))
      return logger.info('The run is under way', reference);
  } catch (error) {
    if (isTransient(error) || !(error instanceof Error)) throw error;
    return concludeFailed(store, reference, error.name, error.message);
  }
  // The execution is over. If it left no outcome, it gets one now.
  return concludeFailed(store, reference, 'States.Aborted', 'Its execution ended without an outcome.');
}

/** Starts a line's runs as places come free. Those that there is no time for go to its back. */
export async function startInTurn(store: Store, line: RunLine, runs: readonly WaitingRun[], deadline: Deadline): Promise<void> {
  const waiting: WaitingRun[] = [];
  for (const run of runs) if (await isOpen(store, run)) waiting.push(run);
  for (let pause = PAUSE_MS.first; waiting.length > 0 && !deadline.hasPassed; ) {
    const starting = waiting.splice(0, await freePlaces(line));
    for (const run of starting) await start(store, run);
    pause = starting.length > 0 ? PAUSE_MS.first : Math.min(pause * 1.2, PAUSE_MS.most);
    if (waiting.length > 0) await setTimeout(pause);
  }
  await send('RUNS_QUEUE', waiting, () => ({ MessageGroupId: line, MessageDeduplicationId: randomUUID() }));
}
