/** The first step of a station's run in the bucket. */
import { mapLimited } from '../../bucket/retrying.ts';
import { httpStatus, InputChanged, type Store } from '../../bucket/store.ts';
import { type Diagnostic, InputError } from '../../core/messages/message.ts';
import { assemble } from '../../core/stations/assembly.ts';
import type { YearPlan } from '../../core/stations/year-plan.ts';
import type { Plan } from './notes.ts';

/**
 * Puts a station's decks and its year's records in the run's folder. Archives are held to the hashes of those records, not to
 * their own versions, so a newer download that leaves the year as it was does no harm. Returns the warnings of this work.
 */
export async function layOutYear(
  store: Store,
  year: YearPlan,
  files: Plan['files'],
  prefix: string,
): Promise<readonly Diagnostic[]> {
  const changed = (name: string): Error => new InputChanged(`${name} was replaced or removed during the run.`);
  const { outputs, cautions } = await assemble(year, {
    readArchive: (key) => store.read(key),
    readBeside(name) {
      const { key = '', etag } = files.find((file) => file.name === name) ?? {};
      return store.read(key, etag);
    },
    changed,
  }).catch((error: unknown) =>
    Promise.reject(error instanceof InputError || httpStatus(error) === 404 ? changed('An archive') : error),
  );
  await mapLimited(outputs, 4, ({ name, chunks }) => store.write(prefix + name, Buffer.concat(chunks)));
  return cautions;
}
