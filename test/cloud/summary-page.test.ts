import { describe, expect, test } from 'vitest';
import { summaryPage } from '../../core/report/page/yearly-page.ts';
import { summarise, summaryCsv } from '../../core/report/page/yearly-summary.ts';
import { useBrowser, WITHOUT_BROWSER } from '../support/browser.ts';

const LONG_CAUSE = `archives/${'a-long-folder/'.repeat(12)}2024.gz: error: ${'The file is a web page, not an archive. '.repeat(8)}`;

function station(index: number) {
  const id = `k${String(index).padStart(3, '0')}`;
  const quarter = (year, number, missing) => ({ year, quarter: number, hours: 2208, calm: 40, missing });
  const quarters = [1, 2, 3, 4].map((number) => quarter(2024, number, index % 50 === 3 && number === 2 ? 500 : index));
  const files = {
    surface: `${id}.SFC`,
    profile: `${id}.PFL`,
    meteorologyPathway: `${id}.me.inp`,
    report: `${id}.html`,
    manifest: `${id}.json`,
  };
  const names = { station: id, name: `Regional Airport ${index}`, variant: index % 2 ? 'adjusted-ustar' : 'default' };
  if (index % 70 === 1)
    return { ...names, outcome: 'failed', message: LONG_CAUSE, warnings: [], completeness: null, files: null, joined: null };
  return {
    ...names,
    outcome: 'succeeded',
    message: null,
    warnings: Array(index % 20 === 0 ? 1 + (index % 3) : 0).fill(
      `stations/${id}/station.json:9: warning: The year's last 6 hours are missing.`,
    ),
    completeness: { hours: 8832, calm: 160, missing: 4 * index, quarters },
    files,
    joined: { firstYear: 2020, lastYear: 2024, ...files, incomplete: index === 7 ? [quarter(2021, 3, 900)] : [] },
  };
}

const studies = [
  { study: 'plant', station: 'k007', outcome: 'succeeded', message: null, listing: 'aermod/plant/a/aermod.out' },
  { study: 'mill', station: 'k008', outcome: 'failed', message: LONG_CAUSE, listing: null },
];
const summary = summarise(
  2024,
  Array.from({ length: 200 }, (_, index) => station(index)),
  studies,
);

test('a failing quarter in an earlier joined year is counted and named', () => {
  expect(summary.counts.incomplete).toBe(5);
  expect(summaryCsv(summary)).toMatch(/^"k007",.*,"2021 Q3 \(59.2 %\)",""\r$/m);
  expect(summaryPage(summary)).toContain('Under 90 % in earlier joined years: 2021 Q3 (59.2 %)');
});

describe.skipIf(WITHOUT_BROWSER)('with 200 stations, in Chromium', () => {
  const open = useBrowser();

  test('the table fits a desktop, and a long cause takes most of any window', async () => {
    const { page, faults } = await open(summaryPage(summary));
    const isClipped = await page.locator('[aria-label="Stations"]').evaluate((box) => box.scrollWidth > box.clientWidth);
    expect([faults, isClipped]).toEqual([[], false]);
    for (const width of [1200, 400]) {
      await page.setViewportSize({ width, height: 800 });
      const box = await page.locator('.said').first().boundingBox();
      expect([box.width > 0.7 * width, box.x + box.width <= width - 20]).toEqual([true, true]);
    }
  });
});
