/** Reads a surface file that any version of AERMET wrote. */

import type { Filled, ReferenceWind } from '../hourly/prepared-hour.ts';
import { inputError } from '../messages/message.ts';
import { instant, type Stamp, USUAL_YEAR } from '../observations/calendar.ts';
import { StampReader } from '../stage-files/common/stamps.ts';
import { BadRecord } from '../text/line.ts';
import { type LineParser, parseLines, type TextFile } from '../text/lines.ts';
import { MISSING, parseNumber } from '../text/numbers.ts';
import type { FiguredHour } from './completeness.ts';

/** The columns after the date. The oldest files end after the temperature's height. */
// biome-ignore format: a table
export const SURFACE_FILE_COLUMNS = [
  'heat flux', 'u*', 'w*', 'lapse rate aloft', 'convective height', 'mechanical height', 'Obukhov length', 'roughness',
  'Bowen ratio', 'albedo', 'wind speed', 'wind direction', 'wind height', 'temperature', 'temperature height',
  'precipitation code', 'precipitation', 'humidity', 'pressure', 'cloud cover', 'wind source', 'substitutions',
] as const;
const [DATE_COLUMNS, LEAST_COLUMNS, NUMBER_COLUMNS] = [5, 15, 20];

export interface SurfaceLine extends Stamp {
  readonly cells: readonly string[];
  readonly line: number;
}

export interface SurfaceFile {
  readonly header: string;
  readonly lines: readonly SurfaceLine[];
}

function readLine(text: string, line: number, stamps: StampReader): SurfaceLine {
  // Every line has decimals, so one without a point has decimal commas.
  const words = (text.includes('.') ? text : text.replace(/(?<=\d),(?=\d)/g, '.')).trim().split(/[\s,;]+/);
  const numbers = words.slice(0, DATE_COLUMNS + NUMBER_COLUMNS).map(parseNumber);
  const bad = numbers.findIndex(Number.isNaN);
  if (bad >= 0) throw new BadRecord(`column ${bad + 1} holds "${words[bad]?.slice(0, 20)}", not a number`);
  if (words.length < DATE_COLUMNS + LEAST_COLUMNS) throw new BadRecord(`it has only ${words.length} columns`);
  const [year = 0, month = 0, dayOfMonth = 0, , hour = 0] = numbers;
  if (!Number.isInteger(hour) || hour < 1) throw new BadRecord(`${hour} is not an hour from 1 to 24`);
  return { ...stamps.stamp(year, month, dayOfMonth, hour), cells: words.slice(DATE_COLUMNS), line };
}

/** Years that were joined with their headers are read as one. */
export function readSurfaceFile(file: TextFile): Promise<SurfaceFile> {
  function* parse(): LineParser<SurfaceFile> {
    const lines: SurfaceLine[] = [];
    const stamps = new StampReader(USUAL_YEAR);
    let header: string | undefined;
    for (let line = yield; line; line = yield) {
      const text = line.toString();
      try {
        if (text.includes('UA_ID')) header ??= text;
        else if (header === undefined) throw new BadRecord('the header, with UA_ID, does not come first');
        else {
          const [last, read] = [lines.at(-1), readLine(text, line.number, stamps)];
          if (last && instant(read) <= instant(last)) throw new BadRecord('its hour is not later than the one before');
          if (last && read.cells.length < Math.min(last.cells.length, NUMBER_COLUMNS)) throw new BadRecord('it is cut short');
          lines.push(read);
        }
      } catch (error) {
        if (!(error instanceof BadRecord)) throw error;
        throw inputError(
          'E62',
          { file: file.name, line: line.number },
          `This is not a line of a surface file: ${error.message}. Name a .SFC file, or make it again.`,
        );
      }
    }
    if (header === undefined || lines.length === 0)
      throw inputError('E62', { file: file.name }, 'The file has no hours. Name a .SFC file, or make it again.');
    return { header, lines };
  }
  return parseLines(file, parse());
}

/** A value is missing where AERMOD takes it so. */
export function figuredHour({ hour, cells }: SurfaceLine): FiguredHour {
  const value = (column: (typeof SURFACE_FILE_COLUMNS)[number], above: number, below = 90_000): number => {
    const number = Number(cells[SURFACE_FILE_COLUMNS.indexOf(column)] ?? MISSING);
    return number > above && number < below ? number : MISSING;
  };
  const [flag = '', fillings = ''] = cells.slice(NUMBER_COLUMNS);
  const speed = value('wind speed', -0.001, 90);
  const source: ReferenceWind['source'] = Number.isNaN(speed)
    ? 'none'
    : flag.endsWith('-OS')
      ? 'tower'
      : flag.endsWith('-A1')
        ? 'one-minute'
        : 'airport';
  const filled = (pattern: RegExp): Filled => (pattern.test(fillings) ? 'yes' : 'no');
  return {
    hour,
    heatFlux: value('heat flux', -999),
    frictionVelocity: value('u*', -0.0001),
    convectiveVelocity: value('w*', -0.0001),
    convectiveHeight: value('convective height', -0.1),
    mechanicalHeight: value('mechanical height', -0.1),
    obukhovLength: value('Obukhov length', -99990),
    roughness: value('roughness', 0),
    wind: {
      source,
      speed,
      direction: value('wind direction', -9, 900),
      height: value('wind height', 0),
      asos: flag.startsWith('ADJ'),
    },
    temperature: value('temperature', 0, 900),
    cloud: value('cloud cover', -1, 99),
    cloudFilled: filled(/^Sub_?C/i),
    temperatureFilled: filled(/^Sub_(CC-)?TT|SubT/i),
  };
}
