import { expect, test } from 'vitest';
import { catalogueOf } from '../../../core/stations/catalogue/scan.ts';
import { runStation } from '../../../core/stations/run-station.ts';
import { FolderWorkspace } from '../../../disk/folder-workspace.ts';
import { stationFolder } from '../../../disk/station-folder.ts';
import { folderWith } from '../../support/records-folder.ts';
import { STATION, thinStation } from '../../support/stations.ts';

/** Runs two years of two variants. Gives the files, and how often the years opened an archive. */
async function run(pieces, whileCataloguing) {
  const { folder, contents } = await folderWith(thinStation({ variants: ['default', 'adjusted-ustar'] }, 2021));
  const disk = stationFolder(STATION, folder);
  const catalogue = (name) => catalogueOf(() => ({ name, bytes: disk.readArchive(name) }), whileCataloguing ? pieces : undefined);
  const opened = [];
  const files = {
    ...disk,
    pieces,
    catalogues: (names) => Promise.all(names.map(catalogue)),
    readArchive(name) {
      opened.push(name);
      return disk.readArchive(name);
    },
  };
  const results = { name: 'results', folder: (job) => new FolderWorkspace(`${folder}/results/${job}`) };
  for await (const { kind } of runStation(files, results, { years: [2020, 2021] })) expect(kind).not.toBe('failed');
  return { opened, files: await contents() };
}

function memoryStore() {
  const kept = new Map();
  return { wants: () => true, keep: async (hash, lines) => void kept.set(hash, lines), find: async (hash) => kept.get(hash) };
}

test('with a store of pieces an archive is scanned once, for the same results', async () => {
  const [without, early, late] = [await run(undefined, false), await run(memoryStore(), true), await run(memoryStore(), false)];
  const archives = new Set(without.opened).size;
  // A scan opens its file twice: first to learn the format.
  expect([early.opened.length, late.opened.length]).toEqual([0, 2 * archives]);
  expect(without.opened.length).toBeGreaterThan(2 * archives);
  for (const { files } of [early, late])
    expect(Object.keys(without.files).filter((name) => files[name] !== without.files[name])).toEqual([]);
});
