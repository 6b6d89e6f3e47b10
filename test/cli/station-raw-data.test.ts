/** A station that is given raw minutes and rasters. */
import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dayNumber } from '../../core/observations/calendar.ts';
import { dailyLines } from '../../examples/sample/daily.ts';
import { text } from '../../examples/sample/job.ts';
import { LAND_CONTROL, landJob } from '../../examples/sample/land.ts';
import { fiveMinuteLines, minutesControl, oneMinuteLines } from '../../examples/sample/minutes.ts';
import { surfaceHours } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';
import { endsOf, STATION, thinStation } from '../support/stations.ts';

const day = (year, month, dayOfMonth) => ({
  first: dayNumber(year, month, dayOfMonth),
  last: dayNumber(year, month, dayOfMonth),
});
const MINUTES = {
  'archives/m/jan.gz': gzipSync(text(oneMinuteLines(1, day(2020, 1, 3)))),
  'archives/m/dec': text(oneMinuteLines(1, day(2020, 12, 31))),
  'archives/m/june': text(oneMinuteLines(1, day(2020, 6, 1))),
  'archives/m/five': text(fiveMinuteLines(1, day(2020, 12, 30))),
  'archives/m/next': text(oneMinuteLines(1, day(2021, 1, 1))),
};
const { 'LAND.INP': _, ...RASTERS } = landJob();
const beside = Object.fromEntries(Object.entries(RASTERS).map(([name, bytes]) => [`stations/k/${name}`, bytes]));
const LAYERS = { landCover: 'LAND.TIF', impervious: 'IMPERVIOUS.TIF', canopy: 'CANOPY.TIF' };

async function runYear(changes, files = {}) {
  const { run, folder } = await folderWith({ ...thinStation(changes), ...files });
  const result = await run('run', STATION, '--years', '2020');
  const read = (name) => readFile(`${folder}/results/k-2020-default/${name}`, 'utf8');
  const manifest = result.code === 0 ? JSON.parse(await read('k-2020-default.manifest.json')) : undefined;
  return { ...result, said: result.err.join('\n'), read, manifest };
}

const withRasters = (ground, files = {}) =>
  runYear({ surfaceCharacteristics: { ...LAYERS, ...ground } }, { ...beside, ...files });
const values = (result: string) => result.split('\n').filter((line) => !line.startsWith('**'));

describe('raw minutes', () => {
  test("give the winds that AERMINUTE's control file gives, and another station's are left out", async () => {
    const other = { 'archives/m/other': text(oneMinuteLines(2, day(2020, 1, 3))).replaceAll('14933KDSM', '13960KDAL') };
    const { read, manifest } = await runYear(
      { oneMinute: { archives: 'archives/m/', iceFreeDate: '2007-01-01' } },
      { ...MINUTES, ...other },
    );
    const [five, ...ones] = ['five', 'jan.gz', 'june', 'dec', 'next'].map((name) => `archives/m/${name}`);
    const year = { first: dayNumber(2020, 1, 1), last: dayNumber(2020, 12, 31) };
    const { run, contents } = await folderWith({ ...MINUTES, 'M.INP': minutesControl(year, ones, [five]) });
    expect((await run('run', 'M.INP')).out).toEqual(['Ran 1 control file.']);
    expect(await read('ONEMINUTE.DAT')).toBe((await contents())['MINUTE.DAT']);
    expect(manifest.minutes[0].months[11]).toMatchObject({ month: '2020-12', valid: expect.closeTo(47, -1) });
    expect(await read('k-2020-default.SFC')).toContain('ADJ-A1');
  });

  test('take the ice-free date from the table, and warn of a clock that differs', async () => {
    const { read, said } = await runYear({ utcOffset: -5, oneMinute: { archives: 'archives/m/' } }, MINUTES);
    expect(await read('MINUTES.INP')).toMatch(/^IFWGROUP Y \d+ \d+ 200\d$/m);
    expect(said).toMatch(/station.json:3: warning: utcOffset is -5, but the minute files keep a clock of -6/);
    expect(said).toMatch(/no winds for 2020-02, .* with more calms/);
  });

  test('hold a year back when there are none, unless they are optional', async () => {
    expect((await runYear({ oneMinute: { archives: 'archives/m/' } })).said).toMatch(/error: .* lacks one-minute winds/);
    const { code, said } = await runYear({ oneMinute: { archives: 'archives/m/', optional: true } });
    expect([code, said]).toEqual([
      0,
      expect.stringMatching(/There are no one-minute winds of station 14933 for 2020.*more calms/),
    ]);
  });
});

