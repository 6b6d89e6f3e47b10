/** The passing names under which files are written, and what becomes of them when a process is stopped. */

import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const PASSING_NAME = /^\.aermet-cloud-(\d+)-\d+\.(?:tmp|old)$/;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let namesGiven = 0;
let holdsSignals = false;
let writesUnderWay = 0;
let heldSignal: NodeJS.Signals | undefined;

/** Beside `path`: a name for its new content, and one for what it held before. */
export function passingNames(path: string): { draft: string; earlier: string } {
  const stem = join(dirname(path), `.aermet-cloud-${process.pid}-${namesGiven++}`);
  return { draft: `${stem}.tmp`, earlier: `${stem}.old` };
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process is there.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'ESRCH';
  }
}

/** Removes the passing files of processes that were killed. Those of a run that is still going stay. */
export async function clearLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = PASSING_NAME.exec(name)?.[1];
    if (pid && hasEnded(Number(pid))) await rm(join(folder, name)).catch(() => undefined);
  }
}

/** From now on, Ctrl-C waits for the files that are being written. Only the command asks this: a library leaves signals alone. */
export function holdSignalsWhileWriting(): void {
  holdsSignals = true;
}

function hold(signal: NodeJS.Signals): void {
  heldSignal = signal;
}

/** Signals are caught only during a write, since a handler would have to wait for the engine's long stretches of arithmetic. */
export async function uninterrupted(write: () => Promise<void>): Promise<void> {
  if (!holdsSignals) return write();
  if (writesUnderWay++ === 0) for (const signal of STOP_SIGNALS) process.on(signal, hold);
  try {
    await write();
  } finally {
    if (--writesUnderWay === 0) {
      for (const signal of STOP_SIGNALS) process.off(signal, hold);
      if (heldSignal) process.kill(process.pid, heldSignal);
    }
  }
}
