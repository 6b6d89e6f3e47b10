/** Opens the bucket for the commands that talk to AWS. */
import { isTransient } from '../bucket/retrying.ts';
import { httpStatus, Store } from '../bucket/store.ts';
import { printable } from '../core/messages/message.ts';
import { EXIT, type Terminal, UsageError } from './terminal.ts';

/** Runs `work` on a bucket, with the region and credentials that the AWS SDK finds. What AWS refuses is said in one line. */
export async function withBucket(
  bucket: string | undefined,
  terminal: Terminal,
  work: (store: Store) => Promise<number>,
): Promise<number> {
  if (!bucket) throw new UsageError('Name the bucket with --bucket.');
  // The SDK would warn of Node 20 at every start.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const store = new Store(bucket.replace(/^s3:\/\/|\/$/g, ''));
  try {
    return await work(store);
  } catch (error) {
    const isAws =
      httpStatus(error) !== undefined ||
      isTransient(error) ||
      (error instanceof Error && /Credential|Region is missing|Token/.test(`${error}`));
    if (!isAws) throw error;
    terminal.err(printable(`${store.address('')}: error: ${error}. Check the bucket's name, AWS_REGION and your credentials.`));
    return EXIT.ourFault;
  } finally {
    store.client.destroy();
  }
}
