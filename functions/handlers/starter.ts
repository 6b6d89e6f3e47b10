/** Takes runs from their queue, and starts each when its line has a free place. */

import { handlerOf } from '../aws/handler.ts';
import { parseAs } from '../aws/json.ts';
import { QUEUE_EVENT } from '../aws/queue-handler.ts';
import { startInTurn, WAITING_RUN } from '../jobs/lines.ts';

export const handler = handlerOf(QUEUE_EVENT, async ({ Records }, store, deadline) => {
  const runs = Records.flatMap(({ body }) => parseAs(WAITING_RUN, body) ?? []);
  const lines = Map.groupBy(runs, ({ line }) => line);
  await Promise.all([...lines].map(([line, waiting]) => startInTurn(store, line, waiting, deadline)));
});
