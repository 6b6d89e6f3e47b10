/** Records of each archive format, written from the formats' layouts. All are of station 14933, on 10 June 1990. */
import { FORMATS } from '../../core/archives/formats.ts';
import { readArchive } from '../../core/archives/read-archive.ts';
import { Log } from '../../core/messages/log.ts';
import { formatDiagnostic } from '../../core/messages/message.ts';
import { dayNumber } from '../../core/observations/calendar.ts';

export const DAY = dayNumber(1990, 6, 10);

const zeros = (value: number, width: number) => String(value).padStart(width, '0');
export const text = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join('');
const right = (width: number) => (value: string | number) => String(value).padStart(width);

/** Writes over a line from a column on. */
export function put(line: string, column: number, field: string) {
  return line.padEnd(column - 1).slice(0, column - 1) + field + line.slice(column - 1 + field.length);
}

export function textFile(content: string | Uint8Array, chunkBytes = 1 << 20) {
  const all = Buffer.from(content);
  async function* bytes() {
    for (let at = 0; at < all.length; at += chunkBytes) yield all.subarray(at, at + chunkBytes);
  }
  return { name: 'DATA', bytes: bytes() };
}

/** Reads an archive for 10 and 11 June. `said` is what the terminal would show, and `notes` the rest. */
export async function readRecords(
  format: string,
  content: string | Uint8Array | string[],
  { station = {}, ...request } = {} as { station?: object },
) {
  const log = new Log();
  const place = { id: '14933', latitude: 41.534, longitude: -93.653, elevation: 292, place: { file: 'DECK', line: 1 } };
  const asked = {
    file: 'DATA',
    dates: { first: DAY, last: DAY + 1 },
    station: { ...place, clockShift: FORMATS[format].clock === 'utc' ? 6 : 0, ...station },
    ...request,
  };
  const file = textFile(Array.isArray(content) ? text(content) : content);
  const { observations, holding } = await readArchive(file, FORMATS[format], asked, log);
  const notes = log.messages.filter((message) => !message.place).map((message) => message.text);
  return { observations, holding, said: log.diagnostics.map(formatDiagnostic), notes };
}

const ISD_GROUPS = 'ADDAA101001295GF106041999999999999999999MA1101505098125MW1611';

/** 250° at 4.6 m/s, 21.7 °C, a dew point of 12.2 °C, 1014.6 hPa at sea level, a ceiling of 1,500 m and 16 km of visibility. */
export function isd(
  time: string,
  { kind = 'FM-15', wind = '2505N00465', air = '+0217', groups = ISD_GROUPS, short = false } = {},
) {
  const place = short ? kind.padEnd(5) : `+41534-093653${kind.padEnd(5)}+0292KDSM V020`;
  return `${zeros(groups.length, 4)}7254601493319900610${time}4${place}${wind}0150059N0160935N5${air}5+01225101465${groups}`;
}

/** 3,000 ft, rain, 1014.6 hPa, a dew point of 50 °F, 250° at 9 kt, 29.00 inHg, 68 °F, 53 %, 8 tenths of which 6 opaque. */
export function cd144(hour: number) {
  const fields = {
    14: '030',
    25: '1',
    32: '0146',
    36: '050',
    39: '2509',
    43: '2900',
    47: '068',
    50: '058053',
    56: '8',
    79: '6 ',
  };
  return Object.entries(fields).reduce((line, [column, field]) => put(line, +column, field), `14933900610${zeros(hour, 2)}`);
}

/** 3,000 ft, 250° at 9 kt, 68 °F, 8 tenths of which 6 opaque. */
export const scram = (hour: number) => `14933900610${zeros(hour, 2)}030250090680806`;

// biome-ignore format: a table
const SAMSON_FIELDS = [
  '1100', '1320', ' 640 A4', ' 410 A4', ' 230 A5', ' 8', ' 6', ' 21.7', ' 12.2', ' 55', ' 981', '254', '  4.6', '  16.1', '  1500',
  '909999999', '  25', '  .120', '   0', ' 88', '    10 ',
];
const ALL_SAMSON = SAMSON_FIELDS.map((_, index) => index + 1);

