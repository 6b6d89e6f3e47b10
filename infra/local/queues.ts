/** A stack's SQS queues, and the event source mappings that hand their messages to functions. Waits are cut short. */

import { createHash, randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Operation } from './control-server.ts';
import { namedError, THROTTLED } from './lambda.ts';
import type { Json, Resource } from './template.ts';

interface Message {
  readonly id: string;
  readonly body: string;
  readonly group: string | undefined;
  receives: number;
}

const WAIT_MS = { window: 25, afterFailure: 20, whileThrottled: 100 };
/** Stands for the retention period of a queue that has no dead-letter queue. */
const MOST_RECEIVES = 20;
const MOST_ENTRIES = 10;

const md5 = (text: string): string => createHash('md5').update(text).digest('hex');

/** A queue with a function behind it. */
export class LocalQueue {
  readonly arn: string;
  /** The size of each batch that the function has been given. */
  readonly batches: number[] = [];
  readonly #waiting: Message[] = [];
  readonly #busyGroups = new Set<string | undefined>();
  readonly #seen = new Set<string>();
  #readers = 0;
  readonly #settings: { queue: Json; mapping: Json };
  readonly #hooks: QueueHooks;

  constructor({ arn, properties }: Resource, mapping: Json, hooks: QueueHooks) {
    this.arn = arn;
    this.#settings = { queue: properties, mapping };
    this.#hooks = hooks;
  }

  send({ MessageBody, MessageGroupId, MessageDeduplicationId }: Json): void {
    const { queue, mapping } = this.#settings;
    if (queue.FifoQueue && !(MessageGroupId && MessageDeduplicationId))
      throw namedError('MissingParameter', 'It is a FIFO queue.');
    if (this.#seen.has(MessageDeduplicationId)) return;
    if (queue.FifoQueue) this.#seen.add(MessageDeduplicationId);
    this.#waiting.push({ id: randomUUID(), body: MessageBody, group: MessageGroupId, receives: 0 });
    if (this.#readers < (mapping.ScalingConfig?.MaximumConcurrency ?? Number.POSITIVE_INFINITY)) this.#hooks.track(this.#read());
  }

  /** A group's messages go to one call at a time. */
  #take(): Message[] {
    const free = this.#waiting.filter(({ group }) => group === undefined || !this.#busyGroups.has(group));
    const batch = free.filter(({ group }) => group === free[0]?.group).slice(0, this.#settings.mapping.BatchSize ?? MOST_ENTRIES);
    for (const message of batch) this.#waiting.splice(this.#waiting.indexOf(message), 1);
    return batch;
  }

  async #read(): Promise<void> {
    this.#readers++;
    if (this.#settings.mapping.MaximumBatchingWindowInSeconds) await setTimeout(WAIT_MS.window);
    for (let batch = this.#take(); batch[0]; batch = this.#take()) {
      this.#busyGroups.add(batch[0].group);
      this.batches.push(batch.length);
      const failed = await this.#deliver(batch);
      if (failed.length > 0) await setTimeout(WAIT_MS.afterFailure);
      const most = this.#settings.queue.RedrivePolicy?.maxReceiveCount ?? MOST_RECEIVES;
      for (const message of failed) if (++message.receives >= most) this.#hooks.bury(JSON.parse(message.body));
      this.#waiting.unshift(...failed.filter(({ receives }) => receives < most));
      this.#busyGroups.delete(batch[0].group);
    }
    this.#readers--;
  }

  /** Returns the messages that failed. */
  async #deliver(batch: readonly Message[]): Promise<readonly Message[]> {
    const { FunctionName, FunctionResponseTypes } = this.#settings.mapping;
    const Records = batch.map(({ id, body }) => ({ messageId: id, receiptHandle: id, body, eventSourceARN: this.arn }));
    try {
      const answer = JSON.parse(await whileThrottled(() => this.#hooks.invoke(FunctionName, JSON.stringify({ Records }))));
      const failures: Json[] = (FunctionResponseTypes && answer?.batchItemFailures) ?? [];
      return batch.filter(({ id }) => failures.some(({ itemIdentifier }) => itemIdentifier === id));
    } catch {
      return batch;
    }
  }
}

export interface QueueHooks {
  invoke(functionArn: string, payload: string): Promise<string>;
  track(work: Promise<unknown>): void;
  /** Takes what goes to the dead-letter queue. */
  bury(body: Json): void;
}

/** Lambda itself tries again when it is throttled, for a queue and for an event. */
export async function whileThrottled(invoke: () => Promise<string>): Promise<string> {
  for (;;) {
    try {
      return await invoke();
    } catch (error) {
      if (!(error instanceof Error) || error.name !== THROTTLED) throw error;
      await setTimeout(WAIT_MS.whileThrottled);
    }
  }
}

/** SQS's operations. Only the dead-letter queue is ever read by a function itself. */
export function queueOperations(
  queues: readonly LocalQueue[],
  deadLetters: Json[],
  require: (caller: string, action: string, resource: string) => void,
): Record<string, Operation> {
  const received = new Map<string, Json>();
  const allowed =
    (action: string, work: (input: Json) => Json): Operation =>
    (input, caller) => {
      require(caller, `sqs:${action}`, input.QueueUrl);
      return work(input);
    };
  const show = (letter: Json): Json => {
    const [ReceiptHandle, Body] = [randomUUID(), JSON.stringify(letter)];
    received.set(ReceiptHandle, letter);
    return { MessageId: ReceiptHandle, ReceiptHandle, Body, MD5OfBody: md5(Body) };
  };
  return {
    SendMessageBatch: allowed('SendMessage', ({ QueueUrl, Entries }) => {
      if (Entries.length > MOST_ENTRIES) throw namedError('TooManyEntriesInBatchRequest', QueueUrl);
      for (const entry of Entries) queues.find(({ arn }) => arn === QueueUrl)?.send(entry);
      return {
        Successful: Entries.map(({ Id, MessageBody }: Json) => ({ Id, MessageId: Id, MD5OfMessageBody: md5(MessageBody) })),
      };
    }),
    ChangeMessageVisibility: allowed('ChangeMessageVisibility', () => ({})),
    ReceiveMessage: allowed('ReceiveMessage', () => {
      const hidden = new Set(received.values());
      return {
        Messages: deadLetters
          .filter((letter) => !hidden.has(letter))
          .slice(0, MOST_ENTRIES)
          .map(show),
      };
    }),
    DeleteMessage: allowed('DeleteMessage', ({ ReceiptHandle }) => {
      const at = deadLetters.indexOf(received.get(ReceiptHandle));
      if (at >= 0) deadLetters.splice(at, 1);
      return {};
    }),
  };
}
