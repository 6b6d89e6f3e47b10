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
  return unless(-1, Math.max(-1, ...LAYERS.map((name) => groups.value(name, 3, 2, 99)).filter((oktas) => oktas !== 99)));
}

/** Reads the sections that follow column `start`. A group that another outranks is not looked for. */
export function readIsdWeather(line: Line, start: number, elevation: number): Coded {
  const groups = new Groups(line, start + MANDATORY_WIDTH + 1);
  const speed = unless(9999, line.integer(start + 6, 4));
  const precipitation = unless(9999, groups.value('AA101', 5, 4, 0));
  const stationPressure = unless(99999, groups.value('MA1', 9, 5));
  const totalOktas = groups.value('GF1', 3, 2);
  const opaqueOktas = groups.value('GF1', 5, 2);
  const hasTotal = isPresent(tenthsOfSky(totalOktas)) || isPresent(tenthsOfSky(opaqueOktas));
  const summation = hasTotal ? MISSING : highestSummation(groups);
  const layerOktas = hasTotal || isPresent(summation) ? MISSING : thickestLayer(groups);
  const hasCloud = hasTotal || isPresent(summation) || isPresent(layerOktas);
  return {
    direction: unless(999, line.integer(start + 1, 3)),
    calm: line.character(start + 5) === 'C' || (speed === 0 && line.text(start + 4, 2) === '59'),
    speed,
    temperature: unless(9999, line.integer(start + 28, 5)),
    dewPoint: unless(9999, line.integer(start + 34, 5)),
    seaLevelPressure: unless(99999, line.integer(start + 40, 5)),
    stationPressure,
    altimeter: isPresent(stationPressure) ? MISSING : unless(99999, groups.value('MA1', 3, 5)),
    precipitation,
    ceiling: unless(99999, line.integer(start + 11, 5)),
    visibility: unless(999999, line.integer(start + 19, 6)),
    elevation,
    totalOktas,
    opaqueOktas,
    layerOktas,
    summation,
    weather: precipitation > 0 ? [groups.value('MW1', 3, 2), groups.value('MW2', 3, 2)] : NO_WEATHER,
    noLowCloud:
      !hasCloud && (line.character(start + 18) === 'Y' || NO_LOW_CLOUD.test(line.text(start + MANDATORY_WIDTH, line.length))),
  };
}
