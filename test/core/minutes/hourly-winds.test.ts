import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { FIVE_MINUTE_DIGITS } from '../../../core/minutes/direction-digits.ts';
import { findIceFreeDay } from '../../../core/minutes/ice-free.ts';
import { CAUSES } from '../../../core/minutes/record.ts';
import { isoDate } from '../../../core/observations/calendar.ts';
import { isdLines } from '../../../examples/sample/archives.ts';
import { text } from '../../../examples/sample/job.ts';
import { LAYOUTS, minutesControl, oneMinuteLines, oneMinuteRecord } from '../../../examples/sample/minutes.ts';
import { edit, THREE_DAYS } from '../../support/jobs.ts';
import { at, fiveMinute, JUNE, minutesJob, oneMinute, runMinutes } from '../../support/raw-data.ts';

const NONE = [999, 999];
const kinds = (findings) => findings.map(({ kind, hours }) => `${kind} ${hours}`);

// biome-ignore format: a table
const HOURS = [
  ['two early minutes are enough', [[2, 80, 10], [4, 100, 12]], [5.61, 90]],
  ['one early minute is not', [[30, 80, 10]], NONE],
  ['one late minute is', [[31, 80, 10]], [5.1, 80]],
  ['minute 00 ends the hour before', [[0, 10, 30], [60, 80, 10]], [5.1, 80]],
  ['minute 01 is never used', [[1, 10, 30], [40, 80, 10]], [5.1, 80]],
  ['an odd minute beside an even one is not used', [[40, 80, 10], [41, 200, 30]], [5.1, 80]],
  ['a lone odd minute is', [[40, 80, 10], [43, 100, 20]], [7.65, 90]],
  ['a later record replaces an earlier one', [[40, 200, 30], [40, 80, 10]], [5.1, 80]],
  ['directions are averaged across north', [[40, 350, 4], [42, 20, 40]], [11.22, 5]],
  ['a calm counts as one knot, without its direction', [[40, 80, 9], [42, 200, 0]], [2.55, 80]],
  ['more than half calm is calm', [[40, 80, 9], [42, 200, 0], [44, 200, 1]], [0, 0]],
  ['nothing but calms is missing', [[40, 80, 1], [42, 200, 0]], NONE],
];

describe('an hour', () => {
  test.each(HOURS)('%s', async (_, winds, expected) => {
    expect((await runMinutes(minutesJob(oneMinute(...winds)))).wind).toEqual(expected);
  });

  test.each([
    ['Y 6 10 2020', [0.51, 90], 'IFW: Y    IFW date: 06/10/2020 5-MIN USED: N'],
    ['Y 6 11 2020', [0.76, 80], 'IFW: Y    IFW date: 06/11/2020 5-MIN USED: N'],
    ['Y 7 1 2020', [0.76, 80], 'IFW: N 5-MIN USED: N'],
  ])('has no calms from the ice-free day on: %s', async (group, expected, heading) => {
    const { wind, written } = await runMinutes(minutesJob(oneMinute([40, 80, 2], [42, 100, 0]), undefined, group));
    expect(wind).toEqual(expected);
    expect(written['MINUTE.DAT'].split('\n')[0]).toBe(`AERMINUTE Version 15272  WBAN: 14933    Call sign: KDSM    ${heading}`);
  });

  test('from due north stays north, and winds that cancel give none', async () => {
    const north = await runMinutes(minutesJob(oneMinute([40, 0, 10])));
    const opposed = await runMinutes(minutesJob(oneMinute([40, 90, 10], [42, 270, 10])));
    expect([north.wind, opposed.wind]).toEqual([[5.1, 360], NONE]);
    expect(kinds([...north.minutes.departures, ...opposed.minutes.departures])).toEqual([
      'minutes-north-south 1',
      'minutes-cancel 1',
    ]);
  });

  test("is counted under each of AERMINUTE's oddities that touches it", async () => {
    const gale = oneMinuteRecord(at(10, 0, 20), [90, 40, 90, 50]);
    const { minutes } = await runMinutes(minutesJob([gale, ...oneMinute([40, 80, 1])], [fiveMinute(45, 'AUTO 00000KT')]));
    expect(kinds(minutes.oddities)).toEqual(['all-calm 1', 'peak 1', 'one-minute-hour 2', 'five-minute-calm 1']);
    expect(minutes.oddities[0].first).toBe('2020-06-10T01');
  });
});

