import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edit, runFiles, smallJob, surfaceHours } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';

const { written, manifests } = await runFiles(smallJob({ towerRate: 1 }));
const surface = written['SAMPLE.SFC'];
const lines = surface.split('\n');
const withCell = (line, column, value) =>
  lines.with(line, lines[line].trim().split(/\s+/).with(column, value).join(' ')).join('\n');

describe('report', () => {
  test("makes a page with the run's own counts and wind roses", async () => {
    const { run, contents } = await folderWith({ 'A.SFC': surface.replaceAll('\n', '\r\n') });
    const { hours, calm, missing } = manifests[0].completeness;
    expect(await run('report', 'A.SFC')).toEqual({
      code: 0,
      err: [],
      out: [expect.stringContaining(`${hours} hours, ${calm} calm, ${missing} missing`), 'The report is A.report.html'],
    });
    const wind = (page) => /<section id="wind">.*?<\/section>/s.exec(page)[0];
    expect(wind((await contents())['A.report.html'])).toBe(wind(written['SAMPLE.report.html']));
  });

  test('says on the terminal and on the page that hours are absent', async () => {
    const { run, contents } = await folderWith({ 'A.SFC': lines.toSpliced(5, 30).join('\n') });
    expect(await run('report', 'A.SFC')).toMatchObject({
      code: 0,
      err: [expect.stringMatching(/^A.SFC:6: warning: .*30 in all/)],
    });
    expect((await contents())['A.report.html']).toMatch(/There is 1 warning.*30 in all/s);
  });

  test('lists an hour with NaN, and counts it as missing', async () => {
    const { run } = await folderWith({ 'A.SFC': withCell(3, 6, 'NaN') });
    const { code, out, err } = await run('report', 'A.SFC');
    expect([code, err]).toEqual([0, [expect.stringMatching(/^A.SFC:4: warning: .*NaN.*2020-06-10 hour 3/)]]);
    expect(out[0]).toContain(`${manifests[0].completeness.missing + 1} missing`);
  });

  test.each([
    ['SF_ID: 99999 OS_ID: 00100010 VERSION: 15181 MMIF VERSION 4.1', ' MIFF-Mod', 'tower or model'],
    ['SF_ID: 0 OS_ID: 1 VERSION: 06341', '', 'tower or model'],
    ['SF_ID: 14933 OS_ID: 1 VERSION: 06341', '', 'does not say'],
    ['SF_ID: 14933 OS_ID: VERSION: 06341', '', 'airport&#39;s hourly report'],
  ])('under the header %s, a wind flagged "%s" is from: %s', async (header, flag, source) => {
    const hours = lines.slice(1, 25).map((line) => line.trim().split(/\s+/).slice(0, 25).join(' ') + flag);
    const { run, contents } = await folderWith({ 'A.SFC': [`41N 93W UA_ID: 1 ${header}`, ...hours].join('\n') });
    await run('report', 'A.SFC');
    expect((await contents())['A.report.html']).toMatch(new RegExp(`<p>Each of the 24 hours has [^<]*${source}`));
  });

  test('--csv gives each hour with units, leaves missing values empty, and keeps text as text', async () => {
    const odd = lines[3].trim().split(/\s+/).with(18, '999.0').with(26, '=1+1');
    const { run, contents } = await folderWith({ ...written, 'SAMPLE.SFC': lines.with(3, odd.join(' ')).join('\n') });
    expect((await run('report', 'SAMPLE.SFC', '--csv')).out.at(-1)).toBe('The table is SAMPLE.hours.csv');
    const rows = parse((await contents())['SAMPLE.hours.csv'], { bom: true, columns: true });
    const hours = surfaceHours(surface);
    expect(rows.map((row) => Number(row['wind speed (m/s)']))).toEqual(hours.map(({ speed }) => speed));
    expect(rows[0]).toMatchObject({ date: '2020-06-10', 'temperature (K)': String(hours[0].temperature), 'w* (m/s)': '' });
    expect(rows[2]).toMatchObject({ 'temperature (K)': '', substitutions: "'=1+1", 'for AERMOD': 'missing temperature' });
  });

  test("replaces neither the file nor a run's own page", async () => {
    const { run, contents } = await folderWith(written);
    expect((await run('report', 'SAMPLE.SFC')).code).toBe(1);
    expect((await run('report', 'SAMPLE.SFC', '--out', 'sample.sfc')).code).toBe(1);
    expect(await contents()).toEqual(written);
  });

  test.each([
    [withCell(3, 6, 'warm'), /^A.SFC:4: error: .*column 7/],
    [written['SAMPLE.PFL'], /^A.SFC:1: error: .*header/],
    [surface.slice(0, -60), /^A.SFC:73: error: .*only 19 columns/],
  ])('refuses what is not a whole surface file (%#)', async (text, message) => {
    expect(await (await folderWith({ 'A.SFC': text })).run('report', 'A.SFC')).toMatchObject({
      code: 1,
      err: [expect.stringMatching(message)],
    });
  });
});

