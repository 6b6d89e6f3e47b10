/** Guesses which of a table's columns hold its time and its measurements, from their headings. */

import { findStamp } from '../../text/timestamps.ts';
import type { Heading } from '../heading.ts';
import { columnsOf, unitInHeading } from '../heading.ts';
import type { Quantity, QuantityName } from '../quantities.ts';
import { deckUnit, guessHeight, guessQuantity, QUANTITIES } from '../quantities.ts';
import { hasLevels } from './plain-file.ts';

/** Null stands for what the file does not tell. */
export interface GuessedColumn {
  readonly variable: QuantityName;
  readonly column: string;
  readonly height?: number | null;
  readonly lowerHeight?: null;
  readonly unit?: string | null;
}

const NUMBERED_TIME = [
  /^(y|yy|yr|year|yyyy|osyr)$/i,
  /^(m|mo|mm|mon|month|osmo)$/i,
  /^(d|dd|dy|day|osdy)$/i,
  /^(h|hh|hr|hour|hhmm|time|oshr)$/i,
];

const MINUTE = /^(mi|mn|min|minute|osmn)$/i;

export function timePlaces({ names, firstRow, delimiter }: Heading): number[] {
  const stamps = columnsOf(firstRow, delimiter).map(findStamp);
  const date = stamps.findIndex((stamp) => stamp.date);
  if (date < 0)
    return [...NUMBERED_TIME, MINUTE]
      .map((pattern) => names.findIndex((name) => pattern.test(name)))
      .filter((place, at) => at < 4 || place >= 0);
  const clock = stamps.findIndex((stamp, at) => !stamp.date && (stamp.clock || NUMBERED_TIME[3]?.test(names[at] ?? '')));
  return stamps[date]?.clock || clock < 0 ? [date] : [date, clock];
}

export function guessed(variable: QuantityName, column: string, height: number | undefined): GuessedColumn {
  if (variable === 'temperatureDifference') return { variable, column, height: null, lowerHeight: null };
  return { variable, column, ...(hasLevels(variable) && { height: height ?? null }) };
}

export function withoutRepeats(columns: readonly GuessedColumn[]): GuessedColumn[] {
  const isFirst = (one: GuessedColumn, at: number): boolean =>
    columns.findIndex(
      ({ variable, column, height }) =>
        variable === one.variable && (height === null ? column === one.column : height === one.height),
    ) === at;
  return columns.filter(isFirst);
}

export function guessColumns(heading: Heading): GuessedColumn[] {
  return heading.names.flatMap((name, place) => {
    const variable = guessQuantity(name);
    if (!variable) return [];
    const quantity: Quantity = QUANTITIES[variable];
    const usual = ['degrees', '%'].find((unit) => unit === deckUnit(quantity));
    return { ...guessed(variable, name, guessHeight(name)), unit: unitInHeading(heading, place, quantity) ?? usual ?? null };
  });
}
