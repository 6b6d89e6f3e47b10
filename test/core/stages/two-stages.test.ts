import { describe, expect, test } from 'vitest';
import { dayNumber } from '../../../core/observations/calendar.ts';
import { SAMPLE_DECKS } from '../../../examples/sample/job.ts';
import { edit, runFiles, smallJob, surfaceHours } from '../../support/jobs.ts';

const [ONE, TWO] = [SAMPLE_DECKS.slice(0, 1), SAMPLE_DECKS.slice(0, 2)];
const body = (text) => text.slice(text.indexOf('\n'));
const without = (files, keywords) => edit(files, 'S1.INP', new RegExp(`^ *(${keywords}).*\\n`, 'gm'), '');

describe('the rules', () => {
  test.each([
    [{ decks: 3 }, SAMPLE_DECKS, '21112'],
    [{ decks: 3, current: true }, SAMPLE_DECKS, '21112'],
    [{ decks: 2 }, TWO, '24142'],
    [{ decks: 1 }, ONE, '24142'],
    [{ decks: 1, current: true }, ONE, '26135'],
    [{ decks: 2 }, ONE, '21112'],
    [{ decks: 2, current: true }, ONE, '26135'],
  ])('of %o, running %o, are %s', async (options, decks, rules) => {
    expect(await runFiles(smallJob(options), decks)).toMatchObject({ succeeded: true, said: [], rules });
  });

  test('come from the flag before a comment, and from a comment before the shape', async () => {
    const files = edit(smallJob({ decks: 1 }), 'S1.INP', /^/, '** aermet-cloud --rules 26135 --cavok-clear\n');
    const { manifests, written } = await runFiles(files, ONE);
    expect(manifests[0]).toMatchObject({ rules: '26135', options: { cavokClear: true, keepFlagged: false } });
    expect(written['SAMPLE.SFC']).toMatch(/VERSION: 26135.*\n2020 {2}6 10 162 {2}1 /);
    expect(written['SAMPLE.PFL']).toMatch(/^2020 {2}6 10 {2}1 /);
    expect((await runFiles(files, ONE, { rules: '21112' })).written['SAMPLE.SFC']).toMatch(/VERSION: 21112.*\n20 {2}6 10/);
  });

  test('may differ between stages, with one warning', async () => {
    const files = smallJob({ decks: 2, towerRate: 1 });
    const second = await runFiles({ ...files, ...(await runFiles(files, ONE)).written }, ['S2.INP']);
    expect(second.said).toEqual([
      expect.stringMatching(
        /^UA.OQA: warning: UA.OQA, SF.OQA, OS.OQA were made under the rules of 21112.*different rules.*--rules 24142/,
      ),
    ]);
    expect(second.manifests[0].completeness.hours).toBe(72);
  });

  test('of 21112 merge the named files of 24142', async () => {
    const files = smallJob({ towerRate: 4 });
    const first = await runFiles(files, ONE, { rules: '24142' });
    const rest = await runFiles({ ...files, ...first.written }, SAMPLE_DECKS.slice(1));
    expect(rest.said).toEqual([expect.stringContaining('made under the rules of 24142')]);
    const speeds = ({ written }) => surfaceHours(written['SAMPLE.SFC']).map(({ speed }) => expect.closeTo(speed, 1));
    expect(surfaceHours(rest.written['SAMPLE.SFC']).map(({ speed }) => speed)).toEqual(speeds(await runFiles(files)));
  });
});

describe('the later rules', () => {
  test("keep a sounding's heights above the ground when its lowest level has no temperature", async () => {
    const job = smallJob({ decks: 1 });
    const gappy = edit(job, 'UPPER.FSL', /^( {6}9.{14}).{7}/gm, '$1  99999');
    const [{ written }, whole] = [await runFiles(gappy, ONE), await runFiles(job, ONE)];
    const lowest = Number(/\n20200610 +1 +06 +1 +\S+ +(\S+)/.exec(written['UA.OQA'])[1]);
    const heights = (surface) =>
      surfaceHours(surface).flatMap(({ convectiveHeight }) => (convectiveHeight > 0 ? convectiveHeight : []));
    expect(Math.min(...heights(whole.written['SAMPLE.SFC']))).toBeLessThan(lowest);
    expect(Math.min(...heights(written['SAMPLE.SFC']))).toBeGreaterThanOrEqual(lowest);
  });

  test.each([
    [2, TWO, true],
    [1, ONE, false],
  ])("in %i decks %j give the first day of a tower's gap a roughness: %s", async (decks, names, has) => {
    const job = edit(smallJob({ decks, towerRate: 1, oneMinute: false }), 'TOWER.CSV', /^20,6,(11,|12,0,).*\n/gm, '');
    const { written } = await runFiles(edit(job, 'SURFACE.ISD', /^.{15}2020061[12].*\n/gm, ''), names);
    expect(surfaceHours(written['SAMPLE.SFC'])[36].roughness > 0).toBe(has);
  });
});

