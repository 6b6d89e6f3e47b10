/** Reads the statements that say how a tower's file is laid out: READ, FORMAT and the instruments. */

import { excerpt, type Place } from '../messages/message.ts';
import { suggestion } from '../messages/suggestion.ts';
import { type Checks, rangeOf } from '../quality/ranges.ts';
import { parseFortranFormat } from '../text/fortran-format.ts';
import { isKeyOf } from '../text/keys.ts';
import { BadRecord } from '../text/line.ts';
import type { Column, Layer, Read, TimePart, TowerLayout } from '../tower/layout.ts';
import { LEVEL_VARIABLES, SCALAR_VARIABLES, TIME_RANGES } from '../tower/variables.ts';
import type { Section } from './section.ts';
import type { Statement } from './statements.ts';
import { checkLayout } from './tower-layout-checks.ts';
import { choice, mistake, number, wholeNumber } from './values.ts';

const MOST_RECORDS = 99;
const MOST_LEVELS = 99;
const MOST_ITEMS = 1000;
/** Heights that differ by less than this, in m, are the same. */
const HEIGHT_TOLERANCE = 0.05;

interface Listed {
  readonly items: (Column | TimePart)[];
  readonly place: Place;
}

function item(statement: Statement, label: string, index: number, { ranges }: Checks): Column | TimePart {
  if (isKeyOf(TIME_RANGES, label)) return label;
  const [, stem = '', digits] = /^(\w\w)(\d\d)$/.exec(label) ?? [];
  const isScalar = Object.hasOwn(SCALAR_VARIABLES, label);
  const variable = isScalar ? SCALAR_VARIABLES[label] : LEVEL_VARIABLES[stem];
  const [name, level] = isScalar ? [label, 0] : [stem, Number(digits)];
  if (variable && (isScalar || level > 0)) return { label, name, level, variable, range: rangeOf(ranges, name), index };
  const known = [
    ...Object.keys({ ...TIME_RANGES, ...SCALAR_VARIABLES }),
    ...Object.keys(LEVEL_VARIABLES).map((start) => `${start}01`),
  ];
  throw mistake(statement, `READ has no variable ${excerpt(label)}. ${suggestion(label, known)}`);
}

