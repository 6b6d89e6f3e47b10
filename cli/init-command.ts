/** `init`: drafts a station.json from archives. */
import { parseArgs } from 'node:util';
import { inputError, printable } from '../core/messages/message.ts';
import { inspectArchive } from '../core/stages/inspect.ts';
import { isStationFormat } from '../core/stations/catalogue/formats.ts';
import { draftStation } from '../core/stations/draft.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { EXIT, type Terminal, UsageError } from './terminal.ts';

const HINTS: Readonly<Record<string, string>> = {
  surfaceCharacteristics:
    ': an AERSURFACE file beside it, or land use, as in {"sectors": [{"from": 0, "to": 360, "landUse": "grassland"}]}',
  'surface.anemometerHeight': ', in m',
  'surface.archives': ': a folder of ISD or GHCNh files',
  'upperAir.archives': ': a folder of IGRA or FSL files',
};

export async function initCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { out: { type: 'string' } } });
  const { out = 'station.json' } = values;
  if (positionals.length === 0) throw new UsageError('Name at least one archive.');
  const workspace = new FolderWorkspace(terminal.folder);
  const { existing, refusal } = await workspace.locate(out);
  if (existing ?? refusal)
    throw inputError('E08', { file: out }, 'That is there already, and would be lost. Give --out another name.');
  const inspected = [];
  for (const name of positionals.map((given) => given.replaceAll('\\', '/').replace(/^\.\//, ''))) {
    const inspection = await inspectArchive(() => ({ name, bytes: workspace.read(name) }));
    if (!isStationFormat(inspection.format))
      throw inputError('E42', { file: name }, `The file is ${inspection.format}, which stations do not take. Run it with decks.`);
    inspected.push({ ...inspection, name });
  }
  const { station, toSupply, toCheck } = draftStation(inspected);
  await workspace.write([{ name: out, chunks: [Buffer.from(`${JSON.stringify(station, null, 2)}\n`)] }]);
  const lines = [
    `Wrote ${out}. In place of null, supply:`,
    ...toSupply.map((field) => `  ${field}${HINTS[field] ?? ''}`),
    ...(toCheck.length > 0 ? ['Then check:'] : []),
    ...toCheck.map((line) => `  ${line}`),
  ];
  for (const line of lines) terminal.out(printable(line));
  return EXIT.done;
}
