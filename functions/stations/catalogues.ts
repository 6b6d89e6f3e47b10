/** Each version of an archive is looked through once, whoever asks first. */

import { fingerprint } from '../../bucket/fingerprint.ts';
import { KEYS } from '../../bucket/layout.ts';
import type { Pinned, Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { dayNumber } from '../../core/observations/calendar.ts';
import type { Catalogue } from '../../core/stations/catalogue/piece.ts';
import { partOf } from '../../core/stations/catalogue/piece.ts';
import { catalogueOf } from '../../core/stations/catalogue/scan.ts';
import { VERSION } from '../../core/version.ts';
import { pieceStore } from '../jobs/pieces.ts';

/** Catalogues are stored under this. Change it only if pieces are cut in another way: every archive is then scanned again. */
const EDITION = '0.1.0';

interface Note extends Catalogue {
  readonly version: 1;
  readonly product?: string;
}

/** The pieces from the eve of `firstYear` on are kept on the way. */
export async function catalogue(store: Store, { key, etag }: Pinned, firstYear: number): Promise<Catalogue> {
  const noteKey = KEYS.catalogue(fingerprint([EDITION, key, etag]));
  const known = (await readVersioned<Note>(store, noteKey))?.value;
  // Another release may read what this one could not.
  if (known && (known.faults.length === 0 || known.product === VERSION)) return known;
  const firstPart = partOf(dayNumber(firstYear, 1, 1) - 1);
  const pieces = pieceStore(store, (_, part) => part >= firstPart);
  const found = await catalogueOf(() => ({ name: key, bytes: store.read(key, etag) }), pieces);
  await store.write(noteKey, JSON.stringify({ version: 1, product: VERSION, ...found } satisfies Note));
  return found;
}
