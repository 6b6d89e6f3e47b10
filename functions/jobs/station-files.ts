/** The first step of a station's run in the bucket. */

import { mapLimited } from '../../bucket/retrying.ts';
import { Absent, InputChanged, type Store } from '../../bucket/store.ts';
import { type Diagnostic, InputError } from '../../core/messages/message.ts';
import { assemble } from '../../core/stations/assembly.ts';
import type { YearPlan } from '../../core/stations/year-plan.ts';
import type { Plan } from './notes.ts';
import { pieceStore } from './pieces.ts';

/**
 * Puts a station's decks and its year's records in the run's folder. Archives are held to the hashes of those records, not to
 * their own versions, so a newer download that leaves the year as it was does no harm. Returns the warnings of this work.
 */
export async function layOutYear(
  store: Store,
  year: YearPlan,
  { files, keptPieces = [] }: Plan,
  prefix: string,
): Promise<readonly Diagnostic[]> {
  // If an archive must be scanned again, the scan keeps the pieces that this station's other variants and later years need.
  const ofLongArchives = year.excerpts.flatMap(({ pieces }) => pieces).filter(({ hash }) => keptPieces.includes(hash));
  const isUseful = (id: string, part: number): boolean => ofLongArchives.some((piece) => piece.id === id && piece.part <= part);
  const { outputs, cautions } = await assemble(year, {
    readArchive: (key) => store.read(key),
    readBeside(name) {
      const { key = '', etag } = files.find((file) => file.name === name) ?? {};
      return store.read(key, etag);
    },
    changed: (name) => new InputChanged(name),
    notes: { sizeOf: async (key) => (await store.find(key))?.size, read: (key) => store.read(key) },
    pieces: pieceStore(store, isUseful, keptPieces),
  }).catch((error: unknown) =>
    Promise.reject(error instanceof InputError || error instanceof Absent ? new InputChanged('An archive') : error),
  );
  await mapLimited(outputs, 4, ({ name, chunks }) => store.write(prefix + name, Buffer.concat(chunks)));
  return cautions;
}
