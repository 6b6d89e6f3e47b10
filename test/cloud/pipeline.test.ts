import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nextSecond, sampleEvent, useCloud } from '../support/cloud.ts';
import { edit, runFiles, smallJob } from '../support/jobs.ts';

const bench = useCloud();
const job = smallJob();
const local = (await runFiles(job)).written;

describe('a job that is dropped in the inbox', () => {
  test("gives the command's files byte for byte, and the sample event", async () => {
    await bench.put(job, 'inbox/sample/');
    bench.cloud.deliver(sampleEvent('object-created'));
    await bench.cloud.settle();
    const { run, state } = await bench.status('sample');
    expect(state).toBe('succeeded');
    expect(await bench.results('sample')).toEqual(local);
    const [event] = JSON.parse(JSON.stringify(bench.events('sample')).replaceAll(run, sampleEvent('stage').run));
    expect({ ...event, id: '', time: '' }).toEqual({ ...sampleEvent('run-succeeded'), id: '', time: '' });
    expect(bench.executions('sample').map(({ input }) => JSON.parse(input))).toEqual([{ ...sampleEvent('stage'), run }]);
  });

  test('logs each line with its job and run, and counts the outcome', async () => {
    const { run } = await bench.run('logged', job);
    const lines = bench.cloud.logs.map((line) => JSON.parse(line));
    expect(lines.filter((line) => line.job === 'logged' && line.run === run && line.stage).map(({ stage }) => stage)).toEqual([
      'extract',
      'merge',
      'prepare',
    ]);
    expect(lines).toContainEqual(expect.objectContaining({ RunsSucceeded: 1 }));
  });

  test('may have a tower', async () => {
    const files = smallJob({ towerRate: 4 });
    await bench.run('tower', files);
    expect(await bench.results('tower')).toEqual((await runFiles(files)).written);
  });

  test.each([1, 2])('may have two stages in %i decks, with GHCNh and IGRA', async (decks) => {
    const files = smallJob({ decks, current: true });
    await bench.run(`current-${decks}`, files);
    const results = await bench.results(`current-${decks}`);
    expect(results).toEqual((await runFiles(files, ['S1.INP', 'S2.INP'].slice(0, decks))).written);
    expect(results['SAMPLE.SFC']).toContain('VERSION: 26135');
  });

  test('waits, and says for what', async () => {
    const { 'UPPER.FSL': soundings, 'S3.INP': last, ...rest } = job;
    expect(await bench.run('slow', rest)).toMatchObject({
      state: 'waiting',
      waitingFor: ['UPPER.FSL, which S1.INP reads', 'a deck with a METPREP pathway'],
    });
    expect(await bench.run('slow', { 'S3.INP': last })).toMatchObject({
      state: 'waiting',
      waitingFor: ['UPPER.FSL, which S1.INP reads'],
    });
    expect(bench.executions('slow')).toEqual([]);
    expect(await bench.run('slow', { 'UPPER.FSL': soundings })).toMatchObject({ state: 'succeeded', waitingFor: [] });
    await bench.remove('inbox/slow/MINUTE.DAT');
    await bench.cloud.settle();
    expect(await bench.status('slow')).toMatchObject({ state: 'waiting', waitingFor: ['MINUTE.DAT, which S2.INP reads'] });
  });

  test('runs once, however its uploads and their events are shuffled, repeated and overlapped', async () => {
    const names = Object.keys(job);
    let count = 0;
    const order = fc.shuffledSubarray(names, { minLength: names.length });
    const delays = fc.array(fc.array(fc.nat(60), { minLength: 1, maxLength: 3 }), {
      minLength: names.length,
      maxLength: names.length,
    });
    await fc.assert(
      fc.asyncProperty(order, delays, async (shuffled, waits) => {
        const name = `shuffled-${count++}`;
        const deliveries = [];
        for (const [index, file] of shuffled.entries()) {
          const [event] = await bench
            .put({ [file]: job[file] }, `inbox/${name}/`)
            .then((events) => events.filter(({ detail }) => detail.object.key.startsWith('inbox/')));
          for (const wait of waits[index])
            deliveries.push(new Promise((done) => setTimeout(() => done(bench.cloud.deliver(event)), wait * 3)));
        }
        await Promise.all(deliveries);
        await bench.cloud.settle();
        expect(await bench.status(name)).toMatchObject({ state: 'succeeded', attempt: 1 });
        expect(bench.executions(name)).toHaveLength(1);
        expect(new Set(bench.events(name).map(({ detail }) => JSON.stringify(detail))).size).toBe(1);
        expect(await bench.results(name)).toEqual(local);
      }),
      { numRuns: 8 },
    );
  });

  test('starts a new run for changed inputs, leaves the old one whole, and ignores files that no deck reads', async () => {
    const first = await bench.run('changed', job);
    expect(await bench.run('changed', { 'notes.txt': 'JOB notes', 'S1.INP': job['S1.INP'] })).toMatchObject({
      run: first.run,
      attempt: 1,
    });
    const second = await bench.run('changed', edit(job, 'S3.INP', 'WIND 10.0', 'WIND 7.9'));
    expect(second.run).not.toBe(first.run);
    expect((await bench.results('changed'))['SAMPLE.PFL']).toContain('  7.9 1');
    expect(await bench.results('changed', first.run)).toEqual(local);
    expect(await bench.run('changed', job)).toMatchObject({ run: first.run, state: 'succeeded' });
    expect(bench.executions('changed')).toHaveLength(2);
  });

  test('never mixes a replaced file into a run', async () => {
    const other = { ...job, 'MINUTE.DAT': smallJob({ seed: 2 })['MINUTE.DAT'] };
    let replaced = false;
    bench.cloud.onS3Call = async ({ key }, { name }) => {
      if (replaced || !name.includes('Merge') || !key.endsWith('MINUTE.DAT')) return undefined;
      replaced = true;
      await bench.cloud.store.write(key, other['MINUTE.DAT']);
      return undefined;
    };
    await bench.run('replaced', job);
    const failed = bench.events('replaced').find(({ detail }) => detail.outcome === 'failed').detail;
    expect(failed.failure.reason).toBe('inputs-changed');
    expect(Object.keys(await bench.results('replaced', failed.run))).not.toContain('SAMPLE.SFC');
    expect(await bench.results('replaced')).toEqual((await runFiles(other)).written);
  });

  test.each(['two words', 'a+b', 'Montréal 100%', 'a%20b'])('may be called "%s", and so may its files', async (name) => {
    const { 'SURFACE.ISD': reports, ...rest } = edit(
      edit(job, 'S1.INP', 'SURFACE.ISD', `"data/${name}.isd"`),
      'S3.INP',
      'SAMPLE.SFC',
      `"out/${name}.SFC"`,
    );
    await bench.run(name, { ...rest, [`data/${name}.isd`]: reports });
    expect((await bench.results(name))[`out/${name}.SFC`]).toBe(local['SAMPLE.SFC']);
  });

  test('may have over 1,000 objects', async () => {
    const clutter = Object.fromEntries(Array.from({ length: 1010 }, (_, index) => [`A${index}.txt`, `note ${index}`]));
    expect(await bench.run('large', { ...clutter, ...job })).toMatchObject({ state: 'succeeded' });
    const reads = bench.watch();
    await bench.run('large', { 'more.txt': 'one more' });
    expect(reads.filter((key) => key.endsWith('.txt'))).toEqual(['inbox/large/more.txt']);
  });

  test('may be saved as people save files', async () => {
    const { 'SURFACE.ISD': reports, ...rest } = job;
    const saved = {
      ...rest,
      'surface.isd': gzipSync(reports),
      'S3.INP': Buffer.from(`\ufeff${job['S3.INP'].replaceAll('\n', '\r\n')}`, 'utf16le'),
    };
    await bench.run('saved', saved);
    expect((await bench.results('saved'))['SAMPLE.SFC']).toBe(local['SAMPLE.SFC']);
  });
});

