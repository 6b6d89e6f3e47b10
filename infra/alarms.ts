/** The alarms, and the topic that they go to. */

import { Duration, Stack } from 'aws-cdk-lib';
import { ComparisonOperator, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { type ITopic, Topic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { METRICS_NAMESPACE } from '../functions/contracts.ts';
import type { Queues } from './queues.ts';

export function topicFor(scope: Construct, given: ITopic | undefined): ITopic {
  const topic = given ?? new Topic(scope, 'Alarms', { enforceSSL: true });
  // A topic with a policy of its own loses the default one, which let the account's alarms publish. An imported one is not changed.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
      actions: ['sns:Publish'],
      resources: [topic.topicArn],
      conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(scope).account } },
    }),
  );
  return topic;
}

/** Bad input is the uploader's business and raises no alarm. docs/cloud.md says what to do about each of these. */
export function createAlarms(
  scope: Construct,
  topic: ITopic,
  service: string,
  { DEAD_LETTERS: deadLetters, RUNS_QUEUE: runs }: Queues,
  machine: IStateMachine,
  yearly: IStateMachine,
): void {
  const period = Duration.minutes(5);
  const own = (metricName: string): Metric =>
    new Metric({ namespace: METRICS_NAMESPACE, metricName, dimensionsMap: { service }, statistic: 'Sum', period });
  const alarms: Record<string, readonly [metric: Metric, description: string, threshold?: number]> = {
    RunsBroken: [own('RunsBroken'), 'A run failed for a reason other than its input.'],
    UploadsIgnored: [own('UploadsIgnored'), 'A file was put in inbox/ outside any job.'],
    DeadLetters: [deadLetters.metricApproximateNumberOfMessagesVisible({ period }), 'An event could not be handled.'],
    RunsStuck: [runs.metricApproximateAgeOfOldestMessage({ period }), 'A run has not moved in its line for a day.', 24 * 3600],
    ExecutionsTimedOut: [machine.metricTimedOut({ period }), 'A run took longer than its state machine allows.'],
    YearlyRunsFailed: [yearly.metricFailed({ period }), 'A yearly run ended without its summary.'],
    YearlyRunsTimedOut: [yearly.metricTimedOut({ period }), 'A yearly run took more than three days.'],
  };
  for (const [name, [metric, alarmDescription, threshold = 0]] of Object.entries(alarms)) {
    const alarm = metric.createAlarm(scope, `${name}Alarm`, {
      alarmDescription,
      threshold,
      comparisonOperator: ComparisonOperator.GREATER_THAN_THRESHOLD,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    });
    alarm.addAlarmAction(new SnsAction(topic));
  }
}