function readFormat(statement: Statement, items: Listed['items']): Read['format'] {
  const text = statement.text.replace(/^\S+?[\s,]+\S+?[\s,]+/, '').replace(/^["']|["']$/g, '');
  if (/^(FREE|\*)$/i.test(text)) return 'free';
  try {
    const format = parseFortranFormat(text, items.length);
    const clash = items.find((entry, index) => typeof entry !== 'string' && format.fields[index]?.kind === 'I');
    if (typeof clash === 'object')
      throw new BadRecord(`${clash.label} falls on an I field. Dates take I, and measurements F or E`);
    return format;
  } catch (error) {
    throw error instanceof BadRecord ? mistake(statement, `This FORMAT cannot be used: ${error.message}.`) : error;
  }
}

/** Pairs each READ with its FORMAT. */
function readRecords(section: Section, checks: Checks): TowerLayout['reads'] | undefined {
  const lists = new Map<number, Listed>();
  let columnCount = 0;
  const listed = section.each('READ', (statement) => {
    const record = wholeNumber(statement, 0, 'the record', 1, MOST_RECORDS);
    const list = lists.get(record) ?? { items: [], place: statement.place };
    lists.set(record, list);
    if (list.items.length + statement.words.length > MOST_ITEMS)
      throw mistake(statement, `READ ${record} lists over ${MOST_ITEMS} variables.`);
    for (const word of statement.words.slice(1)) {
      const entry = item(statement, word.toUpperCase(), columnCount, checks);
      if (typeof entry !== 'string') columnCount++;
      else if (record > 1) throw mistake(statement, `${entry} must be on READ 1, with the rest of the date.`);
      list.items.push(entry);
    }
  });
  if (!listed || !section.has('READ') || !section.has('FORMAT')) return undefined;
  const reads: Read[] = [];
  const formatted = section.each('FORMAT', (statement) => {
    const record = wholeNumber(statement, 0, 'the record', 1, MOST_RECORDS);
    const items = lists.get(record)?.items;
    if (!items) throw mistake(statement, `FORMAT ${record} has no READ ${record}. Add that, or remove this.`);
    if (reads[record - 1]) throw mistake(statement, `There is a FORMAT ${record} already. Remove one.`);
    reads[record - 1] = { items, format: readFormat(statement, items), formatPlace: statement.place };
  });
  if (!formatted) return undefined;
  for (let record = 1; record <= Math.max(...lists.keys()); record++) {
    if (reads[record - 1]) continue;
    const place = lists.get(record)?.place ?? section.place;
    section.log.tell(
      'E27',
      place,
      `Record ${record} needs both a READ ${record} and a FORMAT ${record}. Number the records from 1.`,
    );
    return undefined;
  }
  const [first, ...rest] = reads;
  return first && [first, ...rest];
}

function readHeights(section: Section): number[] | undefined {
  const heights: number[] = [];
  const sound = section.each('OSHEIGHTS', (statement) => {
    for (const index of statement.words.keys()) {
      const height = number(statement, index, 'a height in m', 0, 50000);
      if (height < (heights.at(-1) ?? -1) + HEIGHT_TOLERANCE || heights.length === MOST_LEVELS) {
        throw mistake(
          statement,
          `OSHEIGHTS must give up to ${MOST_LEVELS} heights, each above the one before; ${height} is not.`,
        );
      }
      heights.push(height);
    }
  });
  return sound && heights.length > 0 ? heights : undefined;
}

function readTemperatureLayers(section: Section): (Layer | undefined)[] {
  const layers: (Layer | undefined)[] = [];
  section.each('DELTA_TEMP', (statement) => {
    const lower = number(statement, 1, 'the lower height', 0.01, 50000);
    layers[wholeNumber(statement, 0, 'the index', 1, 3) - 1] = {
      lower,
      upper: number(statement, 2, 'the upper height', lower + 0.1, 50000),
    };
  });
  return layers;
}

/** The layout that the ONSITE statements describe; undefined where there is none, or one of them is wrong. */
export function readTowerLayout(section: Section, checks: Checks): TowerLayout | undefined {
  if (!section.has('READ') && !section.has('FORMAT')) return undefined;
  const reads = readRecords(section, checks);
  const heights = readHeights(section);
  const temperatureLayers = readTemperatureLayers(section);
  const threshold = section.one('THRESHOLD', (statement) => number(statement, 0, 'the speed in m/s', 0, 1)) ?? 0;
  const observationsPerHour = section.one('OBS/HOUR', (statement) => {
    const count = wholeNumber(statement, 0, 'the count', 1, 12);
    if (60 % count !== 0) throw mistake(statement, `OBS/HOUR must divide an hour into whole minutes, and ${count} does not.`);
    return count;
  });
  const vectorMeans =
    section.one(
      'OBS/HOUR',
      (statement) => statement.words.length > 1 && choice(statement, 1, 'kind of mean', ['SCALAR', 'VECTOR']) === 'VECTOR',
    ) ?? false;
  const overWater = section.one(
    'DATA',
    (statement) => statement.words.length > 1 && choice(statement, 1, 'flag', ['OL', 'OW']) === 'OW',
  );
  if (!reads) return undefined;
  const columns = reads
    .flatMap(({ items }) => items.filter((entry) => typeof entry !== 'string'))
    .sort((a, b) => a.index - b.index);
  const levelCount = columns.reduce((most, { level }) => Math.max(most, level), 0);
  const layout = {
    reads,
    columns,
    levelCount,
    heights,
    temperatureLayers,
    threshold,
    observationsPerHour: observationsPerHour ?? 1,
    vectorMeans,
    overWater: overWater ?? false,
  };
  checkLayout(section, layout);
  return layout;
}
