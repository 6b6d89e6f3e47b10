/** What all handlers share: a checked event, structured logs, metrics, and errors named so that the state machine can tell them apart. */

import { Logger } from '@aws-lambda-powertools/logger';
import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import { Metrics } from '@aws-lambda-powertools/metrics';
import middy from '@middy/core';
import type { Context } from 'aws-lambda';
import type { ZodMiniType } from 'zod/mini';
import { isTransient, TransientError } from '../../bucket/retrying.ts';
import { Store } from '../../bucket/store.ts';
import { METRICS_NAMESPACE } from '../contracts.ts';
import { Deadline } from './deadline.ts';

export const logger: Logger = new Logger();
const metrics = new Metrics({ namespace: METRICS_NAMESPACE });

export function count(metric: string, amount = 1): void {
  metrics.singleMetric().addMetric(metric, 'Count', amount);
}

export function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`The function has no ${name} in its environment.`);
  return value;
}

export type Handler = (event: unknown, context: Context) => Promise<unknown>;

/** middy would end a call just before its time is up, with an error that reads like a passing fault, and leave its work going. */
const LAMBDA_KEEPS_TIME = { timeoutEarlyInMillis: 0 };

export function handlerOf<Event>(
  schema: ZodMiniType<Event>,
  work: (event: Event, store: Store, deadline: Deadline) => Promise<unknown>,
): Handler {
  const store = new Store(setting('BUCKET'));
  const handle: Handler = async (event, context) =>
    work(schema.parse(event), store, new Deadline(context.getRemainingTimeInMillis()));
  return middy(handle, LAMBDA_KEEPS_TIME)
    .use(injectLambdaContext(logger, { resetKeys: true }))
    .before(({ event }) => {
      const { job, run, attempt } = event as Record<string, unknown>;
      logger.appendKeys({ job, run, attempt });
    })
    .onError((request) => {
      const error = request.error as Error;
      logger[['BadInput', 'InputChanged'].includes(error.name) ? 'warn' : 'error']('The function stopped', error);
      if (isTransient(error)) request.error = new TransientError(`${error.name}: ${error.message}`);
    });
}
