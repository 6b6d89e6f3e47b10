import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { sharedFolder, trySharedFolder } from '../../bench/shared-folder.ts';
import { sampleStation } from '../../examples/sample/stations.ts';
import { objectEvent } from '../../infra/local/cloud.ts';
import { useCloud } from '../support/cloud.ts';
import { smallJob } from '../support/jobs.ts';
import { endsOf } from '../support/stations.ts';

const bench = useCloud();
const job = smallJob({ oneMinute: false });

test('in a shared folder, requests grow in step with stations, even with each event handled alone', async () => {
  const [few, many] = [await trySharedFolder(2, true), await trySharedFolder(8, true)];
  expect(many).toMatchObject({ succeeded: 8, executions: 8, deadLetters: 0, mostOpenings: 2 });
  expect(many.requests / 8).toBeLessThan((1.15 * few.requests) / 2);
});

test('a sync is taken in batches, and an upload wakes only the stations that are in it', async () => {
  const files = Object.fromEntries([...sharedFolder(6)].filter(([key]) => !key.includes('.fsl')));
  await bench.drop(files);
  expect(Math.max(...bench.cloud.queues.find(({ arn }) => arn.includes('Stations')).batches)).toBeGreaterThanOrEqual(36);
  const keys = bench.watch();
  const soundings = 'archives/all/2020.fsl-20003';
  expect(await bench.drop({ [soundings]: sharedFolder(6).get(soundings) })).toEqual(['s20003-2020-default']);
  expect(new Set(keys.flatMap((key) => /\b2000\d\b|(?<=s)2000\d/.exec(key) ?? []))).toEqual(new Set(['20003']));
});

test('a whole-record archive is scanned once for all years and variants, and again only if its pieces are deleted', async () => {
  const whole = (format) => gzipSync([2020, 2021, 2022].map((year) => endsOf(format, year)).join(''));
  const station = (changes) =>
    sampleStation('archives/whole/', 'archives/whole/', { variants: ['default', 'adjusted-ustar'], ...changes });
  const readers = [];
  bench.cloud.onS3Call = ({ action, key }, { name }) =>
    void (action === 's3:GetObject' && key === 'archives/whole/reports' && readers.push(name));
  await bench.put({ reports: whole('isd'), soundings: whole('fsl') }, 'archives/whole/');
  expect(await bench.drop({ 'stations/whole/station.json': station({}) })).toHaveLength(4);
  expect(new Set(readers)).toEqual(new Set([bench.named('Stations').name]));
  const fromPieces = (await bench.results('whole-2021-default'))['SURFACE.DAT'];
  await bench.remove('state/archives/pieces/');
  await bench.startedBy(() => bench.remove('results/whole-2021-default/'));
  expect(readers).toContain(bench.named('Extract').name);
  expect((await bench.results('whole-2021-default'))['SURFACE.DAT']).toBe(fromPieces);
});

test('runs are bounded, and all finish in an account that allows fewer calls than they want', async () => {
  const names = Array.from({ length: 14 }, (_, index) => `crowd-${index}`);
  const runs = bench.cloud.machines.find(({ arn }) => arn.includes('Runs')).executions;
  let most = 0;
  for (const name of names) await bench.put(job, `inbox/${name}/`);
  bench.cloud.onS3Call = () => {
    most = Math.max(most, [...runs.values()].filter(({ status }) => status === 'RUNNING').length);
  };
  bench.cloud.concurrency.limit = 3;
  for (const name of names) bench.cloud.deliver(objectEvent(`inbox/${name}/S1.INP`));
  await bench.cloud.settle();
  bench.cloud.concurrency.limit = 10;
  for (const name of names) expect(await bench.status(name)).toMatchObject({ state: 'succeeded', attempt: 1 });
  expect([most, bench.cloud.concurrency.refusals > 0]).toEqual([5, true]);
});

test('a run outlasts more throttling than its other retries together would', async () => {
  const { concurrency } = bench.cloud;
  const before = concurrency.refusals;
  bench.cloud.onS3Call = (_, lambda) => {
    if (lambda === bench.named('Merge') && concurrency.refusals === before) concurrency.limit = 0;
  };
  const running = bench.run('starved', job);
  await expect.poll(() => concurrency.refusals - before, { timeout: 60_000 }).toBeGreaterThan(21);
  concurrency.limit = 10;
  expect(await running).toMatchObject({ state: 'succeeded', attempt: 1 });
});
