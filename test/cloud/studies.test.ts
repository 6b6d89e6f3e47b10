import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { sampleEvent, stationFiles, useCloud } from '../support/cloud.ts';
import { CONTROL, STAND_IN, studyFiles } from './study.ts';

const md5 = (text) => createHash('md5').update(text).digest('hex');

describe.skipIf(process.platform === 'win32')('a study', () => {
  const bench = useCloud({ aermod: STAND_IN });
  const status = (name) => bench.status(`studies/${name}`);
  const results = async (name) => bench.contents(`aermod/${name}/${(await status(name)).run}/`);
  const yearly = () => bench.startedBy(() => bench.cloud.runYearly({ year: 2021 }));
  const station = stationFiles('k', {}, 2021);

  test("waits for its station's joined years, and then runs once on them, with its other ME statements", async () => {
    const broken = studyFiles('broken', { station: 'k' }, CONTROL.replace('SRCPARAM', 'SRCPRAM '));
    expect(await bench.drop({ ...station, ...studyFiles('plant', { station: 'k' }), ...broken })).toEqual([
      'k-2020-default',
      'k-2021-default',
    ]);
    expect(await status('plant')).toMatchObject({ state: 'waiting', waitingFor: [expect.stringContaining('joined years of k')] });
    expect(await yearly()).toEqual(['studies/broken', 'studies/plant']);
    const { state, diagnostics, run } = await status('plant');
    expect([state, diagnostics.map(({ code }) => code)]).toEqual(['succeeded', ['W187']]);
    const written = await results('plant');
    expect(written['plots/period.plt']).toBe(md5((await bench.contents('yearly/2021/k/'))['k-default.SFC']));
    expect(written['aermod.inp']).toMatch(/\nME SURFFILE {2}k-default.SFC\n.*\nME SURFDATA {2}14933 {2}2020\n/);
    expect(written['aermod.inp']).toMatch(/\*\* Replaced: PROFBASE.*\n {3}WDROTATE {2}10.0\nME FINISHED/);
    const event = bench.cloud.announced.find(({ detail }) => detail.study === 'plant');
    const shown = JSON.parse(JSON.stringify(event).replaceAll(run, sampleEvent('stage').run));
    expect({ ...shown, id: '', time: '' }).toEqual({ ...sampleEvent('study-succeeded'), id: '', time: '' });
  });

  test("fails with AERMOD's message, though its exit code is 0, and the summary lists both", async () => {
    const { failure } = await status('broken');
    expect(failure).toEqual({
      reason: 'bad-input',
      message: expect.stringMatching(/aermod.out:\d+: error: .*SO E105 9 .*SRCPRAM$/),
    });
    expect((await results('broken'))['aermod.log']).toBe('Exit code 0\n');
    expect(bench.cloud.announced.find(({ detail }) => detail.study === 'broken')['detail-type']).toBe('Study Failed');
    expect((await bench.cloud.store.readJson('yearly/2021/summary.json')).value.studies).toMatchObject([
      { study: 'broken', station: 'k', outcome: 'failed', message: failure.message },
      { study: 'plant', outcome: 'succeeded', listing: `aermod/plant/${(await status('plant')).run}/aermod.out` },
    ]);
  });

  test('is not repeated by a second yearly run, a note, or a year that is made again with the same bytes', async () => {
    expect(await yearly()).toEqual([]);
    expect(await bench.drop({ 'studies/plant/notes.txt': 'x' })).toEqual([]);
    expect(await bench.startedBy(() => bench.remove('results/k-2020-default/'))).toEqual(['k-2020-default']);
    expect([(await status('plant')).state, (await status('broken')).state]).toEqual(['succeeded', 'failed']);
    await bench.remove('studies/broken/');
  });

  test('runs once more when its years change, when a file of its own does, and when its results are lost', async () => {
    const higher = station['stations/k/station.json'].replace('"anemometerHeight": 10', '"anemometerHeight": 8');
    expect(await bench.drop({ 'stations/k/station.json': higher })).toEqual([
      'k-2020-default',
      'k-2021-default',
      'studies/plant',
    ]);
    expect(await bench.drop({ 'studies/plant/grid/receptors.txt': 'RE DISCCART  1.0 2.0\n' })).toEqual(['studies/plant']);
    const before = await results('plant');
    expect(await bench.startedBy(() => bench.remove('aermod/plant/'))).toEqual(['studies/plant']);
    expect(await results('plant')).toEqual(before);
  });

  test('may name its years, and tells of a crash', async () => {
    await bench.drop(studyFiles('crash', { station: 'k', years: 2020 }, CONTROL.replace('A stack', 'CRASH')));
    expect((await status('crash')).failure).toEqual({
      reason: 'bad-input',
      message: expect.stringContaining('Segmentation fault / Exit code 139'),
    });
    expect((await results('crash'))['k-default.SFC']).toBe((await bench.results('k-2020-default'))['k-2020-default.SFC']);
  });

  test.each([
    [
      'outside',
      {},
      CONTROL.replace('Grid\\', '..\\plant\\grid\\'),
      /^studies\/outside\/aermod.inp:14: error: .* is outside the study/,
    ],
    ['variant', { variant: 'other' }, CONTROL, /has no variant other. Name one of default/],
    ['station', { station: '../k' }, CONTROL, /study.json:1: error: station must be the name of a folder/],
  ])('with a mistake (%s) fails before AERMOD starts', async (name, changes, control, message) => {
    expect(await bench.drop(studyFiles(name, { station: 'k', ...changes }, control))).toEqual([]);
    expect((await status(name)).failure).toEqual({ reason: 'bad-input', message: expect.stringMatching(message) });
  });

  test('says which files and years it waits for', async () => {
    await bench.drop(studyFiles('early', { station: 'k', years: '2021-2022' }, CONTROL.replace('RECEPTORS', 'FENCE')));
    expect((await status('early')).waitingFor).toEqual([
      'Grid/FENCE.TXT, which aermod.inp reads',
      'the results of k-2022-default',
    ]);
  });
});
