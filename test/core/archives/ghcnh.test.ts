import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FROZEN, LIQUID } from '../../../core/observations/surface-hour.ts';
import { RULES } from '../../../core/rules.ts';
import { CURRENT_SAMPLES, DAY, ghcnh, ghcnhRow, readRecords, text } from '../../support/records.ts';

const read = (lines, request = {}) => readRecords('GHCN', lines, request);
const readRow = (changes, request = {}) => read(ghcnh([ghcnhRow('1254', changes)]), request);
const hourOf = async (changes, request = {}) => (await readRow(changes, request)).observations[0];
const hours = ({ observations }) => observations.map(({ hour }) => hour);
const COLUMNS = Object.keys(ghcnhRow('1254'));

describe('a row', () => {
  test.each([
    ['1.1.0', { totalCloud: 8, opaqueCloud: 5, asosCloud: NaN, ceiling: 1.5 }],
    ['1.0.1', { totalCloud: NaN, opaqueCloud: NaN, asosCloud: 7, ceiling: NaN }],
  ])('of %s gives every field', async (version, sky) => {
    const { observations, said } = await readRow({ version });
    const air = { temperature: 21.7, dewPoint: 12.2, humidity: 54, stationPressure: 981.2, seaLevelPressure: 1014.6 };
    const weather = { windDirection: 250, windSpeed: 4.6, precipitation: 1.2, weatherCode: LIQUID, visibility: 16 };
    expect([observations, said]).toMatchObject([[{ day: DAY, hour: 7, ...air, ...weather, ...sky }], []]);
  });

  test('keeps whole degrees under the later rules', async () => {
    expect((await hourOf({}, { rules: RULES[26135] })).windDirection).toBe(254);
  });

  test.each([
    [
      { wind_direction: '000', wind_speed: '0.0' },
      { windDirection: 0, windSpeed: 0 },
    ],
    [
      { wind_direction: '', wind_speed: '0.0' },
      { windDirection: 0, windSpeed: 0 },
    ],
    [
      { wind_direction: '999', wind_direction_Measurement_Code: 'V' },
      { windDirection: NaN, windSpeed: 4.6 },
    ],
    [
      { wind_direction: '', wind_speed: '' },
      { windDirection: NaN, windSpeed: NaN },
    ],
    [{ station_level_pressure: '', sea_level_pressure: '' }, { stationPressure: 981 }],
    [{ precipitation: '' }, { precipitation: 0, weatherCode: 0 }],
    [{ precipitation: '-9999' }, { precipitation: NaN }],
    [{ pres_wx_MW1: '71' }, { weatherCode: FROZEN }],
    [{ pres_wx_MW2: 'SN:71' }, { weatherCode: LIQUID + FROZEN }],
    [{ ceiling_height: '22000' }, { ceiling: 30 }],
    [{ ceiling_height: '99999' }, { ceiling: NaN }],
  ])('with %j gives %j', async (changes, expected) => {
    expect(await readRow(changes)).toMatchObject({ observations: [expected], said: [] });
  });

  test.each([
    [{ sky_cover_summation_1: 'FEW:02;', sky_cover_summation_4: 'BKN:07;' }, 7],
    [{ sky_cover_summation_1: 'FEW:02;02', sky_cover_summation_2: ';06' }, 8],
    [{ sky_cover_summation_1: 'FEW:02;', sky_cover_summation_2: 'OVC:08;', sky_cover_summation_2_Quality_Code: '7' }, NaN],
    [{ sky_cover_summation_1: 'VV:09;', sky_cover_layer_1: 'FEW:02' }, 10],
    [{ sky_cover_layer_1: 'BKN:07', sky_cover_layer_2: 'FEW:02' }, 9],
    [{ version: '1.0.1', source: '343', sky_cover_2: 'SCT:04' }, 4],
    [{ version: '1.0.1', source: '223', sky_cover_2: 'SCT:04' }, 9],
  ])('with no total but the layers %j has a cover of %s', async (changes, tenths) => {
    expect((await hourOf({ sky_condition: '', ...changes })).asosCloud).toBe(tenths);
  });
});

