/** Reads a station.json for those who need not tell of its faults, since tending the station does. */

import { KEYS } from '../../bucket/layout.ts';
import { Absent, type Store } from '../../bucket/store.ts';
import { InputError } from '../../core/messages/message.ts';
import { type Described, readDescription } from '../../core/stations/description/read.ts';

/** Undefined if it is absent or wrong. */
export async function soundDescription(store: Store, id: string): Promise<Described | undefined> {
  const name = KEYS.description(id);
  try {
    return await readDescription({ name, bytes: store.read(name) });
  } catch (error) {
    if (error instanceof InputError || error instanceof Absent) return undefined;
    throw error;
  }
}
