/** The yearly run's state machine and its schedule. */

import { Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { StepFunctionsStartExecution } from 'aws-cdk-lib/aws-scheduler-targets';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import {
  Choice,
  Condition,
  DistributedMap,
  type IChainable,
  type IStateMachine,
  JsonPath,
  Pass,
  Result,
  Wait,
  WaitTime,
} from 'aws-cdk-lib/aws-stepfunctions';
import type { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';
import type { Functions } from './functions.ts';
import type { YearlyDate } from './props.ts';
import { invoke } from './workflow.ts';

/** Calls a task until it answers `done`, with the `pause` that it asks for between the calls. */
function untilDone(scope: Construct, task: LambdaInvoke, what: string, next: IChainable): IChainable {
  const wait = new Wait(scope, `Let${what}Run`, { time: WaitTime.secondsPath('$.pause') }).next(task);
  return task.next(new Choice(scope, `Have${what}Ended`).when(Condition.booleanEquals('$.done', true), next).otherwise(wait));
}

/** What is done for one station, from `{ batch, index }`. */
function stationDefinition(scope: Construct, functions: Functions): IChainable {
  // The Map gathers its executions' outputs, so each gives as little as it can.
  const ended = new Pass(scope, 'StationEnded', { result: Result.fromNumber(1) });
  const tend = invoke(scope, 'TendStation', functions.get('yearly-station'));
  tend.addCatch(ended);
  return untilDone(scope, tend, 'Jobs', ended);
}

/** Lists the stations, downloads for them, sees each through, then the studies, and sums up. What fails stops nothing else. */
export function yearlyDefinition(scope: Construct, functions: Functions, concurrency: number): IChainable {
  const start = new Pass(scope, 'Start', {
    parameters: { 'input.$': '$', 'execution.$': '$$.Execution.Name', 'started.$': '$$.Execution.StartTime' },
  });
  const stations = new DistributedMap(scope, 'EachStation', {
    itemsPath: '$.indexes',
    itemSelector: { 'batch.$': '$.batch', 'index.$': '$$.Map.Item.Value', looks: 0 },
    maxConcurrency: concurrency,
    toleratedFailurePercentage: 100,
    resultPath: JsonPath.DISCARD,
  }).itemProcessor(stationDefinition(scope, functions));
  const summary = invoke(scope, 'Summarise', functions.get('yearly-summary'));
  const studies = invoke(scope, 'TendStudies', functions.get('yearly-studies'));
  studies.addCatch(summary, { resultPath: JsonPath.DISCARD });
  stations.next(untilDone(scope, studies, 'Studies', summary));
  // Each try passes over the station that stopped the last one.
  const download = invoke(scope, 'Download', functions.get('yearly-download'));
  download.addRetry({ errors: ['States.ALL'], maxAttempts: 5 }).addCatch(stations, { resultPath: JsonPath.DISCARD });
  return start
    .next(invoke(scope, 'ListStations', functions.get('yearly-list')))
    .next(untilDone(scope, download, 'Downloads', stations));
}

/** At 06:00 UTC. */
export function scheduleYearly(
  scope: Construct,
  machine: IStateMachine,
  { month, day }: YearlyDate,
  deadLetterQueue: IQueue,
): Schedule {
  const date = new Date(Date.UTC(2023, month - 1, day));
  if (date.getUTCMonth() + 1 !== month || date.getUTCDate() !== day)
    throw new RangeError(`yearlyRun needs a date that every year has, not month ${month}, day ${day}.`);
  return new Schedule(scope, 'YearlySchedule', {
    description: 'Prepares every station for the year just ended.',
    schedule: ScheduleExpression.cron({ minute: '0', hour: '6', day: String(day), month: String(month) }),
    target: new StepFunctionsStartExecution(machine, { input: ScheduleTargetInput.fromObject({}), deadLetterQueue }),
  });
}