describe('diff', () => {
  const diff = async (other) => (await folderWith({ 'A.SFC': surface, 'B.SFC': other })).run('diff', 'A.SFC', 'B.SFC');

  test.each(['\t', ';'])('takes decimal commas between %j as the same', async (delimiter) => {
    const saved = lines.map((line, index) => (index === 0 ? line : line.trim().replace(/ +/g, delimiter).replaceAll('.', ',')));
    expect((await diff(saved.join('\n'))).code).toBe(0);
  });

  test('takes four-digit years and other spacing as the same', async () => {
    expect(await diff(surface.replace(/^20 /gm, '2020   '))).toEqual({
      code: 0,
      err: [],
      out: ['All 72 shared hours are the same.'],
    });
  });

  test('names the hours that one file lacks, and headers that differ', async () => {
    const { code, out } = await diff(edit({ text: lines.toSpliced(5, 2).join('\n') }, 'text', '21112', '19191').text);
    expect([code, out[0], out[3]]).toEqual([
      1,
      'The headers differ:',
      'Only A.SFC has 2 hours, the first being 2020-06-10 hour 5.',
    ]);
  });

  test.each(['NaN', '*******'])('lists an hour with %s, and compares the rest', async (cell) => {
    expect(await diff(withCell(3, 11, cell))).toMatchObject({
      code: 1,
      out: [
        'B.SFC has NaN or asterisks in 1 hour, which are not compared: 2020-06-10 hour 3.',
        'All 71 shared hours are the same.',
      ],
    });
  });

  test('says when the files share no hours', async () => {
    expect((await diff(surface.replace(/^20 /gm, '21 '))).out).toEqual([
      'The files share no hours: A.SFC covers 2020-06-10 to 2020-06-12, and B.SFC covers 2021-06-10 to 2021-06-12.',
    ]);
  });

  test('compares profile files level by level, but not with a surface file', async () => {
    const levels = written['SAMPLE.PFL'].split('\n');
    const changed = levels.with(3, levels[3].replace(' 50.0 ', ' 60.0 ')).join('\n');
    const { run } = await folderWith({ 'A.PFL': levels.join('\n'), 'B.PFL': changed, 'A.SFC': surface });
    expect((await run('diff', 'A.PFL', 'A.PFL')).code).toBe(0);
    expect((await run('diff', 'A.PFL', 'B.PFL')).out.at(-1)).toBe('2020-06-10 hour 2: height at level 2 50.0 -> 60.0');
    expect((await run('diff', 'A.SFC', 'B.PFL')).err).toEqual([expect.stringMatching(/^B.PFL: error: This is a profile file/)]);
  });

  test('finds any one changed value, with its hour and size', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 1, max: 50 }), async (hour, tenths) => {
        const temperature = Number(lines[hour].trim().split(/\s+/)[18]);
        const { code, out } = await diff(withCell(hour, 18, (temperature + tenths / 10).toFixed(1)));
        expect([code, out[0]]).toEqual([1, '1 of 72 shared hours differ.']);
        expect(out[3].split(/ {2,}/)).toEqual(['temperature', '1', '0', String(tenths / 10), `2020-06-10 hour ${hour}`]);
      }),
      { numRuns: 10 },
    );
  });
});
