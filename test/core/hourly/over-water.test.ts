import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../../core/messages/message.ts';
import { runStation } from '../../../library/index.ts';
import { runFiles, surfaceHours } from '../../support/jobs.ts';
import { folderWith } from '../../support/records-folder.ts';
import { ONE_SECTOR } from './scene.ts';

const BUOY = { MHGT: 500, TSEA: 20, PRES: 10130, TT01: 18, RH01: 80, WD01: 90, WS01: 8 };
const COARE = ['RUN_COARE', 'ZO_U*', 'CALC_ZI_SM'];

/** Three hours. `changes` are those of the second. */
async function run({ values = BUOY, changes = {}, actions = COARE, more = [], flag = 'OW', decks = 1, rules = undefined } = {}) {
  const reading = [
    `DATA BUOY.DAT ${flag}`,
    'QAOUT OS.OQA',
    'LOCATION 1 30N 90W 0 0',
    'XDATES 2020/6/10 2020/6/10',
    'THRESHOLD 0.5',
    'OSHEIGHTS 10',
  ];
  const onsite = ['ONSITE', ...reading, `READ 1 OSYR OSMO OSDY OSHR ${Object.keys(values).join(' ')}`, 'FORMAT 1 FREE'];
  const metprep = [
    'METPREP',
    'OUTPUT O.SFC',
    'PROFILE O.PFL',
    'LOCATION 1 30N 90W 6',
    ...actions.map((action) => `METHOD COARE ${action}`),
    ...more,
  ];
  const rows = [1, 2, 3].map((hour) => [20, 6, 10, hour, ...Object.values({ ...values, ...(hour === 2 && changes) })].join(' '));
  const texts = decks === 1 ? [[...onsite, ...metprep]] : [onsite, ['ONSITE', 'QAOUT OS.OQA', ...metprep]];
  const files = Object.fromEntries(texts.map((lines, at) => [`S${at}.INP`, lines.join('\n')]));
  const result = await runFiles({ ...files, 'BUOY.DAT': `${rows.join('\n')}\n` }, Object.keys(files), { rules });
  const text = result.written['O.SFC'] ?? '';
  return {
    ...result,
    header: text.split('\n')[0],
    hours: surfaceHours(text),
    said: result.said.filter((line) => !line.includes('AERMOD will count')),
  };
}

describe('with COARE', () => {
  test('a warm sea makes the night convective, in one deck or two', async () => {
    const { hours, header, said, written } = await run();
    const { heatFlux, frictionVelocity, obukhovLength, mechanicalHeight, convectiveHeight, albedo } = hours[0];
    expect([said, albedo, convectiveHeight]).toEqual([[], 0.06, mechanicalHeight]);
    // The bulk formula with a transfer coefficient of 0.0012 gives 1.2 × 1004 × 0.0012 × 8 × 1.9.
    expect(Math.abs(heatFlux - 22)).toBeLessThan(1.5);
    expect([obukhovLength < 0, Math.abs(mechanicalHeight - 2400 * frictionVelocity ** 1.5) < 2]).toEqual([true, true]);
    expect(header).toMatch(/ COARE aermet-cloud/);
    expect(written['O.report.html']).toMatch(/Over water.*Air less sea.*-2\.0/s);
    expect((await run({ decks: 2 })).hours).toEqual(hours);
  });

  test.each([
    ['MIX_OBS', [500, 500], 100],
    ['ZIC_OBS_NS', [500, 'computed'], 'computed'],
    ['CALC_ZI_NS', ['computed', 'computed'], 'computed'],
  ])('%s chooses the heights', async (action, convective, stable) => {
    const { hours } = await run({ actions: ['ZO_U*', action], changes: { TT01: 23, MHGT: 100 } });
    const height = (given, { frictionVelocity }) =>
      given === 'computed' ? expect.closeTo(2400 * frictionVelocity ** 1.5, -0.6) : given;
    expect([hours[0].convectiveHeight, hours[0].mechanicalHeight]).toEqual(convective.map((given) => height(given, hours[0])));
    expect([hours[1].convectiveHeight, hours[1].mechanicalHeight]).toEqual([-999, height(stable, hours[1])]);
  });

  test('the limits hold in a light, stable wind', async () => {
    const { hours } = await run({
      actions: ['ZO_U*', 'CALC_ZI_NS'],
      changes: { TT01: 26, WS01: 1 },
      more: ['MIN_MOL 12', 'ZI_MIN 70'],
    });
    expect(hours[1]).toMatchObject({ obukhovLength: 12, mechanicalHeight: 70 });
  });

  test('steep waves are rougher, and an hour without the sea is skipped', async () => {
    const { hours } = await run({
      values: { ...BUOY, HWAV: 2, TWAV: 5 },
      changes: { TSEA: 99 },
      actions: ['ZO_PER_HT', 'CALC_ZI_SM'],
    });
    expect(hours.slice(0, 2)).toMatchObject([{ roughness: 0.0038 }, { frictionVelocity: -9, albedo: 0 }]);
  });

  test('a gale is a departure', async () =>
    expect((await run({ changes: { WS01: 25 } })).manifests[0].departures).toMatchObject([
      { kind: 'charnock-in-gales', hours: 1 },
    ]));

  const { MHGT: _, ...unmixed } = BUOY;
  const lit = { ...BUOY, INSO: 0, RDOW: 400 };

  // biome-ignore format: a table
  test.each([
    [{ actions: ['RUN_COARE', 'MIX_OBS'] }, /error: COARE needs a choice of roughness/],
    [{ actions: [...COARE, 'MIX_OBS'] }, /error: METHOD COARE has both MIX_OBS and CALC_ZI_SM/],
    [{ actions: ['ZO_U*', 'MIX_OBS'], values: unmixed }, /error: MIX_OBS needs measured mixing heights/],
    [{ flag: 'OL' }, /error: METHOD COARE has no effect.*Add OW/],
    [{ rules: '21112' }, /error: The rules of 21112 have nothing for data over water/],
    [{ more: ['URBAN_HEAT ALL 1 0.1'] }, /error: This method is for land/],
    [{ more: ['METHOD STABLEBL BULKRN'] }, /warning: AERMOD stops at files that name both/],
        [{ values: { TSEA: 20, TT01: 18, DP01: 15, WD01: 90, WS01: 8 } }, /warning: .*for the height of the dew point/],
    [{ more: ['DEF_VPTG 0.02'] }, /warning: DEF_VPTG has no effect/],
    [{ actions: [...COARE, 'COOL'] }, /warning: WARM and COOL have no effect without INSO/],
    [{ actions: [...COARE, 'COOL'], values: lit }, /warning: .*COOL takes the code for a missing INSO/],
    [{ actions: [...COARE, 'WARM'], values: lit }, /warning: WARM changes no result/],
  ])('%j is spoken of', async (options, message) => expect((await run(options)).said).toContainEqual(expect.stringMatching(message)));
});

