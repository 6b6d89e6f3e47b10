import { expect, test } from 'vitest';
import { verdict } from '../../../core/report/page/completeness.ts';
import { summaryPage } from '../../../core/report/page/yearly-page.ts';
import { summarise, summaryCsv } from '../../../core/report/page/yearly-summary.ts';

test.each([
  [[2184, 2184], 0, 'Pass.'],
  [[2184, 2183], 0, 'Partly judged.'],
  [[2160], 0, 'Not judged.'],
  [[2160], 217, 'Fail.'],
])('the first quarters of 2020 with %j hours, and %i missing in each: %s', (lengths, missing, word) => {
  const quarters = lengths.map((hours, index) => ({ year: 2020, quarter: index + 1, hours, calm: 0, missing }));
  expect(verdict({ quarters }, 0).text).toContain(`<strong>${word}</strong>`);
});

test('the yearly summary names a part of a quarter', () => {
  const quarters = [2184, 100].map((hours, index) => ({ year: 2020, quarter: index + 1, hours, calm: 0, missing: 0 }));
  const completeness = { hours: 2284, calm: 0, missing: 0, quarters };
  const summary = summarise(2020, [{ station: 'k', outcome: 'succeeded', warnings: [], completeness }], []);
  expect(summaryPage(summary)).toMatch(/verdict fail.*>100.0 %<.*>100.0 % of a part<.*only a part of 2020 Q2,/s);
  expect(summaryCsv(summary)).toMatch(/,part_quarters\r\n.*,"","2020 Q2"\r\n$/);
});
