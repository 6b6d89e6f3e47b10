import { describe, expect, test } from 'vitest';
import { edit, runFiles, smallJob } from '../../support/jobs.ts';
import { MAST, played, scene } from '../hourly/scene.ts';

describe('the deck that merges', () => {
  const withTower = (statement) =>
    edit(scene({ tower: { all: MAST, 2: { WS01: 0.8 } } }), 'S2.INP', 'ONSITE', `ONSITE\n${statement}`);

  test("reports each day's counts", async () => {
    const { report } = await played(scene({ airport: { 3: null }, tower: { all: MAST, 30: null, 31: null } }));
    expect(report(2)).toEqual(expect.arrayContaining(['2020-06-10 1 23 24 0', '2020-06-11 2 24 22 0', 'Read 2 47 46 0']));
  });

  test('keeps to XDATES', async () => {
    expect((await played(edit(scene(), 'S2.INP', '2020/6/10', '2020/6/11'))).hours.map(({ day }) => day)).toEqual(
      Array(24).fill(11),
    );
  });

  test('without XDATES merges the first day and 367 more, and warns if the data end sooner', async () => {
    const { hours, said } = await played(edit(scene(), 'S2.INP', /XDATES.*/, ''));
    expect(hours).toHaveLength(368 * 24);
    expect(said[0]).toMatch(/^S2.INP:9: warning: Without XDATES.*end 366 days before that. Add XDATES/);
  });

  test('cannot move a station, and says so', async () => {
    const { header, said } = await played(edit(scene(), 'S2.INP', 'SURFACE', 'SURFACE\nLOCATION 14933 40N 92W 6'));
    expect(header).toMatch(/^ +41.5N +93.7W/);
    expect(said).toEqual([expect.stringMatching(/^S2.INP:7: warning: LOCATION cannot move the station/)]);
  });

  test("may shift a tower's clock, and give its threshold and heights", async () => {
    expect((await played(withTower('LOCATION 7 41.6N 93.8W 1 400'))).hour(1).speed).toBe(0.8);
    expect((await played(withTower('THRESHOLD 1.0'))).hour(2).speed).toBe(6);
    expect((await played(withTower('OSHEIGHTS 5 20'))).hour(1).windHeight).toBe(5);
  });
});

describe('stage files', () => {
  const JOB = smallJob({ towerRate: 4 });

  test.each([
    [
      ['UA.OQA', 'SF.OQA', 'OS.OQA'],
      ['S2.INP', 'S3.INP'],
    ],
    [['MERGED.MET'], ['S3.INP']],
  ])('%j give the same result with Windows line ends', async (names, decks) => {
    const { written } = await played(JOB);
    const saved = Object.fromEntries(names.map((name) => [name, written[name].replaceAll('\n', '\r\n')]));
    expect((await played({ ...JOB, ...saved }, decks)).written['SAMPLE.SFC']).toBe(written['SAMPLE.SFC']);
  });

  test('extraction and assessment may be in separate decks', async () => {
    const first = (await played(edit(smallJob(), 'S1.INP', /QAOUT.*/g, ''), ['S1.INP'])).written;
    const second = await played({ ...smallJob(), ...first, 'S1.INP': scene()['S1.INP'] });
    expect(first['SF.OQA']).toBeUndefined();
    expect(second.hours).toEqual((await played(smallJob())).hours);
  });

  test("of two LOCATION lines in a merge file's header, the first holds", async () => {
    const { written } = await played(scene());
    const files = edit(
      { ...scene(), ...written },
      'MERGED.MET',
      '*% MERGE',
      '*% SURFACE\n*@    LOCATION 14933 40N 92W 6\n*% MERGE',
    );
    expect((await played(files, ['S3.INP'])).written['OUT.SFC']).toBe(written['OUT.SFC']);
  });

  test('one that is cut short, or of another kind, is refused', async () => {
    const { written } = await played(JOB);
    const errors = async (text) => (await runFiles({ ...JOB, 'MERGED.MET': text }, ['S3.INP'])).said;
    expect(await errors(written['MERGED.MET'].slice(0, -200))).toEqual([
      expect.stringMatching(/^MERGED.MET:\d+: error: The file is damaged/),
    ]);
    expect(await errors(written['SF.OQA'])).toEqual([expect.stringContaining('not a merge file')]);
  });
});
