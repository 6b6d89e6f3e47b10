import { describe, expect, test } from 'vitest';
import { edit, runFiles, smallJob, surfaceHours, THREE_DAYS } from '../../support/jobs.ts';

const ONE = ['S1.INP'];
const whole = smallJob({ decks: 1, period: { first: THREE_DAYS.first, last: THREE_DAYS.first + 6 } });
const without = (days) =>
  days.reduce((text, day) => text.replace(`    254     12     ${day}`, `    254     18     ${day}`), whole['UPPER.FSL']);

/** The days are those of June whose 12 UTC sounding each station lacks. */
function run(first, second, ...statements) {
  const files = { ...whole, 'UPPER.FSL': without(first), 'SECOND.FSL': without(second ?? []) };
  const station = `DATA2 SECOND.FSL FSL\nLOCATION2 SECOND 41.534N 93.653W ${second?.hoursBehind ?? 6} 292\n`;
  const two = second ? edit(files, 'S1.INP', 'UPPERAIR\n', `UPPERAIR\n${station}`) : files;
  return runFiles({ ...two, 'S1.INP': `${two['S1.INP']}${statements.join('\n')}\n` }, ONE);
}

const heights = ({ written }) => surfaceHours(written['SAMPLE.SFC']).map(({ convectiveHeight }) => convectiveHeight);
const standIns = ({ manifests }) =>
  manifests[0].substitutedMornings.map(({ morning, station, from }) => `${morning.slice(8)} ${station} ${from.slice(8)}`);

describe('a morning without a sounding', () => {
  test.each([
    ['NOSUB_UA', [13], undefined, []],
    ['SUBUA', [13], undefined, ['13 14933 12']],
    ['SUBUA', [10], undefined, ['10 14933 11']],
    ['SUBUA', [12, 13, 14], [], ['12 14933 11', '13 SECOND 13', '14 14933 15']],
    ['SUBUA', [12, 13, 14], [13], ['12 14933 11', '13 SECOND 12', '14 14933 15']],
    ['SUBUA_SEC1', [12, 13, 14], [], ['12 SECOND 12', '13 SECOND 13', '14 SECOND 14']],
    ['SUBUA_SEC1', [12, 13, 14], [12, 13], ['12 14933 11', '13 SECOND 14', '14 SECOND 14']],
    ['NO_SEC_UA', [12, 13, 14], undefined, ['12 14933 11', '14 14933 15']],
    ['NO_SEC_UA\nUADAYWIN -2 0', [12, 13, 14], undefined, ['12 14933 11', '13 14933 11']],
  ])('under UPP_SUB %s, with %j and %j absent, takes %j', async (option, first, second, expected) => {
    const result = await run(first, second, `METHOD UPP_SUB ${option}`);
    expect([standIns(result), result.said, result.rules]).toEqual([expected, [], '26135']);
  });

  test('gets the heights of the same ascent from another time zone, and the page names it', async () => {
    const result = await run([11], Object.assign([], { hoursBehind: 5 }), 'METHOD UPP_SUB SUBUA_SEC1');
    expect(Math.max(...heights(await run([11])).slice(24, 48))).toBe(-999);
    expect(heights(result)).toEqual(heights(await run([])));
    expect(result.written['SAMPLE.report.html']).toMatch(/substituted sounding: 1.*2020-06-11<td>SECOND/s);
    expect(result.written['S1.MSG']).toMatch(/200611 METPREP +I77 .*SECOND for 2020-06-11, at 12 UTC, stands in/);
  });

  test.each([
    ['W89', [], ['METHOD UPP_SUB NO_SEC_UA']],
    ['W89', [], []],
    ['W90', undefined, ['METHOD UPP_SUB SUBUA_SEC1']],
    ['W36', Object.assign([], { hoursBehind: 8 }), ['METHOD UPP_SUB SUBUA']],
    ['W04', undefined, ['UADAYWIN -2 2']],
  ])('a job that cannot do as it says gets %s, and goes on', async (code, second, statements) => {
    const { succeeded, diagnostics } = await run([11], second, ...statements);
    expect([succeeded, diagnostics.map((said) => said.code)]).toEqual([true, expect.arrayContaining([code])]);
  });
});

test("the second station's checks are its own", async () => {
  const two = edit(
    { ...whole, 'SECOND.FSL': whole['UPPER.FSL'] },
    'S1.INP',
    'UPPERAIR\n',
    'UPPERAIR\nAUDIT UAPR\nDATA2 SECOND.FSL FSL\nLOCATION2 14933 41.534N 93.653W 6 292\nNO_MISSING2 UAWS\nAUDIT2 UATT\nRANGE2 UATT -100 < 123 -9990\nMODIFY2\n',
  );
  const [first, second] = (await runFiles(two, ONE)).decks[0].audits.map(({ rows }) => [
    ...new Set(rows.slice(1).map((row) => `${row[1]} ${row.at(-1)}`)),
  ]);
  expect([first, second]).toEqual([['UAPR 10999'], ['UATT 123', 'UAWS 500']]);
});
