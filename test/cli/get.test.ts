/** get, fetch and find, against a mirror on loopback. */
import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { sampleStation } from '../../examples/sample/stations.ts';
import { answerWith, cutShort, mirrorWith } from '../support/mirror.ts';
import { folderWith } from '../support/records-folder.ts';

const FILE = 'stations/kdsm/station.json';
const JOINED = 'results/kdsm-2020-2021-default/kdsm-2020-2021-default';

async function setUp(holdings = {}, files = {}) {
  const [server, { run, folder }] = [await mirrorWith(holdings), await folderWith(files)];
  const command = async (...args) => {
    const { code, out, err } = await run(...args, '--mirror', server.url);
    return { code, out: out.join('\n'), err: err.join('\n') };
  };
  const read = (name) => readFile(`${folder}/${name}`, 'utf8');
  return { ...server, command, folder, read, json: async (name) => JSON.parse(await read(name)) };
}

describe('get', () => {
  test('goes from a call sign to joined years through passing faults, and downloads nothing a second time', async () => {
    const { command, fault, asked, mirror, json, read, folder } = await setUp({ ghcnh: [] });
    fault(/14933-2021/, answerWith(503), 1);
    fault(/1min-pg1-KDSM-202001/, cutShort, 1);
    const { code, out, err } = await command('get', 'KDSM', '--years', '2020-2021');
    expect([code, out]).toEqual([0, expect.stringMatching(/utcOffset: -6, standard time.*upperAir: NEAR .* 8 km away/s)]);
    expect(err).toMatch(/no one-minute files for 20 of 24 months: 2020-02 to 2020-11, 2021-02 to 2021-11\. .*more calms/);
    expect(await json(FILE)).toMatchObject({
      surface: { id: '14933', latitude: 41.534, elevation: 292, anemometerHeight: 10.05 },
      secondUpperAir: { id: '72547' },
      oneMinute: { iceFreeDate: expect.stringMatching(/^200/) },
      download: { ghcnh: 'USW00014933', isd: ['725460-14933'] },
    });
    const { completeness, downloads, years, minutes } = await json(`${JOINED}.manifest.json`);
    expect([completeness.hours, minutes[0].months.length, years[1].choices['Snow cover']]).toEqual([
      17544,
      24,
      expect.stringMatching(/^January/),
    ]);
    const isd = downloads.find(
      ({ address }) => address === 'https://noaa-isd-pds.s3.amazonaws.com/data/2022/725460-14933-2022.gz',
    );
    expect(isd.sha256).toBe(
      createHash('sha256')
        .update(await readFile(`${folder}/${isd.name}`))
        .digest('hex'),
    );
    expect(await read(`${JOINED}.report.html`)).toMatch(
      new RegExp(`One-minute winds</h2>.*Land cover</h2>.*${isd.address}.*${isd.sha256}`, 's'),
    );

    const edited = (await read(FILE)).replace('10.05', '7.9');
    await writeFile(`${folder}/${FILE}`, edited);
    mirror.asked.length = 0;
    expect((await command('get', 'dsm', '--years', '2020')).code).toBe(0);
    expect([await read(FILE), asked(/./).filter(({ status }) => status !== 404)]).toEqual([edited, []]);
    expect((await json('results/kdsm-2020-default/kdsm-2020-default.manifest.json')).options.anemometerHeight).toBe(7.9);
  });

  test('goes on without minutes, land cover and a daily record, and says what each costs', async () => {
    const { command, fault, asked } = await setUp({ minutes: () => undefined });
    fault(/wcs|by_station/, answerWith(404));
    const { code, err } = await command('get', 'KDSM', '--years', '2020');
    expect([code, asked(/isd-pds.*data/)]).toEqual([0, []]);
    for (const said of [/no one-minute winds/, /taken as grassland/, /moisture is taken as average/, /lie in no month/])
      expect(err).toMatch(said);
  });

  test('stops when the reports fail, and does not take ISD in their place', async () => {
    const { command, fault, asked } = await setUp();
    fault(/GHCNh_.*2020/, answerWith(403));
    const { code, err, out } = await command('get', 'KDSM', '--years', '2020');
    expect([code, asked(/isd-pds.*data/)]).toEqual([3, []]);
    expect(err).toMatch(/station.json:\d+: error: https:.*_2020.psv could not be downloaded: the server answered 403/);
    expect(out).not.toContain('Ran');
  });

  test('says what to supply outside the lower 48 states', async () => {
    const { command, json } = await setUp();
    const { code, err } = await command('get', 'PAFA', '--years', '2020');
    expect([code, err]).toEqual([1, expect.stringMatching(/supply surfaceCharacteristics, since .* lower 48/)]);
    expect(await json('stations/pafa/station.json')).toMatchObject({ utcOffset: -9, surfaceCharacteristics: null });
  });

  test.each([
    [['KXYZ', '--years', '2020'], 1, /no such call sign/],
    [['../x', '--years', '2020'], 2, /Name one airport.*Usage: aermet-cloud get/s],
    [['KDSM'], 2, /Name the years/],
    [['KDSM', '--years', '2199'], 2, /2199 has not begun/],
  ])('refuses %j', async (args, code, message) => {
    expect(await (await setUp()).command('get', ...args)).toMatchObject({ code, err: expect.stringMatching(message) });
  });
});

