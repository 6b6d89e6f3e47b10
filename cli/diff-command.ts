import { parseArgs } from 'node:util';
import { compareSurfaceFiles } from '../core/aermod/comparison.ts';
import { readSurfaceFile, type SurfaceFile } from '../core/aermod/surface-reader.ts';
import { plural, printable } from '../core/messages/message.ts';
import { isoDate, type Stamp } from '../core/observations/calendar.ts';
import { table } from '../core/report/text/layout.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { EXIT, type Terminal, UsageError } from './terminal.ts';

const HOURS_SHOWN = 10;

const when = ({ day, hour }: Stamp): string => `${isoDate(day)} hour ${hour}`;

/** Like diff, it exits with 0 if the hours are the same and with 1 if not. */
export async function diffCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { all: { type: 'boolean' } } });
  if (positionals.length !== 2) throw new UsageError('Name two .SFC files.');
  const workspace = new FolderWorkspace(terminal.folder);
  const files = await Promise.all(positionals.map((name) => readSurfaceFile({ name, bytes: workspace.read(name) })));
  const { shared, unshared, hours, columns, headers } = compareSurfaceFiles(...(files as [SurfaceFile, SurfaceFile]));
  const shown = values.all ? hours : hours.slice(0, HOURS_SHOWN);
  const rows = columns.map(({ name, count, largest, largestAt, missingInOne }) => [
    name,
    count,
    missingInOne,
    largestAt ? largest : '',
    largestAt ? when(largestAt) : '',
  ]);
  const lines = [
    ...(headers ? ['The headers differ:', ...headers.map((header) => `  ${header}`)] : []),
    ...unshared.flatMap(([first, ...rest], side) =>
      first ? [`Only ${positionals[side]} has ${plural(rest.length + 1, 'hour')}, the first being ${when(first)}.`] : [],
    ),
    hours.length === 0 ? `All ${shared} shared hours are the same.` : `${hours.length} of ${shared} shared hours differ.`,
    ...(hours.length === 0
      ? []
      : ['', ...table([['Column', 'Hours', 'Missing in one', 'Largest difference', 'At'], ...rows]), '']),
    ...shown.map(
      ({ stamp, changes }) => `${when(stamp)}: ${changes.map(([name, one, other]) => `${name} ${one} -> ${other}`).join(', ')}`,
    ),
    ...(shown.length < hours.length ? [`and ${hours.length - shown.length} more, which --all shows`] : []),
  ];
  for (const line of lines) terminal.out(printable(line));
  return hours.length === 0 && unshared.flat().length === 0 ? EXIT.done : EXIT.badInput;
}
