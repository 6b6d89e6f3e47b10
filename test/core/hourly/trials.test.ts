/** The four methods of the guide's appendix E. */
import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inversionBase } from '../../../core/boundary-layer/inversion.ts';
import { summersDepth, urbanHeatFlux, urbanNightDepth } from '../../../core/boundary-layer/urban.ts';
import { adjustToAfternoon } from '../../../core/hourly/trials/afternoon.ts';
import { wetnessOf } from '../../../core/hourly/trials/rainfall.ts';
import { dayNumber } from '../../../core/observations/calendar.ts';
import { runStation } from '../../../library/index.ts';
import { edit, runFiles, smallJob } from '../../support/jobs.ts';
import { folderWith } from '../../support/records-folder.ts';
import { STATION, thinStation } from '../../support/stations.ts';
import { play } from './scene.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const twelve = (value) => Array(12).fill(value);

describe('the afternoon sounding', () => {
  const base = (...levels) =>
    inversionBase(
      { measured: levels.map(([height, potentialTemperature]) => ({ height, potentialTemperature })), top: 5000 },
      200,
      0.0098,
    );
  const day = (heights) =>
    heights.map((convectiveHeight, at) => ({
      hour: 8 + at,
      convectiveHeight,
      heatFlux: 100,
      convectiveVelocity: 1,
      temperature: 300,
      density: 1.2,
    }));

  test('has its inversion above a shallow one at the ground, and not at one bad level', () => {
    expect(base([0, 296], [100, 300], [400, 300], [1200, 300], [1300, 302], [1500, 305], [3000, 310])).toBe(1200);
    expect(base([0, 300], [600, 300], [800, 305], [900, 300], [2000, 301], [3000, 302])).toBeNaN();
    expect(base([0, 280], [500, 290], [1000, 300], [1500, 301], [1700, 310], [2000, 315])).toBeNaN();
  });

  test('adjusts evenly up to the peak, and holds from there', () => {
    const hours = day([200, 500, 800, 1000, 1100]);
    adjustToAfternoon(hours, 1300, 11);
    expect(hours.map(({ convectiveHeight }) => convectiveHeight)).toEqual([200, 600, 1000, 1300, 1300]);
    // (9.80655 × 100 × 1300 / (1.2 × 1004 × 300)) ^ 0.333
    expect(hours[3].convectiveVelocity).toBeCloseTo(1.522, 3);
  });

  test('never changes a height more than twofold', () =>
    fc.assert(
      fc.property(
        fc.array(between(20, 4000), { minLength: 2, maxLength: 12 }),
        between(1, 4000),
        fc.integer({ min: 8, max: 20 }),
        (heights, observed, peak) => {
          const hours = day(heights);
          adjustToAfternoon(hours, observed, peak);
          for (const [at, { convectiveHeight }] of hours.entries())
            expect(Math.abs(Math.log2(convectiveHeight / heights[at]))).toBeLessThan(1 + 1e-9);
        },
      ),
    ));

  test('sets the height of a job, on the day that has one', async () => {
    const levels = [
      [9800, 0, 250],
      [9250, 500, 201],
      [8420, 1300, 123],
      [8320, 1400, 140],
      [8120, 1600, 150],
      [5227, 5100, -100],
    ].map((level) => [...level, 0, 270, 50]);
    const soundings = [{ day: 10 }, { day: 10, hour: 18, levels }, { day: 11 }];
    const [usual, tried] = [await play({ soundings }), await play({ soundings, prepare: ['METHOD CBL_ADJ AFTERNOON'] })];
    expect(usual.hour(17).convectiveHeight).not.toBe(1300);
    expect([16, 17, 18].map((hour) => tried.hour(hour).convectiveHeight)).toEqual([1300, 1300, 1300]);
    expect(tried.hours.slice(24)).toEqual(usual.hours.slice(24));
  });
});

describe('the Bowen ratio by rain', () => {
  const today = dayNumber(2020, 6, 20);
  const wetness = (total, hours = 24) =>
    wetnessOf(today, new Map([1, 2, 3, 4, 5].map((back) => [today - back, { total: total / 5, hours }])), twelve(90));

  // 90 mm in June is 15 mm in five days.
  test.each([
    [7.4, 24, 'dry'],
    [7.6, 24, 'normal'],
    [29.9, 24, 'normal'],
    [30, 24, 'wet'],
    [23, 18, 'wet'],
    [99, 17, 'unknown'],
  ])('%s mm in %s hours a day is %s', (total, hours, expected) => expect(wetness(total, hours)).toBe(expected));

  const job = smallJob({ decks: 1, period: { first: dayNumber(2020, 6, 1), last: dayNumber(2020, 6, 12) } });
  const ranges = [1, 2, 3, 4].flatMap((period) => [1, 2].map((sector) => `BOWEN_RANGE ${period} ${sector} 5 0.05`));
  const run = (average, lines = ranges) =>
    runFiles(
      edit(
        job,
        'S1.INP',
        'METPREP',
        ['METPREP', 'METHOD BOWEN RAINFALL', `PRECIP_AVG ${twelve(average).join(' ')}`, ...lines].join('\n'),
      ),
      ['S1.INP'],
    );

  test('is the normal one for four days, and then the dry one in a drought', async () => {
    const ratios = (await run(5000)).written['SAMPLE.SFC']
      .split('\n')
      .slice(1, -1)
      .map((line) => line.trim().split(/ +/)[13]);
    expect([ratios.slice(0, 96).includes('5.00'), new Set(ratios.slice(96))]).toEqual([false, new Set(['5.00'])]);
  });

  test('needs every period and sector', async () =>
    expect((await run(90, ranges.slice(1))).said).toEqual([expect.stringMatching(/error: .*BOWEN_RANGE 1 1 is missing/)]));
});

