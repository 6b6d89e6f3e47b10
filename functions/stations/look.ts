/** A station's files, as one look at the bucket finds them. */

import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import type { Listed, Store } from '../../bucket/store.ts';
import type { Diagnostic, Place } from '../../core/messages/message.ts';
import { InputError, inputError } from '../../core/messages/message.ts';
import type { Catalogue } from '../../core/stations/catalogue/piece.ts';
import type { Archive } from '../../core/stations/catalogue/selection.ts';
import { piecesOf } from '../../core/stations/catalogue/selection.ts';
import { SUPPLIES } from '../../core/stations/sources/all.ts';
import type { Listing, StationFiles, Stock } from '../../core/stations/stock.ts';
import { listStation, takeStock } from '../../core/stations/stock.ts';
import type { Bytes } from '../../core/text/bytes.ts';
import type { Deadline } from '../aws/deadline.ts';
import { catalogue } from './catalogues.ts';
import { labelsOf, listPlace, outlineOf } from './shelf.ts';

export interface Found {
  readonly stock: Stock;
  /** The objects that concern it, by their keys: those in its folder, its own archives, and any that cannot be read. */
  readonly objects: ReadonlyMap<string, Listed>;
}

/** There are no faults where there is no station.json. */
export type Look = Found | { readonly faults: readonly Diagnostic[] };

/** The keys of the archives that hold the station's records, or that cannot be read. */
function ownArchives({ station, archiveNames }: Listing, outlines: ReadonlyMap<string, Archive>): Set<string> {
  const held = SUPPLIES.flatMap((supply) => {
    const archives = (archiveNames[supply.field] ?? []).flatMap((key) => outlines.get(key) ?? []);
    return archives.length === 0 ? [] : piecesOf(archives, supply.formats, supply.id(station)).map(({ archive }) => archive);
  });
  const unread = [...outlines.values()].filter(({ faults }) => faults.length > 0).map(({ name }) => name);
  return new Set([...held, ...unread]);
}

class BucketStation implements StationFiles {
  readonly id: string;
  readonly description: string;
  readonly #store: Store;
  /** Under stations/<id>/. */
  readonly #beside: readonly Listed[];
  /** What each folder or file that station.json names holds. Only these versions are read. */
  readonly #places = new Map<string, Promise<Listed[]>>();
  readonly #catalogues = new Map<string, Catalogue>();

  constructor(store: Store, id: string, beside: readonly Listed[]) {
    this.id = id;
    this.description = KEYS.description(id);
    this.#store = store;
    this.#beside = beside;
  }

  readDescription(): Bytes {
    return this.#store.read(this.description, this.#beside.find(({ key }) => key === this.description)?.etag);
  }

  async listBeside(): Promise<string[]> {
    return this.#beside.map(({ key }) => key.slice(KEYS.station(this.id).length));
  }

  async listArchives(place: string, given: Place): Promise<string[]> {
    if (!place.startsWith('archives/'))
      throw inputError(
        'E08',
        given,
        `In the bucket, archives lie under archives/, and ${place} does not. Write it as archives/<source>/.`,
      );
    const objects = this.#places.get(place) ?? listPlace(this.#store, place);
    this.#places.set(place, objects);
    return (await objects).map(({ key }) => key);
  }

  /** Those that `survey` has found. Of other stations' archives it has only outlines. */
  async catalogues(keys: readonly string[]): Promise<Catalogue[]> {
    return keys.map((key) => this.#catalogues.get(key) ?? { pieces: [], faults: [] });
  }

  /** Returns the archives that concern the station. */
  async survey(listing: Listing, deadline: Deadline): Promise<Listed[]> {
    const { firstYear } = listing.station;
    const [outlines, archives] = [new Map<string, Archive>(), new Map<string, Listed>()];
    for (const [place, listed] of this.#places) {
      const objects = await listed;
      const { current } = await labelsOf(this.#store, place, objects, { firstYear, deadline });
      for (const label of current) outlines.set(label.key, outlineOf(label));
      for (const object of objects) archives.set(object.key, object);
    }
    for (const [key, outline] of outlines) this.#catalogues.set(key, outline);
    const own = [...ownArchives(listing, outlines)].flatMap((key) => archives.get(key) ?? []);
    await mapLimited(own, 8, async (object) => this.#catalogues.set(object.key, await catalogue(this.#store, object, firstYear)));
    return own;
  }
}

export async function lookAt(store: Store, id: string, deadline: Deadline): Promise<Look> {
  const beside = await store.list(KEYS.station(id));
  if (!beside.some(({ key }) => key === KEYS.description(id))) return { faults: [] };
  try {
    const files = new BucketStation(store, id, beside);
    const listing = await listStation(files);
    const objects = [...beside, ...(await files.survey(listing, deadline))];
    return { stock: await takeStock(listing, files), objects: new Map(objects.map((object) => [object.key, object])) };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.diagnostics };
    throw error;
  }
}
