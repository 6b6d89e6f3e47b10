/** The yearly run of stations that ask for downloads. */
import { readFile } from 'node:fs/promises';
import { json, text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sampleStation } from '../../examples/sample/stations.ts';
import { LocalCloud } from '../../infra/local/cloud.ts';
import { answerWith, cutShort, mirrorWith } from '../support/mirror.ts';
import { folderWith } from '../support/records-folder.ts';

test("it gives get's bytes, fails only the stations of a source that is out, and takes those up on a rerun", {
  timeout: 240_000,
}, async () => {
  const { url, mirror, fault, asked } = await mirrorWith();
  const { run, folder } = await folderWith({});
  await run('get', 'KDSM', '--years', '2020', '--mirror', url);
  vi.stubEnv('AERMET_CLOUD_MIRROR', url);
  const cloud = await LocalCloud.start();
  onTestFinished(() => cloud.close().finally(vi.unstubAllEnvs));
  const download = { isd: ['725460-14933'], soundings: 'USM00072546' };
  await cloud.store.write(
    'stations/isd/station.json',
    sampleStation('archives/isd/', 'archives/soundings/USM00072546/', { download }).replace(
      /(upperAir": \{\s*"id": )"14933"/,
      '$1"72546"',
    ),
  );
  await cloud.store.write('stations/kdsm/station.json', await readFile(`${folder}/stations/kdsm/station.json`));
  await cloud.store.write('stations/quiet/station.json', sampleStation('archives/quiet/', 'archives/quiet/'));
  const yearly = async () => {
    mirror.asked.length = 0;
    await cloud.runYearly({ year: 2020 });
    return (await json(cloud.store.read('yearly/2020/summary.json'))).stations.toSorted((one, other) =>
      one.station.localeCompare(other.station),
    );
  };

  fault(/isd-pds/, answerWith(503), 8);
  fault(/GHCNh.*2020/, cutShort, 1);
  const [isd, kdsm, quiet] = await yearly();
  expect([isd.outcome, kdsm.outcome, quiet.outcome]).toEqual(['failed', 'succeeded', 'waiting']);
  expect(isd.message).toMatch(/station.json:\d+: error: https:.*-2020.gz could not be downloaded: the server answered 503/);
  expect(await text(cloud.store.read(kdsm.files.surface))).toBe(
    await readFile(`${folder}/results/kdsm-2020-default/kdsm-2020-default.SFC`, 'utf8'),
  );
  const { downloads } = await json(cloud.store.read(kdsm.joined.manifest));
  expect(downloads.map(({ name }) => name)).toContain('archives/kdsm/land/nlcd-2021-canopy.tif');

  const again = await yearly();
  expect([again[0].outcome, again[1].files]).toEqual(['succeeded', kdsm.files]);
  const fetched = asked(/./).filter(({ status }) => status !== 404);
  expect(fetched.map(({ path }) => path)).toEqual([expect.stringContaining('14933-2020'), expect.stringContaining('14933-2021')]);
});
