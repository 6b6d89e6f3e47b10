/** The yearly run's third step, for each station: runs its years and joins them. */

import * as z from 'zod/mini';
import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { isUnderWay, readStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import type { Deadline } from '../aws/deadline.ts';
import { OutOfTime } from '../aws/deadline.ts';
import { handlerOf, logger } from '../aws/handler.ts';
import { MOST_LOOKS, type Progress, pauseAfter, readBatch, readProgress } from '../stations/batch.ts';
import { heldBackBy } from '../stations/download-state.ts';
import { outcomesOf } from '../stations/outcomes.ts';
import { tend } from '../stations/tending.ts';

/** Undefined if there were more new archives than one call can read. The next call goes on with them. */
async function start(store: Store, batch: string, index: number, deadline: Deadline): Promise<Progress | undefined> {
  const { years, stations } = await readBatch(store, batch);
  const id = stations[index] ?? '';
  try {
    const faults = await heldBackBy(store, id, batch, index);
    const tended = faults.length > 0 ? { faults, jobs: [] } : await tend(store, id, deadline, { years, demand: { id: batch } });
    const progress: Progress = { version: 1, id, years, ...tended };
    await store.writeJson(KEYS.batch(batch, String(index)), progress);
    return progress;
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

/** The first call starts a station's jobs. The first that finds them all ended joins their years and records the outcome. */
export const handler = handlerOf(
  z.object({ batch: z.string(), index: z.int(), looks: z.int() }),
  async ({ batch, index, looks }, store, deadline) => {
    const next = { batch, index, looks: looks + 1, pause: pauseAfter(looks) };
    const progress = (looks > 0 && (await readProgress(store, batch, index))) || (await start(store, batch, index, deadline));
    if (!progress) return { ...next, done: looks >= MOST_LOOKS };
    logger.appendKeys({ batch, station: progress.id });
    const statuses = new Map(
      await mapLimited(progress.jobs, 8, async (job) => [job, (await readStatus(store, job))?.value] as const),
    );
    const done = looks >= MOST_LOOKS || ![...statuses.values()].some(isUnderWay);
    if (done) {
      const outcomes = await mapLimited(progress.years, 1, (year) => outcomesOf(store, progress, year, statuses));
      await store.writeJson(KEYS.batch(batch, String(index)), { ...progress, outcomes } satisfies Progress);
    }
    return { ...next, done };
  },
);
