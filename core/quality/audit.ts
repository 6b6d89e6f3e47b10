/** Holds values against their ranges, and keeps the count. */
import type { Log } from '../messages/log.ts';
import type { Stamp } from '../observations/calendar.ts';
import type { Checks, Range } from './ranges.ts';

export type Verdict = 'accepted' | 'missing' | 'below' | 'above';

/** One line of an audit table. */
export interface AuditRow extends Record<Verdict, number> {
  /** A layer of the soundings or a level of the tower, by its place from the ground up; 0 if there are none. */
  readonly group: number;
  readonly variable: string;
  readonly range: Range;
}

/** What a value is checked as. */
export interface Subject {
  readonly variable: string;
  readonly range: Range;
  readonly group?: number;
  /** Its level's number, for messages. */
  readonly level?: number;
  /** Tells apart the two numbers that share a column. */
  readonly part?: string;
  /** Its line of the table, once that has been looked up. */
  row?: AuditRow | undefined;
}

type Air = Readonly<Record<'windSpeed' | 'windDirection' | 'temperature' | 'dewPoint', number>>;

const LAST_DIGITS = { below: 7, above: 8, missing: 9 };

export function verdictOn(value: number, { lower, upper, inclusive, missing }: Range): Verdict {
  if (Number.isNaN(value) || value === missing) return 'missing';
  if (inclusive ? value > upper : value >= upper) return 'above';
  return (inclusive ? value < lower : value <= lower) ? 'below' : 'accepted';
}

/** Beyond a bound by more than half the range, which suggests an undeclared code for missing values. */
export function isFarOutside(value: number, { lower, upper }: Range): boolean {
  return Math.abs(value - (upper + lower) / 2) > Math.abs(upper - lower);
}

/** Counts the verdicts on a source's values, and gives a message for each that is not accepted (guide 5.1). */
export class Audit {
  readonly log: Log;
  /** Counts of things that are not range checks, by their description. */
  readonly findings = new Map<string, number>();
  readonly #rows = new Map<string, AuditRow>();
  readonly #checks: Checks;
  /** The first digit of the pathway's message codes. */
  readonly #decade: number;

  constructor(checks: Checks, decade: number, log: Log) {
    this.#checks = checks;
    this.#decade = decade;
    this.log = log;
  }

  get rows(): AuditRow[] {
    return [...this.#rows.values()].sort((one, other) => one.group - other.group);
  }

  covers(variable: string): boolean {
    return this.#checks.audited.has(variable);
  }

  #rowOf({ variable, range, group = 0, part = '' }: Subject): AuditRow {
    const key = `${group} ${variable}${part}`;
    const row = this.#rows.get(key) ?? { group, variable: variable + part, range, accepted: 0, missing: 0, below: 0, above: 0 };
    this.#rows.set(key, row);
    return row;
  }

  count(subject: Subject, verdict: Verdict): void {
    subject.row ??= this.#rowOf(subject);
    if (verdict === 'accepted') subject.row.accepted++;
    else if (verdict === 'missing') subject.row.missing++;
    else subject.row[verdict]++;
  }

  /** Writes the message for a verdict. `letter` starts its code. */
  report(letter: string, { variable, range, level }: Subject, value: number, verdict: Verdict, { day, hour }: Stamp): void {
    if (verdict === 'accepted' || (verdict === 'missing' && this.#checks.quietWhenMissing.has(variable))) return;
    const bound = verdict === 'below' ? `its lower bound, ${range.lower}` : `its upper bound, ${range.upper}`;
    const fault = verdict === 'missing' ? 'is missing' : `of ${Number(value.toFixed(2))} violates ${bound}`;
    this.log.note(
      `${letter}${this.#decade}${LAST_DIGITS[verdict]}`,
      `${variable} ${fault}; hour ${hour}${level ? `, level ${level}` : ''}`,
      day,
    );
  }

  check(subject: Subject, value: number, stamp: Stamp): Verdict {
    const verdict = verdictOn(value, subject.range);
    this.count(subject, verdict);
    if (verdict !== 'accepted') this.report('Q', subject, value, verdict, stamp);
    return verdict;
  }

  /** Counts a finding, and gives it a message if it has a code. */
  find(description: string, found: boolean, code: string | undefined, { day, hour }: Stamp, level?: number): void {
    this.findings.set(description, (this.findings.get(description) ?? 0) + (found ? 1 : 0));
    if (found && code) this.log.note(code, `${description}; hour ${hour}${level ? `, level ${level}` : ''}`, day);
  }

  /** The checks that airports and soundings share. */
  findOddities({ windSpeed, windDirection, temperature, dewPoint }: Air, stamp: Stamp, level?: number): void {
    if (windSpeed !== 0 && !(dewPoint > temperature) && this.findings.size > 0) return;
    this.find('The wind is calm', windSpeed === 0 && windDirection === 0, 'CLM', stamp, level);
    this.find('The wind has a direction but no speed', windSpeed === 0 && windDirection !== 0, 'WDS', stamp, level);
    this.find('The dew point is above the temperature', dewPoint > temperature, 'TDT', stamp, level);
  }
}
