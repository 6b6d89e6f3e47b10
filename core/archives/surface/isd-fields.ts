/** The weather in an ISD record (NOAA, "Federal Climate Complex Data Documentation for Integrated Surface Data"). */
import type { Line } from '../../text/line.ts';
import { isPresent, MISSING, unless } from '../../text/numbers.ts';
import { type Coded, NO_LOW_CLOUD, tenthsOfSky } from './airport-report.ts';

/** Columns in the mandatory section. */
export const MANDATORY_WIDTH = 45;

const LAYERS_FROM_THE_TOP = ['6', '5', '4', '3', '2', '1'];
const SUMMATIONS = LAYERS_FROM_THE_TOP.map((layer) => `GD${layer}`);
const LAYERS = LAYERS_FROM_THE_TOP.map((layer) => `GA${layer}`);
const NO_WEATHER = [MISSING, MISSING] as const;

/** Finds the groups of the additional section by their names. */
class Groups {
  readonly #line: Line;
  readonly #column: number;
  readonly #text: string;

  constructor(line: Line, column: number) {
    const rest = line.text(column, line.length);
    let end = rest.indexOf('REM');
    if (end < 0) end = rest.indexOf('EQD');
    if (end < 0) end = rest.indexOf('QNN');
    this.#line = line;
    this.#column = column;
    this.#text = end < 0 ? rest : rest.slice(0, end);
  }

  has(name: string): boolean {
    return this.#text.includes(name);
  }

  /** The number `offset` columns into a group. */
  value(name: string, offset: number, width: number, absent = MISSING): number {
    const at = this.#text.indexOf(name);
    if (at < 0) return absent;
    this.#line.require(this.#column + at + offset + width - 1);
    return this.#line.integer(this.#column + at + offset, width);
  }
}

function highestSummation(groups: Groups): number {
  if (!groups.has('GD')) return MISSING;
  for (const name of SUMMATIONS) {
    const state = groups.value(name, 3, 1, 9);
    if (state !== 9) return state;
  }
  return MISSING;
}

function thickestLayer(groups: Groups): number {
  let thickest = -1;
  for (const name of LAYERS) {
    const oktas = groups.value(name, 3, 2, 99);
    if (oktas !== 99) thickest = Math.max(thickest, oktas);
  }
  return unless(-1, thickest);
}

// biome-ignore format: a list
const CODED: { -readonly [Key in keyof Coded]: Coded[Key] } = {
  direction: MISSING, calm: false, speed: MISSING, temperature: MISSING, dewPoint: MISSING, seaLevelPressure: MISSING,
  stationPressure: MISSING, altimeter: MISSING, precipitation: MISSING, ceiling: MISSING, visibility: MISSING, elevation: MISSING,
  totalOktas: MISSING, opaqueOktas: MISSING, layerOktas: MISSING, summation: MISSING, weather: NO_WEATHER, noLowCloud: false,
};

/** Says whether the record gives any. */
function readCloud(groups: Groups, coded: typeof CODED): boolean {
  coded.totalOktas = groups.value('GF1', 3, 2);
  coded.opaqueOktas = groups.value('GF1', 5, 2);
  const hasTotal = isPresent(tenthsOfSky(coded.totalOktas)) || isPresent(tenthsOfSky(coded.opaqueOktas));
  coded.summation = hasTotal ? MISSING : highestSummation(groups);
  coded.layerOktas = hasTotal || isPresent(coded.summation) ? MISSING : thickestLayer(groups);
  return hasTotal || isPresent(coded.summation) || isPresent(coded.layerOktas);
}

/**
 * Reads the sections that follow column `start`. A group that another outranks is not looked for.
 * The result is used again by the next call.
 */
export function readIsdWeather(line: Line, start: number, elevation: number): Coded {
  const groups = new Groups(line, start + MANDATORY_WIDTH + 1);
  const coded = CODED;
  coded.speed = unless(9999, line.integer(start + 6, 4));
  coded.precipitation = unless(9999, groups.value('AA101', 5, 4, 0));
  coded.stationPressure = unless(99999, groups.value('MA1', 9, 5));
  const hasCloud = readCloud(groups, coded);
  coded.direction = unless(999, line.integer(start + 1, 3));
  coded.calm = line.character(start + 5) === 'C' || (coded.speed === 0 && line.text(start + 4, 2) === '59');
  coded.temperature = unless(9999, line.integer(start + 28, 5));
  coded.dewPoint = unless(9999, line.integer(start + 34, 5));
  coded.seaLevelPressure = unless(99999, line.integer(start + 40, 5));
  coded.altimeter = isPresent(coded.stationPressure) ? MISSING : unless(99999, groups.value('MA1', 3, 5));
  coded.ceiling = unless(99999, line.integer(start + 11, 5));
  coded.visibility = unless(999999, line.integer(start + 19, 6));
  coded.elevation = elevation;
  coded.weather = coded.precipitation > 0 ? [groups.value('MW1', 3, 2), groups.value('MW2', 3, 2)] : NO_WEATHER;
  coded.noLowCloud =
    !hasCloud && (line.character(start + 18) === 'Y' || NO_LOW_CLOUD.test(line.text(start + MANDATORY_WIDTH, line.length)));
  return coded;
}
