/** Reads the hours of a surface file as AERMOD takes them. */

import type { Filled } from '../hourly/prepared-hour.ts';
import { inputError } from '../messages/message.ts';
import type { TextFile } from '../text/lines.ts';
import { MISSING } from '../text/numbers.ts';
import type { FiguredHour, WindSource } from './completeness.ts';
import type { HourLine } from './weather-file.ts';
import { NUMBER_COLUMNS, readWeatherFile, SURFACE_FILE_COLUMNS } from './weather-file.ts';

export interface SurfaceFile {
  readonly header: string;
  readonly lines: readonly HourLine[];
}

export async function readSurfaceFile(file: TextFile): Promise<SurfaceFile> {
  const { header, lines } = await readWeatherFile(file);
  if (header !== undefined) return { header, lines };
  throw inputError(
    'E62',
    { file: file.name, line: 1 },
    'The file has no header, and looks like a profile file. Name the .SFC file.',
  );
}

/** A field of the header. It is empty for a station that there is none of. */
export function headerField(header: string, label: string): string {
  const value = new RegExp(`${label}: *(?!\\w+:)(\\S+)`).exec(header)?.[1] ?? '';
  return /^(0+|99999)$/.test(value) ? '' : value;
}

/** Where the wind of an hour without a flag must have come from. */
export function unflaggedSource(header: string): WindSource {
  const [hasAirport, hasTower] = [
    headerField(header, 'SF_ID') !== '',
    headerField(header, 'OS_ID') !== '' || /MMIF|PROG|COARE/.test(header),
  ];
  if (hasAirport === hasTower) return 'unknown';
  return hasAirport ? 'airport' : 'tower';
}

function flaggedSource(flag: string): WindSource | undefined {
  if (/-(OS|Mod)$/i.test(flag)) return 'tower';
  if (flag.endsWith('-A1')) return 'one-minute';
  return flag.endsWith('-SFC') ? 'airport' : undefined;
}

export type NumberColumn = Exclude<(typeof SURFACE_FILE_COLUMNS)[number], 'wind source' | 'substitutions'>;

/** A value lies between these, both left out. Programs differ in their codes for a missing one, but all lie outside. */
// biome-ignore format: a table
const BOUNDS: Readonly<Record<NumberColumn, readonly [above: number, below: number]>> = {
  'heat flux': [-999, 90_000], 'u*': [-0.0001, 90_000], 'w*': [-0.0001, 90_000], 'lapse rate aloft': [-9, 90_000],
  'convective height': [-0.1, 90_000], 'mechanical height': [-0.1, 90_000], 'Obukhov length': [-99_990, 90_000],
  roughness: [-0.0001, 90_000], 'Bowen ratio': [-9, 90_000], albedo: [-0.001, 90_000],
  'wind speed': [-0.001, 90], 'wind direction': [-9, 900], 'wind height': [0, 90_000],
  temperature: [0, 900], 'temperature height': [0, 90_000], 'precipitation code': [-1, 999], precipitation: [-0.001, 900],
  humidity: [-1, 999], pressure: [0, 9999], 'cloud cover': [-1, 99],
};

/** It is missing where AERMOD takes it so. */
export function columnValue({ cells }: HourLine, column: NumberColumn): number {
  const number = Number(cells[SURFACE_FILE_COLUMNS.indexOf(column)] ?? MISSING);
  const [above, below] = BOUNDS[column];
  return number > above && number < below ? number : MISSING;
}

export function figuredHour(line: HourLine, unflagged: WindSource): FiguredHour {
  const { hour, cells } = line;
  const value = (column: NumberColumn): number => columnValue(line, column);
  const [flag = '', fillings = ''] = cells.slice(NUMBER_COLUMNS);
  const speed = value('wind speed');
  const source = Number.isNaN(speed) ? 'none' : (flaggedSource(flag) ?? unflagged);
  const filled = (pattern: RegExp): Filled => (pattern.test(fillings) ? 'yes' : 'no');
  return {
    hour,
    heatFlux: value('heat flux'),
    frictionVelocity: value('u*'),
    convectiveVelocity: value('w*'),
    convectiveHeight: value('convective height'),
    mechanicalHeight: value('mechanical height'),
    obukhovLength: value('Obukhov length'),
    roughness: value('roughness'),
    wind: {
      source,
      speed,
      direction: value('wind direction'),
      height: value('wind height'),
      asos: flag.startsWith('ADJ'),
    },
    temperature: value('temperature'),
    precipitation: value('precipitation'),
    cloud: value('cloud cover'),
    cloudFilled: filled(/^Sub_?C/i),
    temperatureFilled: filled(/^Sub_(CC-)?TT|SubT/i),
  };
}
