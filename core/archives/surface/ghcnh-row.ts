/** A row of GHCNh, versions 1.1.0 and 1.0.1 (NOAA, "Global Historical Climatology Network hourly: documentation"). */
import { excerpt } from '../../messages/message.ts';
import { BadRecord, Line } from '../../text/line.ts';
import { isPresent, MISSING, nearestInteger, orElse, parseNumber, unless } from '../../text/numbers.ts';
import { type Coded, NO_LOW_CLOUD, tenthsOfSky } from './airport-report.ts';

const PIPE = 124;
/** Suspect or erroneous by the source's own checks, or failed by one of NOAA's, each of which has a small letter. */
const FLAGGED = /^[2367a-z]/;
/** Codes that mark a bad value in some sources alone: removed, overflowed, or a gauge's failed check or sum of several hours. */
const FLAGGED_BY_SOURCE: ReadonlyMap<string, RegExp> = new Map([
  ...['220', '221', '222', '223', '347', '348'].map((source) => [source, /^5/] as const),
  ['345', /^1/],
  ['382', /^[XNYKGOZAMDQR]/],
]);
/** NOAA's hourly gauges give this for a missing amount. */
const NO_AMOUNT = -9999;
/** A remark may hold a few pipes. More cells than these beyond the header's are the rest of another row. */
const MOST_EXTRA_CELLS = 5;
/** In 1.0.1, the layers of these sources are sums from the ground up. */
const SUMMING_SOURCES = /^34[34]$/;
const SUMMATION_STATES: Readonly<Record<string, number>> = { CLR: 0, SKC: 0, FEW: 1, SCT: 2, BKN: 3, OVC: 4, VV: 5, X: 6 };
const KIND_GIVERS = [
  'temperature',
  'wind_speed',
  'wind_direction',
  'sky_condition',
  'sky_cover_1',
  'sky_cover_layer_1',
  'sky_cover_summation_1',
  'station_level_pressure',
  'sea_level_pressure',
];

/** Finds a row's cells by the names in the header, whatever their order and letter case. */
export class Row {
  /** The variables of the current row that are flagged. */
  readonly flagged: string[] = [];
  readonly #columns: ReadonlyMap<string, number>;
  readonly #keepFlagged: boolean;
  /** Where each cell starts, as far as the row has been split. */
  readonly #starts: Int32Array;
  #known = 0;
  #line = new Line();

  constructor(header: string, keepFlagged: boolean) {
    const names = header
      .toLowerCase()
      .split('|')
      .map((name) => name.trim());
    this.#columns = new Map(names.map((name, index) => [name, index]));
    this.#starts = new Int32Array(names.length + 1);
    this.#keepFlagged = keepFlagged;
    const lacking = [this.has('year') ? 'minute' : 'date', 'temperature', 'wind_speed', 'wind_direction'].find(
      (name) => !this.has(name),
    );
    if (lacking) throw new BadRecord(`the header has no column ${lacking}`);
  }

  has(name: string): boolean {
    return this.#columns.has(name);
  }

  moveTo(line: Line): void {
    this.#line = line;
    this.#starts[0] = line.start;
    this.#known = 0;
    this.flagged.length = 0;
  }

  /** Splits no further than it must, so that a row outside the dates costs little. */
  #split(column: number): void {
    const { bytes, end } = this.#line;
    for (let at = this.#starts[this.#known] ?? 0; this.#known <= column; at++) {
      if (at > end)
        throw new BadRecord(`it is cut short, with ${this.#known} of the header's ${this.#starts.length - 1} columns`);
      if (at === end || bytes[at] === PIPE) this.#starts[++this.#known] = at + 1;
    }
  }

  requireWhole(): void {
    const columns = this.#starts.length - 1;
    this.#split(columns - 1);
    const { bytes, end } = this.#line;
    const after = this.#starts[columns] ?? 0;
    const count = after > end ? 0 : bytes.toString('latin1', after, end).split('|').length;
    if (count > MOST_EXTRA_CELLS) throw new BadRecord(`it has ${columns + count} columns, and the header ${columns}`);
  }

  text(name: string): string {
    const column = this.#columns.get(name);
    if (column === undefined) return '';
    this.#split(column);
    const [start, end] = [this.#starts[column] ?? 0, (this.#starts[column + 1] ?? 0) - 1];
    return start === end ? '' : this.#line.source.slice(start, end).trim();
  }

  number(name: string, text: string = this.text(name)): number {
    const value = parseNumber(text);
    if (text !== '' && !isPresent(value)) throw new BadRecord(`${name} is ${excerpt(text)}, not a number`);
    return value;
  }

  /** A variable's text; undefined if it is flagged and so left out. */
  trusted(variable: string): string | undefined {
    const text = this.text(variable);
    if (text === '') return text;
    const quality = this.text(`${variable}_quality_code`);
    if (!FLAGGED.test(quality) && !FLAGGED_BY_SOURCE.get(this.text(`${variable}_source_code`))?.test(quality)) return text;
    this.flagged.push(variable);
    return this.#keepFlagged ? text : undefined;
  }

  /** In `scale` parts of the file's unit. */
  measured(variable: string, scale: number): number {
    return nearestInteger(this.number(variable, this.trusted(variable) ?? '') * scale);
  }
}

/** The kind of report, without hyphens: FM15. */
export function kindOf(row: Row): string {
  for (const variable of KIND_GIVERS) {
    const kind = row.text(`${variable}_report_type`);
    if (kind !== '')
      return /^[A-Z]+\d*/.exec(kind.replace(/^(FM|SY|SA(?=-AU)|S-S)-/, (start) => start.replaceAll('-', '')))?.[0] ?? '';
  }
  return '';
}

/** The number in BKN:07, or in a code that has no abbreviation. */
function codeIn(text: string | undefined): number {
  return Number(/(?:^|:)(\d+)/.exec(text ?? '')?.[1]);
}

/** A sum that is flagged takes the sums below it along, since they tell of only part of the sky. */
function readLayers(row: Row): { summation: number; layerOktas: number } {
  let [summation, layerOktas, summedOktas] = [MISSING, MISSING, MISSING];
  for (const layer of [1, 2, 3, 4]) {
    const old = `sky_cover_${layer}`;
    const oldIsSum = SUMMING_SOURCES.test(row.text(`${old}_source_code`));
    const sum = row.trusted(oldIsSum ? old : `sky_cover_summation_${layer}`);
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
  return /;Y/.test(row.text('ceiling_height_measurement_code')) || NO_LOW_CLOUD.test(row.text('rem') + row.text('remarks'));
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
  const [speed, direction] = [row.measured('wind_speed', 10), row.measured('wind_direction', 1)];
  return {
    direction: unless(999, direction),
    calm: speed === 0 && !/^V/.test(row.text('wind_direction_measurement_code')),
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
