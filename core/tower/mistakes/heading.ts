/** Holds a file's heading against READ. */

import type { Log } from '../../messages/log.ts';
import { excerpt } from '../../messages/message.ts';
import { splitCells } from '../../text/free-format.ts';
import { orNothing } from '../../text/line.ts';
import type { Heading } from '../heading.ts';
import { columnsOf, findHeading, unitInHeading } from '../heading.ts';
import type { Column, TowerLayout } from '../layout.ts';
import type { OpenTable } from '../open-table.ts';
import type { Quantity } from '../quantities.ts';
import { deckUnit, guessQuantity, LEVEL_HEIGHT, namesNoVariable, QUANTITIES, quantityOf, spokenUnit } from '../quantities.ts';
import type { TimeCells } from '../time-cells.ts';
import { CONVERT } from './units.ts';

/** Where blanks part the columns, AM or PM is one, but still belongs to the time. */
const HALF_OF_DAY = /;([ap]m)\b/i;

/** For each item of READ 1, the column of the file that gives it. */
function columnsOfItems({ firstRow, delimiter }: Heading, times: TimeCells | undefined): number[] {
  const cells = columnsOf(firstRow, delimiter).map((cell) => cell || '0');
  const places: number[] = [];
  for (const column of cells.keys()) {
    const text = cells
      .slice(0, column + 1)
      .map((cell) => (times ? cell : `"${cell}"`))
      .join(';')
      .replace(HALF_OF_DAY, ' $1');
    const given = (times ? times.split(`${text};`, 0) : splitCells(text)).cells.length;
    while (places.length < given) places.push(column);
  }
  return places;
}

interface Headed {
  readonly column: Column;
  readonly quantity: Quantity;
  readonly place: number;
  readonly name: string;
}

function headedColumns(heading: Heading, { reads }: TowerLayout, times: TimeCells | undefined): Headed[] {
  const places = columnsOfItems(heading, times);
  const [{ items }] = reads;
  if (reads.length > 1 || places.length < items.length) return [];
  return items.flatMap((column, index) => {
    const place = places[index] ?? -1;
    if (typeof column !== 'object') return [];
    const quantity = column.name === 'HT' ? LEVEL_HEIGHT : quantityOf(column.name);
    return quantity ? { column, quantity, place, name: heading.names[place] ?? '' } : [];
  });
}

/** Gives the columns that it has warned of. */
export function checkHeading(table: OpenTable, layout: TowerLayout, times: TimeCells | undefined, log: Log): Column[] {
  const heading = findHeading(table.firstLines);
  if (!heading) return [];
  const place = { file: table.name, line: heading.line };
  const headed = orNothing(() => headedColumns(heading, layout, times)) ?? [];
  const counter = headed.find(({ name }) => /^record$/i.test(name));
  if (counter) {
    const seen = `READ takes the column ${excerpt(counter.name)} as ${counter.column.label}, so each later value stands for the wrong thing.`;
    log.tell('W52', place, `${seen} Let READ take the record number as US01, before ${counter.column.label}.`);
    return headed.filter((each) => each.place >= counter.place).map(({ column }) => column);
  }
  const misnamed = headed.filter(({ name, quantity }) => {
    const guess = guessQuantity(name);
    // A height's column may be named after its sensor.
    if (quantity === LEVEL_HEIGHT) return false;
    return guess === undefined ? namesNoVariable(name) : QUANTITIES[guess] !== quantity;
  });
  if (misnamed.length > 0) {
    const seen = misnamed.map(({ name, column, quantity }) => `${excerpt(name)} as ${column.label}, the ${quantity.noun}`);
    const cure = "Those values then stand for the wrong thing. Put READ's variables in the file's order.";
    log.tell('W52', place, `READ takes the column ${seen.join(', and ')}. ${cure}`);
  }
  const misread = headed.flatMap((each) => {
    const unit = misnamed.includes(each) ? undefined : unitInHeading(heading, each.place, each.quantity);
    return unit === undefined || unit === deckUnit(each.quantity) ? [] : { ...each, unit };
  });
  if (misread.length > 0) {
    const seen = misread.map(
      ({ name, unit, column, quantity }) =>
        `${excerpt(name)} is in ${spokenUnit(unit)}, but ${column.label} is read in ${spokenUnit(deckUnit(quantity))}`,
    );
    log.tell('W52', place, `By its heading, ${seen.join('; ')}. Nothing is converted, so every hour is wrong. ${CONVERT}`);
  }
  return [...misnamed, ...misread].map(({ column }) => column);
}