describe('one deck', () => {
  test('gives the winds of two decks, and needs no stage files or dates of its own', async () => {
    const two = await runFiles(smallJob({ decks: 2 }), TWO);
    const bare = edit(without(smallJob({ decks: 1 }), 'EXTRACT|QAOUT'), 'S1.INP', /^ *XDATES.*\n( *LOCATION)/gm, '$1');
    const one = await runFiles(bare, ONE);
    const winds = ({ written }) => surfaceHours(written['SAMPLE.SFC']).map(({ speed, direction }) => [speed, direction]);
    expect(one.said).toEqual([]);
    expect(winds(one)).toEqual(winds(two));
    expect(Object.keys(one.written).filter((name) => /QA$/.test(name))).toEqual([]);
  });

  test('without any XDATES prepares all that the archives hold', async () => {
    const { manifests } = await runFiles(without(smallJob({ decks: 1, oneMinute: false }), 'XDATES'), ONE);
    expect(manifests[0].period).toEqual({ first: '2020-06-08', last: '2020-06-13' });
  });

  test('gives the same from GHCNh and IGRA as from ISD and FSL', async () => {
    const [old, current] = await Promise.all(
      [false, true].map((flag) => runFiles(smallJob({ decks: 1, current: flag }), ONE, { rules: '24142' })),
    );
    const near = (hours) =>
      hours.map((hour) => ({
        ...hour,
        convectiveHeight: expect.closeTo(hour.convectiveHeight, -1),
        convectiveVelocity: expect.closeTo(hour.convectiveVelocity, 1),
        lapseRate: expect.closeTo(hour.lapseRate, 2),
      }));
    expect(surfaceHours(current.written['SAMPLE.SFC'])).toEqual(near(surfaceHours(old.written['SAMPLE.SFC'])));
    expect(body(current.written['SF.OQA'])).toBe(body(old.written['SF.OQA']));
  });

  test('writes a row of DEBUG for each hour', async () => {
    const { written } = await runFiles(edit(smallJob({ decks: 1 }), 'S1.INP', 'JOB\n', 'JOB\nNOPRINT\nDEBUG\n'), ONE);
    const [heading, ...rows] = written['aermet_debug.txt']
      .trimEnd()
      .split('\n')
      .map((line) => line.split(','));
    const fluxes = rows.map((row) => Number(row[heading.indexOf('heat_flux_W_m2')] || -999));
    expect(fluxes).toEqual(surfaceHours(written['SAMPLE.SFC']).map(({ heatFlux }) => expect.closeTo(heatFlux, 0.9)));
  });
});

describe('surface characteristics by year', () => {
  const period = { first: dayNumber(2019, 12, 31), last: dayNumber(2020, 1, 1) };
  const ground = (roughness) => `FREQ_SECT ANNUAL 1\nSECTOR 1 0 360\nSITE_CHAR 1 1 0.2 1.0 ${roughness}\n`;
  const job = (statements) => ({
    ...edit(smallJob({ decks: 1, period }), 'S1.INP', /FREQ_SECT[^$]*/, statements),
    'A.OUT': ground(0.1),
    'B.OUT': ground(0.5),
  });

  test.each([
    'AERSURF A.OUT 2015-2019\nAERSURF B.OUT 2020 2021\n',
    ground(0.1).replace('1\n', '1 2019\n') + ground(0.5).replace('1\n', '1 2020\n'),
  ])('change at midnight on New Year: %j', async (statements) => {
    const hours = surfaceHours((await runFiles(job(statements), ONE)).written['SAMPLE.SFC']);
    expect(hours.map(({ roughness }) => roughness)).toEqual([...Array(24).fill(0.1), ...Array(24).fill(0.5)]);
  });

  test('must cover every year', async () => {
    expect((await runFiles(job('AERSURF A.OUT 2019\n'), ONE)).said).toEqual([
      expect.stringMatching(/error: No surface characteristics are given for 2020/),
    ]);
  });
});

describe('a named QA file that is damaged is refused with its line', async () => {
  const job = smallJob({ decks: 2, towerRate: 1 });
  const files = { ...job, ...(await runFiles(job, ONE, { rules: '24142' })).written };

  test.each([
    ['SF.OQA', /(\n20200611 {3}03.{30}).*/, '$1', 'fewer values'],
    ['SF.OQA', /\.\d\n$/, '', 'cut short'],
    ['UA.OQA', /\n20200611 +1 +06 +2 .*/, '', 'missing or out of order'],
    ['OS.OQA', /\n.*\n$/, '\n', 'middle of an hour'],
  ])('%s %s', async (name, from, to, cause) => {
    const { said } = await runFiles(edit(files, name, from, to), ['S2.INP']);
    expect(said).toEqual([expect.stringMatching(new RegExp(`^${name}:\\d+: error: .*${cause}`))]);
  });
});
