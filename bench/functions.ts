/** Each handler in a process of its own, against the loopback bucket, on one station's year. */

import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readStatus } from '../bucket/status.ts';
import { sampleStation, yearlyArchive } from '../examples/sample/stations.ts';
import { LocalCloud, objectEvent } from '../infra/local/cloud.ts';
import { measureNode, median, type Settings, show } from './measure.ts';

const JOB = 'bench-2020-default';

/** With the parts that are loaded only on need. */
function kilobytesBeside(bundle: string): number {
  const sizes = readdirSync(new URL('.', bundle)).map((name) => statSync(new URL(name, bundle)).size);
  return Math.round(sizes.reduce((sum, size) => sum + size) / 1e3);
}

export async function benchFunctions(settings: Settings): Promise<void> {
  const cloud = await LocalCloud.start();
  const rows: (string | number)[][] = [];
  /** The first run alone has the event, since a second would find its work done. */
  const bench = async (name: string, event?: object): Promise<void> => {
    const lambda = cloud.functions.find((found) =>
      found.name.toLowerCase().startsWith(`pipeline${name.replace('-', '')}function`),
    );
    if (!lambda) throw new Error(`The stack has no function ${name}.`);
    const runs = [];
    for (let run = 0; run < settings.runs; run++) {
      const args = [
        join(import.meta.dirname, 'invoke.mjs'),
        lambda.bundle,
        ...(event && run === 0 ? [JSON.stringify(event)] : []),
      ];
      const { output, megabytes } = await measureNode(settings, args, '.', lambda.environment);
      runs.push({ megabytes, ...(JSON.parse(output.trimEnd().split('\n').at(-1) ?? '') as { load: number; work: number }) });
      await cloud.settle();
    }
    const work = event && runs[0] ? [runs[0].work, runs[0].megabytes].map(Math.round) : ['', ''];
    rows.push([name, kilobytesBeside(lambda.bundle), Math.round(median(runs.map(({ load }) => load))), ...work]);
  };
  try {
    cloud.onObjectEvent = () => {};
    await cloud.store.write('stations/bench/station.json', sampleStation('archives/bench/', 'archives/bench/'));
    for (const [format, year] of [
      ['isd', 2020],
      ['isd', 2021],
      ['igra', 2020],
    ] as const)
      await cloud.store.write(`archives/bench/${format}-${year}.gz`, gzipSync(yearlyArchive(format, year)));
    const body = JSON.stringify(objectEvent('stations/bench/station.json'));
    await bench('stations', { Records: [{ messageId: '1', receiptHandle: '1', body }] });
    const status = (await readStatus(cloud.store, JOB))?.value;
    if (status?.state !== 'succeeded') throw new Error(`${JOB} did not succeed.`);
    for (const stage of ['extract', 'merge', 'prepare', 'publish']) await bench(stage, { job: JOB, run: status.run, attempt: 1 });
    await bench('yearly-list', { input: { year: 2020 }, execution: 'bench', started: '' });
    const [batch] = await cloud.store.folders('state/yearly/');
    await bench('yearly-station', { batch, index: 0, looks: 0 });
    await bench('yearly-studies', { batch });
    await bench('yearly-summary', { batch });
    for (const name of ['yearly-download', 'intake', 'starter', 'minutes', 'land', 'fail']) await bench(name);
    const sizes = (await cloud.store.list('')).filter(({ key }) => /^(results|yearly)\//.test(key)).map(({ size }) => size);
    show([['Handler', 'Code, kB', 'Load, ms', 'Work, ms', 'Peak, MB'], ...rows]);
    console.log(
      `The station's year left ${sizes.length} objects, ${(sizes.reduce((sum, size) => sum + size) / 1e6).toFixed(1)} MB in all.\n`,
    );
  } finally {
    await cloud.close();
  }
}
