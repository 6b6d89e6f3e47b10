import { describe, expect, test } from 'vitest';
import { LAND_CONTROL, LAYERS, landJob, rasterAround } from '../../../examples/sample/land.ts';
import { edit } from '../../support/jobs.ts';
import { runLand } from '../../support/raw-data.ts';

const JOB = landJob();
const COVER_ONLY = LAND_CONTROL.replace(/.*(MPRV|CNPY).*\n/g, '');
const JULY = 6;
const all = (value) => rasterAround(() => value);
const coverAlone = (cellAt, control = COVER_ONLY) => runLand({ 'LAND.INP': control, 'LAND.TIF': rasterAround(cellAt) });
const layers = (cover, impervious, canopy) =>
  runLand({ 'LAND.INP': LAND_CONTROL, 'LAND.TIF': all(cover), 'IMPERVIOUS.TIF': all(impervious), 'CANOPY.TIF': all(canopy) });

describe('the values', () => {
  test("of one class are the table's, by season and airport flag", async () => {
    const { land, written } = await coverAlone(() => 82);
    expect(land.periods[JULY]).toEqual({ albedo: 0.2, bowen: 0.5, roughness: [0.03, 0.2] });
    expect(land.periods.slice(0, 2).map(({ albedo }) => albedo)).toEqual([0.6, 0.18]);
    expect(land.snowMonths).toEqual(['January']);
    expect(written['LAND.OUT']).toContain('   FREQ_SECT  MONTHLY  2\n   SECTOR   1   45.00  225.00\n');
    expect(written['LAND.OUT']).toContain('   SITE_CHAR    7       2     0.20     0.50     0.200\n');
  });

  test('of two classes are an arithmetic mean for albedo, and geometric means for the others', async () => {
    const { land } = await coverAlone((east, south) => ((east + south) % 2 === 0 ? 11 : 42));
    const { albedo, bowen, roughness } = land.periods[JULY];
    expect([albedo, bowen]).toEqual([0.11, 0.17]);
    expect(Math.sqrt(roughness[0] * roughness[1])).toBeCloseTo(Math.sqrt(0.001 * 1.3), 2);
  });

  test('weigh a cell by the inverse of its distance, within the radius', async () => {
    const control = COVER_ONLY.replace(/MONTHLY[\s\S]*NONAP\n/, 'MONTHLY 1 NONAP\n');
    const { land } = await coverAlone((east, south) => (Math.hypot(east, south) * 30 < 500 ? 42 : 71), control);
    // Each ring weighs the same, so the inner half of the radius counts for half.
    expect(land.periods[JULY].roughness[0]).toBeCloseTo(Math.sqrt(1.3 * 0.1), 1);
  });

  test('belong to the sector in which the ground lies', async () => {
    const { land } = await coverAlone((east, south) => (east + south > 3 ? 42 : 11));
    expect(land.periods[JULY].roughness).toEqual([expect.toSatisfy((metres) => metres > 0.2), 0.001]);
  });

  test('of developed ground come from its impervious and canopy shares', async () => {
    const mix = (built) => Math.exp(0.2 * Math.log(1.3) + 0.5 * (1 - built) * Math.log(0.05) + 0.3 * Math.log(0.02));
    expect((await layers(23, 50, 20)).land.periods[JULY].roughness).toEqual(
      [mix(0.1), mix(0.9)].map((z) => expect.closeTo(z, 3)),
    );
    expect((await layers(23, 50, 254)).land.periods[JULY].roughness).toEqual([0.06, 0.3]);
    expect((await layers(90, 0, 0)).land.periods[JULY].roughness).toEqual([0.02, 0.02]);
    expect((await layers(90, 0, 25)).land.periods[JULY].roughness).toEqual([0.5, 0.5]);
  });

  test('of a year are the mean of its months, with the chosen moisture and legend', async () => {
    const control = COVER_ONLY.replace('MONTHLY', 'ANNUAL')
      .replace(/AVERAGE.*/, 'DRY ARID')
      .replace(/.*SEASON.*\n/g, '');
    const { land } = await coverAlone(() => 51, control.replace('NLCD2021', 'NLCD1992'));
    expect(land.periods).toEqual([{ albedo: 0.25, bowen: (10 + 5 + 6 + 10) / 4, roughness: [0.15, 0.15] }]);
  });
});

