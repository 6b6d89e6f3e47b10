import { handlerOf } from '../aws/handler.ts';
import { parsedOrNothing, QUEUE_EVENT } from '../aws/queue-handler.ts';
import { startInTurn, WAITING_RUN } from '../jobs/lines.ts';

export const handler = handlerOf(QUEUE_EVENT, async ({ Records }, store, deadline) => {
  const runs = Records.flatMap(({ body }) => WAITING_RUN.safeParse(parsedOrNothing(body)).data ?? []);
  const lines = Map.groupBy(runs, ({ line }) => line);
  await Promise.all([...lines].map(([line, waiting]) => startInTurn(store, line, waiting, deadline)));
});
