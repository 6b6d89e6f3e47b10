/** Wakes the stations that uploaded or deleted archives concern, and no others. */
import { isAt, KEYS, stationOf } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { isClutter } from '../../core/stages/work/names.ts';
import type { StationFormat } from '../../core/stations/catalogue/formats.ts';
import type { Archive } from '../../core/stations/catalogue/selection.ts';
import { piecesOf } from '../../core/stations/catalogue/selection.ts';
import { readDescription } from '../../core/stations/description/read.ts';
import { SUPPLIES } from '../../core/stations/sources/all.ts';
import { placesOf } from '../../core/stations/sources/supply.ts';
import type { TextFile } from '../../core/text/lines.ts';
import type { Deadline } from '../aws/deadline.ts';
import { logger } from '../aws/handler.ts';
import { prompt } from '../aws/prompts.ts';
import { readIndexed } from '../jobs/indexed.ts';
import type { Label } from './shelf.ts';
import { forget, labelsOf, listPlace, outlineOf } from './shelf.ts';

/** What a station takes from one folder or file. */
interface Use {
  readonly place: string;
  readonly formats: readonly StationFormat[];
  readonly id: string;
  readonly firstYear: number;
}

type User = Use & { readonly station: string };

async function usesIn(file: TextFile): Promise<Use[]> {
  const { station } = await readDescription(file);
  return SUPPLIES.flatMap((supply) =>
    placesOf(supply, station).map((place) => ({
      place,
      formats: supply.formats,
      id: supply.id(station),
      firstYear: station.firstYear,
    })),
  );
}

async function allUsers(store: Store): Promise<User[]> {
  const descriptions = (await store.list('stations/')).filter(({ key }) => key === KEYS.description(stationOf(key)));
  const uses = await readIndexed(store, KEYS.stationIndex, descriptions, usesIn);
  return [...uses].flatMap(([key, some]) => some.map((use) => ({ ...use, station: stationOf(key) })));
}

/** The users whose records the changed archives hold or held. */
function concerned(users: readonly User[], changed: readonly Label[], others: readonly Label[]): readonly User[] {
  const hasOneStation = new Set(users.map(({ station }) => station)).size === 1;
  // An archive may be anyone's if it was deleted before it had a label, or if it cannot be read.
  const mayBeAnyones = changed.length === 0 || changed.some(({ faults }) => faults.length > 0);
  if (hasOneStation || mayBeAnyones) return users;
  const merged = (key: string, labels: readonly Label[]): Archive => {
    const holders = new Map(labels.flatMap((label) => label.holders).map((holder) => [`${holder.format} ${holder.id}`, holder]));
    return outlineOf({ key, etag: '', holders: [...holders.values()], faults: [] });
  };
  const archives = [merged('changed', changed), merged('others', others)];
  return users.filter(({ formats, id }) => piecesOf(archives, formats, id).some(({ archive }) => archive === 'changed'));
}

async function wakeAt(
  store: Store,
  place: string,
  users: readonly User[],
  keys: readonly string[],
  deadline: Deadline,
): Promise<void> {
  const firstYear = Math.min(...users.map((user) => user.firstYear));
  const { current, former } = await labelsOf(store, place, await listPlace(store, place), { firstYear, deadline });
  const isChanged = ({ key }: Label): boolean => keys.includes(key);
  const changed = [...current, ...former].filter(isChanged);
  const others = current.filter((label) => !isChanged(label));
  const stations = [...new Set(concerned(users, changed, others).map(({ station }) => station))];
  logger.info('Waking the stations that the archives concern', { place, archives: keys.length, stations: stations.length });
  await prompt(stations.map((station) => ({ station })));
  await forget(store, place, former.filter(isChanged));
}

export async function wakeUsers(store: Store, keys: readonly string[], deadline: Deadline): Promise<void> {
  const archives = keys.filter((key) => !key.endsWith('/') && !isClutter(key));
  for (const [place, users] of Map.groupBy(await allUsers(store), (user) => user.place)) {
    const here = archives.filter((key) => isAt(key, place));
    if (here.length > 0) await wakeAt(store, place, users, here, deadline);
  }
}
