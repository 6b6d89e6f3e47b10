import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stationFiles, useCloud } from '../support/cloud.ts';
import { runFiles, smallJob } from '../support/jobs.ts';
import { STAND_IN, studyFiles } from './study.ts';

const bench = useCloud({ aermod: STAND_IN });
const job = smallJob({ oneMinute: false });
const local = (await runFiles(job)).written;

/** Acts once, just before a function reads a key that ends so. */
function beforeRead(part: string, ending: string, action: () => Promise<unknown>) {
  let done = false;
  bench.cloud.onS3Call = async ({ key }, lambda) => {
    if (done || lambda !== bench.named(part) || !key.endsWith(ending)) return undefined;
    done = true;
    await action();
    return undefined;
  };
}

describe('a job of the inbox', () => {
  test('gets lost results again, and a lost status without a run', async () => {
    const { run } = await bench.run('lost', job);
    expect(await bench.startedBy(() => bench.remove('results/lost/status.json'))).toEqual([]);
    for (const prefix of ['results/lost/', `results/lost/${run}/S1.RPT`]) {
      expect(await bench.startedBy(() => bench.remove(prefix))).toContain('lost');
      expect(await bench.results('lost')).toEqual(local);
    }
  });

  test('goes for good with its inbox', async () => {
    await bench.startedBy(() => bench.remove('inbox/lost/'));
    await bench.startedBy(() => bench.remove('results/lost/'));
    expect(await bench.contents('results/lost/')).toEqual({});
  });

  test('runs again when a file was away for a moment, even if no event says so', async () => {
    const key = 'inbox/away/SURFACE.ISD';
    const { onObjectEvent } = bench.cloud;
    beforeRead('Extract', key, async () => {
      bench.cloud.onObjectEvent = () => {};
      await bench.remove(key);
      beforeRead('Fail', 'record.json', () => bench.put({ [key]: job['SURFACE.ISD'] }, ''));
    });
    expect(await bench.run('away', job)).toMatchObject({ state: 'succeeded', attempt: 2 });
    bench.cloud.onObjectEvent = onObjectEvent;
  });
});

describe("a station's year", () => {
  const files = stationFiles('k', {}, 2021);
  const description = files['stations/k/station.json'];

  test('survives an archive that is renamed during its run', async () => {
    const key = 'archives/k/reports/2020';
    beforeRead('Extract', key, () =>
      bench.cloud.store
        .write(`${key}.isd`, files[key])
        .then(() => bench.remove(key))
        .then(() => bench.cloud.store.write(`${key}.txt`, files[key])),
    );
    await bench.drop(files);
    expect(await bench.status('k-2020-default')).toMatchObject({ state: 'succeeded', attempt: 2 });
    expect(bench.events('k-2020-default').map(({ detail }) => detail.failure?.reason)).toEqual(['inputs-changed', undefined]);
  });

  test('stays when old archives are deleted, and so do its joined files', async () => {
    await bench.cloud.runYearly({ year: 2021 });
    const standing = async () => [
      await bench.status('k-2020-default'),
      await bench.status('k-2021-default'),
      await bench.contents('yearly/2021/k/'),
    ];
    const before = await standing();
    const [{ joined }] = (await bench.cloud.store.readJson('yearly/2021/summary.json')).value.stations;
    expect([joined.firstYear, joined.incomplete[0]]).toMatchObject([2020, { year: 2020, quarter: 1 }]);
    for (const prefix of ['archives/k/reports/2020', 'archives/k/reports/2022', 'archives/k/']) {
      expect(await bench.startedBy(() => bench.remove(prefix).then(() => bench.cloud.runYearly({ year: 2021 })))).toEqual([]);
      expect(await standing()).toEqual(before);
    }
    await bench.startedBy(() => bench.remove('results/k-2021-default/status.json'));
    expect(await bench.status('k-2021-default')).toEqual({ ...before[1], revision: 1 });
  });

  test('waits for its archives once station.json says something else of it, but not for a new name', async () => {
    const states = async () => [(await bench.status('k-2020-default')).state, (await bench.status('k-2021-default')).state];
    await bench.drop({ 'stations/k/station.json': description.replace('"anemometerHeight": 10', '"anemometerHeight": 8') });
    expect(await states()).toEqual(['waiting', 'waiting']);
    expect(await bench.drop({ 'stations/k/station.json': description.replace('{', '{ "name": "K", "lastYear": 2030,') })).toEqual(
      [],
    );
    expect(await states()).toEqual(['succeeded', 'succeeded']);
  });

  test('does not run for a default that is spelt out, and runs when a wrong copy of its records is taken away', async () => {
    expect(await bench.drop({ ...files, 'stations/k/station.json': description.replace('{', '{ "rules": "24142",') })).toEqual(
      [],
    );
    expect(await bench.drop(files)).toEqual([]);
    const { run } = await bench.status('k-2020-default');
    const wrong = files['archives/k/reports/2020'].replaceAll('GENERATED', 'MISTAKEN!');
    expect(await bench.drop({ 'archives/k/reports/wrong': wrong })).toEqual(['k-2020-default']);
    await bench.startedBy(() => bench.remove('archives/k/reports/wrong'));
    expect(await bench.status('k-2020-default')).toMatchObject({ state: 'succeeded', run });
  });

  test('no longer claims results that are lost after its station is gone', async () => {
    await bench.startedBy(() => bench.remove('stations/k/'));
    const { state, run } = await bench.status('k-2020-default');
    await bench.startedBy(() => bench.remove(`results/k-2020-default/${run}/`));
    expect([state, (await bench.status('k-2020-default')).state]).toEqual(['succeeded', 'waiting']);
  });
});

