/** Gives a run that could not finish its outcome: failed, with the cause. */

import * as z from 'zod/mini';
import { handlerOf } from '../aws/handler.ts';
import { concludeEnded, concludeFailed, ENDED_EXECUTION } from '../jobs/conclusion.ts';
import { RUN_REFERENCE } from '../jobs/notes.ts';

/** From the state machine's Catch. */
const CAUGHT = z.extend(RUN_REFERENCE, { caught: z.object({ Error: z.string(), Cause: z.optional(z.string()) }) });

export const handler = handlerOf(z.union([CAUGHT, ENDED_EXECUTION]), async (event, store) => {
  if (!('caught' in event)) return concludeEnded(store, event);
  const { caught, ...reference } = event;
  await concludeFailed(store, reference, caught.Error, caught.Cause ?? '');
  return reference;
});
