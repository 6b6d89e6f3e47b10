/** `status`: lists the cloud's jobs. */
import { parseArgs } from 'node:util';
import { mapLimited } from '../bucket/retrying.ts';
import { readStatus } from '../bucket/status.ts';
import { printable } from '../core/messages/message.ts';
import { withBucket } from './bucket-connection.ts';
import { describeStatus } from './describe-status.ts';
import { EXIT, type Terminal } from './terminal.ts';

/** One line a job, or all that is known of the jobs that are named. */
export function statusCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { bucket: { type: 'string' }, json: { type: 'boolean' } },
  });
  return withBucket(values.bucket, terminal, async (store) => {
    const jobs = positionals.length > 0 ? positionals : await store.folders('results/');
    const statuses = (await mapLimited(jobs, 16, (job) => readStatus(store, job))).flatMap((stored) =>
      stored ? [stored.value] : [],
    );
    const unknown = positionals.filter((job) => !statuses.some((status) => status.job === job));
    if (values.json) terminal.out(JSON.stringify(statuses, null, 2));
    else if (jobs.length === 0) terminal.out('There are no jobs.');
    else
      for (const status of statuses)
        terminal.out(
          describeStatus(status)
            .slice(0, positionals.length > 0 ? undefined : 1)
            .join('\n'),
        );
    for (const job of unknown) terminal.err(printable(`${job}: error: There is no such job in ${store.address('')}.`));
    return unknown.length > 0 ? EXIT.badInput : EXIT.done;
  });
}
