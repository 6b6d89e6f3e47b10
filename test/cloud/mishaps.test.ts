/** Inputs and results are deleted, renamed and restored at random moments. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stationFiles, useCloud } from '../support/cloud.ts';
import { smallJob } from '../support/jobs.ts';
import { STAND_IN, studyFiles } from './study.ts';

const bench = useCloud({ aermod: STAND_IN });
const job = smallJob({ oneMinute: false });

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

test.skipIf(process.platform === 'win32')(
  'every status is true at rest, and every job is whole once its inputs are back',
  async () => {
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
      const events = await bench.put(files);
      bench.cloud.onS3Call = async () => void (left[0] && calls++ >= left[0].afterCalls && (await strike()));
      for (const event of events) bench.cloud.deliver(event);
      for (await bench.cloud.settle(); left.length > 0; await bench.cloud.settle()) await strike();
      await expectTrue();
      await bench.startedBy(() => Promise.all([...absent].map(restore)));
      await expectTrue();
    });
    await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 3), endOnFailure: true });
  },
  3_600_000,
);
