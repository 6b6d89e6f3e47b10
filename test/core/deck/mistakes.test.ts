import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edit, runFiles, smallJob } from '../../support/jobs.ts';
import { scene } from '../hourly/scene.ts';

const JOB = smallJob({ towerRate: 1 });

test.each([
  ['S1.INP', 'UPPERAIR', 'UPPERAIRE', 'E02', 'Did you mean UPPERAIR?'],
  ['S1.INP', 'FSL FSL', 'FSL', 'E04', 'DATA has too few parameters'],
  ['S1.INP', '2020/6/10 TO', '2020/6/31 TO', 'E06', '"2020/6/31" is not a date'],
  ['S1.INP', '2020/6/10 TO', '2021/6/10 TO', 'E06', 'ends before it starts'],
  ['S1.INP', '93.653W', '-93.653', 'E06', 'Write degrees without a sign'],
  ['S1.INP', '93.653W 6', '93.653W -6', 'E06', 'Write 6.'],
  ['S1.INP', 'THRESHOLD 0.3', 'THRESHOLD 1.5', 'E06', 'from 0 to 1'],
  ['S1.INP', 'THRESHOLD 0.3', '', 'E12', 'ONSITE needs THRESHOLD'],
  ['S1.INP', 'OBS/HOUR  1', 'OBS/HOUR 7', 'E06', 'whole minutes'],
  ['S1.INP', 'OSHEIGHTS 10 50', 'OSHEIGHTS 50 10', 'E06', 'each above the one before'],
  ['S1.INP', 'OSHEIGHTS 10 50', 'OSHEIGHTS 10', 'E27', 'READ has 2 levels'],
  ['S1.INP', 'WS02', 'WX02', 'E06', 'READ has no variable "WX02"'],
  ['S1.INP', '1 FREE', '1 (13I5)', 'E06', 'TT01 falls on an I field'],
  ['S3.INP', 'SAMPLE.PFL', 'SAMPLE.PFL\nPROFILE OTHER.PFL', 'E03', 'has PROFILE already, on line 7'],
  ['S3.INP', 'NWS_HGT   WIND 10.0', '', 'E12', 'needs NWS_HGT'],
  ['S3.INP', 'RANDOM', 'RANDUM', 'E06', 'Did you mean RANDOM?'],
  ['S3.INP', 'METPREP', 'METPREP\nMODEL CTDM', 'E06', 'no model "CTDM"'],
  ['S3.INP', 'METPREP', 'METPREP\nUAWINDOW -13 1', 'E06', 'from -12 to 12'],
  ['S3.INP', 'METPREP', 'METPREP\nTHRESH_1MIN 1.5', 'E06', 'from 0 to 1'],
  ['S3.INP', '2 225 45', '2 230 45', 'E15', 'must close the circle'],
  ['S3.INP', /SITE_CHAR 4 2.*/, '', 'E15', 'SITE_CHAR 4 2, which is missing'],
  ['S3.INP', '1 1 0.35', '1 1 35', 'E06', 'the albedo, a fraction,'],
  ['S3.INP', /FREQ_SECT2.*/s, '', 'E15', 'the airport needs its own surface characteristics'],
])('in %s, %s written as %j gets one error, %s', async (deck, from, to, code, text) => {
  const { diagnostics } = await runFiles(edit(JOB, deck, from, to));
  const place = { file: deck, line: expect.any(Number) };
  expect(diagnostics).toEqual([{ severity: 'error', code, place, text: expect.stringContaining(text) }]);
});

test.each([
  [{ soundings: null }, 'E80'],
  [{ sources: [] }, 'E12'],
])('sources that cannot give a result are refused: %j', async (options, code) => {
  expect((await runFiles(scene(options))).diagnostics).toMatchObject([{ severity: 'error', code }]);
});

test('with any one word of a deck changed, the job succeeds or says why not', async () => {
  const word = fc.constantFrom('', '0', '-1', '99', '1e9', '0.5', 'TO', 'FREE', '"', '(', '**', 'MERGE', 'WS09', 'constructor');
  await fc.assert(
    fc.asyncProperty(fc.constantFrom('S1.INP', 'S2.INP', 'S3.INP'), fc.nat(), word, async (deck, index, text) => {
      const parts = JOB[deck].split(/(\s+)/);
      const changed = parts.with(2 * (index % Math.floor(parts.length / 2)), text).join('');
      const { succeeded, diagnostics, written } = await runFiles({ ...JOB, [deck]: changed });
      expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!succeeded);
      expect(written['SAMPLE.SFC'] ?? '').not.toMatch(/NaN|Infinity|\*\*\*/);
    }),
  );
});
