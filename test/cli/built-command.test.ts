import { spawnSync } from 'node:child_process';
import { appendFile, cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keptBytecode } from '../../cli/bytecode.ts';
import { SAMPLE_DECKS } from '../../examples/sample/job.ts';
import { smallJob } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';

const DIST = join(import.meta.dirname, '../../dist');

/** A copy of the built command that has never run, and a job for it. */
async function install() {
  const { folder: home } = await folderWith({});
  for (const name of ['cli.cjs', 'command'])
    await cp(join(DIST, name), join(home, name), { recursive: true, filter: (path) => !path.endsWith('.bytecode') });
  const job = await folderWith(smallJob());
  const script = join(home, 'command', 'main.cjs');
  return {
    job,
    script,
    start: (...args) => spawnSync(process.execPath, [join(home, 'cli.cjs'), ...args], { cwd: job.folder, encoding: 'utf8' }),
    hasBytecode: async () => keptBytecode(script, await readFile(script)) !== undefined,
    bytecodeFile: async () =>
      join(
        home,
        (await readdir(home, { recursive: true })).find((name) => name.endsWith('.bytecode')),
      ),
  };
}

test('the built command writes what the source does, before it has kept its bytecode and after', async () => {
  const { job, start, hasBytecode } = await install();
  await job.run('run', ...SAMPLE_DECKS);
  const expected = (await job.contents())['SAMPLE.SFC'];
  expect([start('run', 'ABSENT.INP').status, await hasBytecode()]).toEqual([1, false]);
  expect([start('run', '--help').status, await hasBytecode()]).toEqual([0, false]);
  for (const _time of ['first', 'second']) {
    await writeFile(join(job.folder, 'SAMPLE.SFC'), '');
    expect(start('run', ...SAMPLE_DECKS)).toMatchObject({ status: 0, stderr: '' });
    expect([(await job.contents())['SAMPLE.SFC'], await hasBytecode()]).toEqual([expected, true]);
  }
});

test('bytecode that is damaged, or is of another source, is made anew', async () => {
  const { script, start, hasBytecode, bytecodeFile } = await install();
  start('run', ...SAMPLE_DECKS);
  const file = await bytecodeFile();
  const damage = async () => writeFile(file, (await readFile(file)).fill(7, 5000, 9000));
  for (const spoil of [damage, () => writeFile(file, ''), () => appendFile(script, '\n')]) {
    await spoil();
    expect(await hasBytecode()).toBe(false);
    expect([start('run', ...SAMPLE_DECKS).status, await hasBytecode()]).toEqual([0, true]);
  }
});

test.skipIf(process.platform === 'win32')('the built command runs by its own name, as a link to it must', () => {
  expect(spawnSync(join(DIST, 'cli.cjs'), ['--version'])).toMatchObject({ status: 0 });
});
