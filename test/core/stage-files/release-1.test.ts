/** The fixtures are files that the first release wrote for one day of the sample job. They are never written again. */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runFiles } from '../../support/jobs.ts';

function stored(layout) {
  const folder = new URL(`../../fixtures/release-1/stage-files/${layout}/`, import.meta.url);
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]));
}

const ASSESS = 'UPPERAIR\nEXTRACT UA.IQA\nQAOUT UA.OQA\nSURFACE\nEXTRACT SF.IQA\nQAOUT SF.OQA\n';
const hoursOf = (files) => [files['SAMPLE.SFC'].split('\n').slice(1), files['SAMPLE.PFL']];

describe("the first release's files give its hours", () => {
  test.each([
    ['a merge file', 'scaled', ['S3.INP']],
    ['scaled QA files', 'scaled', ['S2.INP', 'S3.INP']],
    ['scaled extract files', 'scaled', ['QA.INP', 'S2.INP', 'S3.INP']],
    ['named QA files', 'named', ['S2.INP']],
    ['named extract files', 'named', ['QA.INP', 'S2.INP']],
  ])('from %s', async (_, layout, decks) => {
    const files = stored(layout);
    const { said, written } = await runFiles({ ...files, 'QA.INP': ASSESS }, decks);
    expect(said).toEqual([]);
    expect(hoursOf(written)).toEqual(hoursOf(files));
  });
});
