/** Copies files between a folder and the bucket. */
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Upload } from '@aws-sdk/lib-storage';
import { isPlainName } from '../bucket/layout.ts';
import { mapLimited } from '../bucket/retrying.ts';
import type { Store } from '../bucket/store.ts';
import { inputError } from '../core/messages/message.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';

/** `progress` hears of each further count of bytes sent. */
export async function upload(
  store: Store,
  folder: string,
  names: readonly string[],
  prefix: string,
  progress?: (bytes: number) => void,
): Promise<void> {
  await mapLimited(names, 4, async (name) => {
    const transfer = new Upload({
      client: store.client,
      params: { Bucket: store.bucket, Key: prefix + name, Body: createReadStream(join(folder, name)) },
    });
    let sent = 0;
    transfer.on('httpUploadProgress', ({ loaded = 0 }) => {
      progress?.(loaded - sent);
      sent = loaded;
    });
    await transfer.done();
  });
}

/** Fetches everything under a prefix before any of it appears in the folder. Manifests come last. */
export async function download(store: Store, prefix: string, folder: string): Promise<void> {
  const isManifest = (key: string): number => Number(key.endsWith('.manifest.json'));
  const objects = (await store.list(prefix)).sort((one, other) => isManifest(one.key) - isManifest(other.key));
  const outputs = await mapLimited(objects, 4, async ({ key, etag }) => {
    const name = key.slice(prefix.length);
    if (!isPlainName(name) || /^[a-z]:/i.test(name))
      throw inputError('E08', { file: store.address(key) }, 'The key leads out of the folder. Remove it.');
    return { name, chunks: [await buffer(store.read(key, etag))] };
  });
  await new FolderWorkspace(folder).write(outputs);
}
