/** The construct that users deploy. */

import { Duration } from 'aws-cdk-lib';
import { EventBus, EventField, type IEventBus, type IRuleTarget, Rule, RuleTargetInput } from 'aws-cdk-lib/aws-events';
import { LambdaFunction, SnsTopic } from 'aws-cdk-lib/aws-events-targets';
import type { IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine, StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { EVENT_SOURCE, EVENT_TYPES } from '../functions/contracts.ts';
import { Aermod, studyDefinition } from './aermod.ts';
import { createAlarms, topicFor } from './alarms.ts';
import type { Surroundings } from './function.ts';
import { serviceName } from './function.ts';
import { Functions } from './functions.ts';
import type { AermetPipelineProps, AermodProps } from './props.ts';
import { countOf } from './props.ts';
import type { Queues } from './queues.ts';
import { createQueues, routeObjects, takeInBatches } from './queues.ts';
import { adoptBucket, createBucket, grantUpload } from './storage.ts';
import { runDefinition, stateMachine } from './workflow.ts';
import { scheduleYearly, yearlyDefinition } from './yearly.ts';

/** Uploads under inbox/<job>/ become AERMOD's files under results/<job>/, and an event. So do stations' years, and studies. */
export class AermetPipeline extends Construct {
  readonly bucket: IBucket;
  readonly eventBus: IEventBus;
  readonly alarmTopic: ITopic;
  readonly deadLetterQueue: IQueue;
  readonly stateMachine: IStateMachine;
  /** An operator starts it with an input such as {"years": [2024, 2025]}. */
  readonly yearlyStateMachine: IStateMachine;
  /** It is there if `aermod` is given. */
  readonly studyStateMachine: IStateMachine | undefined;
  readonly #surroundings: Surroundings;
  readonly #functions: Functions;

  constructor(scope: Construct, id: string, props: AermetPipelineProps = {}) {
    super(scope, id);
    const { logRetention = RetentionDays.THREE_MONTHS, stageMemoryMb = 1769, runConcurrency = 5, aermod } = props;
    this.bucket = props.bucket ? adoptBucket(this, props.bucket, props) : createBucket(this, props);
    this.eventBus = props.eventBus ?? EventBus.fromEventBusName(this, 'DefaultBus', 'default');
    this.alarmTopic = topicFor(this, props.alarmTopic);
    const queues = createQueues(this);
    this.deadLetterQueue = queues.DEAD_LETTERS;
    const encryptionKey: IKey | undefined = props.encryptionKey ?? this.bucket.encryptionKey;
    this.#surroundings = { bucket: this.bucket, encryptionKey, logRetention, service: serviceName(this) };
    this.#functions = new Functions(this, { ...this.#surroundings, eventBus: this.eventBus, queues, stageMemoryMb });

    const runs = stateMachine(this, 'Runs', runDefinition(this, this.#functions), Duration.hours(12), logRetention);
    this.stateMachine = runs;
    this.#startInTurn(runs, 'STATE_MACHINE', { RUN_CONCURRENCY: countOf('runConcurrency', runConcurrency) });
    this.studyStateMachine = aermod && this.#addStudies(aermod);
    this.yearlyStateMachine = this.#addYearly(props);
    this.#connect(queues);
    routeObjects(this, this.bucket, queues, aermod !== undefined);
    createAlarms(this, this.alarmTopic, this.#surroundings.service, queues, runs, this.yearlyStateMachine);
  }

  /** Sends each "Run Succeeded" event of this pipeline to a target. */
  onRunSucceeded(id: string, target?: IRuleTarget): Rule {
    return this.#onEvent(id, EVENT_TYPES.succeeded, target);
  }

  /** Sends each "Run Failed" event of this pipeline to a target. */
  onRunFailed(id: string, target?: IRuleTarget): Rule {
    return this.#onEvent(id, EVENT_TYPES.failed, target);
  }

  /** Sends each "Yearly Run Finished" event of this pipeline to a target. */
  onYearlyRunFinished(id: string, target?: IRuleTarget): Rule {
    return this.#onEvent(id, EVENT_TYPES.yearly, target);
  }

  /** Sends each "Study Succeeded" event of this pipeline to a target. */
  onStudySucceeded(id: string, target?: IRuleTarget): Rule {
    return this.#onEvent(id, EVENT_TYPES.study.succeeded, target);
  }

  /** Sends each "Study Failed" event of this pipeline to a target. */
  onStudyFailed(id: string, target?: IRuleTarget): Rule {
    return this.#onEvent(id, EVENT_TYPES.study.failed, target);
  }

  /** Lets someone add and remove inputs, read results, and use `submit`, `status` and `retry`. It cannot change a result. */
  grantUpload(grantee: IGrantable): void {
    grantUpload(grantee, this.#surroundings);
  }

  #connect(queues: Queues): void {
    const intake = this.#functions.get('intake');
    takeInBatches(intake, queues.INTAKE_QUEUE, 1);
    takeInBatches(this.#functions.get('stations'), queues.STATIONS_QUEUE, 10);
    this.#functions.get('starter').addEventSource(new SqsEventSource(queues.RUNS_QUEUE));
    queues.DEAD_LETTERS.grantConsumeMessages(intake);
    intake.addEnvironment('DEAD_LETTERS', queues.DEAD_LETTERS.queueUrl);
  }

  /** Has the machine's executions started from the queue of runs, and those that end without an outcome given one. */
  #startInTurn(machine: StateMachine, setting: string, places: Readonly<Record<string, number>>): void {
    const start = this.#functions.get('starter').addEnvironment(setting, machine.stateMachineArn);
    for (const [name, count] of Object.entries(places)) start.addEnvironment(name, String(count));
    machine.grant(start, 'states:StartExecution', 'states:ListExecutions');
    new Rule(this, `Ended${machine.node.id}`, {
      eventPattern: {
        source: ['aws.states'],
        detailType: ['Step Functions Execution Status Change'],
        detail: { stateMachineArn: [machine.stateMachineArn], status: ['FAILED', 'TIMED_OUT', 'ABORTED'] },
      },
      targets: [new LambdaFunction(this.#functions.get('fail'), { deadLetterQueue: this.deadLetterQueue })],
    });
  }

  #addStudies(props: AermodProps): IStateMachine {
    const aermod = new Aermod(this, 'Aermod', props, this.#surroundings);
    const definition = studyDefinition(aermod, this.#functions);
    const machine = stateMachine(this, 'Studies', definition, aermod.longestStudy, this.#surroundings.logRetention);
    aermod.grantFollow(machine);
    this.#startInTurn(machine, 'STUDY_MACHINE', { STUDY_CONCURRENCY: aermod.concurrency });
    for (const name of ['intake', 'yearly-studies'] as const) this.#functions.get(name).addEnvironment('HAS_AERMOD', 'true');
    return machine;
  }

  #addYearly({ yearlyRun = { month: 2, day: 1 }, yearlyConcurrency = 20, mirror }: AermetPipelineProps): IStateMachine {
    const { deadLetterQueue } = this;
    if (mirror) this.#functions.get('yearly-download').addEnvironment('AERMET_CLOUD_MIRROR', mirror);
    const definition = yearlyDefinition(this, this.#functions, countOf('yearlyConcurrency', yearlyConcurrency));
    const machine = stateMachine(this, 'Yearly', definition, Duration.days(3), this.#surroundings.logRetention);
    if (yearlyRun) scheduleYearly(this, machine, yearlyRun, deadLetterQueue);
    const message = RuleTargetInput.fromText(EventField.fromPath('$.detail.message'));
    // The policy of an imported topic is not ours to change, so the rule publishes with a role.
    this.onYearlyRunFinished(
      'YearlyNotification',
      new SnsTopic(this.alarmTopic, { message, deadLetterQueue, authorizeUsingRole: true }),
    );
    return machine;
  }

  #onEvent(id: string, type: string, target: IRuleTarget | undefined): Rule {
    const eventPattern = { source: [EVENT_SOURCE], detailType: [type], resources: [this.bucket.bucketArn] };
    return new Rule(this, id, { eventBus: this.eventBus, eventPattern, targets: target ? [target] : [] });
  }
}