describe('fetch', () => {
  const station = (changes, reports = 'archives/a/') => ({ [FILE]: sampleStation(reports, 'archives/b/', changes) });
  const reports = { download: { ghcnh: 'USW00014933', isd: ['725460-14933'] } };
  const yearsOf = (requests) =>
    requests.filter(({ status }) => status === 200).map(({ path }) => Number(/(\d{4})\.\w+$/.exec(path)[1]));

  test.each([
    ['2020-2021', [2020, 2021, 2022], []],
    ['2020-2021', [2020, 2022], [2020, 2021, 2022]],
    ['2024-2025', [2025, 2026], [2024]],
  ])('for %s, with GHCNh of %j, takes ISD of %j', async (years, ghcnh, isd) => {
    const { command, asked } = await setUp({ ghcnh, isd: [2020, 2021, 2022, 2024, 2025] }, station(reports));
    expect((await command('fetch', FILE, '--years', years)).code).toBe(0);
    expect(yearsOf(asked(/isd-pds/)).sort()).toEqual(isd);
  });

  test('looks up the ids of a station that gives none', async () => {
    const { command, read } = await setUp({}, station({}));
    expect((await command('fetch', FILE, '--years', '2020')).code).toBe(0);
    expect(await read('archives/a/GHCNh_USW00014933_2021.psv')).toMatch(/^STATION\|/);
    const { out } = await command('get', 'KDSM', '--years', '2020');
    expect([out, await read('results/kdsm-2020-default/DOWNLOADS.json')]).toEqual([
      expect.stringContaining('Downloaded 0 files'),
      expect.stringContaining('_2021.psv'),
    ]);
  });

  test.each([
    [station(reports, 'archives/../out/'), /needs surface.archives to name a plain place under archives/],
    [station(reports, '/tmp/out'), /needs surface.archives to name a plain place/],
    [station({ download: { ghcnh: '@other.test/' } }), /download.ghcnh must be an id of 11 characters/],
    [station({ download: { minutes: 'KDSM' } }), /download.minutes needs oneMinute.archives/],
  ])('asks for nothing where station.json would lead astray (%#)', async (files, message) => {
    const { command, asked } = await setUp({}, files);
    expect(await command('fetch', FILE, '--years', '2020')).toMatchObject({ code: 1, err: expect.stringMatching(message) });
    expect(asked(/./)).toEqual([]);
  });
});

describe('find', () => {
  test.each([['kdsm'], ['des', 'moines', 'ia'], ['41.5,-93.6'], ['41.5', '-93.6']])(
    'lists the airport and soundings for %s',
    async (...words) => {
      const { out } = await (await setUp()).command('find', ...words);
      expect(out).toMatch(/^.*\nKDSM +DES MOINES INTL AP +IA .* 1973- +USW00014933 +725460-14933/);
      expect(out).toMatch(/USM00072546 +NEAR .* \d+ +1990-2026/);
    },
  );

  test('says so when nothing matches, or when the lists cannot be had', async () => {
    expect(await (await setUp()).command('find', 'atlantis')).toMatchObject({
      code: 1,
      err: expect.stringMatching(/No station/),
    });
    const { command, fault } = await setUp();
    fault(/./, answerWith(407));
    expect(await command('find', 'kdsm')).toMatchObject({ code: 3, err: expect.stringMatching(/list of stations .* 407/) });
  });
});
