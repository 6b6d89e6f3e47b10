import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { dayNumber } from '../../core/observations/calendar.ts';
import { text } from '../../examples/sample/job.ts';
import { LAYERS, landJob, rasterAround } from '../../examples/sample/land.ts';
import { minutesControl, oneMinuteLines } from '../../examples/sample/minutes.ts';
import { stationFiles, useCloud } from '../support/cloud.ts';
import { edit, runFiles, smallJob, THREE_DAYS } from '../support/jobs.ts';
import { JUNE } from '../support/raw-data.ts';
import { folderWith } from '../support/records-folder.ts';

const bench = useCloud();
const { 'MINUTE.DAT': _, ...deck } = smallJob({ decks: 1 });
const minutes = { 'MINUTE.INP': minutesControl(JUNE, ['ONE.DAT']), 'ONE.DAT': text(oneMinuteLines(1, THREE_DAYS)) };
const chain = { ...edit(deck, 'S1.INP', /FREQ_SECT[\s\S]*/, 'AERSURF LAND.OUT\n'), ...minutes, ...landJob() };

async function stepsOf(job: string, files) {
  const callers = new Set();
  bench.cloud.onS3Call = ({ action, key }, { name }) =>
    void (action === 's3:PutObject' && /^results\/.*\/.*\//.test(key) && callers.add(/Pipeline(\w+)Function/.exec(name)[1]));
  await bench.run(job, files);
  return [...callers];
}

test("minutes and land cover are steps of their own, and give the command's bytes", async () => {
  expect(await stepsOf('chain', chain)).toEqual(['Minutes', 'Land', 'Prepare', 'Publish']);
  expect(await bench.results('chain')).toEqual((await runFiles(chain, ['MINUTE.INP', 'LAND.INP', 'S1.INP'])).written);
});

test('a step that a job does not have is skipped', async () => {
  await bench.run('winds', { ...deck, ...minutes });
  const notes = Object.keys(await bench.contents(`state/winds/${(await bench.status('winds')).run}/`));
  expect([notes.includes('minutes.json'), notes.includes('land.json')]).toEqual([true, false]);
});

test("a mistake that an early step finds is the job's", async () => {
  const files = { ...chain, 'LAND.TIF': '<html>' };
  const { said } = await runFiles(files, ['MINUTE.INP', 'LAND.INP', 'S1.INP']);
  expect((await bench.run('web-page', files)).failure).toEqual({ reason: 'bad-input', message: said.join('\n') });
});

test('of a large raster only ranges are fetched', async () => {
  const isNear = (east, south) => Math.abs(east) < 200 && Math.abs(south) < 200;
  const raster = rasterAround((east, south) => (isNear(east, south) ? LAYERS['LAND.TIF'](east, south) : 11), 4200, { tile: 256 });
  const files = { ...chain, 'LAND.TIF': raster };
  const ranges = [];
  bench.cloud.onS3Call = ({ action, key, range }) =>
    void (action === 's3:GetObject' && key.endsWith('LAND.TIF') && ranges.push(range));
  await bench.run('state', files);
  const bytes = ranges.map((range) => /(\d+)-(\d+)/.exec(range)).reduce((sum, [, first, last]) => sum + (last - first + 1), 0);
  expect(bytes).toBeLessThan(raster.length / 10);
  const { run, contents } = await folderWith(files);
  await run('run', 'MINUTE.INP', 'LAND.INP', 'S1.INP');
  const [local, results] = [await contents(), await bench.results('state')];
  for (const name of ['LAND.OUT', 'SAMPLE.SFC', 'SAMPLE.manifest.json']) expect(results[name]).toBe(local[name]);
});

test("a station with raw minutes and rasters gives the laptop's bytes, and stays when a raster is deleted", async () => {
  const rasters = landJob();
  const newYear = { first: dayNumber(2021, 1, 1), last: dayNumber(2021, 1, 1) };
  const days = [dayNumber(2020, 1, 3), dayNumber(2020, 12, 31)].map((day) => ({ first: day, last: day }));
  const ground = { landCover: 'archives/nlcd/LAND.TIF', impervious: 'IMPERVIOUS.TIF', standIn: 'grassland', snow: [] };
  const files = {
    ...stationFiles('k', { oneMinute: { archives: 'archives/minutes/' }, surfaceCharacteristics: ground }),
    'archives/minutes/all': text([...days, newYear].flatMap((day) => [...oneMinuteLines(1, day)])),
    'archives/nlcd/LAND.TIF': rasters['LAND.TIF'],
    'stations/k/IMPERVIOUS.TIF': rasters['IMPERVIOUS.TIF'],
  };
  expect(await bench.drop(files)).toEqual(['k-2020-default']);
  const { run, contents } = await folderWith(files);
  await run('run', 'stations/k/station.json', '--years', '2020');
  const local = Object.entries(await contents()).filter(([name]) => name.startsWith('results'));
  const results = await bench.results('k-2020-default');
  expect(Object.keys(results).sort()).toEqual(local.map(([name]) => basename(name)).sort());
  expect(local.filter(([name, body]) => results[basename(name)] !== body).map(([name]) => name)).toEqual([]);
  expect(await bench.startedBy(() => bench.remove('archives/nlcd/'))).toEqual([]);
  expect((await bench.status('k-2020-default')).state).toBe('succeeded');
});

test('no function loads the raster libraries as it starts', () => {
  const loaded = (url: URL): string => {
    const code = readFileSync(url, 'utf8');
    return code + [...code.matchAll(/(?:from|import)\s*"(\.\/[^"]+)"/g)].map(([, path]) => loaded(new URL(path, url))).join('');
  };
  for (const { bundle } of bench.cloud.functions) expect(/Albers_Conic/.test(loaded(new URL(bundle)))).toBe(false);
  const folder = new URL('.', bench.named('Land').bundle);
  expect(readdirSync(folder).some((name) => readFileSync(new URL(name, folder), 'utf8').includes('Albers_Conic'))).toBe(true);
});
