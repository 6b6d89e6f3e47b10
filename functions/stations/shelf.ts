/**
 * A shelf says which stations each archive in a source's folder holds. So a station opens only its own archives' catalogues,
 * however many others share the folder. The listing of the folder decides what is there, and the shelf only saves work.
 */

import { randomInt } from 'node:crypto';
import { fingerprint } from '../../bucket/fingerprint.ts';
import { isAt, KEYS } from '../../bucket/layout.ts';
import { mapLimited, untilUncontested } from '../../bucket/retrying.ts';
import type { Listed, Pinned, Store } from '../../bucket/store.ts';
import { InputChanged } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import { isClutter } from '../../core/stages/work/names.ts';
import type { Piece } from '../../core/stations/catalogue/piece.ts';
import type { Archive } from '../../core/stations/catalogue/selection.ts';
import { VERSION } from '../../core/version.ts';
import type { Deadline } from '../aws/deadline.ts';
import { catalogue } from './catalogues.ts';

/** One version of an archive. */
export interface Label extends Pinned {
  readonly holders: readonly Pick<Piece, 'format' | 'id' | 'isWban'>[];
  readonly faults: readonly Diagnostic[];
}

interface Shelf {
  readonly version: 1;
  readonly product: string;
  readonly labels: readonly Label[];
}

/** The shelf is saved after so many archives, and learns then what others have done. */
const ARCHIVES_A_ROUND = 50;
/** Larger archives are scanned one at a time, since their pieces are in memory until the scan ends. */
const SMALL_BYTES = 2 ** 21;

const versionOf = ({ key, etag }: Pinned): string => `${etag} ${key}`;

async function readShelf(store: Store, place: string): Promise<{ labels: readonly Label[]; etag: string | undefined }> {
  const stored = await readVersioned<Shelf>(store, KEYS.shelf(fingerprint(place)));
  return { labels: stored?.value.product === VERSION ? stored.value.labels : [], etag: stored?.etag };
}

function changeShelf(store: Store, place: string, change: (labels: readonly Label[]) => Label[]): Promise<readonly Label[]> {
  return untilUncontested(async () => {
    const { labels, etag } = await readShelf(store, place);
    const changed = [...new Map(change(labels).map((label) => [versionOf(label), label])).values()];
    if (changed.length === labels.length) return labels;
    const shelf: Shelf = { version: 1, product: VERSION, labels: changed };
    return (await store.swapJson(KEYS.shelf(fingerprint(place)), shelf, etag)) && changed;
  });
}

/** Gives none for an archive that has changed since it was listed: its own event follows. */
async function labelOf(store: Store, { key, etag }: Pinned, firstYear: number): Promise<Label[]> {
  try {
    const { pieces, faults } = await catalogue(store, { key, etag }, firstYear);
    const holders = new Map(pieces.map(({ format, id, isWban }) => [`${format} ${id}`, { format, id, isWban }]));
    return [{ key, etag, holders: [...holders.values()], faults }];
  } catch (error) {
    if (error instanceof InputChanged) return [];
    throw error;
  }
}

export async function listPlace(store: Store, place: string): Promise<Listed[]> {
  return (await store.list(place)).filter(({ key }) => isAt(key, place) && !isClutter(key));
}

/** Catalogues those of the listed objects that are new. `former` has the labels of versions that are not among them. */
export async function labelsOf(
  store: Store,
  place: string,
  objects: readonly Listed[],
  { firstYear, deadline }: { firstYear: number; deadline: Deadline },
): Promise<{ current: Label[]; former: Label[] }> {
  const without = (some: readonly Listed[], known: readonly Label[]): Listed[] => {
    const versions = new Set(known.map(versionOf));
    return some.filter((object) => !versions.has(versionOf(object)));
  };
  const scan = async (object: Listed): Promise<Label[]> => {
    deadline.check();
    return labelOf(store, object, firstYear);
  };
  let { labels } = await readShelf(store, place);
  for (let unknown = without(objects, labels); unknown.length > 0; unknown = without(unknown, labels)) {
    // Callers that work at the same time each start at another place.
    const round = unknown.splice(randomInt(Math.ceil(unknown.length / ARCHIVES_A_ROUND)) * ARCHIVES_A_ROUND, ARCHIVES_A_ROUND);
    const found = await mapLimited(round, round.every(({ size }) => size <= SMALL_BYTES) ? 4 : 1, scan);
    labels = await changeShelf(store, place, (known) => [...known, ...found.flat()]);
  }
  const listed = new Set(objects.map(versionOf));
  const isListed = (label: Label): boolean => listed.has(versionOf(label));
  return { current: labels.filter(isListed), former: labels.filter((label) => !isListed(label)) };
}

/** For labels whose stations have been told that they are gone. */
export async function forget(store: Store, place: string, gone: readonly Label[]): Promise<void> {
  const versions = new Set(gone.map(versionOf));
  if (gone.length > 0) await changeShelf(store, place, (labels) => labels.filter((label) => !versions.has(versionOf(label))));
}

/** An archive as its label shows it: it names its stations, and has no day of any. */
export function outlineOf({ key, holders, faults }: Label): Archive {
  return { name: key, faults, pieces: holders.map((holder) => ({ ...holder, part: 0, hash: '', days: [] })) };
}
