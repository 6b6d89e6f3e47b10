import { describe, expect, test } from 'vitest';
import { aerminute, cd144, DAY, huswo, put, readRecords, samson, scram, td3280 } from '../../support/records.ts';

const near = (value: number) => expect.closeTo(value, 3);
const first = async (format, lines) => (await readRecords(format, lines)).observations[0];
const NONE = Number.NaN;

describe('CD-144', () => {
  test('gives physical units', async () => {
    expect(await first('CD144', [cd144(5)])).toMatchObject({
      ...{ day: DAY, hour: 5, ceiling: 0.914, weatherCode: 1, seaLevelPressure: 1014.6, dewPoint: 10, temperature: 20 },
      ...{
        windDirection: 250,
        windSpeed: near(4.633),
        stationPressure: near(982.053),
        humidity: 53,
        totalCloud: 8,
        opaqueCloud: 6,
      },
    });
  });

  test.each([
    [47, 'X04', { temperature: -20 }],
    [47, '104', { temperature: 40 }],
    [47, '   ', { temperature: NONE }],
    [14, '---', { ceiling: 30 }],
    [56, '-', { totalCloud: 10 }],
    [32, '9985', { seaLevelPressure: 998.5 }],
    [41, '[0', { windSpeed: near(51.479) }],
  ])('reads column %i as "%s"', async (column, field, expected) => {
    expect(await first('CD144', [put(cd144(5), column, field)])).toMatchObject(expected);
  });

  test('may have its last blanks stripped', async () => {
    const { observations, said } = await readRecords('CD144', [cd144(1).trimEnd(), cd144(2).slice(0, 55)]);
    expect(observations[1]).toMatchObject({ humidity: 53, totalCloud: NONE });
    expect(said).toEqual([]);
  });

  test('is cut short if it ends between fields where the other lines keep their blanks', async () => {
    const { said } = await readRecords('CD144', [cd144(1), cd144(2).slice(0, 55), cd144(3)]);
    expect(said).toEqual([expect.stringMatching(/^DATA:2: warning: .*cut short/)]);
  });
});

describe('SCRAM', () => {
  test('gives physical units', async () => {
    const expected = { hour: 5, ceiling: 0.914, windDirection: 250, windSpeed: near(4.633), temperature: 20 };
    expect(await first('SCRAM', [scram(5)])).toMatchObject({ ...expected, totalCloud: 8, opaqueCloud: 6 });
  });

  test('takes the total cloud for a blank opaque one', async () => {
    expect(await first('SCRAM', [put(scram(5), 22, '-0410  ')])).toMatchObject({ temperature: -20, opaqueCloud: 10 });
  });
});

describe('SAMSON', () => {
  const wind = { windDirection: 250, windSpeed: near(4.63) };

  test('with every column', async () => {
    expect(await first('SAMSON', samson([5]))).toMatchObject({
      ...{ day: DAY, hour: 5, totalCloud: 8, opaqueCloud: 6, temperature: 21.7, dewPoint: 12.2, humidity: 55, ...wind },
      ...{ stationPressure: 981, visibility: 16.1, ceiling: 1.5, weatherCode: 1, precipitation: 2.54 },
    });
  });

  test.each([
    [[7, 8, 12, 13], { opaqueCloud: 6, totalCloud: NONE, temperature: 21.7, stationPressure: expect.closeTo(979, -1), ...wind }],
    [[3, 5, 11, 13, 21], { stationPressure: 981, windSpeed: wind.windSpeed, temperature: NONE, precipitation: 2.54 }],
    [[1, 6, 9, 15, 18], { totalCloud: 8, dewPoint: 12.2, ceiling: 1.5, precipitation: NONE }],
  ])('with columns %j', async (variables, expected) => {
    expect(await first('SAMSON', samson([5], variables))).toMatchObject(expected);
  });

  test('knows its codes, and takes a blank for no precipitation', async () => {
    const lines = samson([5], undefined, { 7: '99', 8: '9999.', 13: '9999.', 15: ' 77777', 21: '' });
    const expected = { opaqueCloud: NONE, temperature: NONE, windSpeed: NONE, ceiling: 30, precipitation: 0 };
    expect(await first('SAMSON', lines)).toMatchObject(expected);
  });

  test('follows a change of columns where files are joined', async () => {
    const { observations } = await readRecords('SAMSON', [...samson([1]), ...samson([2], [8], { 8: ' -3.5' })]);
    expect(observations.map(({ temperature }) => temperature)).toEqual([21.7, -3.5]);
  });
});

