import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Log } from '../../../core/messages/log.ts';
import { formatDiagnostic, InputError } from '../../../core/messages/message.ts';
import { dayNumber } from '../../../core/observations/calendar.ts';
import { draftTower } from '../../../core/stations/draft-tower.ts';
import { convertTower } from '../../../core/tower/table/convert.ts';
import { surveyTable } from '../../../core/tower/table/survey.ts';
import { runStation } from '../../../library/index.ts';
import { textFile } from '../../support/records.ts';
import { folderWith } from '../../support/records-folder.ts';
import { STATION, thinStation } from '../../support/stations.ts';
import { MAST_PLACE, mastForms } from '../../support/towers.ts';

const FORMS = mastForms();

async function run({ files, tower }) {
  const beside = Object.fromEntries(Object.entries(files).map(([name, content]) => [`stations/k/${name}`, content]));
  const { folder } = await folderWith({ ...thinStation({ tower: { ...MAST_PLACE, ...tower } }), ...beside });
  const { manifests, diagnostics } = await runStation(STATION, { folder, years: [2020] });
  const profile = manifests[0] && (await readFile(`${folder}/${manifests[0].files.profile}`, 'utf8'));
  return {
    levels: profile
      ?.trim()
      .split(/\s+/)
      .slice(0, 72 * 2 * 11)
      .map(Number),
    said: diagnostics.map(formatDiagnostic),
  };
}

