/** A status stays true when inputs and results are deleted or renamed, one case at a time. */
import { describe, expect, test } from 'vitest';
import { stationFiles, useCloud } from '../support/cloud.ts';
import { runFiles, smallJob } from '../support/jobs.ts';

const bench = useCloud();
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
      beforeRead('Fail', 'record.json', () => bench.put({ [key]: job['SURFACE.ISD'] }));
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
