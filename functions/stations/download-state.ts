/** Whether a station of a yearly run asks for downloads, and what came of them. */

import { KEYS } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import { inputError } from '../../core/messages/message.ts';
import type { Described } from '../../core/stations/description/read.ts';
import { soundDescription } from './description.ts';

export interface Downloaded {
  readonly version: 1;
  readonly faults: readonly Diagnostic[];
}

export const downloadedKey = (batch: string, index: number): string => KEYS.batch(batch, `download-${index}`);

/** The station's description, if it asks for downloads. */
export async function askingStation(store: Store, id: string): Promise<Described | undefined> {
  const described = await soundDescription(store, id);
  return described?.station.download ? described : undefined;
}

export function unendedDownloads(id: string): Downloaded {
  const text = "The station's downloads did not end. Start the yearly run again: it keeps what has come.";
  return { version: 1, faults: inputError('E08', { file: KEYS.description(id) }, text).diagnostics };
}

/** Why a station may not go on from its downloads. */
export async function heldBackBy(store: Store, id: string, batch: string, index: number): Promise<readonly Diagnostic[]> {
  const stored = await readVersioned<Downloaded>(store, downloadedKey(batch, index));
  if (stored) return stored.value.faults;
  return (await askingStation(store, id)) ? unendedDownloads(id).faults : [];
}
