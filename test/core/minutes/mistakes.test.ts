import { expect, test } from 'vitest';
import { edit } from '../../support/jobs.ts';
import { fiveMinute, minutesJob, oneMinute, runMinutes } from '../../support/raw-data.ts';

const JOB = minutesJob(oneMinute([40, 80, 10]));

test.each([
  ['STARTEND', 'STARTEN', /^MINUTE.INP:1: error: .*Did you mean STARTEND\?/],
  ['6 2020 6 2020', '6 2020 5 2020', /:1: error: STARTEND ends before it starts/],
  ['6 2020 6 2020', '6 20 6 20', /:1: error: .*a year must be a number from 1990/],
  ['6 2020 6 2020', '1 1990 1 2200', /:1: error: .*more than 100 years/],
  ['6 2020 6 2020', '6 2019 6 2019', /:1: error: The minute files have no wind from 2019-06-01/],
  ['IFWGROUP N', 'IFWGROUP Y 2 30 2009', /:2: error: There is no such day/],
  ['IFWGROUP N', '', /error: .*Add IFWGROUP N/],
  ['DATAFILE FINISHED', '', /:3: error: This list does not end/],
  ['DATAFILE STARTING', 'DATFILE STARTING', /:3: error: .*Did you mean DATAFILE\?/],
  ['ONE.DAT', 'ONE.DAT\nONE.DAT', /:5: error: ONE.DAT is listed already, on line 4/],
  ['ONE.DAT', 'TWO.DAT', /:4: error: There is no file TWO.DAT/],
  [/DATAFILE/g, 'DAT5FILE', /^ONE.DAT: error: The file holds one-minute records. List it under DATAFILE/],
  ['SUMMFILE', 'SUB5FILE', /:8: error: SUB5FILE needs files under DAT5FILE/],
  ['MINUTE.CSV', 'ONE.DAT', /:8: error: ONE.DAT is an input of this run/],
])('%s as %s is one error, and nothing is written', async (from, to, said) => {
  const result = await runMinutes(edit(JOB, 'MINUTE.INP', from, to));
  expect([result.said, result.written]).toEqual([[expect.stringMatching(said)], {}]);
});

test.each([
  ['<html>Not found</html>\n', /^ONE.DAT: error: The file cannot be read as one-minute/],
  [`${fiveMinute(5, '16010KT')}\n`, /^ONE.DAT: error: .*List it under DAT5FILE/],
  [
    JOB['ONE.DAT'].replace('\n14933', '\n14934'),
    /^ONE.DAT:2: error: This record is from station 14934, but ONE.DAT:1 is from 14933/,
  ],
])('a wrong file is refused', async (content, said) => {
  expect((await runMinutes({ ...JOB, 'ONE.DAT': content })).said).toEqual([expect.stringMatching(said)]);
});

test('a file may be named like a keyword', async () => {
  const job = { ...edit(JOB, 'MINUTE.INP', 'ONE.DAT', 'datafile1.dat'), 'datafile1.dat': JOB['ONE.DAT'] };
  expect((await runMinutes(job)).wind).toEqual([5.1, 80]);
});

test('months without minutes, and hours lost to garbling, draw warnings', async () => {
  const job = edit(minutesJob([oneMinute([40, 80, 10])[0].slice(0, 70)]), 'MINUTE.INP', '6 2020 6', '4 2020 6');
  expect((await runMinutes(job)).said).toEqual([
    expect.stringMatching(/:1: warning: .*no winds for 2020-04, 2020-05\./),
    expect.stringMatching(/:1: warning: Garbled records leave 1 hour without a wind/),
  ]);
});
