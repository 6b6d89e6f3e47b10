/** Finds the stations that an uploaded or deleted archive concerns. */
import { KEYS, stationOf } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { InputChanged, type Pinned, type Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { InputError } from '../../core/messages/message.ts';
import { readDescription } from '../../core/stations/description/read.ts';
import { SUPPLIES } from '../../core/stations/sources/all.ts';
import { placesOf } from '../../core/stations/sources/supply.ts';
import { VERSION } from '../../core/version.ts';
import { isAt } from './bucket-station.ts';

/** The places that each content of a station.json names, so that each is opened once and not on every event. */
interface Index {
  readonly version: 1;
  readonly product: string;
  readonly places: Readonly<Record<string, readonly string[]>>;
}

async function placesIn(store: Store, { key, etag }: Pinned): Promise<string[]> {
  const { station } = await readDescription({ name: key, bytes: store.read(key, etag) });
  return SUPPLIES.flatMap((supply) => placesOf(supply, station));
}

/** The ids of the stations that take archives from where any of these keys lies. */
export async function stationsUsing(store: Store, keys: readonly string[]): Promise<string[]> {
  const [objects, stored] = await Promise.all([store.list('stations/'), readVersioned<Index>(store, KEYS.sources)]);
  const known = stored?.value.product === VERSION ? stored.value.places : {};
  const descriptions = objects.filter(({ key }) => key === KEYS.description(stationOf(key)));
  const entries = await mapLimited(descriptions, 16, async (object): Promise<[string, readonly string[]] | undefined> => {
    try {
      return [object.etag, known[object.etag] ?? (await placesIn(store, object))];
    } catch (error) {
      // A station that is wrong, or has just changed, gets an event and an answer of its own.
      if (error instanceof InputError) return [object.etag, []];
      if (error instanceof InputChanged) return undefined;
      throw error;
    }
  });
  const places = Object.fromEntries(entries.filter((entry) => entry !== undefined));
  if (Object.keys(places).some((etag) => !known[etag]))
    await store.writeJson(KEYS.sources, { version: 1, product: VERSION, places } satisfies Index);
  return descriptions
    .filter(({ etag }) => places[etag]?.some((place) => keys.some((key) => isAt(key, place))))
    .map(({ key }) => stationOf(key));
}
