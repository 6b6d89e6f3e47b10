/** The pipeline's one way to SQS. A queue goes by the name of the setting that holds its URL. */

import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  ReceiveMessageCommand,
  SendMessageBatchCommand,
  SQSClient,
} from '@aws-sdk/client-sqs';
import { TransientError } from '../../bucket/retrying.ts';
import { setting } from './handler.ts';

export type QueueName = 'INTAKE_QUEUE' | 'STATIONS_QUEUE' | 'RUNS_QUEUE' | 'DEAD_LETTERS';

export interface Received {
  readonly body: string;
  readonly receipt: string;
}

/** In a first-in, first-out queue: the group that a message keeps its order in, and what makes another one a repeat. */
interface Ordering {
  readonly MessageGroupId: string;
  readonly MessageDeduplicationId: string;
}

const client = new SQSClient({ useQueueUrlAsEndpoint: false });
const MOST_AT_ONCE = 10;

/** SendMessageBatch reports a message that it refused in its answer, not as an error. */
export async function send<Body>(queue: QueueName, bodies: readonly Body[], order?: (body: Body) => Ordering): Promise<void> {
  for (let first = 0; first < bodies.length; first += MOST_AT_ONCE) {
    const Entries = bodies
      .slice(first, first + MOST_AT_ONCE)
      .map((body, index) => ({ Id: String(index), MessageBody: JSON.stringify(body), ...order?.(body) }));
    const { Failed = [] } = await client.send(new SendMessageBatchCommand({ QueueUrl: setting(queue), Entries }));
    if (Failed[0]) throw new TransientError(`SQS refused a message: ${Failed[0].Code}`);
  }
}

/** Hides what it gives for `seconds`. Without the wait, SQS asks only some of its servers. */
export async function receive(queue: QueueName, seconds: number): Promise<Received[]> {
  const { Messages = [] } = await client.send(
    new ReceiveMessageCommand({
      QueueUrl: setting(queue),
      MaxNumberOfMessages: MOST_AT_ONCE,
      VisibilityTimeout: seconds,
      WaitTimeSeconds: 2,
    }),
  );
  return Messages.map(({ Body = '', ReceiptHandle = '' }) => ({ body: Body, receipt: ReceiptHandle }));
}

export async function remove(queue: QueueName, receipt: string): Promise<void> {
  await client.send(new DeleteMessageCommand({ QueueUrl: setting(queue), ReceiptHandle: receipt }));
}

export async function showAgainIn(queue: QueueName, receipt: string, seconds: number): Promise<void> {
  await client.send(
    new ChangeMessageVisibilityCommand({ QueueUrl: setting(queue), ReceiptHandle: receipt, VisibilityTimeout: seconds }),
  );
}
