import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { command } from '../../cli/command.ts';
import { writeFolder } from '../../examples/sample/job.ts';
import { stationFiles, useCloud } from '../support/cloud.ts';
import { edit, runFiles, smallJob } from '../support/jobs.ts';

const bench = useCloud();
const folder = await mkdtemp(join(tmpdir(), 'aermet-submit-'));
const job = smallJob();

beforeAll(() => {
  for (const [name, value] of Object.entries(bench.cloud.environment)) vi.stubEnv(name, value);
});
afterAll(() => rm(folder, { recursive: true }));

async function call(...args: string[]) {
  const [said, progress] = [[], []];
  const say = (line) => said.push(line);
  const code = await command(args, { folder, out: say, err: say, progress: (line) => progress.push(line) });
  return { code, said: said.join('\n'), progress };
}

async function submit(name: string, files, ...args: string[]) {
  await writeFolder(join(folder, name), files);
  return call('submit', name, '--bucket', bench.cloud.store.bucket, ...args);
}

test('submit uploads what the decks need, shows progress, and fetches the results', async () => {
  const { code, said, progress } = await submit('plain', { ...job, 'private.txt': 'not for the cloud' });
  expect({ code, said }).toEqual({ code: 0, said: expect.stringContaining('plain: succeeded') });
  expect(progress).toContain(`Uploading [${'#'.repeat(30)}] 100 %`);
  expect(await bench.contents('inbox/plain/')).toEqual(job);
  for (const [name, text] of Object.entries((await runFiles(job)).written))
    expect(await readFile(join(folder, 'plain', name), 'utf8')).toBe(text);
});

test("a folder that holds a run's results can be submitted, for none of them is taken for a deck", async () => {
  const debugged = edit(job, 'S3.INP', 'JOB\n', 'JOB\n   DEBUG\n');
  const { code, said } = await submit('again', { ...debugged, ...(await runFiles(debugged)).written });
  expect({ code, said }).toEqual({ code: 0, said: expect.stringContaining('again: succeeded') });
  expect(await bench.contents('inbox/again/')).toEqual(debugged);
});

test('submitting changed files gives one new run, on the new files alone', async () => {
  await submit('twice', job, '--out', 'first');
  const changed = smallJob({ seed: 5 });
  expect((await submit('twice', changed, '--out', 'second')).code).toBe(0);
  await bench.cloud.settle();
  expect(bench.executions('twice')).toHaveLength(2);
  expect(await readFile(join(folder, 'second', 'SAMPLE.SFC'), 'utf8')).toBe((await runFiles(changed)).written['SAMPLE.SFC']);
});

test.each([
  ['misspelt', edit(job, 'S3.INP', 'NWS_HGT', 'NWS_HT'), 'S3.INP:10: error: METPREP has no keyword NWS_HT'],
  ['partial', edit(job, 'S1.INP', 'UPPER.FSL', 'OTHER.FSL'), 'Add OTHER.FSL, which S1.INP reads'],
  ['outside', edit(job, 'S3.INP', 'SAMPLE.PFL', '../SAMPLE.PFL'), 'is outside the job'],
])('a %s job is refused before anything is uploaded', async (name, files, words) => {
  expect(await submit(name, files)).toMatchObject({ code: 1, said: expect.stringContaining(words) });
  expect(await bench.contents(`inbox/${name}/`)).toEqual({});
});

test("submit exits with the job's code, and status lists it", async () => {
  const failed = await submit('bad-data', { ...job, 'SURFACE.ISD': '<html>' });
  expect(failed).toMatchObject({ code: 1, said: expect.stringContaining('SURFACE.ISD: error: The file cannot be read as ISHD') });
  const { bucket } = bench.cloud.store;
  expect((await call('status', '--bucket', bucket)).said).toMatch(/^bad-data: failed, run \w{20}, attempt 1$/m);
  expect(JSON.parse((await call('status', '--bucket', bucket, '--json', 'bad-data')).said)).toEqual([
    await bench.status('bad-data'),
  ]);
  expect(await call('status', '--bucket', bucket, 'unknown')).toMatchObject({
    code: 1,
    said: expect.stringContaining('no such job'),
  });
});

test('submit fetches results that had been deleted, even if no event told of it', async () => {
  await submit('deleted', job, '--out', 'before');
  const { onObjectEvent } = bench.cloud;
  bench.cloud.onObjectEvent = () => {};
  await bench.remove('results/deleted/');
  bench.cloud.onObjectEvent = onObjectEvent;
  expect((await submit('deleted', job, '--out', 'after')).code).toBe(0);
  expect(await readFile(join(folder, 'after', 'SAMPLE.SFC'), 'utf8')).toBe((await runFiles(job)).written['SAMPLE.SFC']);
});

test("submit --verify holds the cloud's bytes to a local run's, and retry makes a named job's again", async () => {
  expect(await submit('checked', job, '--verify')).toMatchObject({ code: 0, said: expect.stringContaining('byte for byte') });
  const { run } = await bench.status('checked');
  const wrong = (await bench.results('checked'))['SAMPLE.PFL'].replace('\n', '\n9');
  await bench.cloud.store.write(`results/checked/${run}/SAMPLE.PFL`, wrong);
  expect(await submit('checked', job, '--verify')).toMatchObject({
    code: 3,
    said: expect.stringContaining('SAMPLE.PFL differs, first in line 2'),
  });
  expect(await bench.startedBy(() => call('retry', '--bucket', bench.cloud.store.bucket, 'checked'))).toEqual(['checked']);
  expect((await submit('checked', job, '--verify')).code).toBe(0);
});

test("retry runs failed jobs again, a station's too, and replays dead letters", async () => {
  const retry = (...args) => call('retry', '--bucket', bench.cloud.store.bucket, ...args);
  const refusal = [400, 'InvalidRequest'];
  bench.cloud.onS3Call = ({ key }, lambda) => (lambda === bench.named('Merge') || key.includes('unheard') ? refusal : undefined);
  await bench.drop(stationFiles('k'));
  for (const name of ['broken', 'unheard']) await bench.run(name, job);
  bench.cloud.onS3Call = () => undefined;
  bench.cloud.deadLetters.push({ year: 2020 });
  let answer: Awaited<ReturnType<typeof call>>;
  const started = await bench.startedBy(async () => {
    answer = await retry();
  });
  expect(started).toEqual(['bad-data', 'broken', 'k-2020-default', 'unheard']);
  expect(answer).toMatchObject({
    code: 0,
    said: expect.stringMatching(/3 failed jobs; 1 dead letter replayed.*1 dead letter could not/s),
  });
  for (const name of started.slice(1)) expect((await bench.status(name)).state).toBe('succeeded');
  expect(bench.cloud.deadLetters.splice(0)).toEqual([{ year: 2020 }]);
  expect(await bench.startedBy(() => retry('k-2020-default'))).toEqual(['k-2020-default']);
  expect(await retry('unknown')).toMatchObject({ code: 1, said: expect.stringContaining('no such job') });
});

test('a wrong bucket is one line, and no bucket is bad usage', async () => {
  expect(await call('status', '--bucket', 'absent')).toMatchObject({
    code: 3,
    said: expect.stringMatching(/^s3:\/\/absent\/: error: NoSuchBucket[^\n]*$/),
  });
  expect((await call('status')).code).toBe(2);
});
