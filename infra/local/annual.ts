/** npm run annual -- <bucket folder> <year> <output folder> */

import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { KEYS, studyJob } from '../../bucket/layout.ts';
import { EXIT, parseYears, UsageError } from '../../cli/terminal.ts';
import { download, upload } from '../../cli/transfer.ts';
import { printable } from '../../core/messages/message.ts';
import { describeCounts, type YearlySummary } from '../../core/report/page/yearly-summary.ts';
import { filesUnder } from '../../disk/files-under.ts';
import { LocalCloud } from './cloud.ts';

// npm runs a script in the package's root, and says where it was called from.
const here = process.env.INIT_CWD ?? '.';

async function annual([given, years, output]: readonly string[]): Promise<number> {
  if (given === undefined || years === undefined || output === undefined)
    throw new UsageError('Name a folder, a year and another folder.');
  const [folder, wanted] = [resolve(here, given), parseYears(years)];
  if (!(await stat(join(folder, 'stations')).catch(() => undefined))?.isDirectory())
    throw new UsageError(`${given} has no folder stations/.`);
  const cloud = await LocalCloud.start();
  try {
    // The yearly run alone is to start jobs, not the uploads.
    cloud.onObjectEvent = () => {};
    await upload(
      cloud.store,
      folder,
      (await filesUnder(folder)).filter((name) => /^(stations|archives|studies)\//.test(name)),
      '',
    );
    if ((await cloud.runYearly({ years: wanted })).status !== 'SUCCEEDED') {
      console.error(cloud.logs.filter((line) => line.includes('"ERROR"')).join('\n'));
      return EXIT.ourFault;
    }
    for (const top of ['results', 'aermod'])
      for (const name of await cloud.store.folders(`${top}/`))
        await download(cloud.store, `${top}/${name}/`, resolve(here, output, top, name));
    await download(cloud.store, 'yearly/', resolve(here, output, 'yearly'));
    for (const year of wanted) {
      const { counts, stations, studies } = (await json(cloud.store.read(`${KEYS.yearly(year)}summary.json`))) as YearlySummary;
      for (const { station, outcome, message } of stations.filter((row) => row.outcome !== 'succeeded'))
        console.log(printable(`${station}: ${outcome}: ${message}`));
      for (const { study, outcome, message } of studies)
        console.log(printable(`${studyJob(study)}: ${outcome}${message ? `: ${message}` : ''}`));
      console.log(`${describeCounts(counts)}\nThe summary is ${join(output, KEYS.yearly(year), 'summary.html')}`);
    }
    return EXIT.done;
  } finally {
    await cloud.close();
  }
}

process.exitCode = await annual(process.argv.slice(2)).catch((error: unknown) => {
  if (!(error instanceof UsageError)) throw error;
  console.error(`error: ${error.message} Usage: npm run annual -- <bucket folder> <year> <output folder>`);
  return EXIT.badUsage;
});
