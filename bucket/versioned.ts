/** Reads the JSON that the pipeline stores, all of which carries the version of its format. */
import type { Store } from './store.ts';

export interface Stored<T> {
  readonly value: T;
  readonly etag: string;
}

export async function readVersioned<T extends { version: 1 }>(store: Store, key: string): Promise<Stored<T> | undefined> {
  const stored = (await store.readJson(key)) as Stored<T> | undefined;
  if (stored && stored.value?.version !== 1) throw new Error(`${key} is of a version that this release does not know.`);
  return stored;
}
