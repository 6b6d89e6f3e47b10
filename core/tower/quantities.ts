/** What a tower may measure, in the words and units of its owner: how a heading spells each, and what it is in a deck. */

import {
  celsiusFromFahrenheit,
  HECTOPASCALS_PER_INCH_OF_MERCURY,
  METRES_PER_FOOT,
  METRES_PER_SECOND_PER_KNOT,
  ZERO_CELSIUS,
} from '../observations/units.ts';
import { keysOf } from '../text/keys.ts';

interface Unit {
  /** Matches the words of a heading. */
  readonly spelled: RegExp;
  /** Converts to the unit of a deck's file. */
  readonly convert: (value: number) => number;
}

/** The first is the unit of a deck's file. */
type Units = Readonly<Record<string, Unit>>;

function unit(spellings: string, factor: number | Unit['convert'] = 1): Unit {
  const convert = typeof factor === 'number' ? (value: number): number => value * factor : factor;
  return { spelled: new RegExp(`(?:^| )(?:${spellings})(?: |$)`), convert };
}

const [CELSIUS, FAHRENHEIT, KELVIN] = [
  '(deg|t|te?mp)?c|celsius|centigrade',
  '(deg|t|te?mp)?f|fahrenheit',
  '(deg|t|te?mp)?k|kelvin',
];

const SPEED: Units = {
  'm/s': unit('m/s(ec)?|mps|ms|m s|met(er|re)s?(/| per )sec(ond)?'),
  mph: unit('(ws|spd)?mph|m p h|mi/hr?|miles?(/| per )h(ou)?r', 0.44704),
  knots: unit('(ws|spd)?kts?|kn|knots?', METRES_PER_SECOND_PER_KNOT),
  'km/h': unit('km/hr?|km ?h|km?ph|kilomet(er|re)s?(/| per )hour', 1 / 3.6),
  'cm/s': unit('cm/s', 0.01),
  'ft/s': unit('ft/s|fps', METRES_PER_FOOT),
};
const TEMPERATURE: Units = {
  C: unit(CELSIUS),
  F: unit(FAHRENHEIT, celsiusFromFahrenheit),
  K: unit(KELVIN, (value) => value - ZERO_CELSIUS),
};
const DIFFERENCE: Units = { C: unit(`${CELSIUS}|${KELVIN}`), F: unit(FAHRENHEIT, 5 / 9), K: unit(KELVIN) };
const ANGLE: Units = { degrees: unit('deg(rees?)?'), radians: unit('rad(ians?)?', 180 / Math.PI) };
const PRESSURE: Units = {
  'tenths of hPa': unit('tenths|0 1 (h ?pa|mb)|(h ?pa|mb) ?[x*] ?10'),
  hPa: unit('h ?pa|mb|m ?bars?|millibars?', 10),
  kPa: unit('k ?pa', 100),
  Pa: unit('pa|pascals?', 0.1),
  inHg: unit('in(ches)? ?(hg|mercury)', 10 * HECTOPASCALS_PER_INCH_OF_MERCURY),
  mmHg: unit('mm ?hg|millimeters mercury', 13.3322),
};
const RAIN: Units = {
  'hundredths of mm': unit('hundredths of mm|0 01 mm|mm ?[x*] ?100'),
  mm: unit('mm|millimet(er|re)s?', 100),
  cm: unit('cm', 1000),
  in: unit('in(?= tot|$)|inch(es)?', 2540),
};
const RADIATION: Units = {
  'W/m2': unit('w(atts)?/(sq )?m(eter)?|w ?m'),
  'kW/m2': unit('k ?w(/m)?', 1000),
  'ly/min': unit('(ly|langleys?)/min(ute)?', 697.3),
};
const SHARE: Units = { '%': unit('%|percent|pct'), fraction: unit('frac(tion)?', 100) };
const COVER: Units = { tenths: unit('tenths'), oktas: unit('o[ck]tas|eighths', 10 / 8), '%': unit('%|percent|pct', 0.1) };
const LENGTH: Units = { m: unit('m|met(er|re)s?'), ft: unit('ft|feet', METRES_PER_FOOT) };

export interface Quantity {
  /** As RANGE spells it. */
  readonly variable: string;
  readonly noun: string;
  readonly units: Units;
  /** Matches the words of a heading. */
  readonly named: RegExp;
}

function quantity(variable: string, noun: string, units: Units, named: RegExp): Quantity {
  return { variable, noun, units, named };
}

