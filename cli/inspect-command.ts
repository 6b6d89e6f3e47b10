/** `inspect`: tells what archives, raw minutes, rasters and towers' tables hold. */

import { parseArgs } from 'node:util';
import { InputError, plural, printable } from '../core/messages/message.ts';
import { describePeriod, type Period } from '../core/observations/calendar.ts';
import { lengthOf } from '../core/observations/coverage.ts';
import { describePosition } from '../core/observations/station.ts';
import { type Inspection, inspectArchive } from '../core/stages/inspect.ts';
import { inspectRaw } from '../core/stages/inspect-raw.ts';
import type { TextFile } from '../core/text/lines.ts';
import { describeTable, surveyTable } from '../core/tower/table/survey.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { EXIT, type Terminal, tell, UsageError, withoutWildcards } from './terminal.ts';

const MOST_GAPS = 10;

/** The longest of them, in the order of their dates. */
function describeGaps(gaps: readonly Period[]): string[] {
  const longest = gaps.toSorted((one, other) => lengthOf(other) - lengthOf(one)).slice(0, MOST_GAPS);
  const shown = gaps.filter((gap) => longest.includes(gap));
  const lines = shown.map((gap) => `    no data ${describePeriod(gap)} (${plural(lengthOf(gap), 'day')})`);
  return gaps.length > MOST_GAPS ? [...lines, `    and ${plural(gaps.length - MOST_GAPS, 'shorter gap')}`] : lines;
}

function describeStation({ id, callSign, position, elevation, period, records, gaps }: Inspection['stations'][number]): string[] {
  const where = [callSign, position && describePosition(position), !Number.isNaN(elevation) && `${elevation} m`].filter(Boolean);
  return [
    `  station ${[id, ...where].join(', ')}`,
    `    ${describePeriod(period)}, ${plural(records, 'record')}, ${plural(gaps.length, 'gap')} of a day or more`,
    ...describeGaps(gaps),
  ];
}

function describe(file: string, { format, stations, damaged }: Inspection): string[] {
  const lines = [`${file}: ${format}`, ...stations.flatMap(describeStation)];
  if (damaged.count > 0)
    lines.push(`  ${plural(damaged.count, 'damaged line')}, first line ${damaged.firstLine}: ${damaged.firstDetail}`);
  return lines;
}

async function inspectTable(file: TextFile): Promise<string[] | undefined> {
  const survey = await surveyTable(file);
  return survey && describeTable(file.name, survey);
}

export async function inspectCommand(args: string[], terminal: Terminal): Promise<number> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  if (positionals.length === 0) throw new UsageError('Name at least one file.');
  const workspace = new FolderWorkspace(terminal.folder);
  let code: number = EXIT.done;
  for (const name of await withoutWildcards(positionals, terminal)) {
    try {
      const open = (): TextFile => ({ name, bytes: workspace.read(name) });
      const lines =
        (await inspectTable(open())) ??
        (await inspectRaw(open, () => workspace.ranges(name))) ??
        describe(name, await inspectArchive(open));
      for (const line of lines) terminal.out(printable(line));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tell(terminal, error.diagnostics);
      code = EXIT.badInput;
    }
  }
  return code;
}
