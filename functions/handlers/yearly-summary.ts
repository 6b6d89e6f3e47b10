/** The yearly run's last step: writes each year's summary, and sends the event. */

import * as z from 'zod/mini';
import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { summaryPage } from '../../core/report/page/yearly-page.ts';
import { describeCounts, describeStudies, summarise, summaryCsv } from '../../core/report/page/yearly-summary.ts';
import { announce } from '../aws/events.ts';
import { handlerOf } from '../aws/handler.ts';
import { EVENT_TYPES, type YearlyEventDetail } from '../contracts.ts';
import { readBatch, readProgress, unfinished } from '../stations/batch.ts';
import { studyOutcomes } from '../studies/all.ts';

const BROKEN = "A function stopped on this station, which is no fault of its files. See the yearly run's logs, and run it again.";

export const handler = handlerOf(z.object({ batch: z.string() }), async ({ batch }, store) => {
  const { years, stations } = await readBatch(store, batch);
  const all = await mapLimited([...stations.keys()], 16, async (index) => (await readProgress(store, batch, index))?.outcomes);
  const studies = await studyOutcomes(store);
  const entries = await mapLimited([...years.entries()], 1, async ([at, year]) => {
    const summary = summarise(
      year,
      stations.flatMap((id, index) => all[index]?.[at] ?? [unfinished(id, 'failed', BROKEN)]),
      studies,
    );
    const key = `${KEYS.yearly(year)}summary`;
    await store.write(`${key}.csv`, summaryCsv(summary));
    await store.write(`${key}.html`, summaryPage(summary));
    await store.writeJson(`${key}.json`, summary);
    return { year, summary: store.address(`${key}.json`), page: store.address(`${key}.html`), counts: summary.counts };
  });
  const message = [
    ...entries.map(({ year, counts, page }) => `The yearly run for ${year} has ended. ${describeCounts(counts)} See ${page}`),
    ...(studies.length > 0 ? [describeStudies(studies)] : []),
  ].join(' ');
  const detail: YearlyEventDetail = { version: 1, batch, years: entries, message };
  await announce(EVENT_TYPES.yearly, detail);
  return detail;
});
