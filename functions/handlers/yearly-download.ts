/** The yearly run's second step: downloads for the stations that ask. */

import * as z from 'zod/mini';
import type { Store } from '../../bucket/store.ts';
import { handlerOf, logger } from '../aws/handler.ts';
import type { Batch } from '../stations/batch.ts';
import { readBatch } from '../stations/batch.ts';
import type { Downloaded } from '../stations/download-state.ts';
import { askingStation, downloadedKey, unendedDownloads } from '../stations/download-state.ts';
import { downloadFaults } from '../stations/downloading.ts';

/** A station that was begun is not begun again, so that one which stops the function holds up no other. */
async function download(store: Store, batch: string, index: number, { years, stations }: Batch): Promise<void> {
  const [id = '', key] = [stations[index], downloadedKey(batch, index)];
  const described = await askingStation(store, id);
  if (!described || (await store.find(key))) return;
  await store.writeJson(key, unendedDownloads(id));
  const faults = await downloadFaults(store, id, described, years);
  await store.writeJson(key, { version: 1, faults } satisfies Downloaded);
  logger.info("A station's downloads have ended", { batch, station: id, faults });
}

/** One station after another, which keeps the rate polite however many there are. Each call goes on where the last one stopped. */
export const handler = handlerOf(
  z.object({ batch: z.string(), indexes: z.array(z.int()), next: z.optional(z.int()) }),
  async ({ batch, indexes, next = 0 }, store, deadline) => {
    const listed = await readBatch(store, batch);
    let index = next;
    while (index < indexes.length && !deadline.hasPassed) await download(store, batch, index++, listed);
    return { batch, indexes, next: index, done: index === indexes.length, pause: 1 };
  },
);
