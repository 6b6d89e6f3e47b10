/** The rows of a tower's named QAOUT file: one a level and hour. What has no levels stands in the row of level 1. */
import { packedDate } from '../../observations/calendar.ts';
import type { TowerRecord } from '../../observations/merged-day.ts';
import { type Ranges, rangeOf } from '../../quality/ranges.ts';
import { BadRecord } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import { fixed, type TextWriter } from '../../text/writer.ts';
import { type Column, findColumn, measures, type TowerLayout } from '../../tower/layout.ts';
import { LEVEL_VARIABLES, SCALAR_VARIABLES } from '../../tower/variables.ts';
import type { HeaderLine } from '../common/header.ts';
import { checkTowerValues } from '../common/possible.ts';
import { columnName, type NamedHeader } from './header.ts';
import { headingOf, RowReader } from './rows.ts';

/** A tower's own file units in one unit here. A gauge's centimetres stay as they are. */
function scaleOf({ name, variable }: Column): number {
  return name === 'PAMT' ? 1 : (variable.scale ?? 1);
}

function columnAt(layout: TowerLayout, name: string, level: number): Column | undefined {
  return Object.hasOwn(LEVEL_VARIABLES, name)
    ? findColumn(layout, name, level)
    : level === 1
      ? findColumn(layout, name, 0)
      : undefined;
}

export function instrumentLines({ threshold, temperatureLayers, overWater }: TowerLayout): string[] {
  const layers = temperatureLayers.flatMap((layer, index) =>
    layer ? [`DELTA_TEMP ${index + 1} ${fixed(layer.lower, 8, 3)} ${fixed(layer.upper, 8, 3)}`] : [],
  );
  return [`THRESHOLD ${fixed(threshold, 6, 3)}`, ...layers, overWater ? 'OVERWATER' : 'OVERLAND'];
}

export function writeNamedTower(out: TextWriter, records: readonly TowerRecord[], layout: TowerLayout, ranges: Ranges): void {
  const variables = Object.keys({ HT: 0, ...SCALAR_VARIABLES, ...LEVEL_VARIABLES }).filter((name) =>
    name === 'HT' ? layout.levelCount > 0 : measures(layout, name),
  );
  const levels = Array.from({ length: Math.max(layout.levelCount, 1) }, (_, index) => index + 1);
  for (const name of variables.filter((variable) => Object.hasOwn(LEVEL_VARIABLES, variable))) {
    const own = levels.filter((level) => name === 'HT' || findColumn(layout, name, level));
    out
      .text(`${columnName(name)} FIRST-LAST LEVELS`)
      .integer(own[0] ?? 1, 4)
      .integer(own.at(-1) ?? 1, 4)
      .newline();
  }
  out.line(headingOf('DATE       HR     LEV', variables.map(columnName), 13));
  const cells = levels.map((level) =>
    variables.map((name) => ({
      column: columnAt(layout, name, level),
      given: name === 'HT' ? layout.heights?.[level - 1] : undefined,
      code: rangeOf(ranges, name).missing,
    })),
  );
  for (const { day, hour, values } of records) {
    for (const [index, row] of cells.entries()) {
      out
        .integer(packedDate(day), 8)
        .integer(hour, 5, 2)
        .integer(index + 1, 8);
      for (const { column, given, code } of row)
        out.space().fixed(given ?? orElse(column ? (values[column.index] ?? MISSING) / scaleOf(column) : MISSING, code), 12, 5);
      out.newline();
    }
  }
}

/** The READ and FORMAT statements that describe the same variables. */
export function layoutStatements({ columns, levels, place }: NamedHeader): HeaderLine[] {
  const count = levels.get('HTNN')?.[1] ?? 0;
  if (!(count >= 0 && count < 99)) throw new BadRecord(`it has ${count} levels`);
  const atLevel = (level: number): string[] =>
    columns.flatMap((name) => {
      const [first, last] = levels.get(name) ?? [1, count];
      return name.endsWith('NN') && level >= first && level <= last ? [name.slice(0, 2) + String(level).padStart(2, '0')] : [];
    });
  const lists = [
    ['OSYR OSMO OSDY OSHR', ...columns.filter((name) => !name.endsWith('NN'))],
    ...Array.from({ length: count }, (_, index) => atLevel(index + 1)),
  ];
  return lists
    .flatMap((labels, index) => [...labels.map((label) => `READ ${index + 1} ${label}`), `FORMAT ${index + 1} FREE`])
    .map((text) => ({ mark: '$', pathway: 'ONSITE', text, place }));
}

export function* readNamedTower(columns: readonly string[], layout: TowerLayout): LineParser<TowerRecord[]> {
  const cells = Array.from({ length: Math.max(layout.levelCount, 1) }, (_, index) =>
    columns.map((name) => columnAt(layout, name.replace(/NN$/, ''), index + 1)),
  );
  const records: TowerRecord[] = [];
  const row = new RowReader();
  let expected = 1;
  for (let line = yield; line; line = yield) {
    const [day, hour, level] = [row.start(line), row.hour(), row.number()];
    if (level === 1) records.push({ day, hour, yearInFull: true, values: layout.columns.map(() => MISSING) });
    const record = records.at(-1);
    if (level !== expected || record?.day !== day || record.hour !== hour)
      throw new BadRecord('a level of the tower is missing or out of order');
    for (const column of cells[level - 1] ?? []) {
      const value = row.number(column?.range.missing);
      if (column) record.values[column.index] = value * scaleOf(column);
    }
    row.end();
    expected = (level % cells.length) + 1;
    if (expected === 1) checkTowerValues(record.values, layout);
  }
  if (expected !== 1) throw new BadRecord('the file ends in the middle of an hour');
  return records;
}
