import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ADDRESSES } from '../../../core/downloads/addresses.ts';
import { covers, holds } from '../../../core/downloads/checks.ts';
import { standardClock } from '../../../core/downloads/clock.ts';
import { Downloader } from '../../../core/downloads/downloader.ts';
import { readGhcnhList, readIgraList, readIsdList } from '../../../core/downloads/list-readers.ts';
import { InputError } from '../../../core/messages/message.ts';
import { dayNumber } from '../../../core/observations/calendar.ts';
import { catalogueOf } from '../../../core/stations/catalogue/scan.ts';
import { streamOf } from '../../../core/text/bytes.ts';
import { dailyLines } from '../../../examples/sample/daily.ts';
import { text } from '../../../examples/sample/job.ts';
import { oneMinuteLines } from '../../../examples/sample/minutes.ts';
import { LISTS } from '../../../examples/sample/mirror.ts';
import { answerWith, cutShort, mirrorWith } from '../../support/mirror.ts';
import { endsOf } from '../../support/stations.ts';

const yearOf = (year) => ({ first: dayNumber(year, 1, 1), last: dayNumber(year, 12, 31) });
const isd = (year = 2020, through = yearOf(year).last) => ({
  source: 'ISD',
  name: `archives/${year}.gz`,
  addresses: ADDRESSES.isd('725460-14933', year),
  through,
  check: holds('ISHD', '14933', yearOf(year)),
});
const fileOf = (content) => ({ name: 'DATA', bytes: streamOf([Buffer.from(content)]) });

async function setUp(settings = {}) {
  const server = await mirrorWith();
  const files = new Map<string, Buffer>();
  const store = {
    sizeOf: async (name) => files.get(name)?.length,
    read: (name) => streamOf([files.get(name)]),
    write: async (outputs) => void outputs.map(({ name, chunks }) => files.set(name, Buffer.concat(chunks))),
  };
  const fetch = async (...wanted) => {
    const downloader = new Downloader(store, { mirror: new URL(server.url), atOnce: 2, gapSeconds: 0, ...settings });
    return (await downloader.fetch(wanted)).map(({ outcome }) => outcome);
  };
  return { ...server, files, fetch };
}

test.each([
  ['a cut stream', cutShort, /was cut/],
  ['half a packed file', (response, content) => response.end(content.subarray(0, 900)), /cut short/],
  ['an error page', answerWith(200, {}, '<html><body>Moved</body></html>'), /not that file/],
  ['another year', answerWith(200, {}, endsOf('isd', 2019)), /nothing from 2020-01-01/],
  ['another station', answerWith(200, {}, endsOf('isd', 2020).replaceAll('14933', '13960')), /station 13960, not 14933/],
  ['another format', answerWith(200, {}, endsOf('fsl', 2020)), /FSL, not ISHD/],
  ['a lasting 503', answerWith(503), /answered 503/],
  ['a long Retry-After', answerWith(429, { 'retry-after': '3600' }), /a wait of 3600 s/],
  [
    'a redirect to a host that is not ours',
    answerWith(302, { location: 'https://other.invalid/x' }),
    /other.invalid, which is not asked/,
  ],
] as const)('%s leaves nothing behind', async (_, answer, reason) => {
  const { fetch, fault, files } = await setUp();
  fault(/./, answer);
  expect(await fetch(isd())).toMatchObject([{ kind: 'failed', reason: expect.stringMatching(reason) }]);
  expect(files.size).toBe(0);
});

test('a raster that is cut short or lies elsewhere is refused', async () => {
  const { fetch, fault } = await setUp();
  const addresses = ADDRESSES.raster('canopy', { x: 194_340, y: 2_061_180 });
  const raster = (name, latitude) => ({
    source: name,
    name,
    addresses,
    through: 0,
    check: covers({ latitude, longitude: -93.653 }),
  });
  expect(await fetch(raster('a', 41.534), raster('b', 42))).toMatchObject([{ kind: 'downloaded' }, { kind: 'failed' }]);
  fault(/./, (response, content) => response.end(content.subarray(0, 100_000)));
  expect(await fetch(raster('c', 41.534))).toMatchObject([{ kind: 'failed' }]);
});

test('Retry-After holds back the host, and progress is shown', async () => {
  const lines = [];
  const { fetch, fault, asked } = await setUp({ onProgress: (line) => lines.push(line) });
  fault(/./, answerWith(429, { 'retry-after': '1' }), 1);
  expect(await fetch(isd())).toMatchObject([{ kind: 'downloaded' }]);
  expect(asked(/./)[1].time - asked(/./)[0].time).toBeGreaterThanOrEqual(990);
  expect(lines).toContain('Downloading: 0 of 1 files, 0 MB, 2020.gz');
});

test('a redirect among our hosts goes through the mirror too', async () => {
  const { fetch, fault, asked } = await setUp();
  fault(/isd-pds/, answerWith(301, { location: 'https://www.ncei.noaa.gov/x/725460-14933-2020.gz' }));
  expect(await fetch(isd())).toMatchObject([{ kind: 'downloaded' }]);
  expect(asked(/./)[1].path).toBe('/www.ncei.noaa.gov/x/725460-14933-2020.gz');
});

test('a source that keeps failing is given up', async () => {
  const { fetch, fault, asked } = await setUp({ atOnce: 1 });
  fault(/./, answerWith(403));
  expect(await fetch(...[2020, 2021, 2022, 2023, 2024].map((year) => isd(year)))).toMatchObject(
    Array(5).fill({ kind: 'failed' }),
  );
  expect(asked(/./)).toHaveLength(3);
});