describe('a record', () => {
  const record = (winds, ends?) => oneMinuteRecord(at(10, 0, 40), winds, ends);
  const sound = record([123, 10, 130, 14]);
  const put = (column, word) => sound.slice(0, column - 1) + word + sound.slice(column - 1 + word.length);

  test.each(Object.entries(LAYOUTS))('is read in the layout of %s', async (_, ends) => {
    expect((await runMinutes(minutesJob([record([123, 10, 130, 14], ends)]))).wind).toEqual([5.1, 123]);
  });

  test.each([put(95, '13L60+'), put(95, '05'), put(50, '123'), put(110, '1234')])('may hold other numbers: %s', async (line) => {
    expect((await runMinutes(minutesJob([line]))).wind).toEqual([5.1, 123]);
  });

  test.each([
    ['start', put(24, 'x')],
    ['start', put(20, '31')],
    ['cut', sound.slice(0, 80)],
    ['stray', put(75, '[')],
    ['joined', put(30, '7')],
    ['joined', put(50, '1234')],
    ['joined', put(51, '07')],
    ['joined', put(95, '12345')],
    ['joined', record([123, '09', 130, 14])],
    ['shifted', record([123, 10, 130, 14], [75, 80, 85, 90])],
    ['range', record([361, 10, 130, 14])],
    ['missing', record(['M', 'M', 130, 14])],
    ['peak', record([123, 10, 'M', 'M'])],
    ['peak', record([123, 10, 130, 50])],
  ])('is rejected, counted and listed as %s: %s', async (cause, line) => {
    const { wind, minutes, written } = await runMinutes(minutesJob([line]));
    expect(wind).toEqual(NONE);
    expect(minutes.rejected).toMatchObject([{ cause: CAUSES[cause], records: 1 }]);
    expect(written['MINUTE.rejected.txt']).toContain(`ONE.DAT:1: ${CAUSES[cause]}: ${line.trimEnd()}\n`);
  });
});

describe('a five-minute wind', () => {
  const digit = Number(FIVE_MINUTE_DIGITS[5 * 24 * 12 + 8]);

  test.each(['AUTO 16010KT', '16010KT', 'AUTO 16010G18KT'])('stands in, spread by its digit: %s', async (group) => {
    expect((await runMinutes(minutesJob([], [fiveMinute(45, group)]))).wind).toEqual([5.1, 156 + digit]);
  });

  test.each(['AUTO 00000KT', 'AUTO VRB04KT', 'COR 16010KT', 'AUTO 16050KT'])('gives nothing: %s', async (group) => {
    expect((await runMinutes(minutesJob([], [fiveMinute(45, group)]))).wind).toEqual(NONE);
  });

  test('gives way to a one-minute wind, and each file says which is which', async () => {
    const job = minutesJob(oneMinute([40, 100, 6]), [fiveMinute(40, '20020KT'), fiveMinute(45, '16010KT')]);
    const { summary, written } = await runMinutes(edit(job, 'MINUTE.INP', 'SUMMFILE', 'SUB5FILE SUB.CSV\n1_5_FILE BOTH.CSV\n$&'));
    const [spread, mean] = [156 + digit, Math.round((256 + digit) / 2)];
    expect(summary).toMatch(/^20200610,01,V , 0, 2, 1, 0, 1, 0, 0, 1, 1, 0, 1, 0, {2}3.06, 1, {2}4.08, {2}5.10, 5,100, 1,/);
    expect(summary.split(',').slice(-3).map(Number)).toEqual([expect.closeTo(mean, -0.4), spread, 5]);
    expect(written['SUB.CSV'].split('\n').slice(1)).toEqual([`20200610, 1,45,${spread},  5.10`, '']);
    expect(written['BOTH.CSV']).toMatch(/speed\n20200610, 1,40,100, {2}3.06,(19|20)\d, 10.20\n$/);
  });
});

test('files may come packed and in any order', async () => {
  const lines = [...oneMinuteLines(1, THREE_DAYS)];
  const whole = await runMinutes({ 'MINUTE.INP': minutesControl(JUNE, ['A']), A: text(lines) });
  const parts = { A: gzipSync(text(lines.slice(0, 2000))), 'raw data/B': `\ufeff${lines.slice(2000).join('\r\n')}` };
  const split = await runMinutes({ 'MINUTE.INP': minutesControl(JUNE, ['raw data\\B', '"A"']), ...parts });
  expect(split.written['MINUTE.CSV']).toBe(whole.written['MINUTE.CSV']);
  expect(whole.minutes.months[0].valid).toBeGreaterThan(70);
  // Some records are cut short, which costs no hour.
  expect([whole.minutes.rejected.length, whole.said]).toEqual([1, []]);
});

test('COMPFILE sets every ISD report beside its minute, in local time', async () => {
  const reports = [...isdLines(1, THREE_DAYS)];
  const job = edit(
    minutesJob(oneMinute([54, 2, 10])),
    'MINUTE.INP',
    'OUTFILES STARTING',
    'SURFDATA STARTING\nISD\nSURFDATA FINISHED\n$&\nCOMPFILE C.CSV',
  );
  const rows = (await runMinutes({ ...job, ISD: text(reports) })).written['C.CSV'].trimEnd().split('\n').slice(1);
  const report = reports.find((line) => line.includes('202006100654'));
  const row = rows.find((line) => line.includes('20200610, 1,54'));
  expect(rows).toHaveLength(reports.length);
  expect(row.split(',').slice(4, 10).map(Number)).toEqual([
    2,
    360,
    5.1,
    5.1,
    Number(report.slice(60, 63)),
    report.slice(65, 69) / 10,
  ]);
});

test('the ice-free day is found by WBAN number or call sign', () => {
  expect(isoDate(findIceFreeDay(13960))).toBe('2009-05-28');
  expect(findIceFreeDay(0, 'KDAL')).toBe(findIceFreeDay(0, 'dal'));
  // Haines in Alaska is not Athens in Georgia.
  expect(findIceFreeDay(0, 'PAHN')).not.toBe(findIceFreeDay(0, 'KAHN'));
  expect(findIceFreeDay(0, 'EGLL')).toBeUndefined();
});
