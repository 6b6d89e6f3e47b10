// Keywords that choose an hour's values are tested under hourly/, and those of the audit under quality/.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { KEYWORDS } from '../../../core/deck/keywords.ts';
import { METHODS } from '../../../core/deck/methods.ts';
import { edit, runFiles, smallJob } from '../../support/jobs.ts';
import { MAST, ONE_SECTOR, play, played, scene } from '../hourly/scene.ts';

describe('docs/keywords.md', () => {
  const page = readFileSync(new URL('../../../docs/keywords.md', import.meta.url), 'utf8');
  const listed = (title) =>
    [
      ...page
        .split(`\n## ${title}\n`)[1]
        .split('\n## ')[0]
        .matchAll(/^\| `(.*?)`/gm),
    ].map(([, text]) => text.replaceAll('\\|', '|'));

  test.each(
    Object.entries(KEYWORDS)
      .filter(([, keywords]) => keywords !== KEYWORDS.ONSITE)
      .concat([['ONSITE and PROG', KEYWORDS.PROG]]),
  )('lists each keyword of %s with its parameters', (pathway, keywords) => {
    const usages = Object.entries(keywords).map(([keyword, { usage }]) => `${keyword} ${usage}`.trim());
    expect(listed(pathway).sort()).toEqual(usages.sort());
  });

  test('lists each METHOD', () => {
    const methods = Object.entries(METHODS).flatMap(([process, options]) =>
      Object.keys(options).map((name) => `${process} ${name}`),
    );
    expect(listed('METHOD').sort()).toEqual(methods.sort());
  });
});

describe('files', () => {
  test.each([
    ['S1.INP', 'MESSAGES  S1.MSG'],
    ['S1.INP', 'REPORT    S1.RPT'],
    ['S1.INP', 'EXTRACT   UA.IQA'],
    ['S1.INP', 'EXTRACT   SF.IQA'],
    ['S1.INP', 'QAOUT     UA.OQA'],
    ['S1.INP', 'QAOUT     SF.OQA'],
    ['S1.INP', 'QAOUT     OS.OQA'],
    ['S2.INP', 'OUTPUT    MERGED.MET'],
    ['S3.INP', 'OUTPUT    SAMPLE.SFC'],
    ['S3.INP', 'PROFILE   SAMPLE.PFL'],
  ])('in %s, %s names what is written', async (deck, statement) => {
    const [keyword, name] = statement.split(/ +/);
    const files = edit(smallJob({ towerRate: 1 }), deck, statement, `${keyword.toLowerCase()} "New name.txt" ** a comment`);
    const { written } = await played(files, ['S1.INP', 'S2.INP', 'S3.INP'].slice(0, Number(deck[1])));
    expect([name in written, 'New name.txt' in written]).toEqual([false, true]);
  });

  test('a name may have backslashes and single quotes', async () => {
    const { written } = await played(edit(smallJob(), 'S1.INP', 'EXTRACT   UA.IQA', "EXTRACT 'out\\stage1\\UA.IQA'"), ['S1.INP']);
    expect(Object.keys(written)).toContain('out/stage1/UA.IQA');
  });

  test.each(['UPPER.FSL', 'SURFACE.ISD', 'TOWER.CSV', 'MINUTE.DAT'])('the input %s must be there', async (name) => {
    const { [name]: _, ...files } = smallJob({ towerRate: 1 });
    expect((await runFiles(files)).said).toEqual([expect.stringContaining(`error: There is no file ${name}.`)]);
  });

  test('CHK_SYNTAX reads no data and writes only the logs', async () => {
    const deck = edit(smallJob(), 'S1.INP', 'JOB\n', 'JOB\nCHK_SYNTAX\n')['S1.INP'];
    const { written } = await played({ 'S1.INP': deck }, ['S1.INP']);
    expect(Object.keys(written)).toEqual(['S1.MSG', 'S1.RPT']);
    expect(written['S1.RPT']).toContain('Setup Finished Successfully');
  });
});

