/** The table of the variables that READ can name. */
import type { TowerLevel, TowerScalars } from '../observations/tower-hour.ts';
import { type Range, type Ranges, range } from '../quality/ranges.ts';

export interface TowerVariable<Field = string> {
  readonly range: Range;
  /** Where the value goes in a TowerHour. A variable without a field is audited and carried along, but not used. */
  readonly field?: Field;
  /** File units in one physical unit. */
  readonly scale?: number;
  /** How the observations of an hour are combined; the mean unless it says otherwise. */
  readonly combine?: 'sum' | 'root-mean-square' | 'direction';
  /** The least and greatest values that the atmosphere allows, in file units. Far wider than any RANGE. */
  readonly possible?: readonly [number, number];
}

/** Guide, table B-3, and the variables that later versions read from weather models. Named stage files keep this order. */
export const SCALAR_VARIABLES: Readonly<Record<string, TowerVariable<keyof TowerScalars>>> = {
  HFLX: { range: range(-100, '<', 800, -999) },
  LFLX: { range: range(-100, '<', 800, -999) },
  USTR: { range: range(0, '<', 2, -9), field: 'frictionVelocity', possible: [0, 20] },
  MHGT: { range: range(0, '<', 4000, 9999), field: 'mixingHeight', possible: [0, 20000] },
  ZOHT: { range: range(0, '<', 2, 999) },
  SAMT: { range: range(0, '<=', 250, 999), combine: 'sum' },
  PAMT: { range: range(0, '<=', 25, 999), field: 'gaugePrecipitation', scale: 0.1, combine: 'sum', possible: [0, 90] },
  INSO: { range: range(0, '<=', 1250, 9999), field: 'insolation', possible: [-90, 3000] },
  NRAD: { range: range(-100, '<', 800, 999), field: 'netRadiation', possible: [-600, 3000] },
  DT01: { range: range(-2, '<', 5, 9), field: 'temperatureDifference', possible: [-60, 60] },
  DT02: { range: range(-2, '<', 5, 9) },
  DT03: { range: range(-2, '<', 5, 9) },
  VPTG: { range: range(5, '<=', 100, -9), scale: 1000 },
  MOBL: { range: range(-8888, '<=', 8888, -99999) },
  WSTR: { range: range(0, '<', 2, -9) },
  ALBD: { range: range(0, '<=', 1, 999) },
  BOWN: { range: range(-10, '<=', 10, 999) },
  US01: { range: range(0, '<', 100, 999) },
  US02: { range: range(0, '<', 100, 999) },
  US03: { range: range(0, '<', 100, 999) },
  PRCP: { range: range(0, '<=', 25400, -9), field: 'precipitation', scale: 100, combine: 'sum', possible: [0, 90000] },
  SLVP: { range: range(9000, '<', 10999, 99999), field: 'seaLevelPressure', scale: 10, possible: [3000, 12000] },
  PRES: { range: range(9000, '<', 10999, 99999), field: 'stationPressure', scale: 10, possible: [3000, 12000] },
  CLHT: { range: range(0, '<=', 300, 999) },
  TSKC: { range: range(0, '<=', 10, 99), field: 'cloud', possible: [0, 10] },
  TSEA: { range: range(-30, '<=', 50, 99), possible: [-95, 90] },
  ZDEP: { range: range(-10, '<=', 10, 9999) },
  HWAV: { range: range(0, '<=', 60, 9999), possible: [0, 60] },
  TWAV: { range: range(0, '<=', 40, 9999), possible: [0, 60] },
  RDOW: { range: range(0, '<=', 1000, -9999), possible: [0, 2000] },
};

/** Guide, table B-4. READ adds the number of a level to these names: TT01, WS02. */
export const LEVEL_VARIABLES: Readonly<Record<string, TowerVariable<keyof TowerLevel>>> = {
  HT: { range: range(0, '<', 4000, 9999), field: 'height', possible: [0, 50000] },
  SA: { range: range(0, '<', 35, 99), field: 'sigmaTheta', combine: 'root-mean-square', possible: [0, 360] },
  SE: { range: range(0, '<', 25, 99), combine: 'root-mean-square' },
  SV: { range: range(0, '<', 3, 99), combine: 'root-mean-square' },
  SW: { range: range(0, '<', 3, 99), field: 'sigmaW', combine: 'root-mean-square', possible: [0, 50] },
  SU: { range: range(0, '<', 3, 99), combine: 'root-mean-square' },
  TT: { range: range(-30, '<', 40, 99), field: 'temperature', possible: [-95, 70] },
  WD: { range: range(0, '<=', 360, 999), field: 'windDirection', combine: 'direction', possible: [-90, 720] },
  WS: { range: range(0, '<=', 50, 99), field: 'windSpeed', possible: [0, 150] },
  VV: { range: range(0, '<', 5, 999) },
  DP: { range: range(-65, '<', 35, 99), field: 'dewPoint', possible: [-95, 70] },
  RH: { range: range(0, '<=', 100, 999), field: 'humidity', possible: [0, 200] },
  V1: { range: range(0, '<', 100, 999) },
  V2: { range: range(0, '<', 100, 999) },
  V3: { range: range(0, '<', 100, 999) },
};

export const TIME_RANGES = {
  OSDY: range(1, '<=', 31, -9),
  OSMO: range(1, '<=', 12, -9),
  OSYR: range(0, '<=', 99, -9),
  OSHR: range(0, '<=', 24, -9),
  OSMN: range(0, '<=', 60, -9),
} satisfies Ranges;

export const TOWER_VARIABLES: Readonly<Record<string, TowerVariable>> = { ...SCALAR_VARIABLES, ...LEVEL_VARIABLES };

export const TOWER_RANGES: Ranges = {
  ...Object.fromEntries(Object.entries(TOWER_VARIABLES).map(([name, variable]) => [name, variable.range])),
  ...TIME_RANGES,
};

/** Bounds any variable, so that it fits the columns of the merge file. */
const WIDEST: readonly [number, number] = [-999_999, 9_999_999];

/** `terms` is how many observations the value may be the sum of. */
export function isImpossible(value: number, { possible = WIDEST }: TowerVariable, terms = 1): boolean {
  return value < possible[0] || value > possible[1] * terms;
}
