/** `diff`: says which hours and columns of two .SFC files, or of two .PFL files, differ. */

import { parseArgs } from 'node:util';
import type { Comparison } from '../core/aermod/comparison.ts';
import { compareFiles } from '../core/aermod/comparison.ts';
import type { WeatherFile } from '../core/aermod/weather-file.ts';
import { readWeatherFile } from '../core/aermod/weather-file.ts';
import { inputError, plural, printable } from '../core/messages/message.ts';
import type { Stamp } from '../core/observations/calendar.ts';
import { describePeriod, isoDate } from '../core/observations/calendar.ts';
import { spanOf } from '../core/observations/coverage.ts';
import { table } from '../core/report/text/layout.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, UsageError } from './terminal.ts';

const HOURS_SHOWN = 10;

const when = ({ day, hour }: Stamp): string => `${isoDate(day)} hour ${hour}`;

function firstOf(lines: readonly string[], all: boolean): string[] {
  const rest = lines.length - HOURS_SHOWN;
  return all || rest <= 0 ? [...lines] : [...lines.slice(0, HOURS_SHOWN), `and ${rest} more, which --all shows`];
}

function describeDifferences({ compared, hours, columns }: Comparison, all: boolean): string[] {
  if (hours.length === 0) return [`All ${compared} shared hours are the same.`];
  const rows = columns.map(({ name, count, largest, largestAt, missingInOne }) => [
    name,
    count,
    missingInOne,
    ...(largestAt ? [largest, when(largestAt)] : []),
  ]);
  const listed = hours.map(
    ({ stamp, changes }) => `${when(stamp)}: ${changes.map(([name, one, other]) => `${name} ${one} -> ${other}`).join(', ')}`,
  );
  return [
    `${hours.length} of ${compared} shared hours differ.`,
    '',
    ...table([['Column', 'Hours', 'Missing in one', 'Largest difference', 'At'], ...rows]),
    '',
    ...firstOf(listed, all),
  ];
}

function describe(comparison: Comparison, names: readonly string[], all: boolean): string[] {
  const { headers, unshared, unsound } = comparison;
  return [
    ...(headers ? ['The headers differ:', ...headers.map((header) => `  ${header}`)] : []),
    ...unshared.flatMap(([first, ...rest], side) =>
      first ? `Only ${names[side]} has ${plural(rest.length + 1, 'hour')}, the first being ${when(first)}.` : [],
    ),
    ...unsound.flatMap((hours, side) =>
      hours.length > 0
        ? `${names[side]} has NaN or asterisks in ${plural(hours.length, 'hour')}, which are not compared: ${firstOf(hours.map(when), all).join(', ')}.`
        : [],
    ),
    ...describeDifferences(comparison, all),
  ];
}

/** Like diff, it exits with 0 if the hours are the same and with 1 if not. */
export async function diffCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals: names } = parseArgs({ args, allowPositionals: true, options: { all: { type: 'boolean' } } });
  const [first, second, ...rest] = names;
  if (first === undefined || second === undefined || rest.length > 0)
    throw new UsageError('Name two .SFC files, or two .PFL files.');
  const workspace = new FolderWorkspace(terminal.folder);
  const read = (name: string): Promise<WeatherFile> => readWeatherFile({ name, bytes: workspace.read(name) });
  const [one, other] = await Promise.all([read(first), read(second)]);
  if ((one.header === undefined) !== (other.header === undefined))
    throw inputError(
      'E62',
      { file: one.header ? second : first },
      'This is a profile file, and the other a surface file. Name two of one kind.',
    );
  const comparison = compareFiles(one, other);
  const periodOf = ({ lines }: WeatherFile): string => describePeriod(spanOf(lines.map(({ day }) => day)));
  const lines =
    comparison.unshared[0].length === one.lines.length
      ? [`The files share no hours: ${first} covers ${periodOf(one)}, and ${second} covers ${periodOf(other)}.`]
      : describe(comparison, names, values.all ?? false);
  for (const line of lines) terminal.out(printable(line));
  return [comparison.hours, ...comparison.unshared, ...comparison.unsound].every(({ length }) => length === 0)
    ? EXIT.done
    : EXIT.badInput;
}
