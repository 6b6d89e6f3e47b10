import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { joinText } from '../../core/stations/joining/text.ts';
import { writeFolder } from '../../examples/sample/job.ts';
import { runStation } from '../../library/index.ts';
import { surfaceHours } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';
import { endsOf, STATION, thinStation } from '../support/stations.ts';

const JOINED = 'results/k-2020-2021-default/k-2020-2021-default';
const body = (surface) => surface.slice(surface.indexOf('\n') + 1);
const changed = (before, after) => Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);

test('several years give five joined files, whose manifest is true', async () => {
  const { run, contents } = await folderWith(
    thinStation({ surface: { ...JSON.parse(thinStation()[STATION]).surface, anemometerHeight: 33 } }, 2021),
  );
  const { code, out } = await run('run', STATION, '--years', '2020-2021');
  const files = await contents();
  const single = (ending) => [2020, 2021].map((year) => files[`results/k-${year}-default/k-${year}-default${ending}`]);
  expect([code, out.at(-4), out.at(-1)]).toEqual([
    0,
    'Joined 2 years in results/k-2020-2021-default.',
    `For review: ${JOINED}.report.html`,
  ]);
  expect(body(files[`${JOINED}.SFC`]) === single('.SFC').map(body).join('')).toBe(true);
  expect(files[`${JOINED}.PFL`] === single('.PFL').join('')).toBe(true);
  expect(files[`${JOINED}.me.inp`]).toMatch(/SURFFILE {2}k-2020-2021-default.SFC\n.*default.PFL\nME SURFDATA {2}14933 {2}2020/);

  const manifest = JSON.parse(files[`${JOINED}.manifest.json`]);
  const [first, second] = single('.manifest.json').map((text) => JSON.parse(text).completeness);
  expect(manifest).toMatchObject({
    period: { first: '2020-01-01', last: '2021-12-31' },
    completeness: { hours: 17544, missing: first.missing + second.missing, quarters: [...first.quarters, ...second.quarters] },
    years: [{ folder: 'k-2020-default' }, { folder: 'k-2021-default' }],
  });
  const listed = [...manifest.inputs, ...manifest.outputs.map((file) => ({ ...file, name: `k-2020-2021-default/${file.name}` }))];
  expect(manifest.outputs).toHaveLength(4);
  for (const { name, sha256 } of listed) expect(createHash('sha256').update(files[`results/${name}`]).digest('hex')).toBe(sha256);
  expect(files[`${JOINED}.report.html`]).toContain('In 2020, 2021: surface.anemometerHeight puts');
});

test("a year's page and the joined one name the stations, their distance and the archives", async () => {
  const { surface, upperAir } = JSON.parse(thinStation()[STATION]);
  const north = { ...upperAir, name: 'North <1>', latitude: surface.latitude + 0.2, longitude: surface.longitude };
  const { run, contents } = await folderWith(thinStation({ name: 'The mill', upperAir: north }, 2021));
  await run('run', STATION, '--years', '2020-2021');
  const files = await contents();
  for (const stem of [JOINED, 'results/k-2020-default/k-2020-default']) {
    const page = files[`${stem}.report.html`];
    expect(page).toMatch(
      /<dd>The mill<dt>Airport<dd>KDSM \(14933\)[^<]*<dt>Soundings<dd>North &lt;1&gt; [^<]* 22 km from the airport/,
    );
    expect(page).toContain('SURFACE.DAT<td><div>archives/a/2020</div>');
  }
});

test("years of different rules get the last one's header and style of date", async () => {
  const later = { 'archives/a/2021': endsOf('ghcnh', 2021), 'archives/a/2022': endsOf('ghcnh', 2022) };
  const { folder, contents } = await folderWith({ ...thinStation({}, 2021), ...later });
  const { joined } = await runStation(STATION, { folder, years: [2021, 2020] });
  const files = await contents();
  expect(joined).toMatchObject([{ files: { surface: `${JOINED}.SFC` }, years: [{ rules: '24142' }, { rules: '26135' }] }]);
  expect(files[`${JOINED}.report.html`]).toContain('2020: AERMET 24142\n2021: AERMET 26135');
  expect(files[`${JOINED}.SFC`].match(/VERSION: \d+/g)).toEqual(['VERSION: 26135']);
  expect([...new Set(surfaceHours(files[`${JOINED}.SFC`]).map(({ year }) => year))]).toEqual([2020, 2021]);
  expect([...new Set(files[`${JOINED}.PFL`].match(/^ *\d+/gm))]).toEqual(['2020', '2021']);

  const year = (number, prefix) => ({
    year: number,
    surface: `head ${number}\n${prefix}  1\n`,
    profile: `${prefix}  1\n`,
    meteorologyPathway: '',
  });
  expect(joinText([year(2008, '2008'), year(2009, ' 9')], { surface: '', profile: '' }).surface).toBe(
    'head 2009\n 8  1\n 9  1\n',
  );
});

test('only years that follow one another are joined, each variant by itself, and check joins none', async () => {
  const { run, folder, contents } = await folderWith(thinStation({ variants: ['default', 'adjusted-ustar'] }, 2023));
  const before = await contents();
  expect((await run('check', STATION, '--years', '2020-2021')).code).toBe(0);
  expect(changed(before, await contents())).toEqual([]);
  const { joined, manifests } = await runStation(STATION, { folder, years: [2020, 2022, 2023], out: 'met' });
  expect([manifests.length, ...joined.map(({ files }) => files.profile)]).toEqual([
    6,
    'met/k-2022-2023-default/k-2022-2023-default.PFL',
    'met/k-2022-2023-adjusted-ustar/k-2022-2023-adjusted-ustar.PFL',
  ]);
});

test('a failed rerun leaves the old folder, and the joined one, wholly as they were', async () => {
  const land = (roughness) => `FREQ_SECT ANNUAL 1\nSECTOR 1 0 360\nSITE_CHAR 1 1 0.2 1.0 ${roughness}\n`;
  const grounds = (first, second) => ({ 'stations/k/2020.out': land(first), 'stations/k/2021.out': land(second) });
  const station = thinStation({ lastYear: 2021, surfaceCharacteristics: '{year}.out' }, 2021);
  const { run, folder, contents } = await folderWith({ ...station, ...grounds(0.1, 0.1) });
  expect((await run('run', STATION)).code).toBe(0);
  await writeFolder(folder, grounds(0.2, 'rough'));
  const before = await contents();
  const { code, out } = await run('run', STATION, '--rules', '21112');
  expect([code, out.at(-1)]).toEqual([1, 'Not joined: k-2020-2021-default, because k-2021-default failed.']);
  expect([...new Set(changed(before, await contents()).map((name) => name.split('/')[1]))]).toEqual(['k-2020-default']);
  expect(Object.keys(before)).toContain(`${JOINED}.manifest.json`);
});

test('the library reports bad input in its result, and throws at bad arguments', async () => {
  const { folder } = await folderWith({ [STATION]: '{' });
  for (const file of [STATION, 'absent.json'])
    expect(await runStation(file, { folder })).toMatchObject({
      succeeded: false,
      diagnostics: [{ place: { file } }],
      joined: [],
    });
  await expect(runStation(STATION, { folder, years: [20] })).rejects.toThrow(RangeError);
});
