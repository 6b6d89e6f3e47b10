/** Many stations whose archives share one folder, uploaded with every event delivered. */

import { KEYS } from '../bucket/layout.ts';
import { mapLimited } from '../bucket/retrying.ts';
import { listJobs, readStatus } from '../bucket/status.ts';
import { dayNumber } from '../core/observations/calendar.ts';
import { fslLines, isdLines, STATION } from '../examples/sample/archives.ts';
import { text } from '../examples/sample/job.ts';
import { sampleStation } from '../examples/sample/stations.ts';
import { LocalCloud } from '../infra/local/cloud.ts';
import { show } from './measure.ts';

export interface SharedTrial {
  readonly succeeded: number;
  /** Calls that the functions made to S3. */
  readonly requests: number;
  /** The most times that any archive was opened to be catalogued. A scan opens it twice. */
  readonly mostOpenings: number;
  readonly executions: number;
  readonly throttles: number;
  readonly deadLetters: number;
}

/** The first and last days of a year: enough for it to count as whole. */
function endsOf(lines: typeof isdLines, year: number): string {
  return text([dayNumber(year, 1, 2), dayNumber(year, 12, 30)].flatMap((day) => [...lines(1, { first: day, last: day })]));
}

/** In the order of a sync, but with each station's description somewhere among the archives. */
export function sharedFolder(count: number): Map<string, string> {
  const archives = { '2020.isd': endsOf(isdLines, 2020), '2021.isd': endsOf(isdLines, 2021), '2020.fsl': endsOf(fslLines, 2020) };
  const files = new Map<string, string>();
  for (const [name, records] of Object.entries(archives)) {
    for (let index = 0; index < count; index++) {
      const id = String(20_000 + index);
      files.set(`archives/all/${name}-${id}`, records.replaceAll(STATION.wban, id));
      files.set(KEYS.description(`s${id}`), sampleStation('archives/all/', 'archives/all/').replaceAll(STATION.wban, id));
    }
  }
  return files;
}

/** With `isPaced`, each event is handled before the next upload, so that no batch saves any work. */
export async function trySharedFolder(count: number, isPaced = false): Promise<SharedTrial> {
  const cloud = await LocalCloud.start();
  try {
    let requests = 0;
    const openings = new Map<string, number>();
    cloud.onS3Call = ({ action, key }, { name }) => {
      requests++;
      const isScan = action === 's3:GetObject' && key.startsWith('archives/') && name.includes('Stations');
      if (isScan) openings.set(key, (openings.get(key) ?? 0) + 1);
      return undefined;
    };
    for (const [key, body] of sharedFolder(count)) {
      await cloud.store.write(key, body);
      if (isPaced) await cloud.settle();
    }
    await cloud.settle();
    const statuses = await mapLimited(await listJobs(cloud.store), 8, (job) => readStatus(cloud.store, job));
    return {
      succeeded: statuses.filter((status) => status?.value.state === 'succeeded').length,
      requests,
      mostOpenings: Math.max(...openings.values()),
      executions: cloud.machines.reduce((sum, { executions }) => sum + executions.size, 0),
      throttles: cloud.concurrency.refusals,
      deadLetters: cloud.deadLetters.length,
    };
  } finally {
    await cloud.close();
  }
}

export async function benchSharedFolder(counts: readonly number[]): Promise<void> {
  const rows = [];
  for (const count of counts) {
    const { succeeded, executions, requests, throttles, deadLetters } = await trySharedFolder(count);
    rows.push([count, succeeded, executions, requests, Math.round(requests / count), throttles, deadLetters]);
  }
  show([['Stations', 'Succeeded', 'Runs', 'S3 requests', 'A station', 'Throttled calls', 'Dead letters'], ...rows]);
}
