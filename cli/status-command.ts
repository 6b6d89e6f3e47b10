/** `status`: lists the cloud's jobs. */

import { parseArgs } from 'node:util';
import { statusesOf, withBucket } from './bucket-connection.ts';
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
    const statuses = await statusesOf(store, positionals, terminal);
    if (values.json) terminal.out(JSON.stringify(statuses, null, 2));
    else if (statuses.length + positionals.length === 0) terminal.out('There are no jobs.');
    else
      for (const lines of statuses.map(describeStatus))
        terminal.out((positionals.length > 0 ? lines : lines.slice(0, 1)).join('\n'));
    return statuses.length < positionals.length ? EXIT.badInput : EXIT.done;
  });
}