describe('reports', () => {
  test('count from minute 30, and a regular one outranks a special one', async () => {
    const rows = [ghcnhRow('1029'), ghcnhRow('1130'), ghcnhRow('1155', { kind: 'FM16', temperature: '30.0' }), ghcnhRow('1300')];
    const result = await read(ghcnh(rows));
    expect([hours(result), result.observations[0].temperature]).toEqual([[6, 7], 21.7]);
  });

  test.each(['FM12', 'FM-15', 'FM16-SPECI', 'SAO-Airway', 'AUTO_4-USA', 'SYMT', 'SY-MT', 'SSA', 'SAA-Synopt'])(
    'of the type %s are used',
    async (kind) => expect(hours(await readRow({ kind }))).toEqual([7]),
  );

  test('of other types are left out, with a warning unless they are summaries', async () => {
    const summary = ghcnhRow('1459', { kind: 'SOD', temperature: '', wind_speed: '' });
    const result = await read(
      ghcnh([ghcnhRow('1154'), ghcnhRow('1254', { kind: 'MESOS' }), ghcnhRow('1354', { kind: '' }), summary]),
    );
    expect([hours(result), result.said]).toEqual([
      [6],
      [expect.stringMatching(/^DATA:3: warning: .*\(MESOS, none given\): 2\./)],
    ]);
  });

  test.each(['GMI0000EDDF', 'AUM00011036', 'USC00014933'])('of %s are neither held to a WBAN number nor ASOS', async (id) => {
    const request = { station: { id: '3940' }, dates: { first: DAY, last: DAY + 9000 } };
    expect(await readRow({ id, date: '2010-06-10' }, request)).toMatchObject({ observations: [{ asos: false }], said: [] });
    const wban = await readRow({ date: '2010-06-10' }, request);
    expect(wban).toMatchObject({ observations: [{ asos: true }], said: [expect.stringContaining('station 14933')] });
  });
});

describe('quality codes', () => {
  test.each([
    ...[...'2367as'].map((code) => ['wind_speed', code, '343', 'windSpeed', 4.6]),
    ['wind_speed', '1', '345', 'windSpeed', 4.6],
    ['temperature', '5', '223', 'temperature', 21.7],
    ['sky_condition', '2;1', '343', 'totalCloud', 8],
    ...[...'XAQ'].map((code) => ['precipitation', code, '382', 'precipitation', 1.2]),
  ])('%s with %s from source %s is left out, unless flagged values are kept', async (name, code, source, key, value) => {
    const changes = { [`${name}_Quality_Code`]: code, [`${name}_Source_Code`]: source };
    const told = (fate) => [expect.stringMatching(`^DATA:2: warning: .*1 in all \\(${name} 1\\). They are ${fate}`)];
    expect(await readRow(changes)).toMatchObject({ observations: [{ [key]: NaN }], said: told('left out') });
    expect(await readRow(changes, { keepFlagged: true })).toMatchObject({ observations: [{ [key]: value }], said: told('used') });
  });

  test.each([...'01459AUPIMR'])('%s from an airport is sound', async (code) => {
    const result = await readRow({ temperature_Quality_Code: code, sky_condition_Quality_Code: `${code};2` });
    expect(result).toMatchObject({ observations: [{ temperature: 21.7, totalCloud: 8 }], said: [] });
  });
});

