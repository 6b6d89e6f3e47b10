/** A station and its archives, as the bucket holds them now. */

import { fingerprint } from '../../bucket/fingerprint.ts';
import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import type { Listed, Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { inputError } from '../../core/messages/message.ts';
import { isClutter } from '../../core/stages/work/names.ts';
import { type Catalogue, catalogueOf } from '../../core/stations/catalogue.ts';
import { type Description, isAt, placesOf, SOURCE_KINDS, type SourceKind } from '../../core/stations/description.ts';
import { readDescription } from '../../core/stations/read-description.ts';
import type { Archive } from '../../core/stations/selection.ts';
import type { Stock } from '../../core/stations/year-plan.ts';
import { VERSION } from '../../core/version.ts';

export interface Listing {
  readonly station: Description;
  /** Under stations/<id>/. */
  readonly own: readonly Listed[];
  readonly archives: Readonly<Record<SourceKind, readonly Listed[]>>;
}

export function readStation(store: Store, { key, etag }: Listed): Promise<Description> {
  return readDescription({ name: key, bytes: store.read(key, etag) });
}

/** Throws an InputError for a station.json that is wrong. Undefined if there is none. */
export async function listStation(store: Store, id: string): Promise<Listing | undefined> {
  const own = await store.list(KEYS.station(id));
  const description = own.find(({ key }) => key === KEYS.description(id));
  if (!description) return undefined;
  const station = await readStation(store, description);
  const stray = SOURCE_KINDS.flatMap((kind) => placesOf(station, kind)).find((place) => !place.startsWith('archives/'));
  if (stray !== undefined)
    throw inputError(
      'E08',
      { file: description.key },
      `In the bucket, archives lie under archives/, and ${stray} does not. Write it as archives/<source>/.`,
    );
  const list = async (kind: SourceKind): Promise<Listed[]> => {
    const found = await Promise.all(
      placesOf(station, kind).map(async (place) => (await store.list(place)).filter(({ key }) => isAt(key, place))),
    );
    return found.flat().filter(({ key }) => !isClutter(key));
  };
  const [surface, upperAir, oneMinute] = await Promise.all([list('surface'), list('upperAir'), list('oneMinute')]);
  return { station, own, archives: { surface, upperAir, oneMinute } };
}

/** Each version of an archive is looked through once, whichever station asks first. */
async function catalogued(store: Store, { key, etag }: Listed): Promise<Archive> {
  const note = KEYS.catalogue(fingerprint([VERSION, key, etag]));
  const known = (await readVersioned<Catalogue & { version: 1 }>(store, note))?.value;
  const { pieces, faults } = known ?? (await catalogueOf(() => ({ name: key, bytes: store.read(key, etag) })));
  if (!known) await store.write(note, JSON.stringify({ version: 1, pieces, faults }));
  return { name: key, pieces, faults };
}

export async function stockOf(store: Store, id: string, { station, own, archives }: Listing): Promise<Stock> {
  const different = new Map(
    Object.values(archives)
      .flat()
      .map((object) => [object.key, object]),
  );
  const all = await mapLimited([...different.values()], 4, (object) => catalogued(store, object));
  const of = (kind: SourceKind): Archive[] => all.filter(({ name }) => archives[kind].some(({ key }) => key === name));
  const beside = own.map(({ key }) => key.slice(KEYS.station(id).length));
  return { id, station, beside, archives: { surface: of('surface'), upperAir: of('upperAir'), oneMinute: of('oneMinute') } };
}
