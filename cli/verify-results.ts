/** `submit --verify`: holds what the cloud wrote to what this machine writes for the same job. */

import { buffer } from 'node:stream/consumers';
import { KEYS } from '../bucket/layout.ts';
import type { Store } from '../bucket/store.ts';
import { formatDiagnostic, plural, printable } from '../core/messages/message.ts';
import { runJob } from '../core/stages/job.ts';
import type { Draft } from '../core/stages/work/workspace.ts';
import { joinChunks } from '../core/text/chunks.ts';
import { PRODUCT } from '../core/version.ts';
import type { LocalJob } from './local-job.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, tellError } from './terminal.ts';

/** The line in which two texts first differ. */
function firstDifference(one: Buffer, other: Buffer): number {
  const at = one.findIndex((byte, index) => byte !== other[index]);
  return one.subarray(0, at < 0 ? one.length : at).filter((byte) => byte === 0x0a).length + 1;
}

/** Says how each file differs. The local run writes nothing to the disk. */
async function differences(
  store: Store,
  prefix: string,
  { decks, workspace }: LocalJob,
): Promise<{ count: number; found: string[] }> {
  const local = new Map<string, Buffer>();
  const write = async (outputs: readonly Draft[]): Promise<void> => {
    for (const { name, chunks } of outputs) local.set(name, joinChunks(chunks));
  };
  const { succeeded, diagnostics } = await runJob(decks, { ...workspace, write });
  if (!succeeded) return { count: 0, found: ['The job fails on this machine:', ...diagnostics.map(formatDiagnostic)] };
  const names = (await store.list(prefix)).map(({ key }) => key.slice(prefix.length));
  const found = [...local.keys()].filter((name) => !names.includes(name)).map((name) => `${name} was written here alone`);
  for (const name of names) {
    const [ours, theirs] = [local.get(name), await buffer(store.read(prefix + name))];
    if (!ours) found.push(`${name} was written in the cloud alone`);
    else if (!ours.equals(theirs)) found.push(`${name} differs, first in line ${firstDifference(ours, theirs)}`);
  }
  return { count: names.length, found };
}

export async function verifyResults(
  store: Store,
  job: string,
  run: string,
  local: LocalJob,
  terminal: Terminal,
): Promise<number> {
  const { count, found } = await differences(store, KEYS.results(job, run), local);
  if (found.length === 0) {
    terminal.out(`Verified: the cloud's ${plural(count, 'file')} and a local run's are the same, byte for byte.`);
    return EXIT.done;
  }
  const cure = `Check that the stack is of ${PRODUCT}, and that the inbox holds no earlier file.`;
  tellError(terminal, job, `The cloud's results are not those of a local run. ${cure}`);
  for (const line of found) terminal.err(printable(`  ${line}`));
  return EXIT.ourFault;
}
