/** Remembers what small files say, by their ETags, so that each is opened once and not on every event. */

import { mapLimited } from '../../bucket/retrying.ts';
import type { Pinned, Store } from '../../bucket/store.ts';
import { InputChanged } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { InputError } from '../../core/messages/message.ts';
import type { TextFile } from '../../core/text/lines.ts';
import { VERSION } from '../../core/version.ts';

interface Index<T> {
  readonly version: 1;
  readonly product: string;
  /** Null for a file that is wrong. */
  readonly byEtag: Readonly<Record<string, T | null>>;
}

/** What each object says, by its key. One that is wrong or has just changed is left out: its own event answers it. */
export async function readIndexed<T>(
  store: Store,
  indexKey: string,
  objects: readonly Pinned[],
  read: (file: TextFile) => Promise<T>,
): Promise<Map<string, T>> {
  const stored = (await readVersioned<Index<T>>(store, indexKey))?.value;
  const known = stored?.product === VERSION ? stored.byEtag : {};
  const byEtag: Record<string, T | null> = {};
  await mapLimited(objects, 16, async ({ key, etag }) => {
    try {
      byEtag[etag] = known[etag] === undefined ? await read({ name: key, bytes: store.read(key, etag) }) : known[etag];
    } catch (error) {
      if (error instanceof InputError) byEtag[etag] = null;
      else if (!(error instanceof InputChanged)) throw error;
    }
  });
  if (Object.keys(byEtag).some((etag) => known[etag] === undefined))
    await store.write(indexKey, JSON.stringify({ version: 1, product: VERSION, byEtag } satisfies Index<T>));
  return new Map(objects.flatMap(({ key, etag }) => (byEtag[etag] ? [[key, byEtag[etag]]] : [])));
}
