/** npm start -- [<job folder> [<output folder>]] */
import { mkdir, stat } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { KEYS } from '../../bucket/layout.ts';
import { readStatus } from '../../bucket/status.ts';
import { describeStatus, exitCodeOf } from '../../cli/describe-status.ts';
import { EXIT } from '../../cli/terminal.ts';
import { download, upload } from '../../cli/transfer.ts';
import { filesUnder } from '../../disk/files-under.ts';
import { sampleJob, writeFolder } from '../../examples/sample/job.ts';
import { LocalCloud } from './cloud.ts';

const JOB = 'local';
// npm runs a script in the package's root, and says where it was called from.
const here = process.env.INIT_CWD ?? '.';
const [given, output = join('out', 'results')] = process.argv.slice(2);
const [folder, target] = [resolve(here, given ?? join('out', 'sample')), resolve(here, output)];

if (given === undefined) {
  await writeFolder(folder, sampleJob());
  console.log(`Generated a sample job in ${relative(here, folder)}`);
} else if (!(await stat(folder).catch(() => undefined))?.isDirectory()) {
  console.error(`${given}: error: There is no such folder. Usage: npm start -- [<job folder> [<output folder>]]`);
  process.exit(EXIT.badUsage);
}

const cloud = await LocalCloud.start();
try {
  // The events wait until all is uploaded, so that a folder that holds an earlier run's stage files gives one run too.
  const events: unknown[] = [];
  cloud.onObjectEvent = (event) => events.push(event);
  const names = (await filesUnder(folder)).filter(
    (name) => target === folder || !resolve(folder, name).startsWith(join(target, '/')),
  );
  await upload(cloud.store, folder, names, KEYS.inbox(JOB));
  for (const event of events) cloud.deliver(event);
  await cloud.settle();
  const status = (await readStatus(cloud.store, JOB))?.value;
  for (const line of status ? describeStatus(status) : [`${given}: error: The folder is empty.`]) console.log(line);
  if (status?.run) {
    await mkdir(target, { recursive: true });
    await download(cloud.store, KEYS.results(JOB, status.run), target);
    console.log(`The results are in ${relative(here, target) || '.'}`);
  }
  process.exitCode = status ? exitCodeOf(status) : EXIT.badInput;
  if (process.exitCode === EXIT.ourFault) console.error(cloud.logs.filter((line) => line.includes('"ERROR"')).join('\n'));
} finally {
  await cloud.close();
}