describe('the control file', () => {
  const run = (from, to) => runLand(edit(JOB, 'LAND.INP', from, to));

  test('may give a centre in UTM, a secondary site, default sectors and debugging files', async () => {
    const lines = 'OPTIONS SECONDARY ZORAD\nDEBUGOPT GRID TIFF\nCENTERXY 445525 4598245 15 NAD83';
    const job = edit(edit(JOB, 'LAND.INP', /CENTERLL.*/, lines), 'LAND.INP', /2 VARYAP[\s\S]*NONAP\n/, '8 LOWZ0\n');
    const { land, written } = await runLand(job);
    expect([land.latitude, land.longitude]).toEqual([expect.closeTo(41.534, 3), expect.closeTo(-93.653, 3)]);
    expect(written['LAND.OUT']).toContain('   FREQ_SECT2 MONTHLY  8\n   SECTOR2  1  337.50   22.50\n');
    expect(Number(written['canopy.txt'].split('\n')[6].slice(0, 4))).toBe(LAYERS['CANOPY.TIF'](-168, -168));
    expect(written['lc_tif_dbg.txt']).toContain('ProjectedCSTypeGeoKey: 5070\n');
  });

  test('is only checked under RUNORNOT NOT', async () => {
    expect(await run('RUNORNOT  RUN', 'RUNORNOT NOT')).toMatchObject({ succeeded: true, land: undefined });
  });

  test('is warned when a month gets snow without being named', async () => {
    expect((await run('12 2', '12')).said).toEqual([expect.stringMatching(/:11: warning: No SEASON names February, so SNOW/)]);
  });

  test.each([
    ['   CLIMATE', '   OPTIONS ZOEFF\n$&', /:7: error: ZOEFF .* Write ZORAD/],
    ['NAD83', 'NAD27', /:3: error: .*NAD27.*Convert it to NAD83/],
    ['CLIMATE', 'CLIMAT', /:7: error: .*Did you mean CLIMATE\?/],
    ['NONARID', 'ARID', /:7: error: .*arid ground under snow/],
    [' SNOW', ' NOSNOW', /:11: error: WINTERWS needs SNOW/],
    ['12 2', '12 1', /:12: error: January is given a season twice/],
    ['2 225 45', '2 230 45', /:10: error: Sector 2 starts at 230, but sector 1 ends at 225/],
    ['45 225 AP', '45 225', /:9: error: Under VARYAP each sector needs its own flag/],
    ['45 225 AP', '45 60 AP', /:9: error: The sector is narrower than 30 degrees/],
    ['MONTHLY 2', 'MONTHLY 3', /:8: error: FREQ_SECT asks for 3 sectors, but SECTOR gives 2/],
    ['MONTHLY', 'SEASONAL', /:11: error: SEASONAL has/],
    ['CNPY2021', 'MPRV2021', /:6: error: A MPRV file is given already, on line 5/],
    [/.*NLCD2021.*\n/, '', /error: The land cover is not given/],
    ['OU FINISHED', '', /:15: error: This block does not end/],
    ['LAND.OUT', 'LAND.TIF', /:16: error: LAND.TIF is an input of this run/],
    ['MPRV2021 IMPERVIOUS', 'MPRV2021 LAND', /:5: error: LAND.TIF holds classes of land cover/],
    [/IMPERVIOUS([\s\S]*)CANOPY/, 'CANOPY$1IMPERVIOUS', /:5: error: CANOPY.TIF is high in forests.*swapped/],
    ['NLCD2021 LAND', 'NLCD2021 IMPERVIOUS', /:4: error: IMPERVIOUS.TIF has no class .*swapped/],
  ])('%s as %s is one error, and nothing is written', async (from, to, said) => {
    const result = await run(from, to);
    expect([result.said, result.written]).toEqual([[expect.stringMatching(said)], {}]);
  });
});

test.each([
  [(east) => (east > 150 ? 0 : 41), /warning: LAND.TIF has no class of land cover for 5.3 % of the 10 km square\./],
  [(east, south) => (east + south > 0 && Math.hypot(east, south) < 40 ? 0 : 41), /error: .* % of sector 1\b/],
  [(east) => (east > 100 ? 85 : 41), /warning: .*The classes look like those of 1992/],
])('missing ground is told', async (cellAt, said) => {
  expect((await coverAlone(cellAt)).said).toEqual([expect.stringMatching(said)]);
});