describe('HUSWO', () => {
  test('gives physical units', async () => {
    expect(await first('HUSWO', huswo([5]))).toMatchObject({
      ...{ day: DAY, hour: 5, totalCloud: 8, opaqueCloud: 6, temperature: 21.7, dewPoint: 12.2, stationPressure: 981 },
      ...{ windDirection: 250, windSpeed: 4.6, ceiling: 1.5, weatherCode: 1, precipitation: 12, asos: false },
    });
  });

  test.each([
    ['00120 99999 99999', 0, 77777],
    ['02030 99999 99999', 3, 77777],
    ['04030 06080 99999', 10, 80],
    ['99999 99999 99999', NONE, 77777],
  ])('takes the thickest of the ASOS layers %s', async (layers, asosCloud, asosCeilingCode) => {
    expect(await first('HUSWO', huswo([5], { asos: 'A', layers }))).toMatchObject({
      asos: true,
      asosCloud,
      carried: { asosCeilingCode },
    });
  });

  test('takes 99.9 for a missing speed', async () => {
    expect((await first('HUSWO', huswo([5], { speed: '99.9' }))).windSpeed).toBeNaN();
  });
});

describe('TD-3280', () => {
  const values = { TMPD: [68, -4, 999], PRES: [29000], TSKC: [806, 9999], CLHT: [30, 99999], WIND: [25009, 0] };
  const records = (variable) => Object.entries(values).map(([name, hours]) => td3280(name, hours, variable));

  test.each([
    ['3280FB', 'a line each', records(false)],
    ['3280VB', 'a line each', records(true)],
    ['3280FB', 'in one block', [records(false).join('')]],
    ['3280VB', 'in one block', [records(true).join('')]],
  ])('%s gathers the elements of a day, %s', async (format, _, lines) => {
    const { observations, said } = await readRecords(format, lines);
    expect([observations.length, said]).toEqual([24, []]);
    expect(observations.slice(0, 3)).toMatchObject([
      { hour: 0, temperature: 20, stationPressure: near(982.053), opaqueCloud: 6, ceiling: 0.914, windSpeed: near(4.633) },
      { hour: 1, temperature: -20, totalCloud: NONE, ceiling: 30, windDirection: 0, windSpeed: 0 },
      { hour: 2, temperature: NONE, windSpeed: NONE },
    ]);
  });
});

test.each([
  ['3280FB', [td3280('TMPD', [68]), td3280('DPTP', [500])], 2],
  ['CD144', [put(cd144(0), 36, '120')], 1],
])('an impossible dew point in %s becomes missing, with its line', async (format, lines, line) => {
  const { observations, said } = await readRecords(format, lines);
  expect(observations[0]).toMatchObject({ temperature: 20, dewPoint: NONE });
  expect(said).toEqual([expect.stringMatching(new RegExp(`^DATA:${line}: .*impossible value`))]);
});

describe('AERMINUTE', () => {
  test.each([
    ['90  6 10  2   4.25 120.0', 4.25, 120],
    ['90  6 10  2 999.00 999.0', NONE, NONE],
    ['1990,6,10,2,4.25,120', 4.25, 120],
    ['90  6 10  2   4,25 120,0', 4.25, 120],
    ['90;6;10;2;4,25;', 4.25, NONE],
  ])('reads "%s"', async (line, speed, direction) => {
    expect(await first('AERMINUTE', [...aerminute([]), line])).toEqual({ day: DAY, hour: 2, speed, direction });
  });

  test.each(['90  6 10  3  -4.25 120.0', '90,6,10,3,4,25,120,0'])('leaves out "%s"', async (line) => {
    const { observations, said } = await readRecords('AERMINUTE', [...aerminute([1, 2]), line]);
    expect([observations.length, said]).toEqual([2, [expect.stringMatching(/^DATA:4: warning: /)]]);
  });
});
