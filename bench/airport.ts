/** Five full years of an airport, with raw minutes and land cover: `get` once they are downloaded. */

import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { sampleHoldings, startMirror } from '../examples/sample/mirror.ts';
import { yearlyArchive } from '../examples/sample/stations.ts';
import { COMMAND, inScratchFolder, type Measure, measureNode, median, type Settings, show } from './measure.ts';

const YEARS = [2020, 2021, 2022, 2023, 2024];
/** A station's file of soundings holds its whole record. */
const SOUNDING_YEARS = Array.from({ length: 30 }, (_, index) => 1995 + index);

export async function benchAirport(settings: Settings): Promise<void> {
  const holdings = { ghcnh: [...YEARS, 2025], isd: [], years: SOUNDING_YEARS, archive: yearlyArchive };
  const mirror = await startMirror(sampleHoldings({ ...holdings, minutes: (month) => month }));
  const get = (folder: string): Promise<Measure> =>
    measureNode(settings, [COMMAND, 'get', 'KDSM', '--years', YEARS.join(), '--strict', '--mirror', mirror.url], folder);
  const rows = await inScratchFolder(async (folder) => {
    const first = await get(folder);
    const asked = mirror.asked.length;
    const runs: Measure[] = [];
    for (let run = 0; run < settings.runs; run++) {
      await rm(join(folder, 'results'), { recursive: true });
      runs.push(await get(folder));
    }
    const hours = /Joined.*\n.*: (\d+) hours/.exec(first.output)?.[1] ?? '';
    const [seconds, megabytes] = [median(runs.map((run) => run.seconds)), median(runs.map((run) => run.megabytes))];
    return [
      ['With the downloads', hours, asked, /, ([\d.]+) MB/.exec(first.output)?.[1] ?? '', '', Math.round(first.megabytes)],
      ['After them', hours, mirror.asked.length - asked, 0, seconds.toFixed(1), Math.round(megabytes)],
    ];
  }).finally(() => mirror.close());
  show([['Five years of an airport', 'Hours', 'Requests', 'Downloaded, MB', 'Time, s', 'Peak, MB'], ...rows]);
}
