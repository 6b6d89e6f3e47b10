/** Cuts a station's file of GHCN-Daily (NOAA's "readme-by_station.txt") into years, and sums up each. */

import { createHash } from 'node:crypto';
import { inputError } from '../../messages/message.ts';
import { dayNumber } from '../../observations/calendar.ts';
import { runsOf } from '../../observations/coverage.ts';
import { shortId } from '../../observations/station.ts';
import type { LineParser, TextFile } from '../../text/lines.ts';
import { parseLines } from '../../text/lines.ts';
import { isPresent } from '../../text/numbers.ts';
import type { Piece, Scanned, Wants, YearClimate } from './piece.ts';
import { partOf, shortHash } from './piece.ts';

/** Station, date, element, value, and the flags for measurement and quality. */
const RECORD = /^([A-Z]{2}[A-Z\d-]{9}),(\d{4})(\d\d)(\d\d),([A-Z\d*]{4}),(-?\d+),[^,]*,(\w?)/;
/** An inch, in mm. */
const LEAST_SNOW_COVER = 25;

interface Reading {
  readonly element: string;
  readonly day: number;
  readonly month: number;
  /** Tenths of a mm of precipitation, or mm of snow. */
  readonly value: number;
  readonly text: string;
}

interface DailyYear {
  readonly id: string;
  readonly year: number;
  /** By their element and day. */
  readonly readings: Map<string, Reading>;
}

/** A spreadsheet may add quotes and blanks, or write other separators. */
function plainLine(line: string): string {
  return line.replace(/[" ]/g, '').replace(/[;\t]/g, ',').toUpperCase();
}

export function isDailyRecord(line: string): boolean {
  return RECORD.test(plainLine(line));
}

/** A value that failed NOAA's checks counts as absent. */
function* readYears(file: string): LineParser<DailyYear[]> {
  const years = new Map<string, DailyYear>();
  for (let line = yield; line; line = yield) {
    const text = line.toString();
    if (!/PRCP|SNWD/i.test(text)) continue;
    const [found, station = '', year, month, dayOfMonth, element = '', value, failedCheck] = RECORD.exec(plainLine(text)) ?? [];
    const day = dayNumber(Number(year), Number(month), Number(dayOfMonth));
    if (!found || !isPresent(day))
      throw inputError('E42', { file, line: line.number }, 'This line cannot be read as GHCN-Daily. Download the file again.');
    if (failedCheck || Number(value) < 0) continue;
    const id = shortId(station);
    const own = years.get(id + year) ?? { id, year: Number(year), readings: new Map() };
    const plain = `${station},${year}${month}${dayOfMonth},${element},${value},,,,`;
    years.set(id + year, own);
    own.readings.set(element + day, { element, day, month: Number(month), value: Number(value), text: plain });
  }
  return [...years.values()];
}

function climateOf(readings: readonly Reading[]): YearClimate {
  const falls = readings.filter(({ element }) => element === 'PRCP');
  const depths = readings.filter(({ element }) => element === 'SNWD');
  const byMonth = (some: readonly Reading[]): number[] =>
    Array.from({ length: 12 }, (_, index) => some.filter(({ month }) => month === index + 1).length);
  return {
    precipitation: falls.reduce((sum, { value }) => sum + value, 0) / 10,
    precipitationDays: falls.length,
    depthDays: byMonth(depths),
    snowDays: byMonth(depths.filter(({ value }) => value >= LEAST_SNOW_COVER)),
  };
}

export async function scanDaily(file: TextFile, wants: Wants): Promise<Scanned[]> {
  const years = await parseLines(file, readYears(file.name));
  return years.map(({ id, year, readings }): Scanned => {
    const all = [...readings.values()];
    const lines = all.map(({ text }) => text).sort();
    const part = partOf(dayNumber(year, 7, 1));
    const hash = shortHash(createHash('sha256').update(lines.join('\n')));
    const days = runsOf(new Set(all.map(({ day }) => day)));
    const piece: Piece = { format: 'GHCN-Daily', id, isWban: false, part, hash, days, climate: climateOf(all) };
    return { piece, lines: wants(id, part) ? lines : undefined };
  });
}
