import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { sampleStation, yearlyArchive } from '../../examples/sample/stations.ts';
import { useCloud } from '../support/cloud.ts';

const bench = useCloud();

const { drop } = bench;

test('a dropped archive runs the years that it completes or changes, and no others', async () => {
  const soundings = [2020, 2021].map((year) => yearlyArchive('igra', year));
  const stations = {
    'stations/one/station.json': sampleStation('archives/one/', 'archives/shared/'),
    'stations/two é+/station.json': sampleStation('archives/two/', 'archives/shared/'),
  };
  expect(await drop({ ...stations, 'archives/one/2020': yearlyArchive('isd', 2020) })).toEqual([]);
  expect(await bench.status('one-2020-default')).toMatchObject({
    state: 'waiting',
    waitingFor: ['reports up to 2021-01-01, in archives/one', 'soundings of station 14933 for 2020, in archives/shared'],
  });
  expect(
    await drop({
      'archives/shared/all.gz': gzipSync(soundings[0]),
      'archives/two/a b': yearlyArchive('isd', 2020, 2) + yearlyArchive('isd', 2021, 2),
    }),
  ).toEqual(['two é+-2020-default']);
  expect(await drop({ 'archives/one/2021': yearlyArchive('ghcnh', 2021) })).toEqual(['one-2020-default']);
  const first = await bench.status('one-2020-default');
  expect(first).toMatchObject({ state: 'succeeded', diagnostics: [], products: [{ completeness: { hours: 8784 } }] });

  // The whole record again with one more year, a copy under another name, and a file that no station uses.
  expect(
    await drop({
      'archives/shared/all.gz': gzipSync(soundings.join('')),
      'archives/one/copy.gz': gzipSync(yearlyArchive('isd', 2020)),
      'archives/ones/x': 'x',
    }),
  ).toEqual([]);
  expect(await drop({ 'archives/one/2022': yearlyArchive('ghcnh', 2022) })).toEqual(['one-2021-default']);
  expect((await bench.results('one-2021-default'))['one-2021-default.SFC']).toContain('VERSION: 26135');

  const corrected = soundings[0].replace(/(#.{12}2020 07 01 12.*\n.*\n.{34})\s*60/, '$1   70');
  expect(await drop({ 'archives/shared/all.gz': gzipSync(corrected + soundings[1]) })).toEqual([
    'one-2020-default',
    'two é+-2020-default',
  ]);
  expect(await bench.results('one-2020-default', first.run)).toHaveProperty(['one-2020-default.manifest.json']);
});

test('a broken station.json or archive is told of, until it is mended', async () => {
  const station = sampleStation('archives/three/', 'archives/three/');
  await drop({ 'stations/three/station.json': station.replace('41.534', '"north"') });
  expect((await bench.status('three-station')).failure.message).toMatch(
    /^stations\/three\/station.json:7: error: surface.latitude must be a number/,
  );
  await drop({ 'stations/three/station.json': station, 'archives/three/2020': '<html>Not found</html>' });
  expect((await bench.status('three-2020-default')).failure.message).toMatch(/^archives\/three\/2020: error: .*web page/);
  await drop({ 'archives/three/2020': yearlyArchive('fsl', 2020) });
  expect([(await bench.status('three-station')).state, (await bench.status('three-2020-default')).state]).toEqual([
    'succeeded',
    'waiting',
  ]);
});
