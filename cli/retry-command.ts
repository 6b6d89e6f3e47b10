/** `retry`: has the cloud run failed jobs again and replay its dead letters, or run the named jobs by force. */

import { randomUUID } from 'node:crypto';
import { parseArgs } from 'node:util';
import { KEYS } from '../bucket/layout.ts';
import type { RetryAnswer, RetryRequest } from '../bucket/retries.ts';
import type { Store } from '../bucket/store.ts';
import { readVersioned } from '../bucket/versioned.ts';
import { plural, printable } from '../core/messages/message.ts';
import { poll, secondsOf, statusesOf, withBucket } from './bucket-connection.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, tellError, UsageError } from './terminal.ts';

const OPTIONS = {
  bucket: { type: 'string' },
  force: { type: 'boolean' },
  timeout: { type: 'string', default: '300' },
} as const;

async function ask(store: Store, request: RetryRequest, seconds: number): Promise<RetryAnswer | undefined> {
  const id = randomUUID();
  await store.writeJson(KEYS.request(id), request);
  return poll(seconds, async () => (await readVersioned<RetryAnswer>(store, KEYS.answer(id)))?.value);
}

export function retryCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals: named } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const [force, seconds] = [named.length > 0, secondsOf(values.timeout)];
  if (values.force && !force) throw new UsageError('Name the jobs to run by force.');
  return withBucket(values.bucket, terminal, async (store) => {
    const statuses = await statusesOf(store, named, terminal);
    if (statuses.length < named.length) return EXIT.badInput;
    const jobs = statuses.filter(({ state }) => force || state === 'failed').map(({ job }) => job);
    const answer = await ask(store, { version: 1, jobs, force, replay: !force }, seconds);
    if (!answer) {
      const cure = "Check that the bucket is the pipeline's, and that the stack is of this release.";
      tellError(terminal, store.address(''), `The pipeline has not answered after ${seconds} s. ${cure}`);
      return EXIT.ourFault;
    }
    for (const job of jobs) terminal.out(printable(`${job}: asked to run again`));
    if (!force) terminal.out(`${plural(jobs.length, 'failed job')}; ${plural(answer.replayed, 'dead letter')} replayed.`);
    if (answer.left > 0) {
      const seen = `${plural(answer.left, 'dead letter')} could not be replayed, such as a yearly run's start or its notice`;
      terminal.err(`warning: ${seen}. Read them in the queue, and purge it.`);
    }
    if (jobs.length + answer.replayed > 0) terminal.out('Follow them with: aermet-cloud status');
    return EXIT.done;
  });
}
