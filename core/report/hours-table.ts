/** A surface file's hours as a table with units, for a spreadsheet. */

import type { FiguredHour } from '../aermod/completeness.ts';
import { judgeHour } from '../aermod/completeness.ts';
import type { NumberColumn, SurfaceFile } from '../aermod/surface-reader.ts';
import { columnValue, figuredHour } from '../aermod/surface-reader.ts';
import { NUMBER_COLUMNS } from '../aermod/weather-file.ts';
import { isoDate } from '../observations/calendar.ts';
import { keysOf } from '../text/keys.ts';
import { isPresent } from '../text/numbers.ts';
import { csvText } from './csv.ts';

/** In the file's order. */
const UNITS: Readonly<Record<NumberColumn, string>> = {
  'heat flux': 'W/m2',
  'u*': 'm/s',
  'w*': 'm/s',
  'lapse rate aloft': 'K/m',
  'convective height': 'm',
  'mechanical height': 'm',
  'Obukhov length': 'm',
  roughness: 'm',
  'Bowen ratio': '',
  albedo: '',
  'wind speed': 'm/s',
  'wind direction': 'degrees',
  'wind height': 'm',
  temperature: 'K',
  'temperature height': 'm',
  'precipitation code': '',
  precipitation: 'mm/h',
  humidity: '%',
  pressure: 'hPa',
  'cloud cover': 'tenths',
};

function statusOf(hour: FiguredHour): string {
  const verdict = judgeHour(hour);
  return verdict === 'usable' || verdict === 'calm' ? verdict : `missing ${verdict}`;
}

/** A missing value is an empty cell, so that no code such as 999 gets into a mean. */
export function hoursCsv({ lines }: SurfaceFile): string {
  const columns = keysOf(UNITS);
  const titles = columns.map((column) => (UNITS[column] ? `${column} (${UNITS[column]})` : column));
  const rows = lines.map((line) => {
    const values = columns.map((column) => columnValue(line, column)).map((value) => (isPresent(value) ? value : null));
    const [source, substitutions] = line.cells.slice(NUMBER_COLUMNS);
    return [isoDate(line.day), line.hour, ...values, source, substitutions, statusOf(figuredHour(line, 'unknown'))];
  });
  return csvText(['date', 'hour ending (local standard time)', ...titles, 'wind source', 'substitutions', 'for AERMOD'], rows);
}
