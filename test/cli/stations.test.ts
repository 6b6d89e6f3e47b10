import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dayNumber } from '../../core/observations/calendar.ts';
import { aerminuteLines, TOWER_COLUMNS, towerLines } from '../../examples/sample/archives.ts';
import { text, writeFolder } from '../../examples/sample/job.ts';
import { LISTS } from '../../examples/sample/mirror.ts';
import { sampleStation, yearlyArchive } from '../../examples/sample/stations.ts';
import { surfaceHours } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';

const STATION = 'stations/k/station.json';
const [isd, nextIsd, ghcnh, nextGhcnh] = [
  ['isd', 2020],
  ['isd', 2021],
  ['ghcnh', 2020],
  ['ghcnh', 2021],
].map(([format, year]) => yearlyArchive(format, year));
const base = {
  [STATION]: sampleStation('archives/a/', 'archives/b/', { rules: '24142' }),
  'archives/b/x': yearlyArchive('fsl', 2020),
};
const whole = { ...base, 'archives/a/2020.gz': gzipSync(isd), 'archives/a/2021': nextIsd };

async function runYear(files, ...args) {
  const { run, folder } = await folderWith(files);
  const result = await run('run', STATION, '--years', '2020', ...args);
  const read = (name) => readFile(`${folder}/results/k-2020-default/${name}`, 'utf8');
  return { ...result, read, folder, surface: result.code === 0 ? await read('k-2020-default.SFC') : '' };
}

let reference: { err: string[]; surface: string; files: Record<string, string> };

