/** Shows the engine a run's part of the bucket. */

import { mapLimited } from '../../bucket/retrying.ts';
import type { Store } from '../../bucket/store.ts';
import { InputChanged } from '../../bucket/store.ts';
import { locateAmong } from '../../core/stages/work/names.ts';
import type { Draft, Located, Workspace } from '../../core/stages/work/workspace.ts';
import type { Bytes, RangedFile } from '../../core/text/bytes.ts';
import { joinChunks } from '../../core/text/chunks.ts';
import type { Plan } from './notes.ts';

/** A run's files: the uploads that its plan pins, and what its earlier stages wrote. No name leads anywhere else. */
export class BucketWorkspace implements Workspace {
  readonly #store: Store;
  readonly #uploads: Plan['files'];
  readonly #prefix: string;
  readonly #written: readonly string[];
  readonly #locate: (name: string) => Located;

  constructor(store: Store, uploads: Plan['files'], prefix: string, written: readonly string[]) {
    this.#store = store;
    this.#uploads = uploads;
    this.#prefix = prefix;
    this.#written = written;
    this.#locate = locateAmong([...new Set([...uploads.map(({ name }) => name), ...written])]);
  }

  async locate(name: string): Promise<Located> {
    return this.#locate(name);
  }

  read(existing: string): Bytes {
    const { key, etag } = this.#objectOf(existing);
    return this.#store.read(key, etag);
  }

  async ranges(existing: string): Promise<RangedFile> {
    const { key, etag } = this.#objectOf(existing);
    const found = await this.#store.find(key);
    if (!found || (etag && found.etag !== etag)) throw new InputChanged(key);
    const read = async (offset: number, length: number): Promise<Uint8Array> =>
      offset < found.size && length > 0 ? this.#store.readRange(found, offset, length) : new Uint8Array();
    return { name: existing, size: found.size, read };
  }

  #objectOf(existing: string): { key: string; etag?: string } {
    const upload = this.#written.includes(existing) ? undefined : this.#uploads.find(({ name }) => name === existing);
    return upload ?? { key: this.#prefix + existing };
  }

  async write(outputs: readonly Draft[]): Promise<void> {
    const put = async ({ name, chunks }: Draft): Promise<void> => {
      const { refusal, foreign } = this.#locate(name);
      if (refusal || foreign) throw new Error(`${name} is not a name within the run.`);
      await this.#store.write(this.#prefix + name, joinChunks(chunks));
    };
    await mapLimited(outputs.slice(0, -1), 4, put);
    await mapLimited(outputs.slice(-1), 1, put);
  }
}
