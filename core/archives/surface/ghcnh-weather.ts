/** The weather in a row of GHCNh, in ISD's units and codes. */

import { isPresent, MISSING, nearestInteger, orElse, unless } from '../../text/numbers.ts';
import type { Coded } from './airport-report.ts';
import { NO_LOW_CLOUD, tenthsOfSky } from './airport-report.ts';
import type { Row } from './ghcnh-row.ts';

/** NOAA's hourly gauges give this for a missing amount. */
const NO_AMOUNT = -9999;

/** In 1.0.1, the layers of these sources are sums from the ground up. */
const SUMMING_SOURCES = /^34[34]$/;

const SUMMATION_STATES: Readonly<Record<string, number>> = { CLR: 0, SKC: 0, FEW: 1, SCT: 2, BKN: 3, OVC: 4, VV: 5, X: 6 };

/** The number in BKN:07, or in a code that has no abbreviation. */
function codeIn(text: string | undefined): number {
  return Number(/(?:^|:)(\d+)/.exec(text ?? '')?.[1]);
}

/** A sum that is flagged takes the sums below it along, since they tell of only part of the sky. */
function readLayers(row: Row): { summation: number; layerOktas: number } {
  let [summation, layerOktas, summedOktas] = [MISSING, MISSING, MISSING];
  for (const layer of [1, 2, 3, 4]) {
    const old = `sky_cover_${layer}`;
    const oldIsSum = summationColumn(row, layer) === old;
    const sum = row.trusted(summationColumn(row, layer));
    const oktas = codeIn(row.trusted(row.has(old) && !oldIsSum ? old : `sky_cover_layer_${layer}`));
    if (sum === undefined) [summation, summedOktas] = [MISSING, MISSING];
    else if (/\w/.test(sum)) {
      summation = SUMMATION_STATES[/^[A-Z]+/.exec(sum)?.[0] ?? ''] ?? MISSING;
      summedOktas = codeIn(sum.split(';')[1]);
    }
    if (oktas < 99 && !(oktas < layerOktas)) layerOktas = oktas;
  }
  return { summation, layerOktas: isPresent(tenthsOfSky(summedOktas)) ? summedOktas : layerOktas };
}

function saysNoLowCloud(row: Row): boolean {
  return /;Y/.test(row.text('ceiling_height_measurement_code')) || NO_LOW_CLOUD.test(remarkOf(row));
}

/** In tenths of mm. As in ISD, a report that says nothing of precipitation has none. */
function precipitationOf(row: Row): number {
  const text = row.trusted('precipitation');
  if (text === undefined) return MISSING;
  return nearestInteger(unless(NO_AMOUNT, orElse(row.number('precipitation', text), 0)) * 10);
}

export function readGhcnhWeather(row: Row, elevation: number): Coded {
  const [totalOktas = MISSING, opaqueOktas = MISSING] = (row.trusted('sky_condition') ?? '')
    .split(';')
    .map((part) => Number(/\d+/.exec(part)?.[0]));
  const hasTotal = isPresent(tenthsOfSky(totalOktas)) || isPresent(tenthsOfSky(opaqueOktas));
  const layers = hasTotal ? { summation: MISSING, layerOktas: MISSING } : readLayers(row);
  const hasCloud = hasTotal || isPresent(layers.summation) || isPresent(layers.layerOktas);
  const windKind = row.text('wind_direction_measurement_code');
  const [speed, direction] = [row.measured('wind_speed', 10), row.measured('wind_direction', 1)];
  return {
    direction: unless(999, direction),
    calm: windKind.startsWith('C') || (speed === 0 && !windKind.startsWith('V')),
    speed,
    temperature: row.measured('temperature', 10),
    dewPoint: row.measured('dew_point_temperature', 10),
    seaLevelPressure: row.measured('sea_level_pressure', 10),
    stationPressure: row.measured('station_level_pressure', 10),
    altimeter: row.measured('altimeter', 10),
    precipitation: precipitationOf(row),
    ceiling: unless(99999, row.measured('ceiling_height', 1)),
    visibility: row.measured('visibility', 1000),
    elevation,
    totalOktas,
    opaqueOktas,
    ...layers,
    weather: [codeIn(row.trusted('pres_wx_mw1')), codeIn(row.trusted('pres_wx_mw2'))],
    noLowCloud: !hasCloud && saysNoLowCloud(row),
  };
}

const TENTHS_WITHOUT_OKTAS: Readonly<Record<string, number>> = { CLR: 0, SKC: 0, FEW: 2, SCT: 5, BKN: 7, OVC: 10, VV: 10 };

/** Tenths of the sky by the oktas of the highest summation layer, as in BKN:07, or else by its letters. */
export function summedCloud(row: Row): number {
  for (const layer of [4, 3, 2, 1]) {
    const sum = row.trusted(summationColumn(row, layer));
    if (sum === undefined) return MISSING;
    const letters = /^[A-Z]+/.exec(sum)?.[0] ?? '';
    const oktas = orElse(codeIn(sum.split(';')[0]), codeIn(sum.split(';')[1]));
    const tenths = orElse(tenthsOfSky(oktas), TENTHS_WITHOUT_OKTAS[letters] ?? MISSING);
    if (isPresent(tenths)) return tenths;
  }
  return MISSING;
}

export function remarkOf(row: Row): string {
  return row.text('rem') + row.text('remarks');
}

function summationColumn(row: Row, layer: number): string {
  return SUMMING_SOURCES.test(row.text(`sky_cover_${layer}_source_code`)) ? `sky_cover_${layer}` : `sky_cover_summation_${layer}`;
}