export function samson(hours: number[], variables = ALL_SAMSON, changes = {}) {
  const fields = variables.map((variable) => ` ${changes[variable] ?? SAMSON_FIELDS[variable - 1]}`).join('');
  return [
    '~14933 DES MOINES             IA  -6  N41 32  W 93 39   292',
    `~YR MO DA HR I${variables.map(right(4)).join('')}`,
    ...hours.map((hour) => `${[90, 6, 10, hour].map(right(3)).join('')} 0${fields}`),
  ];
}

export function huswo(hours: number[], { asos = ' ', layers = '99999 99999 99999', speed = ' 4.6' } = {}) {
  const weather = `9999 9999 0806  21.7   12.2  55  981  254 ${speed}   16.1  1500 20999999 ${layers}   12    0`;
  return [
    `    1          2${Array.from({ length: 18 }, (_, index) => right(5)(index + 3)).join('')}`,
    ...hours.map((hour) => `14933${asos}19900610${zeros(hour, 2)} ${weather}`),
  ];
}

const withLength = (record: string) => zeros(record.length + 4, 4) + record;

/** One element's values, from hour 0 on. */
export function td3280(element: string, values: number[], variable = false) {
  const groups = values.map((value, hour) => `${zeros(hour, 2)}00${value < 0 ? '-' : ' '}${zeros(Math.abs(value), 5)} 0`);
  const record = `HLY00014933${element}NA1990064110${zeros(values.length, 3)}${groups.join('')}`;
  return variable ? withLength(record) : record.padEnd(318);
}

/** Tenths of hPa, m above sea level, tenths of °C, % or a dew point in tenths, degrees, and speed. */
export const LEVELS = [
  [9810, 292, 180, 50, 170, 3],
  [9500, 570, 196, 40, 190, 8],
  [8500, 1520, -12, 30, 220, 12],
];

export function td6201(hour: number, levels = LEVELS, variable = false) {
  const signed = (value: number, width: number) => (value < 0 ? '-' : '+') + zeros(Math.abs(value), width);
  const groups = levels.map(
    ([pressure, height, temperature, ...rest]) =>
      `00000${zeros(pressure, 5)}${signed(height, 5)}${signed(temperature, 3)}${rest.map((value) => zeros(value, 3)).join('')}0000000`,
  );
  const record = `000149334132N09339W19900610${zeros(hour, 2)}${zeros(levels.length, 3)}${groups.join('')}`;
  return variable ? withLength(record) : record.padEnd(2876);
}

export function fsl(hour: number, levels = LEVELS, { units = 'ms', old = false } = {}) {
  const row = (...values: number[]) => values.map(right(7)).join('');
  const none = old ? 32767 : 99999;
  return [
    `${row(254, hour, 10)}      JUN    1990`,
    `${row(1, 14933, 72546)}  41.53N 93.65W${right(6)(292)}${row(none)}`,
    row(2, none, none, none, levels.length + 4, none, 3),
    `${row(3)}           DSM${' '.repeat(14)}${row(none)}${right(7)(units)}`,
    ...levels.map(([pressure, ...rest], index) => row(index === 0 ? 9 : 5, old ? pressure / 10 : pressure, ...rest)),
  ];
}

/** Its type, Pa, m above sea level, tenths of °C and of dew point depression, degrees, and tenths of m/s. */
export const IGRA_LEVELS = [
  [21, 98100, 292, 180, 50, 170, 31],
  [20, 95020, 570, 196, 42, 195, 84],
  [10, 85000, 1520, -12, 30, 220, 125],
];

export function igra(hour: number, levels = IGRA_LEVELS, { release = '9999', id = 'USW00014933', count = levels.length } = {}) {
  return [
    `#${id} 1990 06 10 ${zeros(hour, 2)} ${release} ${right(4)(count)} made-up  made-up   415340  -936530`,
    ...levels.map(([type, pressure, ...rest]) => {
      const [height, temperature, ...others] = rest.map(right(5));
      return `${type} -9999 ${right(6)(pressure)}B${height}A${temperature}B  555 ${others.join(' ')} `;
    }),
  ];
}

