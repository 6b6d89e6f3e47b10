/** Writes a report as an ISD record, so that one file can hold a year that is partly in ISD and partly in GHCNh. */
import { hourStarting, isoDate } from '../../observations/calendar.ts';
import { isPresent } from '../../text/numbers.ts';
import type { GhcnhReport } from './ghcnh.ts';

/** All nines for a value that is missing or has no room. */
function digits(value: number, width: number): string {
  return value >= 0 && value < 10 ** width ? String(value).padStart(width, '0') : '9'.repeat(width);
}

function signed(value: number, width: number): string {
  return (value < 0 ? '-' : '+') + digits(Math.round(Math.abs(value)), width);
}

/** `station` is the USAF and WBAN numbers, in 11 columns. */
export function isdRecord({ minute, holding: { position }, kind, coded }: GhcnhReport, station: string): string {
  const { day, hour } = hourStarting(Math.floor(minute / 60));
  const { direction, speed, layerOktas, summation, weather } = coded;
  const groups = [
    `ADDAA101${digits(coded.precipitation, 4)}95`,
    isPresent(layerOktas) && `GA1${digits(layerOktas, 2)}5+999999999`,
    isPresent(summation) && `GD1${digits(summation, 1)}995+9999999`,
    `GF1${digits(coded.totalOktas, 2)}${digits(coded.opaqueOktas, 2)}${'9'.repeat(19)}`,
    `MA1${digits(coded.altimeter, 5)}5${digits(coded.stationPressure, 5)}5`,
    ...weather.map((code, index) => isPresent(code) && `MW${index + 1}${digits(code, 2)}5`),
  ]
    .filter(Boolean)
    .join('');
  return [
    `${digits(groups.length, 4)}${station}${isoDate(day).replaceAll('-', '')}${digits(hour, 2)}${digits(minute - (day * 24 + hour) * 60, 2)}4`,
    `${signed((position?.latitude ?? Number.NaN) * 1000, 5)}${signed((position?.longitude ?? Number.NaN) * 1000, 6)}${kind.padEnd(5)}${signed(coded.elevation, 4)}99999V020`,
    `${digits(direction, 3)}1${coded.calm ? 'C' : 'N'}${digits(speed, 4)}1`,
    `${digits(coded.ceiling, 5)}19${coded.noLowCloud ? 'Y' : 'N'}${digits(coded.visibility, 6)}199`,
    `${signed(coded.temperature, 4)}1${signed(coded.dewPoint, 4)}1${digits(coded.seaLevelPressure, 5)}1${groups}`,
  ].join('');
}
