/** The queues before the functions, and the rules that fill them. */

import { Duration } from 'aws-cdk-lib';
import { type EventPattern, Rule } from 'aws-cdk-lib/aws-events';
import { SqsQueue } from 'aws-cdk-lib/aws-events-targets';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Queue, QueueEncryption, type QueueProps } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { KEYS } from '../bucket/layout.ts';
import type { QueueName } from '../functions/aws/queues.ts';

export type Queues = Readonly<Record<QueueName, Queue>>;

/** The time limit of the function behind each queue. */
export const READING_TIMES = {
  INTAKE_QUEUE: Duration.minutes(5),
  STATIONS_QUEUE: Duration.minutes(15),
  RUNS_QUEUE: Duration.minutes(1),
};

/** A message stays hidden for so many of its function's time limits, as AWS advises, so that a throttled call can be repeated. */
const HIDDEN_FOR_READING_TIMES = 6;
const MOST_RECEIVES = 10;

export function createQueues(scope: Construct): Queues {
  const queue = (id: string, props: QueueProps): Queue =>
    new Queue(scope, id, {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
      ...props,
    });
  const hidden = (name: keyof typeof READING_TIMES): QueueProps => ({
    visibilityTimeout: Duration.seconds(READING_TIMES[name].toSeconds() * HIDDEN_FOR_READING_TIMES),
  });
  const deadLetters = queue('DeadLetters', {});
  const deadLetterQueue = { queue: deadLetters, maxReceiveCount: MOST_RECEIVES };
  return {
    DEAD_LETTERS: deadLetters,
    INTAKE_QUEUE: queue('IntakeQueue', { ...hidden('INTAKE_QUEUE'), deadLetterQueue }),
    STATIONS_QUEUE: queue('StationsQueue', { ...hidden('STATIONS_QUEUE'), deadLetterQueue }),
    RUNS_QUEUE: queue('RunsQueue', { ...hidden('RUNS_QUEUE'), fifo: true }),
  };
}

/** Two calls at once are the fewest that Lambda allows. A longer window gathers more of a sync into one batch. */
export function takeInBatches(lambda: Lambda, queue: Queue, windowSeconds: number): void {
  lambda.addEventSource(
    new SqsEventSource(queue, {
      batchSize: 100,
      maxBatchingWindow: Duration.seconds(windowSeconds),
      maxConcurrency: 2,
      reportBatchItemFailures: true,
    }),
  );
}

/** Sends the bucket's events to the queues. Statuses matter only where there are studies to wake. */
export function routeObjects(scope: Construct, { bucketName }: IBucket, queues: Queues, hasStudies: boolean): void {
  const [created, deleted] = ['Object Created', 'Object Deleted'];
  const route = (id: string, queue: Queue, detailType: string[], key: readonly object[]): void => {
    const eventPattern: EventPattern = {
      source: ['aws.s3'],
      detailType,
      detail: { bucket: { name: [bucketName] }, object: { key } },
    };
    new Rule(scope, id, { eventPattern, targets: [new SqsQueue(queue, { deadLetterQueue: queues.DEAD_LETTERS })] });
  };
  const under = (...prefixes: string[]): object[] => prefixes.map((prefix) => ({ prefix }));
  route('Uploads', queues.INTAKE_QUEUE, [created, deleted], under('inbox/', 'studies/'));
  route('StationUploads', queues.STATIONS_QUEUE, [created, deleted], under('stations/', 'archives/'));
  route('LostResults', queues.INTAKE_QUEUE, [deleted], under('results/', 'aermod/'));
  route('Retries', queues.INTAKE_QUEUE, [created], [{ wildcard: KEYS.request('*') }]);
  if (hasStudies) route('ChangedYears', queues.INTAKE_QUEUE, [created], [{ wildcard: KEYS.status('*') }]);
}
