/** Gathers a year's values from several files, by their time, in a deck's units. */

import type { InputError, Place } from '../../messages/message.ts';
import { excerpt, inputError } from '../../messages/message.ts';
import { Tally } from '../../messages/tally.ts';
import type { Period } from '../../observations/calendar.ts';
import { hourEnding, includesDay, isClockChange, isoHour, spokenHour } from '../../observations/calendar.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { Quantity } from '../quantities.ts';
import { QUANTITIES } from '../quantities.ts';
import { TOWER_VARIABLES } from '../variables.ts';
import type { NamedColumn, TableDescription } from './description.ts';

/** So large a value, all of nines but for its first digit, is a logger's code where it is impossible. */
const LOGGER_CODE = /^-?[679]99+(\.9+)?$/;

export class Readings {
  /** By the local minute since 1970 at which their period ends. A column that no file has for that time is a hole. */
  readonly byMinute = new Map<number, number[]>();
  /** Of all records, also those outside the days. */
  readonly days = new Set<number>();
  /** Minutes from one observation to the next. */
  readonly step: number;
  readonly utcOffset: number;
  readonly description: TableDescription;
  readonly #period: Period;
  readonly #codes: readonly (readonly number[])[];
  readonly undeclared = new Map<string, Tally>();

  constructor(description: TableDescription, period: Period, utcOffset: number) {
    const { columns, missingCodes = [], observationsPerHour = 1 } = description;
    const codes = Object.entries(missingCodes);
    this.description = description;
    this.step = 60 / observationsPerHour;
    this.utcOffset = utcOffset;
    this.#period = period;
    this.#codes = columns.map(({ variable }) =>
      codes.flatMap(([key, code]) =>
        Array.isArray(missingCodes) || key.toUpperCase() === QUANTITIES[variable].variable ? code : [],
      ),
    );
  }

  wants(minute: number): boolean {
    const { day } = hourEnding(Math.ceil(minute / 60));
    this.days.add(day);
    return includesDay(this.#period, day);
  }

  /** `index` is the column's in the description, and `written` its value in `unit`. */
  add(minute: number, index: number, written: number, unit: string, place: Place): void {
    const { columns } = this.description;
    const values = this.byMinute.get(minute) ?? [];
    this.byMinute.set(minute, values);
    const column = columns[index];
    if (!column) return;
    const value = this.#codes[index]?.includes(written) ? MISSING : this.#converted(written, unit, column, place);
    const earlier = values[index] ?? MISSING;
    if (isPresent(earlier + value) && earlier !== value) throw conflict(minute, column, place);
    values[index] = orElse(value, earlier);
  }

  #converted(written: number, unit: string, { variable, column }: NamedColumn, { file, line }: Place): number {
    const quantity: Quantity = QUANTITIES[variable];
    const value = Number(quantity.units[unit]?.convert(written).toFixed(4));
    const [least, most] = TOWER_VARIABLES[quantity.variable]?.possible ?? [value, value];
    if (!((value < least || value > most) && LOGGER_CODE.test(String(written)))) return value;
    const tally = this.undeclared.get(file) ?? new Tally();
    this.undeclared.set(file, tally);
    tally.add(line, `${excerpt(column)} is ${written}`);
    return MISSING;
  }
}

function conflict(minute: number, { column }: NamedColumn, place: Place): InputError {
  const at = Math.ceil(minute / 60);
  const cure = isClockChange(hourEnding(at), 'autumn')
    ? 'If the clock keeps daylight saving, give its zone as tower.time.clock, such as "America/Chicago".'
    : 'Remove one of them, or check tower.time.';
  return inputError(
    'E57',
    place,
    `${excerpt(column)} has two different values for one time, in ${spokenHour(isoHour(at))}. ${cure}`,
  );
}
