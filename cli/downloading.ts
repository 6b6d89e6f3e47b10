/** What the commands that download share. */

import { parseMirror } from '../core/downloads/addresses.ts';
import { Downloader, usualGap } from '../core/downloads/downloader.ts';
import type { FetchReport } from '../core/downloads/fetch-station.ts';
import { ListsUnavailable } from '../core/downloads/lists.ts';
import type { Outcome } from '../core/downloads/wanted.ts';
import { plural } from '../core/messages/message.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, parseYears, tell, UsageError } from './terminal.ts';

const AT_ONCE = 3;

/** Its files go into `folder`. */
export function downloaderFor(folder: string, given: string | undefined, terminal: Terminal): Downloader {
  const text = given ?? (process.env.AERMET_CLOUD_MIRROR || undefined);
  const mirror = text === undefined ? undefined : parseMirror(text);
  if (text !== undefined && !mirror)
    throw new UsageError(
      `${given === undefined ? 'AERMET_CLOUD_MIRROR' : '--mirror'} takes an address such as https://mirror.example/noaa.`,
    );
  const settings = { mirror, atOnce: AT_ONCE, gapSeconds: usualGap(mirror), onProgress: terminal.progress };
  return new Downloader(new FolderWorkspace(folder), settings);
}

export function yearsToDownload(text: string | undefined): number[] {
  if (text === undefined) throw new UsageError('Name the years, as in --years 2021-2025.');
  const years = parseYears(text);
  const future = years.find((year) => year > new Date().getUTCFullYear());
  if (future !== undefined) throw new UsageError(`${future} has not begun. Take it out of --years.`);
  return years;
}

export function tellFetched({ files, diagnostics }: FetchReport, terminal: Terminal): void {
  const count = (...kinds: Outcome['kind'][]): number => files.filter(({ outcome }) => kinds.includes(outcome.kind)).length;
  const bytes = files.reduce((sum, { outcome }) => sum + (outcome.kind === 'downloaded' ? outcome.bytes : 0), 0);
  const others = { 'there already': count('kept'), 'not on the servers': count('absent'), failed: count('failed', 'stale') };
  const listed = Object.entries(others).flatMap(([what, number]) => (number > 0 ? `${number} ${what}` : []));
  tell(terminal, diagnostics);
  terminal.out(`${[`Downloaded ${plural(count('downloaded'), 'file')}, ${(bytes / 1e6).toFixed(1)} MB`, ...listed].join('; ')}.`);
}

/** A list that cannot be had is no fault of the user's files, and has its own exit code. */
export async function withLists(terminal: Terminal, work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ListsUnavailable)) throw error;
    tell(terminal, error.diagnostics);
    return EXIT.ourFault;
  }
}
