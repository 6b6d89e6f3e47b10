/** A station's files, as one look at the bucket finds them. */

import { fingerprint } from '../../bucket/fingerprint.ts';
import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import type { Listed, Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { inputError, type Place } from '../../core/messages/message.ts';
import { isClutter } from '../../core/stages/work/names.ts';
import type { Catalogue } from '../../core/stations/catalogue/piece.ts';
import { catalogueOf } from '../../core/stations/catalogue/scan.ts';
import type { StationFiles } from '../../core/stations/stock.ts';
import type { Bytes } from '../../core/text/bytes.ts';
import { VERSION } from '../../core/version.ts';

/** Whether a key is a file that station.json names, or lies in a folder that it names. */
export function isAt(key: string, place: string): boolean {
  return key === place || key.startsWith(`${place}/`);
}

export class BucketStation implements StationFiles {
  readonly id: string;
  readonly description: string;
  readonly #store: Store;
  /** Under stations/<id>/. */
  readonly #own: readonly Listed[];
  /** Every object that has been listed, by its key. Only these versions are read. */
  readonly #seen: Map<string, Listed>;

  private constructor(store: Store, id: string, own: readonly Listed[]) {
    this.id = id;
    this.description = KEYS.description(id);
    this.#store = store;
    this.#own = own;
    this.#seen = new Map(own.map((object) => [object.key, object]));
  }

  /** Undefined if there is no station.json. */
  static async open(store: Store, id: string): Promise<BucketStation | undefined> {
    const own = await store.list(KEYS.station(id));
    return own.some(({ key }) => key === KEYS.description(id)) ? new BucketStation(store, id, own) : undefined;
  }

  /** The versions of these keys that this look found. */
  objects(keys: readonly string[]): Listed[] {
    return keys.flatMap((key) => this.#seen.get(key) ?? []);
  }

  /** Every object that this look found, in order of their keys. */
  allObjects(): Listed[] {
    return this.objects([...this.#seen.keys()].sort());
  }

  readDescription(): Bytes {
    return this.#read(this.description);
  }

  async listBeside(): Promise<string[]> {
    return this.#own.map(({ key }) => key.slice(KEYS.station(this.id).length));
  }

  async listArchives(place: string, given: Place): Promise<string[]> {
    if (!place.startsWith('archives/'))
      throw inputError(
        'E08',
        given,
        `In the bucket, archives lie under archives/, and ${place} does not. Write it as archives/<source>/.`,
      );
    const objects = (await this.#store.list(place)).filter(({ key }) => isAt(key, place) && !isClutter(key));
    for (const object of objects) this.#seen.set(object.key, object);
    return objects.map(({ key }) => key);
  }

  catalogues(keys: readonly string[]): Promise<Catalogue[]> {
    return mapLimited(keys, 4, (key) => this.#catalogue(key));
  }

  #read(key: string): Bytes {
    return this.#store.read(key, this.#seen.get(key)?.etag);
  }

  /** Each version of an archive is looked through once, whichever station asks first. */
  async #catalogue(key: string): Promise<Catalogue> {
    const note = KEYS.catalogue(fingerprint([VERSION, key, this.#seen.get(key)?.etag]));
    const known = await readVersioned<Catalogue & { version: 1 }>(this.#store, note);
    if (known) return known.value;
    const catalogue = await catalogueOf(() => ({ name: key, bytes: this.#read(key) }));
    await this.#store.write(note, JSON.stringify({ version: 1, ...catalogue }));
    return catalogue;
  }
}