describe("a station's year", () => {
  test("has exactly its hours, the last of them from the next year's file", async () => {
    const { read, ...result } = await runYear(whole);
    const names = ['S1.INP', 'S2.INP', 'SURFACE.DAT', 'UPPERAIR.DAT'];
    reference = { ...result, files: Object.fromEntries(await Promise.all(names.map(async (name) => [name, await read(name)]))) };
    const hours = surfaceHours(reference.surface);
    expect([reference.err, hours.length]).toEqual([[], 8784]);
    expect(hours[0]).toMatchObject({ year: 20, dayOfYear: 1, hour: 1, albedo: 1 });
    expect(hours.at(-1)).toMatchObject({ year: 20, dayOfYear: 366, hour: 24, temperatureHeight: 2 });
    expect(
      new Set(
        hours
          .filter(({ month, direction }) => month === 7 && direction > 45 && direction < 225)
          .map(({ roughness }) => roughness),
      ),
    ).toEqual(new Set([0.2]));
  });

  test('can be run again from its own decks', async () => {
    const { run, contents } = await folderWith(reference.files);
    await run('run', 'S1.INP', 'S2.INP');
    expect((await contents())['k-2020-default.SFC'] === reference.surface).toBe(true);
  });

  const half = (file, which) =>
    file
      .split('\n')
      .filter((_, index) => index === 0 || index < 4000 === (which === 0))
      .join('\n');
  test.each([
    [
      'overlapping files, and another station',
      {
        'archives/a/1': nextIsd + isd,
        'archives/a/2': half(isd, 1),
        'archives/a/3': yearlyArchive('isd', 2020, 2).replaceAll('72546014933', '72546014922'),
      },
    ],
    ['ISD, then GHCNh', { 'archives/a/1': isd, 'archives/a/2': nextGhcnh }],
    ['GHCNh, then ISD', { 'archives/a/1': ghcnh, 'archives/a/2': nextIsd }],
    [
      'a change of format within it',
      { 'archives/a/1': half(isd, 0), 'archives/a/2': half(ghcnh, 1), 'archives/a/3': half(ghcnh, 0), 'archives/a/4': nextIsd },
    ],
    ['GHCNh alone', { 'archives/a/1': ghcnh, 'archives/a/2': nextGhcnh }],
  ])('is the same from %s', async (_, archives) => {
    const { err, surface } = await runYear({ ...base, ...archives });
    expect([err, surface === reference.surface]).toEqual([[], true]);
  });

  test("without the next year's file says what that costs, and is run only if it is named", async () => {
    const files = { ...base, 'archives/a/1': isd };
    expect((await runYear(files)).err).toEqual([
      expect.stringMatching(/warning: .*2021-01-01 UTC, so the year's last 6 hours are missing/),
    ]);
    expect(await (await folderWith(files)).run('run', STATION)).toMatchObject({
      code: 1,
      err: [expect.stringContaining('lacks reports up to 2021-01-01, in archives/a')],
    });
  });

  test.each([
    [
      'records that lack its WBAN number',
      { 'archives/a/2020.gz': isd.replace(/14933(?=20200704)/g, '99999') },
      /records of 725460 without a WBAN/,
    ],
    [
      'two downloads that disagree',
      { 'archives/a/new': isd.replace(/(202007041254.{60}).{5}/, '$1+0333') },
      /disagree at 1 time/,
    ],
  ])('warns of %s, but not of what Windows leaves in a folder', async (_, files, warning) => {
    const { code, err } = await runYear({ ...whole, ...files, 'archives/a/Thumbs.db': 'x', 'archives/a/desktop.ini': 'x' });
    expect({ code, err }).toEqual({ code: 0, err: [expect.stringMatching(warning)] });
  });

  test('east of Greenwich starts in the year before, with its sounding', async () => {
    const eastern = (file) => file.replaceAll('-093653', '+093653').replaceAll('93.65W', '93.65E');
    const place = { id: '14933', latitude: 41.534, longitude: 93.653, elevation: 292 };
    const station = sampleStation('', '', {
      utcOffset: 6,
      surface: { ...place, anemometerHeight: 10, archives: 'archives/a' },
      upperAir: { ...place, archives: 'archives/a', window: { from: -6, to: 6 } },
    });
    const archives = Object.fromEntries(
      [
        ['isd', 2019],
        ['isd', 2020],
        ['fsl', 2019],
        ['fsl', 2020],
      ].map(([format, year]) => [`archives/a/${format}${year}`, eastern(yearlyArchive(format, year))]),
    );
    const { surface, err, read } = await runYear({ [STATION]: station, ...archives });
    const hours = surfaceHours(surface);
    expect([err, hours.length, hours[0].temperatureHeight, hours.at(-1).temperatureHeight]).toEqual([[], 8784, 2, 2]);
    expect(await read('UA.OQA')).toContain('\n20191231');
  });

  test('may have one-minute winds, a tower, methods, a file of the year and other rules', async () => {
    const period = { first: dayNumber(2020, 1, 1), last: dayNumber(2020, 12, 31) };
    const tower = {
      id: '1',
      latitude: 41.6,
      longitude: -93.7,
      elevation: 300,
      data: 'mast {year}.csv',
      threshold: 0.3,
      heights: [10, 50],
      missingCodes: { WS: -999 },
    };
    const changes = {
      oneMinute: { archives: 'archives/m', threshold: 0.5 },
      tower: { ...tower, records: [{ variables: TOWER_COLUMNS.split(' ') }], surfaceCharacteristics: 'land-{year}.out' },
      methods: ['STABLEBL ADJ_U*', 'WIND_DIR NORAND'],
    };
    const { err, surface, read } = await runYear(
      {
        ...whole,
        [STATION]: sampleStation('archives/a/', 'archives/b/', changes),
        'stations/k/mast 2020.csv': text(towerLines(1, period, 1)),
        'stations/k/LAND-2020.OUT': 'FREQ_SECT ANNUAL 1\nSECTOR 1 0 360\nSITE_CHAR 1 1 0.2 1.0 0.123\n',
        'archives/m/1': text(aerminuteLines(1, period)),
      },
      '--rules',
      '21112',
    );
    const hours = surfaceHours(surface);
    expect(err).toEqual([]);
    expect(surface).toMatch(/^.*OS_ID: +1 .*VERSION: 21112 +THRESH_1MIN = +0.50 m\/s; +ADJ_U\*/);
    expect(hours.find(({ windFlag }) => windFlag === 'NAD-OS').roughness).toBe(0.123);
    expect(await read('S3.INP')).not.toContain('RANDOM');
    expect(await read('S2.RPT')).toMatch(/2020-06-01 +\d+ +\d+ +24 +24/);
  });

  test("keeps a file beside station.json apart from the year's own file of that name", async () => {
    const { err, surface } = await runYear({
      ...whole,
      [STATION]: sampleStation('archives/a/', 'archives/b/', { surfaceCharacteristics: 'SURFACE.DAT' }),
      'stations/k/SURFACE.DAT': 'FREQ_SECT ANNUAL 1\nSECTOR 1 0 360\nSITE_CHAR 1 1 0.2 1.0 0.123\n',
    });
    expect([err, surfaceHours(surface)[0]?.roughness]).toEqual([[], 0.123]);
  });

  test.each([
    [{ 'archives/a/2020.gz': gzipSync(isd).subarray(0, 9999) }, /^archives\/a\/2020.gz: error: .*cut short/],
    [
      { [STATION]: base[STATION].replace('14933', '14922') },
      /lacks reports of station 14922 for 2020, in archives\/a, which has only station 14933/,
    ],
    [
      { [STATION]: sampleStation('archives/a/', 'archives/b/', { surfaceCharacteristics: '../x/land.out' }) },
      /lacks ..\/x\/land.out, beside station.json/,
    ],
  ])('that cannot be made is explained (%#)', async (changes, message) => {
    const { code, err } = await runYear({ ...whole, ...changes });
    expect([code, err[0]]).toEqual([1, expect.stringMatching(message)]);
  });
});

test('init writes what the archives say, lists the rest, and replaces nothing', async () => {
  const { run, folder, contents } = await folderWith({ 'a.isd': isd + nextIsd, 'b.igra': yearlyArchive('igra', 2020) });
  const { code, out } = await run('init', 'a.isd', 'b.igra');
  const draft = JSON.parse((await contents())['station.json']);
  expect([code, out[1]]).toEqual([0, expect.stringMatching(/^ {2}surfaceCharacteristics/)]);
  expect(draft).toMatchObject({
    utcOffset: -6,
    firstYear: 2020,
    surface: { id: '14933', elevation: 292, anemometerHeight: expect.closeTo(10, 0) },
    upperAir: { id: '72546', latitude: 41.534 },
  });
  expect((await run('init', 'a.isd')).code).toBe(1);
  expect((await run('check', 'station.json')).err).toEqual([expect.stringContaining('surfaceCharacteristics is missing')]);
  await writeFolder(folder, {
    'station.json': JSON.stringify({
      ...draft,
      surfaceCharacteristics: { sectors: [{ from: 0, to: 360, landUse: 'urban' }], snow: [] },
    }),
  });
  expect(await run('check', 'station.json')).toMatchObject({
    code: 0,
    err: [],
    out: expect.arrayContaining([expect.stringContaining('8784 hours')]),
  });
});

test("init passes over NOAA's lists of stations, unless one is named", async () => {
  const lists = Object.entries(LISTS).map(([name, content]) => [`archives/lists/${name}`, content]);
  const { run } = await folderWith({ ...whole, ...Object.fromEntries(lists) });
  expect(await run('init', 'archives/lists/isd-history.csv')).toMatchObject({ code: 1 });
  expect(await run('init', 'archives')).toMatchObject({ code: 0, err: [] });
});
