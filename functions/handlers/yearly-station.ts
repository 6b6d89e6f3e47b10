import * as z from 'zod/mini';
import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { readStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { handlerOf, logger } from '../aws/handler.ts';
import { type Progress, readBatch, readProgress } from '../stations/batch.ts';
import { outcomesOf } from '../stations/outcomes.ts';
import { tend } from '../stations/tending.ts';

/** At ten seconds apart, these outlast a run's two hours, and keep an execution's history far below its limit. */
const MOST_LOOKS = 800;

async function start(store: Store, batch: string, index: number): Promise<Progress> {
  const { years, stations } = await readBatch(store, batch);
  const id = stations[index] ?? '';
  const progress: Progress = { version: 1, id, years, ...(await tend(store, id, { batch, years })) };
  await store.writeJson(KEYS.batch(batch, String(index)), progress);
  return progress;
}

/** The first call starts a station's jobs. The first that finds them all ended joins their years and records the outcome. */
export const handler = handlerOf(
  z.object({ batch: z.string(), index: z.int(), looks: z.int() }),
  async ({ batch, index, looks }, store) => {
    const progress = (looks > 0 && (await readProgress(store, batch, index))) || (await start(store, batch, index));
    logger.appendKeys({ batch, station: progress.id });
    const statuses = new Map(
      await mapLimited(progress.jobs, 8, async (job) => [job, (await readStatus(store, job))?.value] as const),
    );
    const done = looks >= MOST_LOOKS || [...statuses.values()].every((status) => status?.state !== 'running');
    if (done) {
      const outcomes = await mapLimited(progress.years, 1, (year) => outcomesOf(store, progress, year, statuses));
      await store.writeJson(KEYS.batch(batch, String(index)), { ...progress, outcomes } satisfies Progress);
    }
    return { batch, index, looks: looks + 1, done };
  },
);