const GHCNH_WEATHER = {
  temperature: '21.7',
  dew_point_temperature: '12.2',
  station_level_pressure: '981.2',
  sea_level_pressure: '1014.6',
  wind_direction: '254',
  wind_speed: '4.6',
  precipitation: '1.2',
  pres_wx_MW1: 'RA:61',
  pres_wx_MW2: '',
  visibility: '16.093',
  altimeter: '1015.0',
};
const layers = (name: string, count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${name}_${index + 1}`, '']));

const GHCNH_VERSIONS = {
  '1.1.0': {
    start: 'STATION Station_name DATE Year Month Day Hour Minute LATITUDE LONGITUDE ELEVATION',
    kind: 'FM15',
    sky: {
      sky_condition: '06;04;',
      ceiling_height: '1500',
      ...layers('sky_cover_layer', 4),
      ...layers('sky_cover_summation', 4),
      REM: '',
    },
  },
  '1.0.1': {
    start: 'Station_ID Station_name Year Month Day Hour Minute Latitude Longitude Elevation',
    kind: 'FM15-METAR',
    sky: { ...layers('sky_cover', 3), sky_cover_1: 'BKN:07', remarks: '' },
  },
};

/** A row of GHCNh as cells by their names. `changes` replaces cells, and `kind` and `source` go to every variable with a value. */
export function ghcnhRow(
  time: string,
  { version = '1.1.0', id = 'USW00014933', date = '1990-06-10', kind = undefined, source = '343', ...changes } = {},
) {
  const { start, sky, kind: usualKind } = GHCNH_VERSIONS[version];
  const [hour, minute] = [time.slice(0, 2), time.slice(2)];
  const stamp = [...(version === '1.1.0' ? [`${date}T${hour}:${minute}:00`] : []), ...date.split('-'), hour, minute];
  const first = [id, 'MADE UP', ...stamp, '41.534', '-93.653', '292.0'];
  const cells = Object.fromEntries(start.split(' ').map((name, index) => [name, first[index]]));
  for (const [name, usual] of Object.entries({ ...GHCNH_WEATHER, ...sky })) {
    cells[name] = changes[name] ?? usual;
    const codes = { Measurement_Code: '', Quality_Code: '', Report_Type: kind ?? usualKind, Source_Code: source };
    for (const [code, value] of Object.entries({ ...codes, Source_Station_ID: 'X' }))
      cells[`${name}_${code}`] = cells[name] === '' ? '' : value;
  }
  return { ...cells, ...changes };
}

/** A header and rows, with these columns in this order. */
export function ghcnh(rows: Record<string, string>[], columns = Object.keys(rows[0])) {
  return [columns, ...rows.map((row) => columns.map((name) => row[name]))].map((cells) => cells.join('|'));
}

export function aerminute(hours: number[]) {
  return [
    'AERMINUTE Version 15272  WBAN: 14933    Call sign: KDSM    IFW: N',
    ...hours.map((hour) => `90  6 10${right(3)(hour)}   4.03 333.0`),
  ];
}

const HOURS = [1, 2, 3, 4, 5, 6];
const elements = (variable: boolean) =>
  Object.entries({ TMPD: 68, TSKC: 806, PRES: 29000, WIND: 25009 }).map(([name, value]) =>
    td3280(name, new Array(24).fill(value), variable),
  );

/** A small sound file of each format. */
export const SAMPLES: Record<string, string[]> = {
  ISHD: [10, 11, 12, 13, 14, 15].map((hour) => isd(`${hour}54`)),
  CD144: HOURS.map(cd144),
  SCRAM: HOURS.map(scram),
  SAMSON: samson(HOURS),
  HUSWO: huswo(HOURS),
  '3280FB': elements(false),
  '3280VB': elements(true),
  '6201FB': [12, 18, 23].map((hour) => td6201(hour)),
  '6201VB': [12, 18, 23].map((hour) => td6201(hour, LEVELS, true)),
  FSL: [12, 18, 23].flatMap((hour) => fsl(hour)),
  AERMINUTE: aerminute(HOURS),
};

/** The same for the archives that NOAA serves today. */
export const CURRENT_SAMPLES: Record<string, string[]> = {
  IGRA: [12, 18, 23].flatMap((hour) => igra(hour)),
  GHCN: ghcnh([10, 11, 12, 13, 14, 15].map((hour) => ghcnhRow(`${hour}54`))),
};
