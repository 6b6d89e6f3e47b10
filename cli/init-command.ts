/** `init`: drafts a station.json from archives. */

import { posix } from 'node:path';
import { parseArgs } from 'node:util';
import { isStationList } from '../core/downloads/addresses.ts';
import { InputError, inputError, printable } from '../core/messages/message.ts';
import { inspectArchive } from '../core/stages/inspect.ts';
import { textOutput } from '../core/stages/work/workspace.ts';
import { isDeckFormat } from '../core/stations/catalogue/formats.ts';
import { recogniseStationFormat } from '../core/stations/catalogue/scan.ts';
import type { Inspected } from '../core/stations/draft.ts';
import { draftStation } from '../core/stations/draft.ts';
import type { SurveyedTable } from '../core/stations/draft-tower.ts';
import type { TextFile } from '../core/text/lines.ts';
import { withSlashes } from '../core/text/paths.ts';
import { surveyTable } from '../core/tower/table/survey.ts';
import { expandNames } from '../disk/expand-names.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, tell, UsageError } from './terminal.ts';

const WORD = { type: 'string' } as const;
const OPTIONS = { out: WORD, surface: WORD, 'upper-air': WORD };

const HINTS: Readonly<Record<string, string>> = {
  surfaceCharacteristics:
    ': an AERSURFACE file beside it; a raster, as in {"landCover": "land.tif", "snow": []}; or land use, as in {"sectors": [{"from": 0, "to": 360, "landUse": "grassland"}], "snow": []}. Under snow, list any months with snow cover',
  'tower.time.clock': ': "standard" for local standard time, "UTC", or a zone with daylight saving such as "America/Chicago"',
  'tower.time.stamps': ': "end" or "begin", by which end of its period a time names',
  'tower.time.dates': ': "month-first" or "day-first"',
  'tower.threshold': ': the speed at which the anemometer starts, in m/s',
  'tower.surfaceCharacteristics': ': as surfaceCharacteristics, for the ground around the tower',
  'surface.anemometerHeight': ', in m',
  'surface.archives': ': a folder of ISD or GHCNh files',
  'upperAir.archives': ': a folder of IGRA or FSL files',
};

async function inspectFile(name: string, workspace: FolderWorkspace): Promise<Inspected | SurveyedTable> {
  const open = (): TextFile => ({ name, bytes: workspace.read(name) });
  const survey = await surveyTable(open());
  if (survey) return { name, survey };
  const format = await recogniseStationFormat(open);
  return { name, format, stations: isDeckFormat(format) ? (await inspectArchive(open)).stations : [] };
}

/** A folder may hold other files too. They draw a warning, where a file that was named itself is an error. */
async function inspectAll(
  names: readonly string[],
  workspace: FolderWorkspace,
  terminal: Terminal,
): Promise<(Inspected | SurveyedTable)[]> {
  const inspected: (Inspected | SurveyedTable)[] = [];
  for (const { name, isNamed } of await expandNames(names, terminal.folder)) {
    // `get` keeps these among the archives.
    if (!isNamed && isStationList(name)) continue;
    terminal.progress?.(`Looking through ${name}`);
    try {
      inspected.push(await inspectFile(name, workspace));
    } catch (error) {
      if (isNamed || !(error instanceof InputError)) throw error;
      tell(
        terminal,
        error.diagnostics.map((said) => ({ ...said, severity: 'warning', text: `Left out. ${said.text}` })),
      );
    }
  }
  if (inspected.length === 0) throw inputError('E42', { file: names.join(' ') }, 'There is no archive here. Name some.');
  return inspected;
}

/** A tower's file or a raster beside station.json is named from there, and any other from the folder that the command runs in. */
function asNamedIn<File extends Inspected | SurveyedTable>(out: string, file: File): File {
  const isBeside = !('format' in file) || (file.format === 'GeoTIFF' && !file.name.startsWith('archives/'));
  return isBeside ? { ...file, name: posix.relative(posix.dirname(withSlashes(out)), file.name) } : file;
}

export async function initCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const { out = 'station.json', surface, 'upper-air': upperAir } = values;
  if (positionals.length === 0) throw new UsageError('Name at least one archive.');
  const workspace = new FolderWorkspace(terminal.folder);
  const { existing, refusal } = await workspace.locate(out);
  if (existing ?? refusal)
    throw inputError('E08', { file: out }, 'That is there already, and would be lost. Give --out another name.');
  const inspected = (await inspectAll(positionals, workspace, terminal)).map((file) => asNamedIn(out, file));
  const [archives, tables] = [inspected.filter((file) => 'format' in file), inspected.filter((file) => 'survey' in file)];
  const { station, toSupply, toCheck } = draftStation(archives, { surface, upperAir }, tables);
  await workspace.write([textOutput(out, `${JSON.stringify(station, null, 2)}\n`)]);
  const lines = [
    `Wrote ${out}.${toSupply.length > 0 ? ' In place of null, supply:' : ''}`,
    ...toSupply.map((field) => `  ${field}${HINTS[field] ?? ''}`),
    ...(toCheck.length > 0 ? ['Then check:'] : []),
    ...toCheck.map((line) => `  ${line}`),
  ];
  for (const line of lines) terminal.out(printable(line));
  return EXIT.done;
}
