/** Works out where a Fortran format puts each value. */
import { LIMITS } from '../limits.ts';
import { excerpt } from '../messages/message.ts';
import { BadRecord } from './line.ts';

/** A number's place in a record. */
export interface Field {
  readonly kind: 'I' | 'F' | 'E';
  /** Lines below the record's first, and column from 1. */
  readonly row: number;
  readonly column: number;
  readonly width: number;
  /** For I, the least number of digits. */
  readonly decimals: number;
  /** The kP in force: a number without an exponent stands in the file multiplied by 10^k. */
  readonly scale: number;
  /** BZ is in force: blanks after a number's first digit are zeros. */
  readonly blanksAreZeros: boolean;
}

/** A FORMAT worked out for a list of values: where each one stands, and how many lines the whole takes. */
export interface FortranFormat {
  readonly fields: readonly Field[];
  readonly rows: number;
}

type Step =
  | { readonly kind: Field['kind']; readonly width: number; readonly decimals: number }
  | { readonly kind: 'move' | 'tab' | 'scale' | 'blanks'; readonly amount: number }
  | { readonly kind: 'line' | 'stop' };

interface Steps {
  readonly steps: Step[];
  /** Where reading starts again if the values outlast the format: at its last outermost group. */
  readonly restart: number;
}

const TOKEN =
  /(\d*)([(/])|[),:]|([+-]?\d+)P|(\d*)X|(TL|TR|T)(\d+)|B([NZ])|(\d*)(I|F|ES|EN|E|D|G)(\d+)(?:\.(\d+))?(?:E\d+(?![.\d]))?/y;
const MOST_DIGITS = 40;

function bounded(digits: string | undefined, most: number, what: string): number {
  const count = digits ? Number(digits) : 1;
  if (count < 1 || count > most) throw new BadRecord(`${what} must be from 1 to ${most}, not ${digits?.slice(0, 12)}`);
  return count;
}

/** The step that a token stands for, and how often it is repeated. */
function stepOf(token: RegExpExecArray): { step: Step; repeat: number } {
  const [text, count, , scale, skip, tab, tabAmount, blanks, repeats, letter, width, decimals] = token;
  const repeat = bounded(count || repeats, LIMITS.formatRepeat, 'a repeat count');
  if (text.endsWith('/')) return { step: { kind: 'line' }, repeat };
  if (text === ':') return { step: { kind: 'stop' }, repeat };
  if (scale) return { step: { kind: 'scale', amount: Math.max(-9, Math.min(9, Number(scale))) }, repeat };
  if (blanks) return { step: { kind: 'blanks', amount: blanks === 'Z' ? 1 : 0 }, repeat };
  if (!letter) {
    const amount = bounded(skip ?? tabAmount, LIMITS.lineBytes, 'a number of columns');
    return { step: { kind: tab === 'T' ? 'tab' : 'move', amount: tab === 'TL' ? -amount : amount }, repeat };
  }
  if (letter !== 'I' && decimals === undefined) throw new BadRecord(`${text} needs its decimals, as in ${text}.0`);
  if (Number(decimals) > 15) throw new BadRecord(`${text} has more than 15 decimals`);
  const kind = letter === 'I' || letter === 'F' ? letter : 'E';
  return { step: { kind, width: bounded(width, MOST_DIGITS, 'a width'), decimals: Number(decimals ?? 0) }, repeat };
}

/** Writes out a format's groups and repeat counts. */
function expand(format: string): Steps {
  const steps: Step[] = [];
  const groups: { start: number; repeat: number }[] = [];
  let restart = 0;
  const append = (more: readonly Step[], times: number): void => {
    if (steps.length + more.length * times > LIMITS.formatSteps)
      throw new BadRecord(`it repeats to over ${LIMITS.formatSteps} items`);
    for (let time = 0; time < times; time++) steps.push(...more);
  };
  if (!format.startsWith('(')) throw new BadRecord('it must be FREE or stand in parentheses');
  const pattern = new RegExp(TOKEN);
  do {
    const at = pattern.lastIndex;
    const token = pattern.exec(format);
    if (!token)
      throw new BadRecord(at < format.length ? `${excerpt(format.slice(at))} is not understood` : 'a parenthesis is left open');
    if (token[2] === '(') {
      if (groups.length === 1) restart = steps.length;
      if (groups.length > LIMITS.formatNesting) throw new BadRecord(`it nests more than ${LIMITS.formatNesting} groups`);
      groups.push({ start: steps.length, repeat: bounded(token[1], LIMITS.formatRepeat, 'a repeat count') });
    } else if (token[0] === ')') {
      const group = groups.pop();
      if (group) append(steps.slice(group.start), group.repeat - 1);
    } else if (token[0] !== ',') {
      const { step, repeat } = stepOf(token);
      append([step], repeat);
    }
  } while (groups.length > 0);
  if (pattern.lastIndex < format.length)
    throw new BadRecord(`${excerpt(format.slice(pattern.lastIndex))} follows its last parenthesis`);
  return { steps, restart };
}

/** Places `count` values by a Fortran format. Throws BadRecord, with the reason, if the format is wrong. */
export function parseFortranFormat(text: string, count: number): FortranFormat {
  const { steps, restart } = expand(text.toUpperCase().replace(/\s/g, ''));
  const fields: Field[] = [];
  let [row, column, scale, blanksAreZeros] = [0, 1, 0, false];
  for (let from = 0; ; from = restart, row++, column = 1) {
    const before = fields.length;
    for (const step of steps.slice(from)) {
      if (fields.length === count && ('width' in step || step.kind === 'stop')) break;
      if ('width' in step) {
        fields.push({ ...step, row, column, scale, blanksAreZeros });
        column += step.width;
      } else if (step.kind === 'move') column = Math.max(1, column + step.amount);
      else if (step.kind === 'tab') column = step.amount;
      else if (step.kind === 'scale') scale = step.amount;
      else if (step.kind === 'blanks') blanksAreZeros = step.amount === 1;
      else if (step.kind === 'line') [row, column] = [row + 1, 1];
      if (column > LIMITS.lineBytes || row > LIMITS.formatRepeat)
        throw new BadRecord('it reaches past 64 KiB in a line or 1000 lines');
    }
    if (fields.length === count) return { fields, rows: row + 1 };
    if (fields.length === before) throw new BadRecord('it has no I, F or E field for the values');
  }
}