describe('extraction', () => {
  const stamps = (text) => text.match(/^ \d{8}/gm).map((stamp) => stamp.trim());
  const extracted = async (files) => (await played(files, ['S1.INP'])).written;

  test('XDATES cuts each source', async () => {
    const written = await extracted(edit(smallJob({ towerRate: 1 }), 'S1.INP', /XDATES.*/g, 'XDATES 20/6/11 20/6/11'));
    expect(stamps(written['UA.IQA']).at(-1)).toMatch(/^200611/);
    expect(stamps(written['SF.IQA']).at(-1)).toMatch(/^200611/);
    expect(written['OS.OQA'].match(/^ +20 +6 +\d+/gm).map((date) => date.slice(-2))).toEqual(Array(24).fill('11'));
  });

  test("LOCATION's shift turns UTC into local time, and its coordinates come in either order", async () => {
    const written = await extracted(edit(smallJob(), 'S1.INP', '41.534N 93.653W 6', '93.653W 41.534N 5'));
    expect(new Set(stamps(written['UA.IQA']).map((stamp) => stamp.slice(6)))).toEqual(new Set(['07', '19']));
    expect(written['UA.IQA']).toContain('41.534N  93.653W  5');
  });

  test('ASOS on DATA marks the reports of a station that the list lacks', async () => {
    const unlisted = Object.fromEntries(
      Object.entries(smallJob()).map(([name, text]) => [
        name,
        text.replaceAll('14933', '99901').replaceAll('KDSM', 'XXXX').replaceAll('547+', '544+'),
      ]),
    );
    const flags = async (files) => new Set((await extracted(files))['SF.IQA'].match(/(?<=\d {2})[AN]$/gm));
    expect(await flags(unlisted)).toEqual(new Set(['N']));
    expect(await flags(edit(unlisted, 'S1.INP', 'ISHD', 'ISHD ASOS'))).toEqual(new Set(['A']));
  });

  test('MODIFY is reported, and leaves FSL soundings alone', async () => {
    const { messages } = await played(edit(smallJob(), 'S1.INP', 'UPPERAIR\n', 'UPPERAIR\nMODIFY\n'), ['S1.INP']);
    expect(messages(1, 'I31')).toEqual([expect.stringContaining('no effect on FSL')]);
  });

  test('MODIFY drops a standard level of TD-6201 that crowds another, and gives a calm no direction', async () => {
    const level = (pressure, height, speed) => `00000${pressure} ${height} 150 50270${speed}0000000`;
    const levels = [
      level('09800', '00300', '000'),
      level('08550', '01450', '005'),
      level('08500', '01500', '005'),
      level('07000', '03100', '009'),
    ];
    const levelsWith = async (statement) => {
      const deck = `UPPERAIR\nDATA UPPER.DAT 6201FB\nEXTRACT UA.IQA\nXDATES 20/6/10 20/6/10\nLOCATION 14933 41.5N 93.7W 6\n${statement}`;
      const written = await extracted({ 'S1.INP': deck, 'UPPER.DAT': `000149334132N09339W2020061012004${levels.join('')}\n` });
      return [...written['UA.IQA'].matchAll(/^ {3}(\d{4})(?: +\S+){3} +(\d+)/gm)].map(
        ([, pressure, direction]) => `${pressure} ${direction}`,
      );
    };
    expect(await levelsWith('')).toEqual(['9800 270', '8550 270', '8500 270', '7000 270']);
    expect(await levelsWith('MODIFY')).toEqual(['9800 0', '8550 270', '7000 270']);
  });

  test("OSHEIGHTS replaces the file's heights", async () => {
    const { profile, messages } = await play({ tower: { all: MAST }, add: { ONSITE: ['OSHEIGHTS 12', 'OSHEIGHTS 60'] } });
    expect(profile(1).map(([height]) => height)).toEqual([12, 60]);
    expect(messages(1, 'W21')).toHaveLength(1);
  });

  test('a variable that nothing uses is noted', async () => {
    expect((await play({ tower: { all: { ...MAST, HFLX: 5 } } })).messages(1, 'W19')).toEqual([expect.stringContaining('HFLX')]);
  });
});

describe('METPREP', () => {
  test('XDATES cuts the result', async () => {
    const { hours } = await play({ prepare: ['XDATES 2020/6/11 TO 2020/6/11'] });
    expect(hours.map(({ day }) => day)).toEqual(Array(24).fill(11));
  });

  test('MODEL AERMOD and DEBUG change nothing', async () => {
    expect((await play({ prepare: ['MODEL AERMOD', 'DEBUG'] })).hours).toEqual((await play()).hours);
  });

  test("with soundings, LOCATION is noted and the airport's place is used", async () => {
    const { header, messages } = await play({ prepare: ['LOCATION 1 30N 80W 5'] });
    expect(header).toMatch(/^ +41.5N +93.7W/);
    expect(messages(3, 'W03')).toHaveLength(1);
  });

  test.each([
    ['ANNUAL', 1, 1],
    ['SEASONAL', 4, 3],
    ['MONTHLY', 12, 6],
  ])('FREQ_SECT %s has %d periods, and June is in number %d', async (frequency, count, june) => {
    const grounds = Array.from({ length: count }, (_, index) => `SITE_CHAR ${index + 1} 1 0.2 ${index + 1} 0.1`);
    expect((await play({ site: [`FREQ_SECT ${frequency} 1`, 'SECTOR 1 0 360', ...grounds] })).hour(1).bowenRatio).toBe(june);
  });

  test('a roughness length below 0.0001 m is raised to it', async () => {
    const over = (length) => play({ site: ONE_SECTOR.with(2, `SITE_CHAR 1 1 0.2 1 ${length}`) });
    const [raised, least] = [await over('0.00001'), await over('0.0001')];
    expect(raised.hours).toEqual(least.hours);
    expect([raised.said, least.said]).toEqual([[expect.stringContaining('is raised to 0.0001 m')], []]);
  });

  test('AERSURF and AERSURF2 read the two sets from files, under the plain keywords', async () => {
    const files = scene({ tower: { all: MAST, 2: null }, site: ['AERSURF A.OUT', 'AERSURF2 B.OUT'] });
    const land = (roughness) => ONE_SECTOR.with(2, `SITE_CHAR 1 1 0.2 1 ${roughness}`).join('\n');
    const { hour } = await played({ ...files, 'A.OUT': land(0.4), 'B.OUT': land(0.02) });
    expect([hour(1).roughness, hour(2).roughness]).toEqual([0.4, 0.02]);
  });

  test('an AERSURF file from MMIF marks the header and every hour', async () => {
    const tower = { all: { ...MAST, DT01: 0.2, INSO: 100 } };
    const files = scene({
      airport: null,
      tower,
      add: { ONSITE: ['DELTA_TEMP 1 2 10'] },
      site: ['AERSURF A.OUT', 'METHOD STABLEBL BULKRN'],
    });
    const { header, hours } = await played({ ...files, 'A.OUT': ['** MMIF VERSION 3.4.1', ...ONE_SECTOR].join('\n') });
    expect(header).toContain('BULKRN/MMIF  TEMP_Sub  MMIF VERSION 3.4.1');
    expect(new Set(hours.map(({ windFlag }) => windFlag))).toEqual(new Set(['MMIF-OS']));
  });
});
