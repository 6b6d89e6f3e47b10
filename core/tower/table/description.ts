/** A tower's files as their owner describes them: by the names of their columns. */
import type { DATE_ORDERS } from '../date-order.ts';
import type { QuantityName } from '../quantities.ts';

export interface NamedColumn {
  readonly variable: QuantityName;
  /** Its heading, or AQS's parameter code. */
  readonly column: string;
  /** m. Of a temperature difference, the upper one. */
  readonly height?: number | undefined;
  readonly lowerHeight?: number | undefined;
  /** AQS gives its own. */
  readonly unit?: string | undefined;
}

export interface TimeColumns {
  /** A timestamp; a date and a time; or year, month, day, hour and perhaps minute. */
  readonly columns: readonly string[];
  readonly dates?: keyof typeof DATE_ORDERS | undefined;
  /** "standard" for the station's standard time, hours ahead of UTC, or a zone such as "UTC" or "America/Chicago". */
  readonly clock: string | number;
  /** Whether a time begins or ends its period. */
  readonly stamps: 'begin' | 'end';
}

export interface TableDescription {
  readonly columns: readonly NamedColumn[];
  /** AQS gives its own. */
  readonly time?: TimeColumns | undefined;
  readonly aqsSite?: string | undefined;
  readonly observationsPerHour?: number | undefined;
  /** For all columns, or by a deck's name of the variable. */
  readonly missingCodes?: readonly number[] | Readonly<Record<string, number>> | undefined;
}
