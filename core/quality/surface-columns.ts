/** An airport's hour as the scaled whole numbers that RANGE and the scaled stage files use. */

import type { SurfaceHour } from '../observations/surface-hour.ts';
import { MISSING, nearestInteger, unless } from '../text/numbers.ts';
import { Scaler } from './columns.ts';
import { type Ranges, rangeOf } from './ranges.ts';

/** Guide, table B-2. */
// biome-ignore format: a table
const SCALES = {
  PRCP: 100, SLVP: 10, PRES: 10, CLHT: 10, TSKC: 1, ALC1: 1, ALC2: 1, ALC3: 1, ALC4: 1, ALC5: 1, ALC6: 1,
  PWVC: 1, PWTH: 1, ASKY: 1, ACHT: 1, HZVS: 10, TMPD: 10, TMPW: 10, DPTP: 10, RHUM: 1, WDIR: 0.1, WSPD: 10,
};
export const SURFACE_VARIABLES: readonly string[] = Object.keys(SCALES);
const LAYERS = 6;
const CLOUD = SURFACE_VARIABLES.indexOf('TSKC');

function tenths(cloud: number, code: number): number {
  return cloud >= 0 && cloud < 99 ? nearestInteger(cloud) : code;
}

/** Total and opaque cloud share a column, with two digits each. */
export class CloudColumn {
  readonly #noTotal: number;
  readonly #noOpaque: number;

  constructor(ranges: Ranges) {
    const { missing } = rangeOf(ranges, 'TSKC');
    this.#noTotal = Math.trunc(missing / 100);
    this.#noOpaque = missing % 100;
  }

  join(hour: SurfaceHour): number {
    return tenths(hour.totalCloud, this.#noTotal) * 100 + tenths(hour.opaqueCloud, this.#noOpaque);
  }

  total(column: number): number {
    return unless(this.#noTotal, Math.trunc(column / 100));
  }

  opaque(column: number): number {
    return unless(this.#noOpaque, column % 100);
  }
}

/** Leaves the hour what it has, if the columns say the same. */
function decodeCarried(values: Float64Array, hour: SurfaceHour): void {
  const { cloudLayerCodes, vicinityWeatherCode, asosCeilingCode, wetBulb } = hour.carried;
  let isSame =
    Object.is(values[11], vicinityWeatherCode) && Object.is(values[14], asosCeilingCode) && Object.is(values[17], wetBulb);
  for (let layer = 0; layer < LAYERS; layer++) isSame &&= Object.is(values[5 + layer], cloudLayerCodes[layer]);
  if (isSame) return;
  hour.carried = {
    cloudLayerCodes: Array.from(values.subarray(5, 5 + LAYERS)),
    asosCeilingCode: values[14] ?? MISSING,
    vicinityWeatherCode: values[11] ?? MISSING,
    wetBulb: values[17] ?? MISSING,
  };
}

/** The 22 columns of an airport's hour. */
export class SurfaceColumns {
  readonly #scaler: Scaler;
  readonly #cloud: CloudColumn;

  constructor(ranges: Ranges) {
    this.#scaler = new Scaler(SCALES, ranges, 5);
    this.#cloud = new CloudColumn(ranges);
  }

  /** The list is used again by the next call. */
  encode(hour: SurfaceHour): Float64Array {
    const { values } = this.#scaler;
    const { carried } = hour;
    values[0] = hour.precipitation;
    values[1] = hour.seaLevelPressure;
    values[2] = hour.stationPressure;
    values[3] = hour.ceiling;
    values[CLOUD] = this.#cloud.join(hour);
    for (let layer = 0; layer < LAYERS; layer++) values[5 + layer] = carried.cloudLayerCodes[layer] ?? MISSING;
    values[11] = carried.vicinityWeatherCode;
    values[12] = hour.weatherCode;
    values[13] = hour.asosCloud;
    values[14] = carried.asosCeilingCode;
    values[15] = hour.visibility;
    values[16] = hour.temperature;
    values[17] = carried.wetBulb;
    values[18] = hour.dewPoint;
    values[19] = hour.humidity;
    values[20] = hour.windDirection;
    values[21] = hour.windSpeed;
    return this.#scaler.scale();
  }

  /** Gives an hour the values of these columns. */
  decode(columns: ArrayLike<number>, hour: SurfaceHour): SurfaceHour {
    const values = this.#scaler.unscale(columns);
    hour.precipitation = values[0] ?? MISSING;
    hour.seaLevelPressure = values[1] ?? MISSING;
    hour.stationPressure = values[2] ?? MISSING;
    hour.ceiling = values[3] ?? MISSING;
    hour.totalCloud = this.#cloud.total(columns[CLOUD] ?? MISSING);
    hour.opaqueCloud = this.#cloud.opaque(columns[CLOUD] ?? MISSING);
    decodeCarried(values, hour);
    hour.weatherCode = values[12] ?? MISSING;
    hour.asosCloud = values[13] ?? MISSING;
    hour.visibility = values[15] ?? MISSING;
    hour.temperature = values[16] ?? MISSING;
    hour.dewPoint = values[18] ?? MISSING;
    hour.humidity = values[19] ?? MISSING;
    hour.windDirection = Math.round(values[20] ?? MISSING);
    hour.windSpeed = values[21] ?? MISSING;
    return hour;
  }
}
