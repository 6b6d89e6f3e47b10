/** The chosen columns of a SAMSON or HUSWO export. */
import { BadRecord, type Line } from '../../text/line.ts';
import { MISSING } from '../../text/numbers.ts';
import type { Span, Survey } from '../reading/survey.ts';

/** A record that is longer than its columns by this much holds the start of another. */
const OVERRUN = 12;

/** Where the variables stand in a SAMSON or HUSWO file, whose user chose which to export. */
export class ColumnList {
  readonly #fields = new Map<number, Span>();
  /** The column that a record must reach, and the last that it may leave blank. */
  readonly #required: number;
  readonly #width: number;
  readonly #numbers: Span[] = [];

  /**
   * `layouts` gives each variable's blanks before it, its width, and its blanks after it.
   * `optional` gives the variables that may be left blank, each with its width less any flag.
   */
  constructor(
    variables: readonly string[],
    start: number,
    layouts: Readonly<Record<number, readonly [number, number, number?]>>,
    optional: Readonly<Record<number, number>>,
  ) {
    let [column, required, last] = [start, start - 1, start - 1];
    for (const variable of variables) {
      const layout = /^\d+$/.test(variable) ? layouts[Number(variable)] : undefined;
      if (!layout) throw new BadRecord(`the list of columns has "${variable.slice(0, 12)}", which is no variable of this format`);
      const [before, width, after = 0] = layout;
      this.#fields.set(Number(variable), [column + before, width]);
      const digits = optional[Number(variable)];
      last = column + before + (digits ?? width) - 1;
      if (digits === undefined) required = last;
      else this.#numbers.push([column + before, digits]);
      column += before + width + after;
    }
    [this.#required, this.#width] = [required, last];
  }

  /** Refuses a record that is cut short or runs on. */
  checkLength(line: Line, survey: Survey): void {
    if (line.paddedLength < this.#width) line.require(this.#required);
    if (line.length > this.#width + OVERRUN) throw new BadRecord(`it runs on past its last column, ${this.#width}`);
    if (this.#width > this.#required) survey.checkEnd(line, this.#numbers, this.#width);
  }

  has(variable: number): boolean {
    return this.#fields.has(variable);
  }

  text(line: Line, variable: number): string {
    const field = this.#fields.get(variable);
    return field ? line.text(...field).padEnd(field[1]) : '';
  }

  /** A variable's value if it is below `limit`, from which the codes for missing values start. */
  value(line: Line, variable: number, limit: number, width?: number): number {
    const field = this.#fields.get(variable);
    const value = field ? line.decimal(field[0], width ?? field[1]) : MISSING;
    return value < limit ? value : MISSING;
  }
}
