import { describe, expect, test } from 'vitest';
import { sampleStation, yearlyArchive } from '../../examples/sample/stations.ts';
import { useBrowser, WITHOUT_BROWSER } from '../support/browser.ts';
import { sampleEvent, useCloud } from '../support/cloud.ts';
import { surfaceHours } from '../support/jobs.ts';

const HOSTILE = '=HYPERLINK("x") <img src=x>';

describe('the yearly run', () => {
  const bench = useCloud();
  const station = (changes) => sampleStation('archives/reports/', 'archives/soundings/', changes);
  let yearly: Record<string, string>;

  test('sees every station through, whatever is wrong with others', async () => {
    const years = [2015, 2016, 2017, 2018, 2019, 2020];
    await bench.put({
      'archives/reports/old': years
        .slice(0, -1)
        .map((year) => yearlyArchive('isd', year))
        .join(''),
      ...Object.fromEntries([2020, 2021].map((year) => [`archives/reports/${year}`, yearlyArchive('ghcnh', year)])),
      'archives/soundings/all': years.map((year) => yearlyArchive('igra', year)).join(''),
      'archives/broken/2020': '<html>',
      'stations/long/station.json': station({ firstYear: 2015 }),
      [`stations/${HOSTILE}/station.json`]: station({
        name: '@SUM(1)',
        variants: ['adjusted-ustar', { name: 'wrong', methods: ['STABLEBL BULKRN'] }],
        upperAir: { id: 72546, latitude: 41.5, longitude: -93.6, archives: 'archives/soundings' },
      }),
      'stations/bad-json/station.json': '{',
      'stations/bad-archive/station.json': sampleStation('archives/broken/', 'archives/soundings/'),
      'stations/bad-land/station.json': station({ surfaceCharacteristics: 'land.out' }),
      'stations/bad-land/land.out': 'FREQ_SECT ANNUAL 1\n',
      'stations/no-data/station.json': sampleStation('archives/none/', 'archives/soundings/'),
      'stations/no-file/notes.txt': 'x',
      'stations/later/station.json': station({ firstYear: 2021 }),
    });
    expect((await bench.cloud.runYearly({ years: [2020] })).status).toBe('SUCCEEDED');
    yearly = await bench.contents('yearly/2020/');
    const { stations } = JSON.parse(yearly['summary.json']);
    expect(stations.map(({ station, outcome, message, warnings }) => [station, outcome, message ?? warnings.join()])).toEqual([
      [HOSTILE, 'succeeded', ''],
      [HOSTILE, 'succeeded', expect.stringContaining('BULKRN has no temperature difference')],
      ['bad-archive', 'failed', expect.stringMatching(/^archives\/broken\/2020: error: .*web page/)],
      ['bad-json', 'failed', expect.stringMatching(/^stations\/bad-json\/station.json:1: error/)],
      ['bad-land', 'failed', expect.stringMatching(/^stations\/bad-land\/land.out:1: error: .*SECTOR 1/)],
      ['later', 'skipped', expect.stringContaining('firstYear')],
      ['long', 'succeeded', ''],
      ['no-data', 'waiting', expect.stringContaining('reports of station 14933 for 2020, in archives/none')],
      ['no-file', 'failed', expect.stringContaining('There is no stations/no-file/station.json')],
    ]);
    const events = bench.cloud.announced.filter((event) => event['detail-type'] === 'Yearly Run Finished');
    expect(events.map(({ detail }) => detail)).toEqual([
      { ...sampleEvent('yearly-run-finished').detail, batch: expect.any(String) },
    ]);
  });

  test("joins the last five years under the last one's header", async () => {
    const hours = surfaceHours(yearly['long/long-default.SFC']);
    expect([hours.length, hours[0].year, hours.at(-1).year]).toEqual([(5 * 365 + 2) * 24, 2016, 2020]);
    expect(yearly['long/long-default.PFL'].split('\n').length - 1).toBe(hours.length);
    expect(yearly['long/long-default.me.inp']).toMatch(/SURFFILE {2}long-default.SFC\n.*\nME SURFDATA {2}14933 {2}2016/);
    expect(bench.executions('long-2015-default')).toEqual([]);
    const manifest = JSON.parse(yearly['long/long-default.manifest.json']);
    expect([manifest.completeness.hours, manifest.years.map(({ rules }) => rules).join(' ')]).toEqual([
      hours.length,
      '24142 24142 24142 24142 26135',
    ]);
    for (const { name } of manifest.inputs) expect(await bench.cloud.store.list(`results/${name}`)).toHaveLength(1);
    expect(yearly['long/long-default.report.html']).toContain('2016, 2017, 2018, 2019: AERMET 24142\n2020: AERMET 26135');
  });

  test('keeps names in the CSV as text', () => {
    expect(yearly['summary.csv'].split('\r\n')[1]).toMatch(
      /^"'=HYPERLINK\(""x""\) <img src=x>","'@SUM\(1\)",2020,"adjusted-ustar","succeeded",8784,/,
    );
  });

  describe.skipIf(WITHOUT_BROWSER)('in Chromium', () => {
    const open = useBrowser();

    test('has a page whose names are text and whose links lead to files', async () => {
      const { page, faults, rows } = await open(yearly['summary.html']);
      expect([faults, await page.locator('img').count()]).toEqual([[], 0]);
      expect((await rows('Stations')).map(([name]) => name)).toContain(`${HOSTILE}@SUM(1)`);
      const keys = await page
        .locator('a')
        .evaluateAll((links) => links.map((link) => decodeURIComponent(link.getAttribute('href').slice(6))));
      expect(keys).toHaveLength(15);
      for (const key of keys) expect(await bench.cloud.store.list(key)).toHaveLength(1);
    });
  });

  test('redoes only what failed or changed', async () => {
    await bench.put({ 'stations/no-data/station.json': station() });
    const writes = bench.watch('s3:PutObject');
    const started = await bench.startedBy(() => bench.cloud.runYearly({ year: 2020 }));
    expect(started).toEqual(['bad-land-2020-default', 'no-data-2020-default']);
    expect(writes.filter((key) => /^(results|yearly\/2020)\/long/.test(key))).toEqual([]);
  });

  test('tells of a station whose function keeps failing, and goes on', async () => {
    bench.cloud.onS3Call = ({ key }) => (key === 'stations/later/' ? [400, 'InvalidRequest'] : undefined);
    await bench.cloud.runYearly({ year: 2020 });
    const { stations, counts } = (await bench.cloud.store.readJson('yearly/2020/summary.json')).value;
    expect(stations.find((row) => row.station === 'later')).toMatchObject({
      outcome: 'failed',
      message: expect.stringContaining('no fault of its files'),
    });
    expect(counts.succeeded).toBe(4);
  });

  test("is for the year just ended on the schedule's input, and refuses a misspelt one", async () => {
    expect((await bench.cloud.runYearly()).output.years).toMatchObject([{ year: new Date().getUTCFullYear() - 1 }]);
    expect((await bench.cloud.runYearly({ yaers: [2020] })).status).toBe('FAILED');
  });
});
