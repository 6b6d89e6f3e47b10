/** The yearly run's fourth step: runs the studies on the joined years. */

import * as z from 'zod/mini';
import { studyJob } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { isUnderWay, readStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import type { Deadline } from '../aws/deadline.ts';
import { handlerOf, logger } from '../aws/handler.ts';
import { MOST_LOOKS, pauseAfter } from '../stations/batch.ts';
import { listStudies } from '../studies/all.ts';
import { tendStudy } from '../studies/tending.ts';

/** Tends each study once, over as many calls as that takes. Returns how many are done. */
async function tendFrom(
  store: Store,
  studies: readonly string[],
  first: number,
  batch: string,
  deadline: Deadline,
): Promise<number> {
  let next = first;
  for (const study of studies.slice(first)) {
    if (deadline.hasPassed) break;
    await tendStudy(store, study, { id: batch, sparesBadInput: true }).catch((error: unknown) =>
      logger.error('The study was left', { study, error }),
    );
    next++;
  }
  return next;
}

/** Starts the studies whose years have changed, and is done when none is under way. */
export const handler = handlerOf(
  z.object({ batch: z.string(), tended: z.optional(z.int()), looks: z.optional(z.int()) }),
  async ({ batch, tended: first = 0, looks = 0 }, store, deadline) => {
    const studies = await listStudies(store);
    const tended = await tendFrom(store, studies, first, batch, deadline);
    const statuses = await mapLimited(studies, 16, async (study) => (await readStatus(store, studyJob(study)))?.value);
    const done = looks >= MOST_LOOKS || (tended >= studies.length && !statuses.some(isUnderWay));
    return { batch, tended, looks: looks + 1, pause: pauseAfter(looks), done };
  },
);
