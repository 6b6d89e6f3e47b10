import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SAMPLE_DECKS, writeFolder } from '../../examples/sample/job.ts';
import { smallJob } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';

const MAIN = join(import.meta.dirname, '../../cli/main.ts');
const passing = (files) => Object.keys(files).filter((name) => name.startsWith('.aermet-cloud-'));

/** Runs the command as a process, which is sent a signal just as its first file is to take its name. */
function runUntil(signal, folder) {
  const hook = `
    import fs from 'node:fs/promises';
    import { syncBuiltinESMExports } from 'node:module';
    const { rename } = fs;
    let isSent = false;
    fs.rename = (...names) => {
      if (!isSent) process.kill(process.pid, '${signal}');
      isSent = true;
      return rename(...names);
    };
    syncBuiltinESMExports();`;
  const args = ['--import', `data:text/javascript,${encodeURIComponent(hook)}`, MAIN, 'run', ...SAMPLE_DECKS];
  return spawnSync(process.execPath, args, { cwd: folder });
}

describe.skipIf(process.platform === 'win32')('a run that is stopped while it writes', () => {
  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('by %s leaves all its files, and no temporary one', async (signal) => {
    const { folder, run, contents } = await folderWith(smallJob());
    expect(runUntil(signal, folder).signal).toBe(signal);
    const left = await contents();
    expect(passing(left)).toEqual([]);
    await run('run', ...SAMPLE_DECKS);
    expect(Object.keys(left).sort()).toEqual(Object.keys(await contents()).sort());
  });

  test("by a kill leaves some, which the next run clears, but not a running process's", async () => {
    const { folder, run, contents } = await folderWith(smallJob());
    await run('run', ...SAMPLE_DECKS);
    expect(runUntil('SIGKILL', folder).signal).toBe('SIGKILL');
    expect(passing(await contents()).join()).toMatch(/\.old.*\.tmp/);
    const others = { [`.aermet-cloud-${process.ppid}-0.tmp`]: '', '.aermet-cloud-notes.tmp': '' };
    await writeFolder(folder, others);
    expect((await run('run', ...SAMPLE_DECKS)).code).toBe(0);
    expect(passing(await contents()).sort()).toEqual(Object.keys(others));
  });
});