describe.skipIf(process.platform === 'win32')(
  'inputs and results that are deleted, renamed and restored at random moments',
  () => {
    const mishap = fc.record({
      kind: fc.constantFrom('delete', 'blink', 'rename', 'restore', 'lose all', 'lose one', 'lose one'),
      which: fc.nat(999),
      afterCalls: fc.nat(70),
    });
    const keysUnder = async (prefix) => (await bench.cloud.store.list(prefix)).map(({ key }) => key);
    const homeOf = (name) => (name.startsWith('studies/') ? name.replace('studies', 'aermod') : `results/${name}`);

    function world(id: string) {
      const inbox = Object.fromEntries(Object.entries(job).map(([name, body]) => [`inbox/${id}/${name}`, body]));
      const inputs = {
        [id]: inbox,
        [`${id}-2020-default`]: stationFiles(id),
        [`studies/${id}`]: studyFiles(id, { station: id, years: 2020 }),
      };
      const files = Object.assign({}, ...Object.values(inputs));
      const [jobs, keys, absent] = [Object.keys(inputs), Object.keys(files), new Set<string>()];
      const restore = async (key) => {
        await bench.cloud.store.write(key, files[key]);
        absent.delete(key);
      };
      async function suffer({ kind, which }) {
        const [key, home] = [keys[which % keys.length], homeOf(jobs[which % jobs.length])];
        const results = await keysUnder(`${home}/`);
        if (kind === 'lose all') return bench.remove(`${home}/`);
        if (kind === 'lose one') return results.length > 0 && bench.remove(results[which % results.length]);
        if (kind === 'restore') return restore([...absent][0] ?? key);
        await bench.remove(key);
        absent.add(key);
        if (kind === 'blink') await restore(key);
        // An archive serves under any name. Any other file is moved out of its job.
        const isArchive = key.startsWith('archives/');
        if (kind === 'rename') await bench.cloud.store.write(isArchive ? `${key}.moved` : `elsewhere/${key}`, files[key]);
        if (kind === 'rename' && isArchive) absent.delete(key);
        return undefined;
      }
      const lacks = (name) => Object.keys(inputs[name]).some((key) => absent.has(key));
      return { jobs, files, absent, restore, suffer, lacks };
    }

    /** What a run wrote, without the names that differ from one world to the next. */
    async function outcomeOf(name: string, id: string) {
      const written = await bench.contents(`${homeOf(name)}/${(await bench.status(name)).run}/`);
      const entries = Object.entries(written).map(([file, body]) => [
        file.replace(id, ''),
        /\.(SFC|PFL|plt)$/.test(file) ? body : '',
      ]);
      return JSON.stringify(entries.sort());
    }

    test('leave every status true at rest, and every job whole once its inputs are back', async () => {
      const calm = world('w00000');
      await bench.drop(calm.files);
      const expected = await Promise.all(calm.jobs.map((name) => outcomeOf(name, 'w00000')));
      let count = 0;
      const property = fc.asyncProperty(fc.array(mishap, { minLength: 6, maxLength: 10 }), async (mishaps) => {
        const id = `w${String(++count).padStart(5, '0')}`;
        const { jobs, files, absent, restore, suffer, lacks } = world(id);
        async function expectTrue() {
          for (const [index, name] of jobs.entries()) {
            const status = await bench.status(name);
            const hasExcuse =
              lacks(name) || (index === 2 && (lacks(jobs[1]) || (await bench.status(jobs[1]))?.state !== 'succeeded'));
            if (status?.state === 'succeeded')
              expect((await outcomeOf(name, id)) === expected[index], `${name} is whole`).toBe(true);
            else
              expect({ name, state: status?.state ?? 'waiting', hasExcuse }).toEqual({ name, state: 'waiting', hasExcuse: true });
            // Only a station's finished year outlives its inputs.
            if (lacks(name) && index !== 1) expect(status?.state).not.toBe('succeeded');
          }
        }
        const left = [...mishaps];
        let [calls, turn] = [0, Promise.resolve()];
        const strike = () => {
          const next = left.shift();
          calls = 0;
          turn = turn.then(() => suffer(next));
          return turn;
        };
        const events = await bench.put(files, '');
        bench.cloud.onS3Call = async () => void (left[0] && calls++ >= left[0].afterCalls && (await strike()));
        for (const event of events) bench.cloud.deliver(event);
        for (await bench.cloud.settle(); left.length > 0; await bench.cloud.settle()) await strike();
        await expectTrue();
        await bench.startedBy(() => Promise.all([...absent].map(restore)));
        await expectTrue();
      });
      await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 3), endOnFailure: true });
    }, 3_600_000);
  },
);
