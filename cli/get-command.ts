/** `get`: from an airport's call sign to its joined years. */

import { parseArgs } from 'node:util';
import { withCallSign } from '../core/downloads/airports.ts';
import type { Downloader } from '../core/downloads/downloader.ts';
import { fetchLists } from '../core/downloads/lists.ts';
import { folderNameOf, proposeStation } from '../core/downloads/propose.ts';
import { InputError, inputError, printable } from '../core/messages/message.ts';
import { textOutput } from '../core/stages/work/workspace.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { runStationFolder } from '../disk/station-folder.ts';
import { downloaderFor, withLists, yearsToDownload } from './downloading.ts';
import { fetchInto } from './fetch-command.ts';
import { followStation } from './run-command.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, UsageError } from './terminal.ts';

const WORD = { type: 'string' } as const;
const OPTIONS = { years: WORD, mirror: WORD, out: WORD, strict: { type: 'boolean' } } as const;

const descriptionOf = (id: string): string => `stations/${id}/station.json`;

/** Gives the name of the station.json. One that is there already is never touched. */
async function describeAirport(
  callSign: string,
  years: readonly number[],
  downloader: Downloader,
  terminal: Terminal,
): Promise<string> {
  const folder = new FolderWorkspace(terminal.folder);
  const { existing } = await folder.locate(descriptionOf((callSign.length === 3 ? `k${callSign}` : callSign).toLowerCase()));
  if (existing !== undefined) {
    terminal.out(`${existing} is there already, and is used as it is.`);
    return existing;
  }
  const lists = await fetchLists(downloader);
  const airport = withCallSign(lists.airports, callSign);
  if (!airport)
    throw inputError(
      'E42',
      { file: callSign },
      "NOAA's lists have no such call sign. Look for it with: aermet-cloud find <words>",
    );
  const file = descriptionOf(folderNameOf(airport));
  const { station, grounds, toSupply } = proposeStation(airport, years, lists);
  await folder.write([textOutput(file, `${JSON.stringify(station, null, 2)}\n`)]);
  terminal.out(`Wrote ${file} with these choices. To change one, edit the file and run again.`);
  for (const ground of grounds) terminal.out(printable(`  ${ground}.`));
  const errors = toSupply.map((what) => inputError('E06', { file }, `In place of null, supply ${what}. Then run again.`));
  if (errors.length > 0) throw new InputError(errors.flatMap(({ diagnostics }) => diagnostics));
  return file;
}

export function getCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const [callSign = '', ...rest] = positionals;
  if (!/^[a-z\d]{3,4}$/i.test(callSign) || rest.length > 0)
    throw new UsageError('Name one airport by its call sign, such as KDSM. aermet-cloud find lists them.');
  const years = yearsToDownload(values.years);
  const downloader = downloaderFor(terminal.folder, values.mirror, terminal);
  return withLists(terminal, async () => {
    const file = await describeAirport(callSign, years, downloader, terminal);
    const report = await fetchInto(file, years, values.mirror, terminal);
    if (report.outages.length > 0 && report.diagnostics.some(({ severity }) => severity === 'error')) return EXIT.ourFault;
    const steps = runStationFolder(file, terminal.folder, values.out, {
      years,
      strict: values.strict,
      onProgress: terminal.progress,
    });
    return followStation(steps, { terminal, dryRun: false, json: false });
  });
}