test("without COARE, the file's own fluxes are written, and its L decides stability", async () => {
  const own = { HFLX: 30, USTR: 0.3, MOBL: -80, WSTR: 0.7, VPTG: 12, ZOHT: 0.0002, BOWN: 0.15 };
  const { hours } = await run({ values: { ...BUOY, ...own }, changes: { HFLX: -10, MOBL: 240 }, actions: [], more: ONE_SECTOR });
  expect(hours.slice(0, 2)).toMatchObject([
    {
      heatFlux: 30,
      frictionVelocity: 0.3,
      obukhovLength: -80,
      convectiveVelocity: 0.7,
      lapseRate: 0.012,
      roughness: 0.0002,
      bowenRatio: 0.15,
    },
    { heatFlux: -10, frictionVelocity: 0.3, obukhovLength: 240, convectiveVelocity: -9 },
  ]);
});

test("a buoy is a station by itself, from NDBC's files of any age", async () => {
  const old =
    'YYYY MM DD hh  WD  WSPD GST  WVHT  DPD   APD  MWD  BAR    ATMP  WTMP  DEWP  VIS\n2020 01 01 07  90  8.0  9.0 99.00 99.00 99.00 999 1013.0  18.0  20.0  15.0 99.0\n';
  const heading =
    '#YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   APD MWD   PRES  ATMP  WTMP  DEWP\n#yr  mo dy hr mn degT m/s  m/s     m   sec   sec degT   hPa  degC  degC  degC\n';
  const recent = `${heading}2020 01 01 07 40 350  4.0 MM MM MM MM MM 1013.0  18.0  20.0  15.0\n2020 01 01 07 50  20  6.0 MM MM MM MM MM 1013.0 999.0  20.0  15.0\n`;
  const measured = {
    windSpeed: 'WSPD',
    windDirection: 'WDIR',
    temperature: 'ATMP',
    humidity: 'RH',
    seaTemperature: 'WTMP',
    pressure: 'PRES',
  };
  const tower = {
    ...{ id: '42001', latitude: 30, longitude: -90, elevation: 0, threshold: 0.5, data: '42001*.txt' },
    columns: Object.entries(measured).map(([variable, column]) => ({ variable, column, height: 4 })),
    overWater: { roughness: 'ZO_U*', mixingHeights: 'CALC_ZI_SM' },
  };
  const station = JSON.stringify({ version: 1, utcOffset: -6, firstYear: 2020, tower });
  const { folder } = await folderWith({ 'b/station.json': station, 'b/42001h2020.txt': old, 'b/42001.txt': recent });
  const { manifests, diagnostics } = await runStation('b/station.json', { folder });
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(formatDiagnostic)).toEqual([]);
  const hours = surfaceHours(await readFile(`${folder}/${manifests[0].files.surface}`, 'utf8'));
  expect(hours.slice(0, 2)).toMatchObject([
    { speed: 8, humidity: 82, direction: 90, temperature: 291.1 },
    { speed: 5, direction: 5, temperature: 291.1 },
  ]);
  expect(hours[1].obukhovLength).toBeLessThan(0);
});
