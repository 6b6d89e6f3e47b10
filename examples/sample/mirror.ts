/** A loopback server that stands for NOAA's and MRLC's, with the sample's made-up station behind it. */

import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import type { Period } from '../../core/observations/calendar.ts';
import { dailyLines } from './daily.ts';
import { geoTiff } from './geotiff.ts';
import { text } from './job.ts';
import { LAYERS } from './land.ts';
import { fiveMinuteLines, monthOf, oneMinuteLines } from './minutes.ts';

type Content = string | Uint8Array;

/** Answers a path such as /www.ncei.noaa.gov/pub/…, or gives undefined for a 404. */
export type Holdings = (path: string) => Content | undefined;

export interface Mirror {
  readonly url: string;
  /** Each request's path and the status that it got, in order. */
  readonly asked: { readonly path: string; readonly status: number; readonly time: number }[];
  /** May answer in the mirror's place, and then gives true. */
  intercept(path: string, response: ServerResponse, request: IncomingMessage): boolean;
  close(): Promise<void>;
}

/** Des Moines, an airport in Alaska, and sounding stations at growing distances, of which the nearest two will not do. */
export const LISTS: Readonly<Record<string, string>> = {
  'ghcnh-station-list.csv': text([
    'GHCN_ID,LATITUDE,LONGITUDE,ELEVATION,STATE,NAME,GSN,WMO_ID,ICAO,ISO_CODE',
    'USC00130001,41.54,-93.66,290.0,IA,"GAUGE, DES MOINES",,,KDSM,US',
    'USW00014933,41.534,-93.653,292.0,IA,DES MOINES INTL AP,,72546,KDSM,US',
    'USW00026411,64.8,-147.88,131.0,AK,FAIRBANKS INTL AP,,70261,PAFA,US',
  ]),
  'isd-history.csv': text([
    '"USAF","WBAN","STATION NAME","CTRY","STATE","ICAO","LAT","LON","ELEV(M)","BEGIN","END"',
    '"725460","14933","DES MOINES INTERNATIONAL","US","IA","KDSM","+41.534","-093.653","+0292.0","19730101","20250824"',
  ]),
  'igra2-station-list.txt': text([
    'USM00072001  41.5400  -93.6600  290.0 IA CLOSED LONG AGO                1950 1960   7000',
    'USM00072002  41.5400  -93.6700  290.0 IA NOW AND THEN                   1990 2026     90',
    'USM00072546  41.5340  -93.7530  292.0 IA NEAR                           1990 2026  26000',
    'USM00072547  41.5340  -93.9530  292.0 IA NEXT                           1990 2026  26000',
  ]),
};

export interface SampleHoldings {
  /** The UTC years of each archive of reports. */
  readonly ghcnh: readonly number[];
  readonly isd: readonly number[];
  /** Those of the soundings and the daily record end with these. */
  readonly years: readonly number[];
  /** Gives a UTC year's file. */
  archive(format: 'isd' | 'ghcnh' | 'igra', year: number): string;
  /** The days of a month that have minutes, if any do. */
  minutes(month: Period): Period | undefined;
}

const RASTERS = { Land_Cover: LAYERS['LAND.TIF'], Impervious: LAYERS['IMPERVIOUS.TIF'], tcc: LAYERS['CANOPY.TIF'] };

/** A raster of the box that a WCS request asks for, wherever that lies. */
function clippedRaster(path: string): Content | undefined {
  const [west = 0, east = 0, south = 0, north = 0] = [...path.matchAll(/[(,](-?\d+)/g)].map(([, metres]) => Number(metres));
  const cellAt = Object.entries(RASTERS).find(([word]) => path.includes(word))?.[1];
  return cellAt && geoTiff(cellAt, { columns: (east - west) / 30, rows: (north - south) / 30, west, north, tile: 256 });
}

export function sampleHoldings({ ghcnh, isd, years, archive, minutes }: SampleHoldings): Holdings {
  const soundings = (id: string): Content => {
    const records = years.map((year) => archive('igra', year)).join('');
    return zipSync({ [`${id}-data.txt`]: Buffer.from(records.replaceAll('USM00072546', id)) }, { level: 1 });
  };
  const month = (kind: string, year: string, number: string): Content | undefined => {
    const days = minutes(monthOf(Number(year), Number(number)));
    return days && text((kind === '1' ? oneMinuteLines : fiveMinuteLines)(1, days));
  };
  const routes: [RegExp, (...parts: string[]) => Content | undefined][] = [
    [/\/([\w-]+\.(?:csv|txt))$/, (name = '') => LISTS[name]],
    [/\/GHCNh_USW00014933_(\d+)\.psv$/, (year) => (ghcnh.includes(Number(year)) ? archive('ghcnh', Number(year)) : undefined)],
    [/\/725460-14933-(\d+)\.gz$/, (year) => (isd.includes(Number(year)) ? gzipSync(archive('isd', Number(year))) : undefined)],
    [/\/(USM0007254\d)-data\.txt\.zip$/, soundings],
    [/\/asos-(\d)min.*-KDSM-(\d{4})(\d\d)\.dat$/, month],
    [/\/USW00014933\.csv\.gz$/, () => gzipSync(text(dailyLines(1975, Math.max(...years))))],
    [/^(.*\/wcs\?.*)$/, clippedRaster],
  ];
  return (path) => {
    const [pattern, answer] = routes.find(([known]) => known.test(path)) ?? [];
    return answer?.(...(pattern?.exec(path)?.slice(1) ?? []));
  };
}

export async function startMirror(holdings: Holdings): Promise<Mirror> {
  const server = createServer((request, response) => {
    const [path = '', time] = [request.url, performance.now()];
    if (!mirror.intercept(path, response, request)) {
      const content = holdings(path);
      response.statusCode = content === undefined ? 404 : 200;
      response.end(content);
    }
    mirror.asked.push({ path, status: response.statusCode, time });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.address();
  const mirror: Mirror = {
    url: `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}`,
    asked: [],
    intercept: () => false,
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
  return mirror;
}
