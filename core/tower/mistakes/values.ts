/** Finds the values of a tower that are not measurements. They are nearly always a logger's code that no RANGE declares. */

import type { Log } from '../../messages/log.ts';
import { Tally } from '../../messages/tally.ts';
import { isFarOutside } from '../../quality/audit.ts';
import { rangeStatement } from '../../quality/ranges.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import { extremesOf } from '../extremes.ts';
import type { Column } from '../layout.ts';
import type { Observation } from '../observation-reader.ts';
import { isImpossible } from '../variables.ts';

/** A logger has no more codes than this. */
const MOST_CODES = 3;
const LIKE_A_CODE = /^(9{2,}|8{3,})$/;
const NEEDED = { WS: 'wind speed', WD: 'wind direction', TT: 'temperature' };

export function isLikeCode(value: number): boolean {
  return LIKE_A_CODE.test(String(value).replace(/[-.]/g, ''));
}

/** Values that no atmosphere has become missing. */
function dropImpossible(
  observations: readonly Observation[],
  columns: readonly Column[],
  explained: readonly Column[],
  file: string,
  log: Log,
): void {
  const tally = new Tally();
  const found = new Map<Column, Set<number>>();
  for (const observation of observations) {
    const { values, line } = observation;
    for (const column of columns) {
      const value = values[column.index] ?? MISSING;
      if (!isImpossible(value, column.variable)) continue;
      values[column.index] = MISSING;
      observation.departure = 'impossible-value';
      if (explained.includes(column)) continue;
      tally.add(line, `${column.label} is ${value}`);
      found.set(column, (found.get(column) ?? new Set<number>()).add(value));
    }
  }
  const [[first, different] = []] = found;
  if (!first || !different) return;
  const [code = MISSING] = different;
  const seen = `${tally.firstDetail}, which is impossible. Such values become missing: ${tally.count} in all, in ${[...found.keys()].map(({ label }) => label).join(', ')}.`;
  const cure =
    different.size > MOST_CODES
      ? 'Check the units, and the order on READ.'
      : `Check the units, or declare the code for missing values, as in: ${rangeStatement(first.name, first.range, code)}`;
  log.tell('W57', { file, line: tally.firstLine }, `${seen} ${cure}`);
}

/** A value such as 99.9 is possible, so it is used. But where most that are far out of range are like it, it is a code. */
function tellLikelyCodes(observations: readonly Observation[], columns: readonly Column[], file: string, log: Log): void {
  const told = new Set<string>();
  for (const column of columns.filter(({ variable }) => variable.field)) {
    const reading = ({ values }: Observation): number => values[column.index] ?? MISSING;
    const far = observations.filter((observation) => isFarOutside(reading(observation), column.range));
    const codes = far.filter((observation) => isLikeCode(reading(observation)));
    const [first] = codes;
    if (!first || codes.length * 2 <= far.length || told.has(column.name)) continue;
    told.add(column.name);
    const seen = `${column.label} is ${reading(first)}, which looks like a code for missing values. As in EPA's program, such values are used as measurements: ${codes.length} in all.`;
    log.tell(
      'W57',
      { file, line: first.line },
      `${seen} Declare the code, as in: ${rangeStatement(column.name, column.range, reading(first))}`,
    );
  }
}

function tellEmpty(observations: readonly Observation[], columns: readonly Column[], file: string, log: Log): void {
  for (const [name, noun] of Object.entries(NEEDED)) {
    const own = columns.filter((column) => column.name === name);
    if (own.length === 0 || observations.some(({ values }) => own.some(({ index }) => isPresent(values[index] ?? MISSING))))
      continue;
    log.tell(
      'W57',
      { file },
      `READ names ${name}, but no observation has a ${noun} at any level, so the tower gives none. Check the file's columns against READ.`,
    );
  }
}

/** `explained` are the columns that have had a warning, which says more than these would. */
export function checkValues(
  observations: readonly Observation[],
  columns: readonly Column[],
  explained: readonly Column[],
  file: string,
  log: Log,
): void {
  // A doubt about how the file was read may explain an empty column.
  if (!log.diagnostics.some(({ place }) => place.file === file)) tellEmpty(observations, columns, file, log);
  const extremes = extremesOf(observations);
  const wild = columns.filter((column) => extremes(column.index).some((value) => isImpossible(value, column.variable)));
  if (wild.length > 0) dropImpossible(observations, wild, explained, file, log);
  const far = columns.filter(({ index, range }) => extremes(index).some((value) => isFarOutside(value, range)));
  tellLikelyCodes(
    observations,
    far.filter((column) => !explained.includes(column)),
    file,
    log,
  );
}
