/** AERMOD's surface file, .SFC (guide, appendix C). */

import { roundedCoordinates } from '../deck/location.ts';
import type { GapFilling } from '../deck/methods.ts';
import { trialNames } from '../deck/trials.ts';
import type { Filled, PreparedHour } from '../hourly/prepared-hour.ts';
import type { Setting } from '../hourly/setting.ts';
import { dayOfYear } from '../observations/calendar.ts';
import type { Station } from '../observations/station.ts';
import { Fields } from '../text/fields.ts';
import { fixed, type TextWriter } from '../text/writer.ts';
import { PRODUCT } from '../version.ts';
import { aermodDate } from './date.ts';

const CORRECTED_FLAGS = { tower: 'ADJ-OS', 'one-minute': 'ADJ-A1', airport: 'ADJ-SFC', none: 'ADJ' };
const UNCORRECTED_FLAGS = { tower: 'NAD-OS', 'one-minute': 'NAD-A1', airport: 'NAD-SFC', none: 'NAD' };

/** By what became of the cloud cover, and then of the temperature. */
const FILLING_FLAGS: Readonly<Record<Filled, Readonly<Record<Filled, string>>>> = {
  no: { no: 'NoSubs', yes: 'Sub_TT', withheld: 'NoPers_TT' },
  yes: { no: 'Sub_CC', yes: 'Sub_CC-TT', withheld: 'SubC-NoPersT' },
  withheld: { no: 'NoPers_CC', yes: 'NoPersC_SubT', withheld: 'NoPers_CC-TT' },
};

/** AERMOD reads the options that were used from these words. */
function optionFlags({ preparation, site, cloudFilling, temperatureFilling, prognostic, rules }: Setting): string {
  const { methods, oneMinuteThreshold } = preparation;
  const filling = (choice: GapFilling, on: string, withoutPersistence: string): string[] =>
    choice === 'off' ? [] : [choice === 'on' ? on : withoutPersistence];
  const fillings = [
    ...filling(cloudFilling, 'CCVR_Sub', 'CCNoPers'),
    ...filling(temperatureFilling, 'TEMP_Sub', 'TTNoPers'),
  ].join(' ');
  const isLater = rules.surfaceLayout === 'two-stage';
  const isMmif = !isLater && methods.bulkRichardson && site.mmifVersion !== undefined;
  const model = isLater && prognostic ? 'PROG' : isMmif && 'MMIF';
  const flags = [
    oneMinuteThreshold !== undefined && `${isLater ? '' : ' '}THRESH_1MIN = ${fixed(oneMinuteThreshold, 5, 2)} m/s;`,
    methods.adjustFrictionVelocity && 'ADJ_U*',
    methods.bulkRichardson && (model ? `BULKRN/${model}` : 'BULKRN'),
    fillings,
    model && `${model} ${site.mmifVersion?.replace(isLater ? /^VERSION */ : /^/, '') ?? ''}`,
  ];
  const trials = trialNames(preparation.trials).map((name) => name.replace(/ .*/, ''));
  const added = [preparation.coare && 'COARE', trials.length > 0 && `NOT_FOR_PERMITS:${trials.join()}`].filter(Boolean);
  return isLater
    ? ` ${[...flags, ...added].map((flag) => flag || '').join(' ')} `
    : ['', ...flags.filter(Boolean), ...added, ''].join('  ');
}

export function surfaceHeader(setting: Setting): string {
  const { place, upperAir, airport, tower, rules } = setting;
  const isLater = rules.surfaceLayout === 'two-stage';
  const id = (label: string, station: Station | undefined): string =>
    `  ${label}_ID: ${(station?.id ?? '')[isLater ? 'padEnd' : 'padStart'](8)}`;
  const coordinates = (isLater ? roundedCoordinates(place) : [place.latitudeText, place.longitudeText]).map((text) =>
    text.padStart(10),
  );
  const stations = `${coordinates.join('')}${' '.repeat(8)}${id('UA', upperAir)}${id('SF', airport)}${id('OS', tower)}`;
  return `${stations.padEnd(84)}VERSION: ${rules.version}${optionFlags(setting)}${PRODUCT}`;
}

function windFlag({ wind: { source, asos } }: PreparedHour, { site, preparation, rules, prognostic }: Setting): string {
  if (rules.surfaceLayout === 'three-stage' && site.mmifVersion !== undefined) return 'MMIF-OS';
  if (prognostic && source === 'tower') return 'PROG-OS';
  return (asos && preparation.methods.correctAsosSpeeds ? CORRECTED_FLAGS : UNCORRECTED_FLAGS)[source];
}

/** The width, the decimals, and the code for a missing value, from the heat flux to the cloud cover. */
// biome-ignore format: a table
const COLUMNS: readonly (readonly [number, number | undefined, number])[] = [
  [6, 1, -999], [6, 3, -9], [6, 3, -9], [6, 3, -9], [5, 0, -999], [5, 0, -999], [8, 1, -99999], [7, 4, -9], [6, 2, -9], [6, 2, -9],
  [7, 2, 999], [6, 1, 999], [6, 1, -9], [6, 1, 999], [6, 1, -9], [5, undefined, 9999], [6, 2, -9], [6, 0, 999], [6, 0, 99999], [5, undefined, 99],
];

export const MISSING_CODES: readonly number[] = COLUMNS.map(([, , missing]) => missing);

function setValues(values: Float64Array, hour: PreparedHour): void {
  values[0] = hour.hour;
  values[1] = hour.heatFlux;
  values[2] = hour.frictionVelocity;
  values[3] = hour.convectiveVelocity;
  values[4] = hour.lapseRateAloft;
  values[5] = hour.convectiveHeight;
  values[6] = hour.mechanicalHeight;
  values[7] = hour.obukhovLength;
  values[8] = hour.roughness;
  values[9] = hour.bowenRatio;
  values[10] = hour.albedo;
  values[11] = hour.wind.speed;
  values[12] = hour.wind.direction;
  values[13] = hour.wind.height;
  values[14] = hour.temperature;
  values[15] = hour.temperatureHeight;
  values[16] = hour.precipitationCode;
  values[17] = hour.precipitation;
  values[18] = hour.humidity;
  values[19] = hour.pressure;
  values[20] = hour.cloud;
}

function writeFlags(out: TextWriter, hour: PreparedHour, setting: Setting): void {
  const isLater = setting.rules.surfaceLayout === 'two-stage';
  const fills = isLater || setting.cloudFilling !== 'off' || setting.temperatureFilling !== 'off';
  const source = windFlag(hour, setting);
  const filling = fills ? FILLING_FLAGS[hour.cloudFilled][hour.temperatureFilled] : '';
  out
    .space()
    .text(source)
    .space(8 - source.length)
    .text(filling)
    .space(Math.max(0, (isLater ? 9 : 12) - filling.length))
    .newline();
}

export function surfaceWriter(setting: Setting): (out: TextWriter, day: number, hours: readonly PreparedHour[]) => void {
  const columns = COLUMNS.map(([width, decimals, missing]) => ({ width, missing, ...(decimals !== undefined && { decimals }) }));
  const fields = new Fields([{ width: 2 }, ...columns], setting.rules.precision === Math.fround);
  return (out, day, hours) => {
    const date = `${aermodDate(day, setting.rules)}${String(dayOfYear(day)).padStart(4)}`;
    hours.forEach((hour) => {
      setValues(fields.values, hour);
      writeFlags(out.text(date).row(fields), hour, setting);
    });
  };
}
