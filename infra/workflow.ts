/** The state machine of one run, and what all the state machines share: what is tried again, and how often. */

import { Duration, Stack } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { RetentionDays } from 'aws-cdk-lib/aws-logs';
import {
  Chain,
  Choice,
  Condition,
  DefinitionBody,
  Fail,
  type IChainable,
  JitterType,
  JsonPath,
  LogLevel,
  Parallel,
  StateMachine,
} from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke, type LambdaInvokeProps } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';
import type { Step } from '../core/stages/programs.ts';
import { OPTIONAL_STEPS } from '../functions/jobs/notes.ts';
import { logGroup } from './function.ts';
import type { Functions } from './functions.ts';

const BACK_OFF = {
  interval: Duration.seconds(2),
  backoffRate: 2,
  maxDelay: Duration.minutes(2),
  jitterStrategy: JitterType.FULL,
};
export const PASSING_FAULTS = { ...BACK_OFF, maxAttempts: 6 };
/** About three hours. */
const THROTTLING = { ...BACK_OFF, maxAttempts: 200 };

/** Our own name for passing faults, and Lambda's for its own. */
const PASSING_ERRORS = [
  'TransientError',
  'Lambda.ServiceException',
  'Lambda.AWSLambdaException',
  'Lambda.SdkClientException',
  'Lambda.ClientExecutionTimeoutException',
];

export function invoke(
  scope: Construct,
  stateName: string,
  lambdaFunction: IFunction,
  props: Partial<LambdaInvokeProps> = {},
): LambdaInvoke {
  const settings = { stateName, lambdaFunction, payloadResponseOnly: true, retryOnServiceExceptions: false, ...props };
  const task = new LambdaInvoke(scope, `${stateName}Task`, settings);
  task.addRetry({ errors: ['Lambda.TooManyRequestsException'], ...THROTTLING });
  task.addRetry({ errors: PASSING_ERRORS, ...PASSING_FAULTS });
  return task;
}

export function stateMachine(
  scope: Construct,
  id: string,
  definition: IChainable,
  timeout: Duration,
  retention: RetentionDays,
): StateMachine {
  // Under any other prefix, each log group takes room in one policy of the account, which soon is full.
  const logName = `/aws/vendedlogs/states/${Stack.of(scope).stackName}-${id}-${scope.node.addr.slice(-8)}`;
  return new StateMachine(scope, id, {
    definitionBody: DefinitionBody.fromChainable(definition),
    timeout,
    tracingEnabled: true,
    logs: { destination: logGroup(scope, `${id}Logs`, retention, logName), level: LogLevel.ALL },
  });
}

/** Steps that fail for no fault of their input start again from the first, after a pause. What still fails is recorded. */
export function toAnOutcome(scope: Construct, steps: IChainable, fail: IFunction): IChainable {
  const failure = invoke(scope, 'RecordFailure', fail).next(
    new Fail(scope, 'Failed', { error: 'RunFailed', cause: "See the job's status.json." }),
  );
  return new Parallel(scope, 'Attempt', { resultPath: JsonPath.DISCARD })
    .branch(steps)
    .addRetry({ errors: ['BadInput', 'InputChanged', 'Absent'], maxAttempts: 0 })
    .addRetry({
      errors: ['Sandbox.Timedout', 'Lambda.Unknown', 'Runtime.OutOfMemory'],
      maxAttempts: 1,
      interval: Duration.minutes(2),
    })
    .addRetry({ errors: ['States.ALL'], maxAttempts: 2, interval: Duration.minutes(2), backoffRate: 5 })
    .addCatch(failure, { resultPath: '$.caught' });
}

/** One run: each step in turn. An optional one is taken if the input names it. */
export function runDefinition(scope: Construct, functions: Functions): IChainable {
  const title = (name: string): string => name.replace(/^./, (letter) => letter.toUpperCase());
  const step = (name: Step | 'publish'): LambdaInvoke =>
    invoke(scope, title(name), functions.get(name), { resultPath: JsonPath.DISCARD });
  const usual = Chain.start(step('extract')).next(step('merge')).next(step('prepare')).next(step('publish'));
  const steps = OPTIONAL_STEPS.reduceRight<IChainable>(
    (rest, name) =>
      new Choice(scope, `Has${title(name)}`).when(Condition.isPresent(`$.${name}`), step(name).next(rest)).otherwise(rest),
    usual,
  );
  return toAnOutcome(scope, steps, functions.get('fail'));
}
