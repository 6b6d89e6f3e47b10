/** What the functions behind a queue share: a batch of prompts becomes chores, and each chore is done once. */

import * as z from 'zod/mini';
import type { Store } from '../../bucket/store.ts';
import type { Deadline } from './deadline.ts';
import { OutOfTime } from './deadline.ts';
import type { Handler } from './handler.ts';
import { handlerOf, logger } from './handler.ts';
import { parseAs } from './json.ts';
import type { Prompt } from './prompts.ts';
import { MESSAGE, promptsOf } from './prompts.ts';
import type { QueueName } from './queues.ts';
import { send, showAgainIn } from './queues.ts';

export const QUEUE_EVENT = z.object({
  Records: z.array(z.object({ messageId: z.string(), receiptHandle: z.string(), body: z.string() })),
});

export interface Chore {
  /** Prompts whose chores have the same name are answered together. */
  readonly name: string;
  work(store: Store, deadline: Deadline, prompts: readonly Prompt[]): Promise<unknown>;
}

/** A chore, with the prompts that ask for it and the messages that brought them. */
interface Asked {
  readonly chore: Chore;
  readonly prompts: Prompt[];
  readonly messageIds: string[];
}

type Messages = z.infer<typeof QUEUE_EVENT>['Records'];
type ChoreOf = (prompt: Prompt) => Chore | undefined;

/** A queue would hide a failed message for six times its function's time limit. */
const SECONDS_BEFORE_RETRY = 120;

function gather(messages: Messages, choreOf: ChoreOf): { asked: Asked[]; unreadable: string[] } {
  const byName = new Map<string, Asked>();
  const unreadable: string[] = [];
  for (const { messageId, body } of messages) {
    const message = parseAs(MESSAGE, body);
    if (!message) unreadable.push(messageId);
    for (const one of message ? promptsOf(message) : []) {
      const chore = choreOf(one);
      if (!chore) continue;
      const asked = byName.get(chore.name) ?? { chore, prompts: [], messageIds: [] };
      asked.prompts.push(one);
      asked.messageIds.push(messageId);
      byName.set(chore.name, asked);
    }
  }
  return { asked: [...byName.values()], unreadable };
}

/** What there is no time for goes to the back of the queue, which is no failure. */
async function attend(queue: QueueName, { chore, prompts }: Asked, store: Store, deadline: Deadline): Promise<void> {
  try {
    deadline.check();
    await chore.work(store, deadline, prompts);
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    await send(queue, prompts);
  }
}

/** A chore that fails brings back only its own messages. */
export function queueHandler(queue: QueueName, choreOf: ChoreOf): Handler {
  return handlerOf(z.union([QUEUE_EVENT, MESSAGE]), async (event, store, deadline) => {
    // In release 0.1.0, EventBridge called the function itself. Such an event may still come during an upgrade.
    if (!('Records' in event)) return send(queue, [event]);
    const { asked, unreadable } = gather(event.Records, choreOf);
    const failed = new Set(unreadable);
    for (const one of asked) {
      logger.appendKeys({ chore: one.chore.name });
      await attend(queue, one, store, deadline).catch((error: unknown) => {
        logger.error('The chore failed', { error });
        for (const id of one.messageIds) failed.add(id);
      });
    }
    for (const { messageId, receiptHandle } of event.Records)
      if (failed.has(messageId)) await showAgainIn(queue, receiptHandle, SECONDS_BEFORE_RETRY);
    return { batchItemFailures: [...failed].map((itemIdentifier) => ({ itemIdentifier })) };
  });
}