/** By their names in station.json. A heading is taken for the first that it fits. */
// biome-ignore format: a table
export const QUANTITIES = {
  sigmaW: quantity('SW', 'sigma w', SPEED, /\bsig(ma)? ?w\b|std dev vt/),
  sigmaTheta: quantity('SA', 'sigma theta', ANGLE, /\bsig(ma)?( ?theta| ?a)?\b(?! [uve]\b)|(dir|\bwd).*\b(sd|std|dev)|\b(sd|std|dev).*(dir|\bwd)|^sa\b/),
  dewPoint: quantity('DP', 'dew point', TEMPERATURE, /dew|^(dp|td)\b/),
  temperatureDifference: quantity('DT01', 'temperature difference', DIFFERENCE, /delta ?t|^dt\b|temp\w* diff/),
    seaTemperature: quantity('TSEA', 'sea temperature', TEMPERATURE, /(sea|water) (surface )?temp|\bsst\b|wtmp|tsea/),
  temperature: quantity('TT', 'temperature', TEMPERATURE, /temp|\bair ?t[cfk]?\b|^(t|tt|ta|tair|atmp)\b/),
  windDirection: quantity('WD', 'wind direction', ANGLE, /dir(ection)?\b|\bwd\b/),
  windSpeed: quantity('WS', 'wind speed', SPEED, /speed|spd|\bws\b/),
  humidity: quantity('RH', 'humidity', SHARE, /humid|\brh\b/),
  seaLevelPressure: quantity('SLVP', 'sea-level pressure', PRESSURE, /sea level|\bm?slv?p\b/),
  pressure: quantity('PRES', 'pressure', PRESSURE, /\bpres(s|sure)?\b|\bbp\b|baro/),
  precipitation: quantity('PRCP', 'precipitation', RAIN, /rain|precip|prcp/),
  netRadiation: quantity('NRAD', 'net radiation', RADIATION, /\bnet ?rad|nrad|^(rn|nr)\b/),
  solarRadiation: quantity('INSO', 'solar radiation', RADIATION, /solar|inso|^(slr|ghi|srad|sw in)\b/),
  cloudCover: quantity('TSKC', 'cloud cover', COVER, /cloud(?! (base|h))|sky cover|tskc/),
  mixingHeight: quantity('MHGT', 'mixing height', LENGTH, /mix(ing)? ?h|mhgt/),
    waveHeight: quantity('HWAV', 'wave height', LENGTH, /wave h|wvht|hwav/),
  wavePeriod: quantity('TWAV', 'wave period', { s: unit('s|sec(onds)?') }, /wave per|twav|^dpd\b/),
  longWaveRadiation: quantity('RDOW', 'long-wave radiation', RADIATION, /rdow|^lw in\b/),
  frictionVelocity: quantity('USTR', 'friction velocity', SPEED, /u ?star|ustr|friction/),
} as const satisfies Record<string, Quantity>;

/** Only a deck reads a level's height from a column. */
export const LEVEL_HEIGHT: Quantity = quantity('HT', 'height', LENGTH, /height/);

export type QuantityName = keyof typeof QUANTITIES;

export function quantityOf(variable: string): Quantity | undefined {
  return Object.values(QUANTITIES).find((known) => known.variable === variable);
}

export function deckUnit({ units }: Quantity): string {
  return Object.keys(units)[0] ?? '';
}

/** Columns that sound like a measurement of the air, and are something else. */
const OTHER_COLUMN =
  /\b(max|min|gust|peak|batt|panel|soil|logger|flag|qc|p ?temp|chill|wet|vapou?r|vert\w*|wave dir\w*)\b(?<!\/min)/;
/** Columns that can be none of the quantities, whatever else their headings say. */
const NO_VARIABLE = /\b(gusts?|batt|battery|panel|soil|chill)\b/;
const DEVIATION = /\b(sd|std|stdev|dev|deviation)\b/;

/** "WS10m_Avg (mph)" becomes "ws 10 m avg mph". */
function wordsOf(heading: string): string {
  const parted = heading.normalize('NFKD').replace(/([a-z])(?=[A-Z\d])|(\d)(?=[A-Za-z])/g, '$1$2 ');
  return parted
    .toLowerCase()
    .replace(/[^a-z\d/%*]+/g, ' ')
    .trim();
}

export function guessQuantity(heading: string): QuantityName | undefined {
  const words = wordsOf(heading);
  const found = OTHER_COLUMN.test(words) ? undefined : keysOf(QUANTITIES).find((name) => QUANTITIES[name].named.test(words));
  return DEVIATION.test(words) && !found?.startsWith('sigma') ? undefined : found;
}

export function namesNoVariable(heading: string): boolean {
  return NO_VARIABLE.test(wordsOf(heading));
}

/** A height is no unit, so "10 m" is passed over. */
export function guessUnit(heading: string, { units }: Quantity): string | undefined {
  const words = wordsOf(heading.replace(/\d+[ _-]?(m|ft)(?![a-z/])/gi, ' '));
  return Object.keys(units).find((name) => units[name]?.spelled.test(words));
}

/** In m. */
export function guessHeight(heading: string): number | undefined {
  const [, number, unit] = /(\d+(?:\.\d+)?)[ _]?(m|ft)(?![a-z/])/i.exec(heading) ?? [];
  return unit === undefined
    ? undefined
    : Number((Number(number) * (unit.toLowerCase() === 'm' ? 1 : METRES_PER_FOOT)).toFixed(1));
}

const SPOKEN: Readonly<Record<string, string>> = { C: 'Celsius', F: 'Fahrenheit', K: 'Kelvin', in: 'inches' };

export function spokenUnit(unit: string): string {
  return SPOKEN[unit] ?? unit;
}
