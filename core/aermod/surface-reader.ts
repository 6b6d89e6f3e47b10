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

/** A value is missing where AERMOD takes it so. */
export function figuredHour({ hour, cells }: HourLine, unflagged: WindSource): FiguredHour {
  const value = (column: (typeof SURFACE_FILE_COLUMNS)[number], above: number, below = 90_000): number => {
    const number = Number(cells[SURFACE_FILE_COLUMNS.indexOf(column)] ?? MISSING);
    return number > above && number < below ? number : MISSING;
  };
  const [flag = '', fillings = ''] = cells.slice(NUMBER_COLUMNS);
  const speed = value('wind speed', -0.001, 90);
  const source = Number.isNaN(speed) ? 'none' : (flaggedSource(flag) ?? unflagged);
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
