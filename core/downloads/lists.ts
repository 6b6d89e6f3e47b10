/** Brings NOAA's lists of stations into archives/lists/, and reads them. */

import { posix } from 'node:path';
import { InputError } from '../messages/message.ts';
import type { TextFile } from '../text/lines.ts';
import { ADDRESSES } from './addresses.ts';
import type { Airport } from './airports.ts';
import { airportsOf } from './airports.ts';
import type { Downloader } from './downloader.ts';
import { dayOf, SETTLING_DAYS } from './downloader.ts';
import type { IgraRow } from './list-readers.ts';
import { readGhcnhList, readIgraList, readIsdList } from './list-readers.ts';
import type { Wanted } from './wanted.ts';

/** A copy is asked after again when it is this old. */
const FRESH_DAYS = 30;

export interface StationLists {
  readonly airports: readonly Airport[];
  readonly soundings: readonly IgraRow[];
}

/** A list that is needed could not be downloaded. The fault is the server's or the network's, not the user's. */
export class ListsUnavailable extends InputError {}

/** A list that the server lacks is empty. */
async function fetchList<T>(
  addresses: readonly string[],
  read: (file: TextFile) => Promise<T[]>,
  downloader: Downloader,
): Promise<T[]> {
  const name = `archives/lists/${posix.basename(addresses[0] ?? '')}`;
  let checkedRows: T[] | undefined;
  const check: Wanted['check'] = async (open) => {
    checkedRows = await read(open());
    return Number.POSITIVE_INFINITY;
  };
  const through = dayOf(Date.now()) - FRESH_DAYS - SETTLING_DAYS;
  const [fetched] = await downloader.fetch([{ source: name, name, addresses, through, check }]);
  const outcome = fetched?.outcome;
  if (outcome?.kind === 'failed') throw unavailable(outcome.address, outcome.reason);
  if (outcome?.kind === 'absent') return [];
  return checkedRows ?? read({ name, bytes: downloader.store.read(name) });
}

function unavailable(address = '', reason = 'the server does not have it'): ListsUnavailable {
  const text = `The list of stations could not be downloaded: ${reason}. Check the network, the proxy or the mirror, and run again.`;
  return new ListsUnavailable([{ severity: 'error', code: 'E08', place: { file: address }, text }]);
}

/** Either list of airports will do without the other. */
export async function fetchLists(downloader: Downloader): Promise<StationLists> {
  const ghcnh = await fetchList(ADDRESSES.ghcnhList, readGhcnhList, downloader);
  const isd = await fetchList(ADDRESSES.isdList, readIsdList, downloader);
  if (ghcnh.length + isd.length === 0) throw unavailable(ADDRESSES.ghcnhList[0]);
  const soundings = await fetchList(ADDRESSES.igraList, readIgraList, downloader);
  if (soundings.length === 0) throw unavailable(ADDRESSES.igraList[0]);
  return { airports: airportsOf(ghcnh, isd), soundings };
}
