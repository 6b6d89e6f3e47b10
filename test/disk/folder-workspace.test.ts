import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FolderWorkspace } from '../../disk/folder-workspace.ts';
import { SAMPLE_DECKS } from '../../examples/sample/job.ts';
import { edit, smallJob } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';

const outputs = (...names: string[]) => names.map((name) => ({ name, chunks: [Buffer.from('ne'), Buffer.from('w')] }));

test('a name in other letters counts only where none matches exactly', async () => {
  const workspace = new FolderWorkspace((await folderWith({ 'Raw/Data.txt': '' })).folder);
  expect((await workspace.locate('Raw/Data.txt')).existing).toBe('Raw/Data.txt');
  expect((await workspace.locate('RAW/DATA.TXT')).existing?.toLowerCase()).toBe('raw/data.txt');
  expect((await workspace.locate('Raw/other')).existing).toBeUndefined();
  expect((await workspace.locate('Raw')).refusal).toContain('folder');
});

test('files are written whole, into new folders too, and nothing else stays', async () => {
  const { folder, contents } = await folderWith({ a: 'old' });
  await new FolderWorkspace(folder).write(outputs('a', 'out/b'));
  expect(await contents()).toEqual({ a: 'new', [join('out', 'b')]: 'new' });
});

test.each([
  [['a', 'b', 'a/c'], 'a file stands where its folder should be'],
  [['a', 'b', 'out', 'out/c'], 'it is a folder'],
])('if one of %j cannot be written, all stays as it was', async (names, cause) => {
  const { folder, contents } = await folderWith({ a: 'old' });
  await expect(new FolderWorkspace(folder).write(outputs(...names))).rejects.toThrow(cause);
  expect(await contents()).toEqual({ a: 'old' });
});

test('an output cannot reach an input through a link', async () => {
  const { folder, run } = await folderWith(edit(smallJob(), 'S3.INP', 'SAMPLE.PFL', 'here/UPPER.FSL'));
  await symlink(folder, join(folder, 'here'));
  expect(await run('run', ...SAMPLE_DECKS)).toMatchObject({ code: 1, err: [expect.stringContaining('is an input of this run')] });
});

test("another machine's path stands for the job's own file, with a warning", async () => {
  const { run } = await folderWith(edit(smallJob(), 'S1.INP', 'UPPER.FSL', 'C:\\met\\UPPER.FSL'));
  expect(await run('run', ...SAMPLE_DECKS)).toMatchObject({ code: 0, err: [expect.stringContaining("the job's own UPPER.FSL")] });
});