describe('CAVOK and NSC', () => {
  test.each([
    { sky_condition: '', REM: 'METAR XXXX 101254Z 25009KT CAVOK 22/12' },
    { sky_condition: '', ceiling_height: '22000', ceiling_height_Measurement_Code: ';Y' },
    { version: '1.0.1', sky_cover_1: '', remarks: 'METAR XXXX 9999 NSC 22/12' },
  ])('in %j give no cover and a warning, or a clear sky on request', async (changes) => {
    const warning = expect.stringMatching(/1 of 1 hours.*--cavok-clear/);
    expect(await readRow(changes)).toMatchObject({ observations: [{ totalCloud: NaN, asosCloud: NaN }], said: [warning] });
    expect(await readRow(changes, { cavokClear: true })).toMatchObject({ observations: [{ totalCloud: 0 }], said: [] });
  });

  test('do not replace a cover that is given', async () => {
    expect((await hourOf({ REM: 'CAVOK' }, { cavokClear: true })).totalCloud).toBe(8);
  });
});

describe('a file', () => {
  const SAMPLE = CURRENT_SAMPLES.GHCN;

  test.each([
    ['\n', '1.1.0', '1.0.1'],
    ['', '1.1.0', '1.1.0'],
    ['', '1.1.0', '1.0.1'],
    ['', '1.0.1', '1.1.0'],
  ])('of years joined out of order by %j, as %s and %s, is sorted', async (joint, later, earlier) => {
    const year = (date, version) => ghcnh([ghcnhRow('1254', { date, version }), ghcnhRow('1354', { date, version })]).join('\n');
    const content = year('1991-06-10', later) + joint + year('1990-06-10', earlier);
    const { observations, said } = await read(content, { dates: { first: DAY, last: DAY + 365 } });
    expect([observations.map(({ day, hour }) => `${day - DAY} ${hour}`), said]).toEqual([['0 7', '0 8', '365 7', '365 8'], []]);
  });

  test('may give its times by DATE alone, with the year first', async () => {
    const columns = COLUMNS.filter((name) => !/^(Year|Month|Day|Hour|Minute)$/.test(name));
    const result = await read(ghcnh([ghcnhRow('1254'), ghcnhRow('1354', { DATE: '6/10/90 13:54' })], columns));
    expect([hours(result), result.said]).toEqual([[7], [expect.stringMatching(/^DATA:3: .*DATE is/)]]);
  });

  test.each([
    ['is cut short', SAMPLE[2].slice(0, 150), /cut short/],
    ['runs into the next', SAMPLE[2].slice(0, 150) + SAMPLE[3], /columns, and the header/],
  ])('loses only the row that %s', async (_, line, cause) => {
    const result = await read(SAMPLE.with(2, line));
    expect([hours(result), result.said]).toEqual([[5, 7, 8, 9, 10], [expect.stringMatching(cause)]]);
  });

  test('may have blanks around its cells, but not the delimiters of a spreadsheet', async () => {
    expect(await read(text(SAMPLE).replaceAll('|', ' | '))).toEqual(await read(SAMPLE));
    await expect(read(text(SAMPLE).replaceAll('|', '\t'))).rejects.toThrow('has only |');
  });

  test('is refused without its header, or without a column that is needed', async () => {
    await expect(read(SAMPLE.slice(1))).rejects.toThrow('the header');
    await expect(read(text(SAMPLE).replace('|wind_speed|', '|speed|'))).rejects.toThrow('no column wind_speed');
  });

  test('gives back any values that were written, in any order of columns', async () => {
    const order = fc.shuffledSubarray(COLUMNS, { minLength: COLUMNS.length });
    const values = fc.tuple(fc.integer({ min: 120, max: 500 }), fc.nat(400), fc.integer({ min: 6000, max: 10800 }));
    await fc.assert(
      fc.asyncProperty(order, values, async (columns, tenths) => {
        const [temperature, speed, pressure] = tenths.map((value) => value / 10);
        const row = ghcnhRow('1254', { temperature, wind_speed: speed, station_level_pressure: pressure });
        expect(await read(ghcnh([row], columns))).toMatchObject({
          observations: [{ hour: 7, temperature, windSpeed: speed, stationPressure: pressure, totalCloud: 8 }],
          said: [],
        });
      }),
    );
  });
});
