/** Where the public files are. No other host is ever asked. Where a file has several addresses, they are tried in order. */

import { posix } from 'node:path';
import type { Point } from '../land/site/cut.ts';
import type { RasterLayer } from '../stations/sources/land-control.ts';

const NCEI = 'https://www.ncei.noaa.gov';
const GHCNH_BUCKET = 'https://noaa-ghcnh-pds.s3.amazonaws.com';
const ISD_BUCKET = 'https://noaa-isd-pds.s3.amazonaws.com';
const DAILY_BUCKET = 'https://noaa-ghcn-pds.s3.amazonaws.com';
const MRLC = 'https://www.mrlc.gov';

const ORIGINS: readonly string[] = [NCEI, GHCNH_BUCKET, ISD_BUCKET, DAILY_BUCKET, MRLC];

const COVERAGES: Readonly<Record<RasterLayer, string>> = {
  landCover: 'mrlc_download__NLCD_2021_Land_Cover_L48',
  impervious: 'mrlc_download__NLCD_2021_Impervious_L48',
  canopy: 'mrlc_download__nlcd_tcc_conus_2021_v2021-4',
};
const CELL_METRES = 30;
/** A raster reaches this far from the site, which leaves room to move the centre across an airport. */
const REACH_METRES = 6000;

function ghcnh(path: string): string[] {
  return [`${NCEI}/oa/global-historical-climatology-network/hourly/${path}`, `${GHCNH_BUCKET}/hourly/${path}`];
}

function minutes(folder: string, stem: string, callSign: string, year: number, month: number): string[] {
  const digits = String(month).padStart(2, '0');
  return [
    `${NCEI}/data/automated-surface-observing-system-${folder}/access/${year}/${digits}/${stem}-${callSign}-${year}${digits}.dat`,
  ];
}

/** `site` is in metres on EPSG:5070. */
function raster(layer: RasterLayer, site: Point): string[] {
  const span = (metres: number): string => {
    const middle = CELL_METRES * Math.round(metres / CELL_METRES);
    return `(${middle - REACH_METRES},${middle + REACH_METRES})`;
  };
  const query = `service=WCS&version=2.0.1&request=GetCoverage&coverageId=${COVERAGES[layer]}&format=image/geotiff`;
  return [`${MRLC}/geoserver/mrlc_download/wcs?${query}&subset=X${span(site.x)}&subset=Y${span(site.y)}`];
}

/** The ids must have been held to their patterns, which let no slash or dot pass. */
export const ADDRESSES = {
  ghcnhList: ghcnh('doc/ghcnh-station-list.csv'),
  isdList: [`${ISD_BUCKET}/isd-history.csv`],
  igraList: [`${NCEI}/pub/data/igra/igra2-station-list.txt`],
  ghcnh: (id: string, year: number): string[] => ghcnh(`access/by-year/${year}/psv/GHCNh_${id}_${year}.psv`),
  isd: (id: string, year: number): string[] => [`${ISD_BUCKET}/data/${year}/${id}-${year}.gz`],
  igra: (id: string): string[] => [
    `${NCEI}/data/integrated-global-radiosonde-archive/access/data-por/${id}-data.txt.zip`,
    `${NCEI}/pub/data/igra/data/data-por/${id}-data.txt.zip`,
  ],
  oneMinute: (callSign: string, year: number, month: number): string[] =>
    minutes('one-minute-pg1', 'asos-1min-pg1', callSign, year, month),
  fiveMinute: (callSign: string, year: number, month: number): string[] =>
    minutes('five-minute', 'asos-5min', callSign, year, month),
  daily: (id: string): string[] => [
    `${NCEI}/pub/data/ghcn/daily/by_station/${id}.csv.gz`,
    `${DAILY_BUCKET}/csv.gz/by_station/${id}.csv.gz`,
  ],
  raster,
};

/** Whether a file has the name of one of NOAA's lists of stations. */
export function isStationList(file: string): boolean {
  const lists = [...ADDRESSES.ghcnhList, ...ADDRESSES.isdList, ...ADDRESSES.igraList];
  return lists.some((address) => posix.basename(address) === posix.basename(file));
}

/** Undefined for text that is not the address of a web server. */
export function parseMirror(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) && !url.search && !url.hash ? url : undefined;
}

/** What is really asked for an address. Undefined for one that leads to no host of ours, as a redirect may. */
export function routeOf(address: URL, mirror: URL | undefined): URL | undefined {
  if (address.origin === mirror?.origin) return address;
  if (!ORIGINS.includes(address.origin)) return undefined;
  return mirror ? new URL(`${mirror.href.replace(/\/$/, '')}/${address.host}${address.pathname}${address.search}`) : address;
}