describe('bad input', () => {
  test.each([
    ['a misspelt keyword', edit(job, 'S3.INP', 'NWS_HGT', 'NWS_HT'), 'S3.MSG'],
    ['a failed download', { ...job, 'SURFACE.ISD': '<html>Not found</html>' }, 'S1.MSG'],
    ['an output over an input', edit(job, 'S3.INP', 'SAMPLE.PFL', 'MINUTE.DAT'), 'S3.MSG'],
  ])("%s fails at once, with the command's message", async (name, files, messageFile) => {
    const { said } = await runFiles(files);
    const starts = [];
    bench.cloud.onS3Call = ({ key }, lambda) =>
      void (lambda === bench.named('Extract') && key.endsWith('plan.json') && starts.push(key));
    expect(await bench.run(name, files)).toMatchObject({
      state: 'failed',
      failure: { reason: 'bad-input', message: said.join('\n') },
    });
    expect(starts).toHaveLength(1);
    expect((await bench.results(name))[messageFile]).toContain(said[0].replace(/^.*error: /, ''));
    expect(bench.events(name).map((event) => event['detail-type'])).toEqual(['Run Failed']);
  });

  test('gives the sample event of a failure', async () => {
    const { run } = await bench.run('misspelt', edit(job, 'S3.INP', 'NWS_HGT', 'NWS_HT'));
    expect(JSON.parse(JSON.stringify(bench.events('misspelt')[0].detail).replaceAll(run, sampleEvent('stage').run))).toEqual(
      sampleEvent('run-failed').detail,
    );
  });

  test('is tried again on a new upload, but not on a repeated event', async () => {
    const files = { ...job, 'SURFACE.ISD': 'nothing' };
    const events = await bench.put(files, 'inbox/again/');
    for (const event of [events[0], events[0]]) {
      bench.cloud.deliver(event);
      await bench.cloud.settle();
    }
    expect(await bench.status('again')).toMatchObject({ state: 'failed', attempt: 1 });
    await nextSecond();
    expect(await bench.run('again', files)).toMatchObject({ state: 'failed', attempt: 2 });
  });

  test.each([
    ['S1.INP', 'SURFACE.ISD', '../sample/SURFACE.ISD', 'failed'],
    ['S3.INP', 'SAMPLE.PFL', '../status.json', 'failed'],
    ['S3.INP', 'S3.MSG', 'a\\..\\..\\..\\sample\\status.json', 'failed'],
    ['S3.INP', 'SAMPLE.PFL', '/inbox/sample/S1.INP.pfl', 'succeeded'],
  ])('%s cannot leave its job by changing %s to %s', async (deck, from, to, state) => {
    const name = `closed-${from}-${state}`;
    const keys = bench.watch();
    const status = await bench.run(name, edit(job, deck, from, to));
    expect(status.state).toBe(state);
    expect(status.diagnostics[0].text).toMatch(state === 'failed' ? /outside the job/ : /folder that is not here/);
    expect(keys.filter((key) => key.split('/')[1] !== name || key.includes('..'))).toEqual([]);
  });

  test('results trigger nothing', async () => {
    const events = await bench.put(job, 'results/other/run/');
    expect(events.flatMap((event) => bench.cloud.targetsOf(event))).toEqual([]);
  });
});
