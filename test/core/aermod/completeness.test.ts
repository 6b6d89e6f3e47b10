import { expect, test } from 'vitest';
import { MAST, play } from '../hourly/scene.ts';

test('hours are counted as AERMOD counts them', async () => {
  // A calm, a missing wind, a variable wind, and a night hour without cloud cover.
  const airport = { 1: { WSPD: 0, WDIR: 0 }, 2: { WSPD: 999 }, 3: { WDIR: 999, WSPD: 20 }, 4: { TSKC: 9999 } };
  const { written } = await play({ airport, prepare: ['METHOD CCVR NO_SUB'] });
  const counts = { hours: 48, calm: 1, missing: 3 };
  expect(JSON.parse(written['OUT.manifest.json']).completeness).toEqual({
    ...counts,
    quarters: [{ year: 2020, quarter: 2, ...counts }],
  });
});

test('a job with many missing hours, or few soundings, is told what it lacks', async () => {
  expect((await play({ airport: { all: { TSKC: 9999 } } })).said).toEqual([
    expect.stringMatching(/48 of 48 hours.*want of cloud cover/),
  ]);
  expect((await play({ soundings: [{ hour: 18 }] })).said).toEqual([expect.stringContaining('Only 0 of 2 days have a sounding')]);
});

test("the ME pathway names the stations and the elevation of the profile's mast", async () => {
  expect((await play()).written['OUT.me.inp']).toContain('ME PROFBASE  300.0  METERS');
  const text = (await play({ tower: { all: MAST } })).written['OUT.me.inp'];
  expect(text).toMatch(
    /^ME STARTING\nME SURFFILE +OUT.SFC\n.*SURFDATA +14933 +2020.*SITEDATA +7 +2020.*400.0 +METERS\nME FINISHED\n$/s,
  );
});
