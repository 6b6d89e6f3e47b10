/** `submit`: uploads a folder's job, follows it, and fetches its results. */

import { stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DeleteObjectCommand } from '@aws-sdk/client-s3';
import { uploadsFingerprint } from '../bucket/fingerprint.ts';
import { isJobName, KEYS } from '../bucket/layout.ts';
import { isUnderWay, type JobStatus, productKeys, readStatus } from '../bucket/status.ts';
import type { Store } from '../bucket/store.ts';
import { plural, printable } from '../core/messages/message.ts';
import { poll, secondsOf, withBucket } from './bucket-connection.ts';
import { describeStatus, exitCodeOf } from './describe-status.ts';
import type { LocalJob } from './local-job.ts';
import { checkFolder } from './local-job.ts';
import { EXIT, type Terminal, tellError, UsageError } from './terminal.ts';
import { download, upload } from './transfer.ts';
import { verifyResults } from './verify-results.ts';

const BAR_WIDTH = 30;
const OPTIONS = {
  bucket: { type: 'string' },
  job: { type: 'string' },
  out: { type: 'string' },
  verify: { type: 'boolean' },
  timeout: { type: 'string', default: '7200' },
} as const;

function progressBar(sent: number, total: number): string {
  const bar = '#'.repeat(Math.min(BAR_WIDTH, Math.round((BAR_WIDTH * sent) / total)));
  return `Uploading [${bar.padEnd(BAR_WIDTH)}] ${Math.round((100 * sent) / total)} %`;
}

/** The decks go away first and come back last, so that no run starts on old and new files together. */
async function send(store: Store, job: string, folder: string, terminal: Terminal, { decks, inputs }: LocalJob): Promise<void> {
  const [prefix, names] = [KEYS.inbox(job), [...inputs, ...decks]];
  const present = (await store.list(prefix)).map(({ key }) => key.slice(prefix.length));
  const others = present.filter((name) => !names.includes(name));
  if (others.length > 0) {
    const seen = `${plural(others.length, 'earlier file')}, such as ${others[0]}, will stay, and decks among them will run too.`;
    terminal.err(printable(`${store.address(prefix)}: warning: ${seen} Remove them, or use another --job.`));
  }
  const total = (await Promise.all(names.map((name) => stat(join(folder, name))))).reduce((sum, { size }) => sum + size, 0);
  let sent = 0;
  const progress = (bytes: number): void => {
    sent += bytes;
    terminal.progress?.(progressBar(sent, total));
  };
  for (const deck of decks.toReversed().filter((name) => present.includes(name))) {
    await store.client.send(new DeleteObjectCommand({ Bucket: store.bucket, Key: prefix + deck }));
  }
  await upload(store, folder, inputs, prefix, progress);
  for (const deck of decks) await upload(store, folder, [deck], prefix, progress);
  terminal.err(printable(`Uploaded ${plural(names.length, 'file')} to ${store.address(prefix)}`));
}

/** The status of the present uploads, once it is final. A success whose results are lost is not final, since the job runs again. */
async function finalStatus(store: Store, job: string, terminal: Terminal): Promise<JobStatus | undefined> {
  const status = (await readStatus(store, job))?.value;
  const isCurrent = status?.uploads === uploadsFingerprint(await store.list(KEYS.inbox(job)));
  terminal.progress?.(isCurrent ? 'Running' : 'Waiting for the pipeline');
  if (!isCurrent || isUnderWay(status)) return undefined;
  if (status.state !== 'succeeded' || !status.run) return status;
  const present = (await store.list(KEYS.results(job, status.run))).map(({ key }) => key);
  return productKeys(status.products).every((key) => present.includes(key)) ? status : undefined;
}

export async function submitCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const [given] = positionals;
  if (given === undefined || positionals.length > 1) throw new UsageError('Name one folder.');
  const folder = resolve(terminal.folder, given);
  const [job, seconds] = [values.job ?? basename(folder), secondsOf(values.timeout)];
  if (!isJobName(job)) throw new UsageError('--job takes a name of up to 200 bytes, without slashes.');
  return withBucket(values.bucket, terminal, async (store) => {
    const local = await checkFolder(folder, given);
    await send(store, job, folder, terminal, local);
    const status = await poll(seconds, () => finalStatus(store, job, terminal));
    if (!status) {
      const cure = "Check that the bucket is the pipeline's, and look again with: aermet-cloud status";
      tellError(terminal, job, `There is no outcome after ${seconds} s. ${cure}`);
      return EXIT.ourFault;
    }
    for (const line of describeStatus(status)) terminal[status.state === 'succeeded' ? 'out' : 'err'](line);
    if (status.state !== 'succeeded' || !status.run) return exitCodeOf(status);
    const code = values.verify ? await verifyResults(store, job, status.run, local, terminal) : EXIT.done;
    const target = values.out ?? given;
    await download(store, KEYS.results(job, status.run), resolve(terminal.folder, target));
    terminal.out(printable(`The results are in ${target}`));
    return code;
  });
}
