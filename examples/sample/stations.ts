/** Stations and their archives, laid out like the bucket, for the tests and the benchmark. */
import { dayNumber, type Period } from '../../core/observations/calendar.ts';
import { fslLines, isdLines, STATION } from './archives.ts';
import { ghcnhLines, igraLines } from './current-archives.ts';
import { text } from './job.ts';

export const WRITERS = { isd: isdLines, ghcnh: ghcnhLines, fsl: fslLines, igra: igraLines };

/** One year in UTC, as NOAA's yearly files hold it. */
export function yearlyArchive(format: keyof typeof WRITERS, year: number, seed = 1): string {
  // The writers add a day at each end.
  const period: Period = { first: dayNumber(year, 1, 2), last: dayNumber(year, 12, 30) };
  return text(WRITERS[format](seed, period));
}

export function sampleStation(surface: string, upperAir: string, changes: object = {}): string {
  const place = { id: STATION.wban, latitude: 41.534, longitude: -93.653, elevation: STATION.elevation };
  const station = {
    version: 1,
    utcOffset: -STATION.clockShift,
    firstYear: 2020,
    surface: { ...place, anemometerHeight: 10, archives: surface },
    upperAir: { ...place, archives: upperAir },
    surfaceCharacteristics: {
      sectors: [
        { from: 45, to: 225, landUse: 'cultivated' },
        { from: 225, to: 45, landUse: 'grassland', moisture: 'dry' },
      ],
      snow: [12, 1, 2],
    },
    ...changes,
  };
  return `${JSON.stringify(station, null, 2)}\n`;
}
