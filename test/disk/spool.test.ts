import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { runJob } from '../../core/stages/job.ts';
import { bytesOf } from '../../core/text/chunks.ts';
import { FolderWorkspace } from '../../disk/folder-workspace.ts';
import { DiskSpool } from '../../disk/spool.ts';
import { smallJob, THREE_DAYS } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';

test('every chunk comes back as it was, and no file is to be seen', async () => {
  const { folder, contents } = await folderWith({});
  await fc.assert(
    fc.asyncProperty(fc.array(fc.uint8Array()), fc.nat(40), async (pieces, room) => {
      const spool = new DiskSpool(folder, room);
      const chunks = pieces.map((piece) => spool.keep(piece));
      expect(await contents()).toEqual({});
      expect(chunks.toReversed().map((chunk) => Uint8Array.from(bytesOf(chunk)))).toEqual(pieces.toReversed());
      spool.close();
    }),
  );
});

test('what passes its room is not in memory, and is not made up once the spool is closed', async () => {
  const spool = new DiskSpool((await folderWith({})).folder, 3);
  const [first, second] = ['one', 'two'].map((text) => spool.keep(Buffer.from(text)));
  spool.close();
  expect(String(bytesOf(first))).toBe('one');
  expect(() => bytesOf(second)).toThrow('lost a chunk');
});

test('where the disk refuses, chunks stay in memory', async () => {
  const spool = new DiskSpool(join((await folderWith({})).folder, 'absent'), 0);
  expect(spool.keep(Buffer.from('one'))).toEqual(Buffer.from('one'));
});

test.each([1, 3])('a job of %i decks writes the same files through the spool', async (decks) => {
  const job = smallJob({ decks, towerRate: 4, period: { first: THREE_DAYS.first, last: THREE_DAYS.first + 120 } });
  const names = Object.keys(job).filter((name) => name.endsWith('.INP'));
  const [plain, spooled] = [await folderWith(job), await folderWith(job)];
  await runJob(names, new FolderWorkspace(plain.folder));
  const spool = new DiskSpool(spooled.folder, 0);
  const keep = vi.spyOn(spool, 'keep');
  await runJob(names, Object.assign(new FolderWorkspace(spooled.folder), { openSpool: () => spool }));
  expect(keep.mock.results.filter(({ value }) => 'copyTo' in value).length).toBeGreaterThan(4);
  const expected = await plain.contents();
  expect(expected).toHaveProperty(['SAMPLE.SFC']);
  expect(await spooled.contents()).toEqual(expected);
});