describe('the city', () => {
  const flow = (anthropogenicHeat, fetch, speed = 3) => ({ anthropogenicHeat, fetch, speed, density: 1.2 });

  test('adds its heat: (0.75 × 400 + 60) / (1 + 1/2)', () => expect(urbanHeatFlux(400, 2, 60, 0.25)).toBe(240));

  // With the heat fluxes of the guide's table E-1, in a rural gradient of 0.01 K/m.
  test.each([
    ['small', 20, 4000, 50, 100],
    ['moderately large', 45, 12_000, 150, 200],
    ['large', 100, 22_000, 300, 400],
  ])("of a %s size has the guide's depth at night", (_, heat, fetch, least, most) => {
    expect(summersDepth(flow(heat, fetch), 0.01)).toBeGreaterThan(least);
    expect(summersDepth(flow(heat, fetch), 0.01)).toBeLessThan(most);
  });

  test("has a depth at which Summers's formula holds, with the gradient there", () =>
    fc.assert(
      fc.property(between(1, 200), between(100, 50_000), between(0.005, 0.09), between(2, 2000), (heat, fetch, scale, length) => {
        const depth = urbanNightDepth(flow(heat, fetch), scale, length);
        expect(summersDepth(flow(heat, fetch), (scale / 0.4) * (1 / depth + 5 / length)) / depth).toBeCloseTo(1, 6);
      }),
    ));

  test('deepens a still night, warms the day, and says what it is', async () => {
    const airport = { all: { WSPD: 15 } };
    const [usual, city] = [
      await play({ airport }),
      await play({ airport, prepare: ['URBAN_HEAT ALL 100 0.1', 'URBAN_FETCH 1 20000'] }),
    ];
    expect(city.hour(2).mechanicalHeight).toBeGreaterThan(2 * usual.hour(2).mechanicalHeight);
    expect(city.hour(12).heatFlux - usual.hour(12).heatFlux).toBeCloseTo(50, 0);
    expect([city.manifests[0].nonRegulatory, usual.manifests[0].nonRegulatory]).toEqual([['URBAN_HEAT', 'URBAN_FETCH'], []]);
    expect(city.header).toContain('NOT_FOR_PERMITS:URBAN_HEAT,URBAN_FETCH');
    expect(city.written['OUT.report.html']).toMatch(/<h1>.{0,300}For study, not for permits/s);
    expect(city.said).toEqual([expect.stringContaining('URBANOPT would count it twice')]);
  });
});

test.each([
  [['METHOD CBL_ADJ AFTERNOON']],
  [['METHOD BOWEN RAINFALL', `PRECIP_AVG ${twelve(90).join(' ')}`, 'BOWEN_RANGE 1 1 1 1']],
  [['URBAN_HEAT ALL 0 0.1', 'URBAN_FETCH 1 20000']],
  [['URBAN_HEAT 1 100 0.3', 'URBAN_FETCH 1 20000']],
])('%j, which can have no effect, leaves the hours unchanged', async (prepare) =>
  expect((await play({ prepare })).hours).toEqual((await play()).hours),
);

test('a station asks for all four, and its land use gives the three ratios', async () => {
  const nonRegulatory = {
    afternoonSounding: true,
    rainfallBowen: { averages: twelve(90) },
    urban: { heat: 20, groundFraction: 0.2, fetch: [5000] },
  };
  const surfaceCharacteristics = { sectors: [{ from: 0, to: 360, landUse: 'urban' }], snow: [] };
  const { folder } = await folderWith(thinStation({ nonRegulatory, surfaceCharacteristics }));
  const { manifests } = await runStation(STATION, { folder, years: [2020] });
  expect(manifests[0].nonRegulatory).toEqual(['CBL_ADJ AFTERNOON', 'BOWEN RAINFALL', 'URBAN_HEAT', 'URBAN_FETCH']);
  expect(await readFile(`${folder}/results/k-2020-default/S2.INP`, 'utf8')).toContain('BOWEN_RANGE 7 1 4 1');
});
