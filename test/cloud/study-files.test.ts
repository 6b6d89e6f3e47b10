import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../core/messages/message.ts';
import { readControl } from '../../core/studies/control.ts';
import { readListing } from '../../core/studies/listing.ts';
import { controlOutputs } from '../../core/studies/staging.ts';
import { readStudy } from '../../core/studies/study.ts';
import { streamOf } from '../../core/text/bytes.ts';
import { CONTROL } from './study.ts';

const OURS = 'ME STARTING\nME SURFFILE  ours.SFC\nME FINISHED\n';
const file = (content) => ({ name: 'file', bytes: streamOf([Buffer.from(content)]) });

async function stage(control, others = {}) {
  const files = { 'AERMOD.INP': control, 'grid/receptors.txt': 'RE DISCCART  1.0 2.0', ...others };
  const found = await readControl({ folder: 's/', names: Object.keys(files), read: (name) => file(files[name]).bytes });
  const outputs = controlOutputs(found, OURS).map(({ name, chunks }) => [name, Buffer.concat(chunks).toString()]);
  return { ...found, written: Object.fromEntries(outputs) };
}

test('names are spelt as the folder has them, and folders that are written into are listed', async () => {
  const control = CONTROL.replace('   SRCGROUP', '   HOUREMIS  "My Rates.dat" STACK\n   NEWKEYWD  extra.DAT\n   SRCGROUP');
  const { written, copies, absent } = await stage(control, { 'my rates.dat': '', 'extra.dat': '', 'plots/period.plt': 'old' });
  expect([copies, absent, written['aermod.folders']]).toEqual([['my rates.dat', 'extra.dat'], [], 'plots\n']);
  expect(written['aermod.inp']).toMatch(/"my rates.dat" STACK.*INCLUDED {2}grid\/receptors.txt.*ALL plots\/period.plt/s);
});

test.each([
  ['with a byte-order mark and CRLF', `\ufeff${CONTROL.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${CONTROL}`, 'utf16le')],
])('a control file saved %s is staged as a clean one is', async (_, saved) => {
  expect((await stage(saved)).written).toEqual((await stage(CONTROL)).written);
});

test('our pathway keeps to moved columns, and is added where there is none', async () => {
  const { written } = await stage(CONTROL.replace(/^ME STARTING.*ME FINISHED\n/ms, '').replace(/^(?=.)/gm, '  '));
  expect(written['aermod.inp']).toContain('  RE FINISHED\n  ME STARTING\n  ME SURFFILE  ours.SFC\n  ME FINISHED\n  OU STARTING');
});

test('no statement, in the control file or in one that it includes, names a file outside the folder', async () => {
  const keyword = fc.constantFrom('INCLUDED', 'HOUREMIS', 'POSTFILE', 'ERRORFIL', 'ozonefil', 'NEWKEYWD');
  const parts = fc.array(fc.constantFrom('..', '.', 'a', 'b.txt', '', 'C:'), { minLength: 2, maxLength: 4 });
  const seen = new Set();
  const property = fc.asyncProperty(
    keyword,
    parts,
    fc.constantFrom('/', '\\'),
    fc.constantFrom('', '"'),
    fc.boolean(),
    async (word, some, slash, quote, isIncluded) => {
      const line = `   ${word} ${quote}${some.join(slash)}${quote}`;
      const staged = isIncluded
        ? stage(CONTROL, { 'grid/receptors.txt': line })
        : stage(CONTROL.replace('   SRCGROUP  ALL', line));
      const isRefused = await staged.then(
        () => false,
        (error) => error instanceof InputError || Promise.reject(error),
      );
      const isOutside = !posix.resolve('/study', some.join('/').replace(/^C:/, '/')).startsWith('/study');
      seen.add(isRefused);
      expect(isRefused || !isOutside).toBe(true);
    },
  );
  await fc.assert(property);
  expect(seen.size).toBe(2);
});

test.each([
  [2024, [2024]],
  ['2022-2024', [2022, 2023, 2024]],
  [
    [2024, 2023],
    [2023, 2024],
  ],
  [null, undefined],
])('years may be given as %j', async (years, meant) => {
  expect((await readStudy(file(JSON.stringify({ version: 1, station: 'k', years })))).years).toEqual(meant);
});

test.each([
  ['{"version": 1, "station": "k",\n"years": [2020, 2022]}', 'file:2: error: years must be a year, or up to 50 without a gap'],
  ['{"version": 1, "station": "k", "years": "2024-2020"}', 'years must be'],
  ['{"version": 1, "station": "k", "year": 2020}', 'year is no field of a study'],
  ['{"version": 1}', 'station must be'],
  ['{', 'is not a study in JSON'],
])('%s is refused', async (json, words) => {
  await expect(readStudy(file(json))).rejects.toThrow(words);
});

test("only the listing's last summary counts, and a comment in the control file cannot pass for it", async () => {
  const [summary, success] = [' *** Message Summary', '    *** AERMOD Finishes Successfully ***'];
  const warning = ' ME W186      20       MEOPEN: THRESH_1MIN 1-min ASOS wind speed threshold used          0.50';
  expect(await readListing(file(`${success}\n${summary}\n`))).toEqual({ hasFinished: false, diagnostics: [] });
  expect(await readListing(file([summary, warning, summary, warning, success].join('\n')))).toMatchObject({
    hasFinished: true,
    diagnostics: [{ code: 'W186', place: { line: 4 } }],
  });
});
