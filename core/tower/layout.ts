/** The columns of a tower's file, and how a record of them becomes an hour. */

import type { Place } from '../messages/message.ts';
import type { TowerRecord } from '../observations/merged-day.ts';
import type { WaterHour } from '../observations/tower-hour.ts';
import { emptyTowerLevel, type TowerHour } from '../observations/tower-hour.ts';
import type { Range } from '../quality/ranges.ts';
import type { FortranFormat } from '../text/fortran-format.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { TIME_RANGES } from './variables.ts';
import { LEVEL_VARIABLES, SCALAR_VARIABLES, type TowerVariable } from './variables.ts';

/** A measured variable on a READ statement. */
export interface Column {
  /** As READ spells it: WS02. */
  readonly label: string;
  /** As RANGE spells it: WS. */
  readonly name: string;
  /** From 1; 0 for a variable that has no levels. */
  readonly level: number;
  readonly variable: TowerVariable;
  readonly range: Range;
  /** Its place in a record's values. */
  readonly index: number;
}

export type TimePart = keyof typeof TIME_RANGES;

/** One READ with its FORMAT. */
export interface Read {
  readonly items: readonly (Column | TimePart)[];
  readonly format: FortranFormat | 'free';
  readonly formatPlace: Place;
}

export interface Layer {
  readonly lower: number;
  readonly upper: number;
}

/** How a tower's file is laid out, and what the deck says of its instruments. */
export interface TowerLayout {
  /** The first has the date. */
  readonly reads: readonly [Read, ...Read[]];
  readonly columns: readonly Column[];
  readonly levelCount: number;
  /** From OSHEIGHTS, in m. They take the place of any heights in the file. */
  readonly heights: readonly number[] | undefined;
  /** Heights, in m, of the temperature differences DT01 to DT03. */
  readonly temperatureLayers: readonly (Layer | undefined)[];
  /** Winds below this speed, in m/s, are calm. */
  readonly threshold: number;
  readonly observationsPerHour: number;
  /** Winds within an hour are averaged as vectors. */
  readonly vectorMeans: boolean;
  readonly overWater: boolean;
}

export function measures(layout: TowerLayout | undefined, name: string): boolean {
  return layout?.columns.some((column) => column.name === name) ?? false;
}

export function findColumn({ columns }: TowerLayout, name: string, level: number): Column | undefined {
  return columns.findLast((column) => column.name === name && column.level === level);
}

const WATER_VARIABLES = [
  'TSEA',
  'ZDEP',
  'HWAV',
  'TWAV',
  'RDOW',
  'CLHT',
  'HFLX',
  'MOBL',
  'WSTR',
  'VPTG',
  'ZOHT',
  'ALBD',
  'BOWN',
] as const;

export function isWaterVariable(name: string): boolean {
  return WATER_VARIABLES.some((known) => known === name);
}

function waterHour(layout: TowerLayout, record: TowerRecord | undefined): WaterHour {
  const value = (name: (typeof WATER_VARIABLES)[number]): number => {
    const column = findColumn(layout, name, 0);
    return (record?.values[column?.index ?? -1] ?? MISSING) / (column?.variable.scale ?? 1);
  };
  return {
    seaTemperature: value('TSEA'),
    seaDepth: value('ZDEP'),
    waveHeight: value('HWAV'),
    wavePeriod: value('TWAV'),
    longWave: value('RDOW'),
    ceiling: value('CLHT') * 100,
    heatFlux: value('HFLX'),
    obukhovLength: value('MOBL'),
    convectiveVelocity: value('WSTR'),
    lapseRateAloft: value('VPTG'),
    roughness: value('ZOHT'),
    albedo: value('ALBD'),
    bowenRatio: value('BOWN'),
  };
}

/** A record in physical units. Without a record, or without a tower, all is missing. */
export function towerHour(layout: TowerLayout | undefined, record: TowerRecord | undefined): TowerHour {
  const hour: TowerHour = {
    frictionVelocity: MISSING,
    mixingHeight: MISSING,
    gaugePrecipitation: MISSING,
    precipitation: MISSING,
    insolation: MISSING,
    netRadiation: MISSING,
    temperatureDifference: MISSING,
    seaLevelPressure: MISSING,
    stationPressure: MISSING,
    cloud: MISSING,
    levels: [],
  };
  if (!layout) return hour;
  for (let level = 0; level < layout.levelCount; level++) hour.levels.push(emptyTowerLevel(layout.heights?.[level] ?? MISSING));
  if (layout.overWater) hour.water = waterHour(layout, record);
  if (!record) return hour;
  for (const { name, level, index, variable } of layout.columns) {
    const value = (record.values[index] ?? MISSING) / (variable.scale ?? 1);
    const scalarField = level === 0 && SCALAR_VARIABLES[name]?.field;
    const levelField = level > 0 && LEVEL_VARIABLES[name]?.field;
    const target = levelField && hour.levels[level - 1];
    if (scalarField) hour[scalarField] = value;
    else if (levelField && target && !(levelField === 'height' && layout.heights)) target[levelField] = value;
  }
  return hour;
}

/** In m: that of OSHEIGHTS, or else the last that the records give. */
export function heightOfLevel(records: readonly TowerRecord[], layout: TowerLayout, level: number): number {
  const column = findColumn(layout, 'HT', level)?.index;
  if (layout.heights || column === undefined) return layout.heights?.[level - 1] ?? MISSING;
  const last = records.findLast(({ values }) => isPresent(values[column] ?? MISSING))?.values[column];
  return Number(last?.toFixed(2));
}