describe('rasters', () => {
  const sectors = [
    { from: 45, to: 225 },
    { from: 225, to: 45, airport: false },
  ];

  test("give the values that AERSURFACE's control file gives, beside station.json or among the archives", async () => {
    const { run, contents } = await folderWith({ ...RASTERS, 'LAND.INP': LAND_CONTROL });
    await run('run', 'LAND.INP');
    const expected = values((await contents())['LAND.OUT']);
    const elsewhere = { 'archives/land.gz': gzipSync(RASTERS['LAND.TIF']) };
    for (const landCover of ['LAND.TIF', 'archives/land.gz']) {
      const { read } = await withRasters({ landCover, sectors, snow: [1] }, elsewhere);
      expect(values(await read('AIRPORT-LAND.OUT'))).toEqual(expected);
      expect(await read('k-2020-default.report.html')).toContain('<dt>Snow cover<dd>January (as station.json says)');
    }
  });

  test("with a moisture for each month give each month's values, and a control file for each moisture", async () => {
    const moisture = { 2020: ['dry', ...Array(11).fill('wet')] };
    const { read, manifest } = await withRasters({ moisture, snow: [] });
    const bowen = async (kind) => {
      const { run, contents } = await folderWith({ ...RASTERS, 'L.INP': await read(`AIRPORT-LAND-${kind}.INP`) });
      await run('run', 'L.INP');
      const lines = (await contents())[`AIRPORT-LAND-${kind}.OUT`].matchAll(/SITE_CHAR +\d+ +1 +\S+ +(\S+)/g);
      return [...lines].map(([, ratio]) => Number(ratio));
    };
    const [dry, wet] = [await bowen('DRY'), await bowen('WET')];
    expect(dry[0]).toBeGreaterThan(wet[0]);
    expect(manifest.land[0].periods.map((month) => month.bowen)).toEqual([dry[0], ...wet.slice(1)]);
  });

  test.each([
    [9, 'dry'],
    [10, 'average'],
    [21, 'average'],
    [22, 'wet'],
  ])('take moisture and snow from a daily record: the year that ranks %i of 30 is %s', async (rank, moisture) => {
    // Earlier years than the thirty, and later ones, are far wetter.
    const fall = (year) => (year === 2020 ? 10 * rank - 5 : 10 * (year < 1991 || year > 2020 ? 99 : year - 1990));
    const record = { 'archives/d': text(dailyLines(1980, 2022, fall)) };
    const { manifest, said } = await withRasters({ climate: { archives: 'archives/d' } }, record);
    expect(manifest.land[0]).toMatchObject({ moisture: moisture.toUpperCase(), snowMonths: ['January'] });
    expect(manifest.choices.Moisture).toContain(`ranks ${rank} from the driest of 30 years`);
    expect(said).not.toMatch(/moisture|snow/i);
  });

  test('are average and snowless without such a record, with a warning of each', async () => {
    const { manifest, said } = await withRasters({ climate: { archives: 'archives/d' } });
    expect(manifest.land[0]).toMatchObject({ moisture: 'AVERAGE', snowMonths: [] });
    expect(said).toMatch(/moisture is taken as average.*\n.*Snow is taken to lie in no month/);
  });

  test.each([
    [{ landCover: 'archives/none.tif' }, /json:\d+: error: .* lacks the GeoTIFF archives\/none.tif/],
    [{ sectors: [sectors[0], { from: 230, to: 45 }] }, /json:\d+: error: Sector 2 starts at 230, but sector 1 ends at 225/],
    [{ sectors: 5 }, /json:\d+: error: There may be 1, 8, 12 or 16 equal sectors/],
    [{ arid: true, snow: [1] }, /json:\d+: error: .* Remove surfaceCharacteristics.arid/],
    [{ moisture: 'damp' }, /surfaceCharacteristics.moisture must be one of "dry"/],
    [{ snow: { 20: [1] } }, /surfaceCharacteristics.snow.20 must be a year/],
    [{ centre: { latitude: 41.6, longitude: -93.653 } }, /error: LAND.TIF does not cover the site/],
  ])('refuse %j', async (ground, message) => {
    const { code, said } = await withRasters(ground);
    expect([code, said]).toEqual([1, expect.stringMatching(message)]);
  });
});

test('the land-use tables warn of the snow that they assume, and have none where station.json says so', async () => {
  const noon = async (ground) => {
    const { read, said } = await runYear({
      surfaceCharacteristics: { sectors: [{ from: 0, to: 360, landUse: 'grassland' }], ...ground },
    });
    const { albedo } = surfaceHours(await read('k-2020-default.SFC'))[36];
    return [
      albedo > 0.6,
      /put snow on the ground in January, February, December/.test(said),
      /<dt>Snow cover<dd>([^<]*)/.exec(await read('k-2020-default.report.html'))[1],
    ];
  };
  expect(await noon({})).toEqual([true, true, 'January, February, December']);
  expect(await noon({ snow: [] })).toEqual([false, false, 'in no month']);
});

describe('init', () => {
  const files = {
    'archives/a/1.isd': endsOf('isd', 2020),
    'archives/b/1.fsl': endsOf('fsl', 2020),
    'archives/a/README': 'Hello',
  };

  test.each(['archives', 'archives\\*\\*', 'arch*'])('takes %s, with its minutes and rasters', async (given) => {
    const land = Object.entries(RASTERS).map(([name, bytes]) => [`archives/land/${name}`, bytes]);
    const { run, contents } = await folderWith({ ...files, ...MINUTES, ...Object.fromEntries(land) });
    expect((await run('init', given)).err).toEqual([expect.stringMatching(/^archives\/a\/README: warning: Left out/)]);
    expect(JSON.parse((await contents())['station.json'])).toMatchObject({
      oneMinute: { archives: 'archives/m/' },
      surfaceCharacteristics: { landCover: 'archives/land/LAND.TIF', canopy: 'archives/land/CANOPY.TIF', snow: [] },
    });
  });

  test('does not choose among stations', async () => {
    const other = endsOf('isd', 2020).replaceAll(/^(.{4})\d{11}/gm, '$172258013960');
    const { run, contents } = await folderWith({ ...files, 'archives/c/2.isd': other });
    const { code, err } = await run('init', 'archives/*/*.isd');
    expect([code, err]).toEqual([1, [expect.stringMatching(/of 2 stations: 14933 in .*, 13960 in .*--surface/)]]);
    expect((await run('init', 'archives/*/*.isd', '--surface', '13960')).code).toBe(0);
    expect(JSON.parse((await contents())['station.json']).surface).toMatchObject({ id: '13960', archives: 'archives/c/' });
  });
});
