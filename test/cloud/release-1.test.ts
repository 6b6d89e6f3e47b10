/** The bucket under test/fixtures/release-1/ was filled by release 0.1.0. Its README says how. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test, vi } from 'vitest';
import { command } from '../../cli/command.ts';
import { readDescription } from '../../core/stations/description/read.ts';
import { filesUnder } from '../../disk/files-under.ts';
import { nextSecond, useCloud } from '../support/cloud.ts';
import { textFile } from '../support/records.ts';

const FOLDER = 'test/fixtures/release-1/bucket';
const bench = useCloud();
const stored = {};
const json = (key) => JSON.parse(stored[key]);
const oldStatus = (job) => json(`results/${job}/status.json`);
let events = [];

beforeAll(async () => {
  for (const name of await filesUnder(FOLDER)) {
    const bytes = await readFile(join(FOLDER, name));
    const isPacked = name.endsWith('.gz') && !name.startsWith('archives/');
    stored[isPacked ? name.slice(0, -'.gz'.length) : name] = isPacked ? gunzipSync(bytes) : bytes;
  }
  // The fixture leaves the pages out, and a run that lacks one would be made again.
  for (const key of Object.keys(stored))
    if (key.endsWith('.manifest.json')) stored[key.replace('manifest.json', 'report.html')] = 'page';
  // A station's description is older than its runs.
  const { descriptions, rest } = Object.groupBy(Object.entries(stored), ([key]) =>
    key.startsWith('stations/') ? 'descriptions' : 'rest',
  );
  events = await bench.put(Object.fromEntries(descriptions));
  await nextSecond();
  events.push(...(await bench.put(Object.fromEntries(rest))));
});

test('its station.json opens whole', async () => {
  const key = 'stations/done/station.json';
  expect((await readDescription(textFile(stored[key]))).station).toEqual(json(key));
});

test('the command lists its statuses', async () => {
  for (const [name, value] of Object.entries(bench.cloud.environment)) vi.stubEnv(name, value);
  const out = [];
  const terminal = { folder: '.', out: (line) => out.push(line), err: (line) => out.push(line) };
  await command(['status', '--bucket', bench.cloud.store.bucket, '--json'], terminal).finally(() => vi.unstubAllEnvs());
  const jobs = ['decks', 'done-2020-default', 'failed-2020-default', 'running-2020-adjusted-ustar', 'waiting-2020-default'];
  expect(JSON.parse(out.join('\n'))).toEqual(jobs.map(oldStatus));
});

test("an execution that it began, which knows only its own steps, ends on today's functions", async () => {
  const job = 'begun-2020-adjusted-ustar';
  const { run } = oldStatus('running-2020-adjusted-ustar');
  const notes = Object.entries(stored).filter(([key]) => key.includes('/running-2020-'));
  await bench.put(Object.fromEntries(notes.map(([key, body]) => [key.replace('/running-', '/begun-'), body])));
  let state = JSON.stringify({ job, run, attempt: 1 });
  for (const step of ['Extract', 'Merge', 'Prepare', 'Publish']) state = await bench.named(step).invoke(state);
  expect(await bench.status(job)).toMatchObject({ state: 'succeeded', run });
});

test('events rerun nothing that is finished and scan no archive again, and a run that was under way ends', async () => {
  const writes = bench.watch('s3:PutObject');
  for (const event of events) bench.cloud.deliver(event);
  await bench.cloud.settle();
  for (const job of ['decks', 'done-2020-default']) {
    const { run, attempt, products, diagnostics } = oldStatus(job);
    expect(await bench.status(job)).toMatchObject({ state: 'succeeded', run, attempt, products, diagnostics });
    expect(bench.executions(job)).toEqual([]);
  }
  const running = 'running-2020-adjusted-ustar';
  expect(await bench.status(running)).toMatchObject({ state: 'succeeded', run: oldStatus(running).run, attempt: 1 });
  expect(await bench.status('waiting-2020-default')).toEqual(oldStatus('waiting-2020-default'));
  expect(writes.filter((key) => /^state\/archives\/\w+.json/.test(key))).toEqual([]);
});

test("a failed run keeps its name, and speaks of station.json's lines as they are now", async () => {
  const [job, key] = ['failed-2020-default', 'stations/failed/station.json'];
  const message = (line) => `${key}:${line}: error: Sector 2 starts at 190, but sector 1 ends at 180. Make them meet.`;
  // Loading the fixture uploaded its archives again, which tries a failed run once more.
  const [run, attempt] = [oldStatus(job).run, oldStatus(job).attempt + 1];
  expect(await bench.status(job)).toMatchObject({ run, attempt, failure: { message: message(28) } });
  await bench.cloud.store.write(key, `// Ours\n\n${stored[key]}`);
  await bench.cloud.settle();
  expect(await bench.status(job)).toMatchObject({ run, attempt, failure: { message: message(30) } });
});

test("its stages' ledgers are published as the same manifest", async () => {
  const { run } = oldStatus('decks');
  const key = `results/decks/${run}/SAMPLE.manifest.json`;
  await bench.put({ [key]: '{}' });
  await bench.named('Publish').invoke(JSON.stringify({ job: 'decks', run, attempt: 1 }));
  // The page may have gained since.
  const { outputs, product, ...same } = json(key);
  expect((await bench.cloud.store.readJson(key)).value).toMatchObject({ ...same, outputs: [...outputs.slice(0, -1), {}] });
});

test('its finished year is joined from its manifest, and joined files that are there stay', async () => {
  const { run } = oldStatus('done-2020-default');
  const single = `results/done-2020-default/${run}/done-2020-default`;
  await bench.put({ 'done-default.SFC': 'as it was' }, 'yearly/2020/done/');
  await bench.cloud.runYearly({ years: [2020] });
  const joined = await bench.contents('yearly/2020/done/done-default');
  expect([joined['.SFC'], joined['.PFL'] === String(stored[`${single}.PFL`])]).toEqual(['as it was', true]);
  const { completeness, period, warnings } = json(`${single}.manifest.json`);
  expect(JSON.parse(joined['.manifest.json'])).toMatchObject({
    completeness,
    period,
    warnings: warnings.map(({ code }) => ({ code })),
  });
  expect(bench.executions('done-2020-default')).toEqual([]);
});
