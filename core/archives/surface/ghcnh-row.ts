import { BadRecord, Line } from '../../text/line.ts';
import { isPresent, nearestInteger, parseNumber } from '../../text/numbers.ts';

const PIPE = 124;
/** A variable wind has VRB for its direction. */
const NO_VALUE = /^(VRB|NA|NaN|null)?$/i;
/** Suspect or erroneous by the source's own checks, or failed by one of NOAA's, each of which has a small letter. */
const FLAGGED = /^[2367a-z]/;
/** Codes that mark a bad value in some sources alone: removed, overflowed, or a gauge's failed check or sum of several hours. */
const FLAGGED_BY_SOURCE: ReadonlyMap<string, RegExp> = new Map([
  ...['220', '221', '222', '223', '347', '348'].map((source) => [source, /^5/] as const),
  ['345', /^1/],
  ['382', /^[XNYKGOZAMDQR]/],
]);
/** A remark may hold a few pipes. More cells than these beyond the header's are the rest of another row. */
const MOST_EXTRA_CELLS = 5;

/** Finds a row's cells by the names in the header, whatever their order and letter case. */
export class Row {
  /** The variables of the current row that are flagged. */
  readonly flagged = new Set<string>();
  /** It has a value that is not a number. */
  isGarbled = false;
  /** The columns that give each variable's kind of report, in the header's order. */
  readonly #kindColumns: readonly string[];
  readonly #columns: ReadonlyMap<string, number>;
  readonly #keepFlagged: boolean;
  /** Where each cell starts, as far as the row has been split. */
  readonly #starts: Int32Array;
  #known = 0;
  #line = new Line();

  constructor(header: string, keepFlagged: boolean) {
    const names = header
      .toLowerCase()
      .split('|')
      .map((name) => name.trim());
    this.#columns = new Map(names.map((name, index) => [name, index]));
    this.#starts = new Int32Array(names.length + 1);
    this.#keepFlagged = keepFlagged;
    this.#kindColumns = names.filter((name) => name.endsWith('_report_type'));
    const lacking = [this.has('year') ? 'minute' : 'date', 'temperature', 'wind_speed', 'wind_direction'].find(
      (name) => !this.has(name),
    );
    if (lacking) throw new BadRecord(`the header has no column ${lacking}`);
  }

  has(name: string): boolean {
    return this.#columns.has(name);
  }

  moveTo(line: Line): void {
    this.#line = line;
    this.#starts[0] = line.start;
    this.#known = 0;
    this.flagged.clear();
    this.isGarbled = false;
  }

  /** Splits no further than it must, so that a row outside the dates costs little. */
  #split(column: number): void {
    const { bytes, end } = this.#line;
    for (let at = this.#starts[this.#known] ?? 0; this.#known <= column; at++) {
      if (at > end)
        throw new BadRecord(`it is cut short, with ${this.#known} of the header's ${this.#starts.length - 1} columns`);
      if (at === end || bytes[at] === PIPE) this.#starts[++this.#known] = at + 1;
    }
  }

  requireWhole(): void {
    const columns = this.#starts.length - 1;
    this.#split(columns - 1);
    const { bytes, end } = this.#line;
    const after = this.#starts[columns] ?? 0;
    const count = after > end ? 0 : bytes.toString('latin1', after, end).split('|').length;
    if (count > MOST_EXTRA_CELLS) throw new BadRecord(`it has ${columns + count} columns, and the header ${columns}`);
  }

  text(name: string): string {
    const column = this.#columns.get(name);
    if (column === undefined) return '';
    this.#split(column);
    const [start, end] = [this.#starts[column] ?? 0, (this.#starts[column + 1] ?? 0) - 1];
    return start === end ? '' : this.#line.source.slice(start, end).trim();
  }

  number(name: string, text: string = this.text(name)): number {
    const value = parseNumber(text);
    this.isGarbled ||= !isPresent(value) && !NO_VALUE.test(text);
    return value;
  }

  /** A variable's text; undefined if it is flagged and so left out. */
  trusted(variable: string): string | undefined {
    const text = this.text(variable);
    if (text === '') return text;
    const quality = this.text(`${variable}_quality_code`);
    if (!FLAGGED.test(quality) && !FLAGGED_BY_SOURCE.get(this.text(`${variable}_source_code`))?.test(quality)) return text;
    this.flagged.add(variable);
    return this.#keepFlagged ? text : undefined;
  }

  /** The kind of report, without hyphens, from the first variable that has one: FM15. */
  kind(): string {
    for (const column of this.#kindColumns) {
      const kind = this.text(column).replace(/^(FM|SY|SA(?=-AU)|S-S)-/, (start) => start.replaceAll('-', ''));
      const name = /^[A-Z]+\d*/.exec(kind)?.[0];
      if (name) return name;
    }
    return '';
  }

  /** In `scale` parts of the file's unit. */
  measured(variable: string, scale: number): number {
    return nearestInteger(this.number(variable, this.trusted(variable) ?? '') * scale);
  }
}
