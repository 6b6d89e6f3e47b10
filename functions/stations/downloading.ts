/** Downloads a station's years into the bucket. */

import { KEYS } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { parseMirror } from '../../core/downloads/addresses.ts';
import { Downloader, usualGap } from '../../core/downloads/downloader.ts';
import { fetchStation } from '../../core/downloads/fetch-station.ts';
import type { DownloadStore } from '../../core/downloads/wanted.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import { InputError, inputError } from '../../core/messages/message.ts';
import type { Described } from '../../core/stations/description/read.ts';
import { joinChunks } from '../../core/text/chunks.ts';
import { joinedYears } from './years.ts';

/** A mirror is the agency's own, but others may use it too. */
const LEAST_GAP_SECONDS = 0.2;

function archivesIn(store: Store): DownloadStore {
  return {
    sizeOf: async (key) => (await store.find(key))?.size,
    read: (key) => store.read(key),
    async write(outputs) {
      for (const { name, chunks } of outputs) await store.write(name, joinChunks(chunks));
    },
  };
}

/** Each station has its own, so that a source which it gives up is still asked for the next. */
function downloaderInto(store: Store, id: string): Downloader {
  const given = process.env.AERMET_CLOUD_MIRROR;
  const mirror = given ? parseMirror(given) : undefined;
  if (given && !mirror)
    throw inputError('E08', { file: KEYS.description(id) }, "The pipeline's mirror is no web address. Correct it.");
  return new Downloader(archivesIn(store), { mirror, atOnce: 1, gapSeconds: Math.max(usualGap(mirror), LEAST_GAP_SECONDS) });
}

/** Empty if the station may go on. A server's fault holds it back even where it could run, so that no result depends on luck. */
export async function downloadFaults(
  store: Store,
  id: string,
  described: Described,
  named: readonly number[],
): Promise<readonly Diagnostic[]> {
  const years = joinedYears(described.station, named);
  if (years.length === 0) return [];
  try {
    return (await fetchStation(described, years, downloaderInto(store, id))).outages;
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics;
    throw error;
  }
}
