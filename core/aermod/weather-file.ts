/** Reads a .SFC or .PFL file that any program wrote, as the cells of each hour. */

import { inputError } from '../messages/message.ts';
import type { Stamp } from '../observations/calendar.ts';
import { instant, USUAL_YEAR } from '../observations/calendar.ts';
import { StampReader } from '../stage-files/common/stamps.ts';
import type { Line } from '../text/line.ts';
import { BadRecord } from '../text/line.ts';
import type { LineParser, TextFile } from '../text/lines.ts';
import { parseLines } from '../text/lines.ts';
import { parseNumber } from '../text/numbers.ts';

// biome-ignore format: a table
export const SURFACE_FILE_COLUMNS = [
  'heat flux', 'u*', 'w*', 'lapse rate aloft', 'convective height', 'mechanical height', 'Obukhov length', 'roughness',
  'Bowen ratio', 'albedo', 'wind speed', 'wind direction', 'wind height', 'temperature', 'temperature height',
  'precipitation code', 'precipitation', 'humidity', 'pressure', 'cloud cover', 'wind source', 'substitutions',
] as const;
/** The oldest surface files end after the temperature's height. */
const LEAST_COLUMNS = 15;
export const NUMBER_COLUMNS = 20;
/** Of each level. */
export const PROFILE_FILE_COLUMNS = [
  'height',
  'top flag',
  'wind direction',
  'wind speed',
  'temperature',
  'sigma theta',
  'sigma w',
] as const;

/** What Fortran prints for a value that it could not compute, or that has no room. */
const NO_NUMBER = /^([+-]?(nan|inf|infinity)|\*+)$/i;

export interface HourLine extends Stamp {
  /** Those after the date. In a profile file, they are the cells of one level after another. */
  readonly cells: string[];
  readonly line: number;
}

export interface WeatherFile {
  /** A profile file has none. */
  readonly header: string | undefined;
  readonly lines: readonly HourLine[];
}

export function isUnsound({ cells }: HourLine): boolean {
  return cells.some((cell) => NO_NUMBER.test(cell));
}

function wordsOf(text: string, numberCount: number): string[] {
  // Every line has decimals, so one without a point has decimal commas.
  const words = (text.includes('.') ? text : text.replace(/(?<=\d),(?=\d)/g, '.')).trim().split(/[\s,;]+/);
  const bad = words.slice(0, numberCount).findIndex((word) => Number.isNaN(parseNumber(word)) && !NO_NUMBER.test(word));
  if (bad >= 0) throw new BadRecord(`column ${bad + 1} holds "${words[bad]?.slice(0, 20)}", not a number`);
  return words;
}

function stampOf([year, month, dayOfMonth]: readonly string[], hourWord: string | undefined, stamps: StampReader): Stamp {
  const hour = Number(hourWord);
  if (!Number.isInteger(hour) || hour < 1) throw new BadRecord(`${hourWord} is not an hour from 1 to 24`);
  return stamps.stamp(Number(year), Number(month), Number(dayOfMonth), hour);
}

function addInOrder(lines: HourLine[], line: HourLine): void {
  const last = lines.at(-1);
  if (last && instant(line) <= instant(last)) throw new BadRecord('its hour is not later than the one before');
  lines.push(line);
}

function addSurfaceLine(lines: HourLine[], line: Line, stamps: StampReader): void {
  const words = wordsOf(line.toString(), 5 + NUMBER_COLUMNS);
  const cells = words.slice(5);
  if (cells.length < LEAST_COLUMNS) throw new BadRecord(`it has only ${words.length} columns`);
  if (cells.length < Math.min(lines.at(-1)?.cells.length ?? 0, NUMBER_COLUMNS)) throw new BadRecord('it is cut short');
  addInOrder(lines, { ...stampOf(words, words[4], stamps), cells, line: line.number });
}

function addProfileLine(lines: HourLine[], line: Line, stamps: StampReader): void {
  const length = 4 + PROFILE_FILE_COLUMNS.length;
  const words = wordsOf(line.toString(), length);
  if (words.length !== length) throw new BadRecord(`it has ${words.length} columns, and no header with UA_ID comes before it`);
  const [last, stamp] = [lines.at(-1), stampOf(words, words[3], stamps)];
  if (last && instant(last) === instant(stamp)) last.cells.push(...words.slice(4));
  else addInOrder(lines, { ...stamp, cells: words.slice(4), line: line.number });
}

/** Years that were joined with their headers are read as one. */
export function readWeatherFile(file: TextFile): Promise<WeatherFile> {
  const refusal = (line: number | undefined, cause: string): Error =>
    inputError('E62', { file: file.name, line }, `${cause}. Name a .SFC or .PFL file, or make it again.`);
  function* parse(): LineParser<WeatherFile> {
    const lines: HourLine[] = [];
    const stamps = new StampReader(USUAL_YEAR);
    let header: string | undefined;
    for (let line = yield; line; line = yield) {
      try {
        if (/UA_ID|VERSION/.test(line.toString()) && (header !== undefined || lines.length === 0)) header ??= line.toString();
        else (header === undefined ? addProfileLine : addSurfaceLine)(lines, line, stamps);
      } catch (error) {
        throw error instanceof BadRecord
          ? refusal(line.number, `This is not a line of AERMOD's weather: ${error.message}`)
          : error;
      }
    }
    if (lines.length === 0) throw refusal(undefined, 'The file has no hours');
    return { header, lines };
  }
  return parseLines(file, parse());
}