test('a file that could still grow is asked after again, and its earlier copy outlives a failure', async () => {
  const { fetch, fault, files } = await setUp();
  const growing = isd(2020, yearOf(2199).last);
  fault(
    /./,
    (response, content, { headers }) => response.writeHead(headers['if-none-match'] ? 304 : 200, { etag: '"1"' }).end(content),
    2,
  );
  expect([...(await fetch(growing)), ...(await fetch(growing)), ...(await fetch(growing))].map(({ kind }) => kind)).toEqual([
    'downloaded',
    'kept',
    'downloaded',
  ]);
  const before = files.get(growing.name);
  fault(/./, answerWith(403));
  expect([await fetch(growing), files.get(growing.name)]).toMatchObject([[{ kind: 'stale' }], before]);
});

test("the user's own file stays if it is whole, and is replaced if it is short", async () => {
  const { fetch, files } = await setUp();
  files.set('archives/2020.gz', Buffer.from(endsOf('isd', 2020)));
  files.set('archives/2021.gz', gzipSync(endsOf('isd', 2021)).subarray(0, 900));
  expect(await fetch(isd(2020), isd(2021))).toMatchObject([{ kind: 'kept' }, { kind: 'downloaded' }]);
  files.set('archives/2022.gz', Buffer.from('anything'));
  expect(await fetch({ ...isd(2022), isNamedByUser: true })).toEqual([{ kind: 'kept' }]);
});

test('HTTP_PROXY is used, unless NO_PROXY names the host', async ({ onTestFinished }) => {
  const [{ fetch, asked, url }, proxy] = [await setUp(), await mirrorWith()];
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('HTTP_PROXY', proxy.url);
  await fetch(isd(2020));
  vi.stubEnv('NO_PROXY', '127.0.0.1');
  await fetch(isd(2021));
  expect(proxy.asked(/./).map(({ path }) => path)).toEqual([
    `${url}/noaa-isd-pds.s3.amazonaws.com/data/2020/725460-14933-2020.gz`,
  ]);
  expect(asked(/./).map(({ path }) => path.slice(-7))).toEqual(['2021.gz']);
});

test.each([
  [31.81, -106.38, -7],
  [39.73, -86.28, -5],
  [-33.95, 151.18, 10],
  [51.48, -0.46, 0],
])('standard time at %d, %d is %d', (latitude, longitude, utcOffset) => {
  expect(standardClock({ latitude, longitude }, 2020).utcOffset).toBe(utcOffset);
});

const damage = (content: string) =>
  fc
    .tuple(fc.nat(content.length), fc.nat(30), fc.constantFrom('', '"', ',', '\n', '/../', '@x.test/', '\0', '-9999'))
    .map(([at, cut, added]) => content.slice(0, at) + added + content.slice(at + cut));

test.each([
  ['ghcnh-station-list.csv', readGhcnhList],
  ['isd-history.csv', readIsdList],
  ['igra2-station-list.txt', readIgraList],
])('a damaged %s gives plain ids or one of our errors', async (name, read) => {
  expect(await read(fileOf(`\ufeff${LISTS[name].replaceAll('\n', '\r\n')}`))).toEqual(await read(fileOf(LISTS[name])));
  await fc.assert(
    fc.asyncProperty(damage(LISTS[name]), async (content) => {
      const rows = await read(fileOf(content)).catch((error) => (error instanceof InputError ? [] : Promise.reject(error)));
      for (const row of rows) expect(row.id + (row.callSign ?? '')).toMatch(/^[A-Z\d-]+$/);
    }),
  );
});

test.each([
  ['semicolons', (list) => list.replaceAll(',', ';')],
  ['tabs', (list) => list.replaceAll(',', '\t')],
  ['semicolons and decimal commas', (list) => list.replaceAll(',', ';').replaceAll('.', ',').replaceAll('"', '')],
  ['no zeros before its numbers', (list) => list.replace(/"[+]?0*([^"]*)"/g, '$1')],
])("ISD's list reads the same when it is saved with %s", async (_, save) => {
  const list = `${LISTS['isd-history.csv']}"010010","03927","NORTH","NO","","ENJA","+70.933","-008.667","+0009.0","19310101","20250824"\n`;
  const rows = await readIsdList(fileOf(list));
  expect(rows.map(({ id }) => id)).toEqual(['725460-14933', '010010-03927']);
  expect(await readIsdList(fileOf(save(list)))).toEqual(rows);
});

test.each([
  ['daily record', text(dailyLines(2020, 2020))],
  ['minute file', text(oneMinuteLines(1, { first: dayNumber(2020, 1, 1), last: dayNumber(2020, 1, 2) }))],
])('a %s has the same pieces however it is saved, and when damaged gives pieces or a fault', async (_, content) => {
  const catalogue = (saved) => catalogueOf(() => fileOf(saved));
  for (const saved of [
    content.replaceAll('\n', '\r\n'),
    content.replaceAll('\n', '\r'),
    `\ufeff${content.slice(0, -1)}`,
    Buffer.from(`\ufeff${content}`, 'utf16le'),
    gzipSync(content),
  ])
    expect(await catalogue(saved)).toEqual(await catalogue(content));
  await fc.assert(
    fc.asyncProperty(damage(content), async (damaged) => {
      const { pieces, faults } = await catalogue(damaged);
      expect(pieces.length + faults.length).toBeGreaterThan(0);
    }),
  );
});