describe('a tower that is described by its columns', () => {
  test.each(['toa5', 'workbook', 'aqs'])('as %s gives the hours of its plain file', async (form) => {
    const [plain, other] = [await run(FORMS.plain), await run(FORMS[form])];
    expect(other.said).toHaveLength(plain.said.length);
    expect(Math.max(...plain.levels.map((value, at) => Math.abs(value - other.levels[at])))).toBeLessThan(0.011);
  });

  const { tower, files } = FORMS.toa5;
  const withColumn = (at, change) => ({ columns: tower.columns.with(at, { ...tower.columns[at], ...change }) });

  // biome-ignore format: a table
  test.each([
    [withColumn(2, { unit: 'furlongs' }), /station.json:\d+: error: tower.columns.2.unit must be one of "m\/s", "mph"/],
    [withColumn(2, { height: null }), /error: tower.columns.2.height is missing/],
    [withColumn(2, { height: 50 }), /error: tower.columns.4 repeats a variable/],
    [withColumn(2, { column: 'Wind' }), /mast-1.dat:2: error: tower.columns.2.column names "Wind".*"WS_10m"/],
    [withColumn(2, { unit: 'm/s' }), /mast-1.dat:2: warning: By its heading, "WS_10m" is in mph/],
    [{ time: null }, /mast-1.dat: error: .*needs tower.time/],
    [{ time: { ...tower.time, clock: 'Mars' } }, /error: tower.time.clock must be/],
    [{ time: { ...tower.time, clock: 'standard' } }, /station.json:\d+: warning: .*6 hours behind.*Give the logger's clock as tower.time.clock/],
    [{ heights: [10] }, /error: tower.heights cannot go with tower.columns/],
    [{ data: 'logger-*.dat' }, /lacks logger-\*.dat, beside station.json/],
  ])('says what is wrong with %j', async (change, message) =>
    expect((await run({ files, tower: { ...tower, ...change } })).said).toContainEqual(expect.stringMatching(message)),
  );
});

async function convert(contents, description) {
  const [log, days] = [new Log(), { first: dayNumber(2020, 1, 1), last: dayNumber(2020, 12, 31) }];
  const files = [contents].flat().map((content) => () => textFile(content));
  const lines = await convertTower(files, { description, days, utcOffset: -6 }, { file: 'station.json' }, log);
  return { lines, said: log.diagnostics.map(formatDiagnostic) };
}

describe('conversion', () => {
  const speed = { variable: 'windSpeed', column: 'U', height: 10, unit: 'knots' };
  const described = (time = {}, more = {}) => ({
    columns: [speed],
    time: { columns: ['When'], clock: 'standard', stamps: 'end', ...time },
    ...more,
  });
  const table = (...rows) => `When,N,U\n${rows.map((row) => `${row.replace(',', ',1,')}\n`).join('')}`;

  test('takes a clock with daylight saving to standard time, through the hour that comes twice', async () => {
    const rows = ['2020-07-01 13:00,10', '2020-11-01 01:00,1', '2020-11-01 01:00,2', '2020-11-01 02:00,3'];
    const { lines } = await convert(table(...rows), described({ clock: 'America/Chicago' }));
    expect(lines).toEqual(['20 7 1 12 5.1444', '20 10 31 24 0.5144', '20 11 1 1 1.0289', '20 11 1 2 1.5433']);
    await expect(convert(table(...rows), described())).rejects.toThrow(/two different values.*daylight saving/);
  });

  test('moves stamps that begin a quarter of an hour to its end', async () => {
    const { lines } = await convert(
      table('2020-01-01 00:00,0', '2020-01-01 23:45,0'),
      described({ stamps: 'begin' }, { observationsPerHour: 4 }),
    );
    expect(lines).toEqual(['20 1 1 0 15 0', '20 1 1 24 0 0']);
    await expect(convert(table('2020-01-01 00:15,0'), described())).rejects.toThrow('tower.observationsPerHour, which is 1');
  });

  test('asks for the order of an ambiguous date, and doubts one that does not fit', async () => {
    const rows = table('1/2/2020 1:00,0', '1/3/2020 1:00,0', '1/4/2020 1:00,0');
    await expect(convert(rows, described())).rejects.toThrow('1/2/2020 is ambiguous');
    await expect(convert(rows, described({ dates: 'day-first' }))).rejects.toThrow('as "month-first"');
    expect((await convert(rows, described({ dates: 'month-first' }))).lines[2]).toBe('20 1 4 1 0');
  });

  test('says which values it cannot use', async () => {
    const rows = table('2020-01-01 01:00,-999', '2020-01-01 02:00,ice', '2020-01-01 03:00,-7', '2020-01-01 04:00,1');
    const { lines, said } = await convert(rows, described({}, { missingCodes: [-7] }));
    expect(lines.map((line) => line.split(' ')[4])).toEqual(['99', '99', '99', '0.5144']);
    expect(said).toEqual([
      expect.stringMatching(/:3: .*"ice", which is not a number/),
      expect.stringMatching(/:2: .*-999.*tower.missingCodes/),
    ]);
  });

  test('joins files that share out the columns, and warns of a column that was renamed', async () => {
    const both = described({}, { columns: [speed, { variable: 'pressure', column: 'P', unit: 'inHg' }] });
    const [winds, pressures] = [table('2020-01-01 01:00,1'), table('2020-01-01 01:00,29.92').replace('U', 'P')];
    expect(await convert([winds, pressures], both)).toEqual({ lines: ['20 1 1 1 0.5144 10132.0789'], said: [] });
    expect((await convert([winds, pressures.replace('01:00', '02:00')], both)).said[0]).toMatch(/no column "U"/);
  });

  test("does not choose among AQS's sites or monitors", async () => {
    const { files, tower } = FORMS.aqs;
    const twoSites = [files['aqs.csv'], files['aqs.csv'].replaceAll('"0030"', '"0031"')];
    await expect(convert(twoSites, tower)).rejects.toThrow('Name one in tower.aqsSite');
    expect((await convert(twoSites, { ...tower, aqsSite: '19-153-31' })).lines).toHaveLength(72);
    await expect(convert(files['aqs.csv'], { columns: [{ ...speed, column: '61101' }] })).rejects.toThrow('monitors 1 and 2');
  });

  test('of a damaged file gives a result or one of our errors', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom('toa5', 'workbook', 'aqs'),
        fc.nat(3000),
        fc.uint8Array({ maxLength: 6 }),
        async (form, at, bytes) => {
          const damaged = Buffer.from(Object.values(FORMS[form].files)[0]);
          damaged.set(bytes, at % (damaged.length - 6));
          const outcome = await convert(damaged, FORMS[form].tower).catch((error) => error);
          expect(outcome instanceof InputError || outcome.lines.every((line) => /^[-\d. e+]+$/.test(line))).toBe(true);
        },
      ),
    ));
});

test("a draft has the heading's columns and units, and null for what it cannot know", async () => {
  const draft = async (form) =>
    draftTower([{ name: 'a', survey: await surveyTable(textFile(Object.values(FORMS[form].files)[0])) }]);
  const { tower, guesses } = await draft('toa5');
  expect(tower).toMatchObject({
    columns: FORMS.toa5.tower.columns,
    time: { columns: ['TIMESTAMP'], clock: null, stamps: 'end' },
  });
  expect(guesses).toContain('tower.columns: these are left out: RECORD, BattV');
  expect((await draft('workbook')).tower.columns[2]).toEqual({
    variable: 'windSpeed',
    column: 'Speed',
    height: null,
    unit: null,
  });
  expect((await draft('aqs')).tower).toMatchObject({
    latitude: 41.6,
    columns: ['61101-1', '61101-2', '61102-1', '61102-2', '62101'].map((column) => ({ column })),
  });
});
