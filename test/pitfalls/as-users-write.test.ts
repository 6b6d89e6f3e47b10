/** Decks and archives as users brought them, which EPA's 24142 takes or which have one likely mistake. */
import { describe, expect, test } from 'vitest';
import { edit, runFiles, smallJob, surfaceHours } from '../support/jobs.ts';

const ONE = ['S1.INP'];
const job = smallJob({ decks: 1 });
const current = smallJob({ decks: 1, current: true });
const hoursOf = ({ written }) => surfaceHours(written['SAMPLE.SFC']);
const SITES = / *FREQ_SECT.*/s;
const sectors = (...bounds) =>
  [
    `FREQ_SECT ANNUAL ${bounds.length}`,
    ...bounds.map((pair, at) => `SECTOR ${at + 1} ${pair}\nSITE_CHAR 1 ${at + 1} 0.2 1 0.${(Number.parseInt(pair, 10) % 7) + 1}`),
    '',
  ].join('\n');

async function expectSame(changed, clean = job) {
  const result = await runFiles(changed, ONE);
  expect(result.said).toEqual([]);
  expect(hoursOf(result)).toEqual(hoursOf(await runFiles(clean, ONE)));
}

describe('gives the clean result', () => {
  test.each(['2020 06 10 TO 2020 06 12', '2020 6 10 2020 6 12', '20200610 20200612', '2020,6,10,-,2020,6,12'])(
    'XDATES %s',
    (dates) => expectSame(edit(job, 'S1.INP', /XDATES.*/g, `XDATES ${dates}`)),
  );

  test.each([
    [['0 0'], ['0 360']],
    [['0 359'], ['0 360']],
    [
      ['0 179', '180 359'],
      ['0 180', '180 360'],
    ],
    [
      ['0 120', '240 360', '120 240'],
      ['0 120', '120 240', '240 360'],
    ],
  ])('the sectors %j', (given, plain) =>
    expectSame(edit(job, 'S1.INP', SITES, sectors(...given)), edit(job, 'S1.INP', SITES, sectors(...plain))),
  );

  test.each([' ', '\t', ', ', '    '])('soundings with %j between their numbers', async (gap) => {
    const parted = (text) => text.replace(/^ +/gm, '').replace(/[AB]?(?<=\d[AB]?)(?=-9999)| +/g, gap);
    await expectSame({ ...job, 'UPPER.FSL': parted(job['UPPER.FSL']) });
    await expectSame({ ...current, 'UPPER.IGRA': parted(current['UPPER.IGRA']) }, current);
  });

  test.each([
    ['72546', '725460'],
    ['725460', '72546'],
  ])('stations named %s and %s, by their other numbers', async (soundings, airport) => {
    const named = job['S1.INP']
      .replace('LOCATION  14933', `LOCATION ${soundings}`)
      .replace('LOCATION  14933', `LOCATION ${airport}`);
    await expectSame({ ...job, 'S1.INP': named });
  });
});

describe('gets one warning', () => {
  test.each([
    ['WIND 10.0', 'WIND 25', /NWS_HGT is 25 m, and the list of ASOS stations has 10.*Check the mast's height/],
    ['METPREP', 'METPREP\nNWS_HGT WIND 9', /NWS_HGT already.*takes its place/],
    ['METPREP', 'METPREP\nDATA MERGED.MET', /DATA has no effect under METPREP/],
    ['METPREP', 'MERGE\nOUTPUT MERGED.MET\nMETPREP', /MERGE has no effect/],
    [/SITE_CHAR 3 1.*/, 'SITE_CHAR 3 1 0.99 0.99 0.99', /0.99 three times, which is MMIF's filler/],
    [/SITE_CHAR 3 1.*/, 'SITE_CHAR 3 1 0 1 0.1', /albedo of 0,/],
    [/SITE_CHAR 3 1.*/, 'SITE_CHAR 3 1 0.2 -2 0.1', /Bowen ratio of -2/],
  ])('%s as %j', async (from, to, warning) => {
    const { succeeded, said } = await runFiles(edit(job, 'S1.INP', from, to), ONE);
    expect([succeeded, said]).toEqual([true, [expect.stringMatching(warning)]]);
  });

  test("but not for MMIF's filler in a month outside the job", () =>
    expectSame(edit(job, 'S1.INP', /SITE_CHAR 1 1.*/, 'SITE_CHAR 1 1 0.99 0.99 0.99')));

  test('an unreadable value, which costs nothing else of its report', async () => {
    const result = await runFiles(edit(job, 'SURFACE.ISD', /^(.{15}2020061117.{68}).{5}/m, '$1+0X12'), ONE);
    const [hour, clean] = [hoursOf(result)[35], hoursOf(await runFiles(job, ONE))[35]];
    expect([hour, result.said]).toEqual([{ ...clean, humidity: 999 }, [expect.stringContaining('not a number')]]);
  });

  test.each([
    ['', 'are at other hours', /Widen UAWINDOW, use METHOD UASELECT SUNRISE, or check/],
    ['METHOD UASELECT SUNRISE', 'are at other hours', /height. Widen UAWINDOW or check the soundings' file.$/],
    ['', 'are absent', /height. The file has none at any hour on 2 days. Download it again/],
  ])('with %j, soundings that %s', async (method, lack, cure) => {
    const moved = job['UPPER.FSL'].replaceAll('    254     12', '    254     19');
    const soundings = lack === 'are absent' ? moved.slice(0, moved.indexOf('    254     19     11')) : moved;
    const { diagnostics } = await runFiles({ ...job, 'S1.INP': job['S1.INP'] + method, 'UPPER.FSL': soundings }, ONE);
    expect(diagnostics.find(({ code }) => code === 'W73').text).toMatch(cure);
  });
});

test.each([
  [
    'UPPER.FSL',
    `#USM00072546 2020 06 10 12 9999   10 ${'-99999'.repeat(20)}\n 102400       3       3`,
    /IGRA's derived parameters.*-data.txt.zip/,
  ],
  ['UPPER.FSL', 'time,longitude,latitude,pressure_hPa,geopotential height_m\n2020-06-10,1,2,3,4', /Wyoming.*IGRA/],
  ['UPPER.FSL', '<HTML>\n<TITLE>University of Wyoming - Radiosonde Data</TITLE>', /Wyoming.*IGRA/],
  ['SURFACE.ISD', 'station,valid,tmpf,dwpf\nDSM,2020-06-10 00:54,70,60', /Mesonet.*GHCNh/],
  ['SURFACE.ISD', '2020 06 10 00   217   122 10146   250    46     4     0 -9999', /ISD-Lite.*GHCNh/],
  ['SURFACE.ISD', 'PAR1\0\0\0\0', /Parquet.*\.psv/],
])('a wrong download as %s is named, with what to get (%#)', async (name, content, error) => {
  expect((await runFiles({ ...job, [name]: content }, ONE)).said).toEqual([expect.stringMatching(error)]);
});
