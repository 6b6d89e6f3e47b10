/** The yearly run on loopback, for generated stations of which five are broken. */

import { json } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { KEYS } from '../bucket/layout.ts';
import type { YearlySummary } from '../core/report/page/yearly-summary.ts';
import { sampleStation, yearlyArchive } from '../examples/sample/stations.ts';
import { LocalCloud } from '../infra/local/cloud.ts';
import { show } from './measure.ts';
import { benchSharedFolder } from './shared-folder.ts';

const YEAR = 2020;
const STATIONS_A_SOUNDING = 5;

type Files = Record<'station' | 'reports', string | Buffer>;

const BREAKAGES: readonly ((files: Files) => Files)[] = [
  (files) => ({ ...files, station: String(files.station).replace('",', '"') }),
  (files) => ({ ...files, station: String(files.station).replace('"cultivated"', '"farmland"') }),
  (files) => ({ ...files, station: String(files.station).replace('"to": 225', '"to": 200') }),
  (files) => ({ ...files, reports: (files.reports as Buffer).subarray(0, 50_000) }),
  (files) => ({ ...files, reports: '<html><body>503 Service Unavailable</body></html>' }),
];

async function fill({ store }: LocalCloud, count: number): Promise<void> {
  const soundings = gzipSync(yearlyArchive('igra', YEAR));
  const nextYear = gzipSync(
    yearlyArchive('isd', YEAR + 1)
      .slice(0, 200_000)
      .replace(/.*$/, ''),
  );
  for (let index = 0; index < count; index++) {
    const [id, shared] = [`s${String(index).padStart(3, '0')}`, `archives/soundings-${Math.floor(index / STATIONS_A_SOUNDING)}/`];
    const sound = {
      station: sampleStation(`archives/${id}/`, shared),
      reports: gzipSync(yearlyArchive('isd', YEAR, index), { level: 1 }),
    };
    const { station, reports } = BREAKAGES[index]?.(sound) ?? sound;
    await store.write(KEYS.description(id), station);
    await store.write(`archives/${id}/${YEAR}.gz`, reports);
    await store.write(`archives/${id}/${YEAR + 1}.gz`, nextYear);
    if (index % STATIONS_A_SOUNDING === 0) await store.write(`${shared}all.gz`, soundings);
  }
}

export async function benchStations(counts: readonly number[]): Promise<void> {
  await benchYearly(counts);
  await benchSharedFolder(counts);
}

async function benchYearly(counts: readonly number[]): Promise<void> {
  const rows = [];
  for (const count of counts) {
    const cloud = await LocalCloud.start();
    try {
      cloud.onObjectEvent = () => {};
      await fill(cloud, count);
      let calls = { reads: 0, writes: 0 };
      cloud.onS3Call = ({ action }) => void calls[action === 's3:GetObject' ? 'reads' : 'writes']++;
      const jobs = (): string[] =>
        cloud.machines.flatMap(({ executions }) => [...executions.values()]).flatMap(({ input }) => JSON.parse(input).job ?? []);
      const timed = async (): Promise<number> => {
        const start = performance.now();
        await cloud.runYearly({ year: YEAR });
        return (performance.now() - start) / 1000;
      };
      const first = await timed();
      const [before, firstCalls] = [jobs().length, calls];
      calls = { reads: 0, writes: 0 };
      const { stations } = (await json(cloud.store.read(`${KEYS.yearly(YEAR)}summary.json`))) as YearlySummary;
      const [good, bad] = [
        stations.filter(({ outcome }) => outcome === 'succeeded'),
        stations.filter(({ outcome }) => outcome !== 'succeeded'),
      ];
      const second = await timed();
      const redone = jobs()
        .slice(before)
        .filter((job) => good.some(({ station }) => job.startsWith(`${station}-`)));
      const each = [firstCalls.reads, firstCalls.writes].map((total) => Math.round(total / count));
      rows.push([
        count,
        good.length,
        bad.length,
        first.toFixed(0),
        (first / good.length).toFixed(2),
        ...each,
        second.toFixed(0),
        redone.length,
      ]);
      if (count === counts.at(-1))
        console.log(`${bad.map(({ station, outcome, message }) => `${station} ${outcome}: ${message}`).join('\n')}\n`);
    } finally {
      await cloud.close();
    }
  }
  show([
    [
      'Stations',
      'Succeeded',
      'Explained',
      'Time, s',
      'A success, s',
      'S3 reads each',
      'Writes and lists each',
      'Second run, s',
      'Successes redone',
    ],
    ...rows,
  ]);
}
