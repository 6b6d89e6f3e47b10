/** `fetch`: downloads what a station's years lack. */

import { parseArgs } from 'node:util';
import type { FetchReport } from '../core/downloads/fetch-station.ts';
import { fetchStation } from '../core/downloads/fetch-station.ts';
import { inputError } from '../core/messages/message.ts';
import { readDescription } from '../core/stations/description/read.ts';
import { REPORTS } from '../core/stations/sources/airport.ts';
import { placesOf } from '../core/stations/sources/supply.ts';
import { withSlashes } from '../core/text/paths.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { archiveRoot } from '../disk/station-folder.ts';
import { downloaderFor, tellFetched, withLists, yearsToDownload } from './downloading.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, UsageError } from './terminal.ts';

const WORD = { type: 'string' } as const;

export async function fetchInto(
  file: string,
  years: readonly number[],
  mirror: string | undefined,
  terminal: Terminal,
): Promise<FetchReport> {
  const described = await readDescription({ name: file, bytes: new FolderWorkspace(terminal.folder).read(file) });
  if (described.station.download === false) return { files: [], diagnostics: [], outages: [] };
  const root = await archiveRoot(file, terminal.folder, placesOf(REPORTS, described.station));
  const report = await fetchStation(described, years, downloaderFor(root, mirror, terminal));
  tellFetched(report, terminal);
  return report;
}

export function fetchCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { years: WORD, mirror: WORD } });
  const [file, ...rest] = positionals.map(withSlashes);
  if (file === undefined || rest.length > 0) throw new UsageError('Name one station.json.');
  const years = yearsToDownload(values.years);
  return withLists(terminal, async () => {
    const report = await fetchInto(file, years, values.mirror, terminal);
    if (report.files.length === 0) throw inputError('E06', { file }, 'download asks for nothing. Give ids there, or true.');
    if (report.outages.length > 0) return EXIT.ourFault;
    return report.diagnostics.some(({ severity }) => severity === 'error') ? EXIT.badInput : EXIT.done;
  });
}
