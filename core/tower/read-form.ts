/** Watches how a tower's lines are written, for what the values alone do not show: a line cut short, or cells out of step. */

import type { Log } from '../messages/log.ts';
import { Tally } from '../messages/tally.ts';
import type { Field } from '../text/fortran-format.ts';
import { isNumberCell, type Row, readCell } from '../text/free-format.ts';
import { BadRecord, type Line } from '../text/line.ts';
import { MISSING } from '../text/numbers.ts';
import type { Read } from './layout.ts';

/** How one observation is written. */
export interface Form {
  /** Cells of its free lines. Any words that follow the values count as one. */
  cells: number;
  /** It has numbers, and no words, after READ's last cell. */
  hasSpare?: true;
  /** A line of it has fewer cells than READ wants. */
  endsEarly?: true;
  /** Columns by which its fixed lines stop short of their fields. */
  shortfall: number;
  /** Fortran's free format would not read it so. */
  isExport?: true;
  /** The line where it can be read in more than one way, and how. */
  doubt?: { readonly kind: keyof typeof DOUBTS; readonly line: number };
}

const DOUBTS = {
  blank:
    'have blank fields, which are read as 0, as in Fortran. If they mean missing values, fill in the code that RANGE declares',
  commas:
    'have more cells than READ lists, and no decimal point. If some commas are decimal commas, the values are misread: export the file with semicolons',
  tabs: 'have more cells than READ lists, with two tabs in a row, which are read as an empty cell. If the tabs only line up the columns, the values are misread: use blanks',
};

/** A form is a fault, not the file's own style, if at most this share of the observations have it. */
const RARE = 0.05;
/** So many cells too many hold the date of another observation. */
const DATE_CELLS = 4;

export function decimalsOf(cell: string): number {
  const point = cell.search(/[.,]/);
  return point < 0 ? 0 : cell.length - point - 1;
}

export class FormWatcher {
  #form: Form = { cells: 0, shortfall: 0 };
  #last: Form | undefined;
  /** All plain lines share it. */
  #plain: Form | undefined;
  /** The fewest decimals that each variable has had at the end of a line. */
  readonly #decimals = new Map<number, number>();

  start(): void {
    this.#form = { cells: 0, shortfall: 0 };
  }

  /** A line that is just READ's numbers, of which the last has `decimals`. */
  plainLine({ items }: Read, values: Float64Array, decimals: number): void {
    this.#plain ??= { cells: items.length, shortfall: 0 };
    this.#form = this.#plain;
    const item = items[items.length - 1];
    if (typeof item === 'object' && values[items.length - 1] !== item.range.missing) this.#noteDecimals(item.index, decimals);
  }

  #noteDecimals(column: number, decimals: number): void {
    if (!(decimals >= (this.#decimals.get(column) ?? MISSING))) this.#decimals.set(column, decimals);
  }

  /** `wanted` is what READ has yet to get when the line starts. */
  freeLine(line: Line, { cells, closed, delimiter }: Row, wanted: Read['items']): void {
    const form = this.#form;
    const word = cells.findIndex((cell, index) => index >= wanted.length && cell !== '' && !isNumberCell(cell));
    const count = word < 0 ? cells.length : word;
    if (delimiter === ';' || cells.slice(0, wanted.length).some((cell) => !/^[-+.\deE]+$/.test(cell))) form.isExport = true;
    const spare = count - wanted.length;
    form.cells += count + (word >= 0 || (closed && (spare < 0 || delimiter !== '\t')) ? 1 : 0);
    if (spare < 0) form.endsEarly = true;
    if (spare > 0 && word < 0 && cells.slice(wanted.length).some(Boolean)) form.hasSpare = true;
    if (spare > 0) {
      const filled = cells.slice(0, count).filter((cell) => cell !== '').length;
      const measured = wanted.filter((item) => typeof item !== 'string').length;
      if (
        delimiter === ',' &&
        (filled - wanted.length) * 2 >= measured &&
        line.toString().includes(',') &&
        !cells.some(decimalsOf)
      )
        form.doubt ??= { kind: 'commas', line: line.number };
      if (delimiter === '\t' && filled >= wanted.length && cells.slice(0, wanted.length).includes(''))
        form.doubt ??= { kind: 'tabs', line: line.number };
    }
    const [item, cell = ''] = [wanted.at(-1), cells.at(-1)];
    if (cells.length !== wanted.length || closed || typeof item !== 'object' || !isNumberCell(cell)) return;
    if (readCell(cell) === item.range.missing) return;
    const fewest = this.#decimals.get(item.index);
    if (!line.terminated && decimalsOf(cell) < (fewest ?? 0)) throw new BadRecord('the file ends inside its last value');
    this.#noteDecimals(item.index, decimalsOf(cell));
  }

  fixedField(line: Line, { kind, column, width }: Field, isBlank: boolean): void {
    const end = column + width - 1;
    if (line.paddedLength < end) {
      if (!line.terminated && this.#last?.shortfall === 0) line.require(end);
      this.#form.shortfall += Math.min(width, end - line.paddedLength);
    }
    if (isBlank && kind !== 'I') this.#form.doubt ??= { kind: 'blank', line: line.number };
  }

  finish(): Form {
    this.#last = this.#form;
    return this.#form;
  }
}

/** Learns what is usual in a file. */
export class FormCensus {
  readonly #byCells = new Map<number, number>();
  #usualCells = 0;
  #short = 0;
  #withSpare = 0;
  #total = 0;

  add({ cells, shortfall, hasSpare }: Form): void {
    if (hasSpare) this.#withSpare++;
    const count = (this.#byCells.get(cells) ?? 0) + 1;
    this.#byCells.set(cells, count);
    if (count > (this.#byCells.get(this.#usualCells) ?? 0)) this.#usualCells = cells;
    if (shortfall > 0) this.#short++;
    this.#total++;
  }

  /** Why an observation of this form cannot be trusted, if it cannot. */
  oddity({ cells, shortfall, hasSpare, endsEarly }: Form): string | undefined {
    if (cells === this.#usualCells && shortfall === 0) return undefined;
    const isRare = (count: number): boolean => this.#total > 2 && count <= Math.max(1, this.#total * RARE);
    if (shortfall > 0 && isRare(this.#short)) return 'it is cut short, and ends before its last field does';
    const usual = this.#usualCells;
    // Where only notes follow READ's cells, a line may do without.
    const lacksCells = cells < usual && (endsEarly || this.#withSpare * 2 > this.#total);
    const isOdd =
      (lacksCells || (hasSpare && cells >= usual + DATE_CELLS)) && isRare(this.#total - (this.#byCells.get(usual) ?? 0));
    return isOdd ? `it has ${cells} cells, and the others have ${usual}` : undefined;
  }
}

/** Blank fields are always told. Commas and tabs are in doubt only if most observations have them so. */
export function tellDoubts(observations: readonly { form: Form }[], file: string, log: Log): void {
  const doubts = observations.map(({ form }) => form.doubt).filter((doubt) => doubt !== undefined);
  for (const [kind, text] of Object.entries(DOUBTS)) {
    const tally = new Tally();
    for (const doubt of doubts) if (doubt.kind === kind) tally.add(doubt.line);
    if (tally.count > (kind === 'blank' ? 0 : observations.length / 2))
      log.tell('W52', { file, line: tally.firstLine }, `Observations from this one on, ${tally.count} in all, ${text}.`);
  }
}
