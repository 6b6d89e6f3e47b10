import { Duration } from 'aws-cdk-lib';
import {
  EventBus,
  EventField,
  type EventPattern,
  type IEventBus,
  type IRuleTarget,
  Rule,
  RuleTargetInput,
} from 'aws-cdk-lib/aws-events';
import { LambdaFunction, SnsTopic } from 'aws-cdk-lib/aws-events-targets';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { type IQueue, Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { KEYS } from '../bucket/layout.ts';
import { EVENT_SOURCE, EVENT_TYPES } from '../functions/contracts.ts';
import { createAlarms, createTopic } from './alarms.ts';
import { PipelineFunction, type PipelineFunctionProps, type Surroundings, serviceName } from './function.ts';
import { createBucket } from './storage.ts';
import { runDefinition, stateMachine } from './workflow.ts';
import { scheduleYearly, type YearlyDate, yearlyDefinition } from './yearly.ts';

export interface AermetPipelineProps {
  /** An existing bucket. The pipeline turns its EventBridge notifications on, and leaves its other settings alone. */
  readonly bucket?: IBucket;
  /** Where the pipeline's events go; the account's default bus by default. */
  readonly eventBus?: IEventBus;
  /** Where alarms and the yearly run's notification go; a new topic by default. */
  readonly alarmTopic?: ITopic;
  /** Three months by default. */
  readonly logRetention?: RetentionDays;
  /** Of the three stages' functions; 1769, which is one full processor, by default. */
  readonly stageMemoryMb?: number;
  /** When the yearly run starts by itself; 1 February by default, and never if false. */
  readonly yearlyRun?: YearlyDate | false;
  /** How many stations the yearly run works on at once; 20 by default. */
  readonly yearlyConcurrency?: number;
}

/** For a function that handles no archives. */
const LIGHT = { memoryMb: 512, timeout: Duration.minutes(5) };
const STATUS = 'results/*/status.json';
const RECORDS = 'state/*/record.json';
const STATION_INPUTS = ['stations/*', 'archives/*'];
/** What a function writes to start a run. */
const STARTS = [STATUS, RECORDS, 'state/*/plan.json'];
/** All under a run's folder, which leaves out the job's status. */
const RESULTS = 'results/*/*/*';

/** Uploads under inbox/<job>/ become AERMOD's files under results/<job>/, and an event. */
export class AermetPipeline extends Construct {
  readonly bucket: IBucket;
  readonly eventBus: IEventBus;
  readonly alarmTopic: ITopic;
  readonly deadLetterQueue: IQueue;
  readonly stateMachine: IStateMachine;
  /** An operator starts it with an input such as {"years": [2024, 2025]}. */
  readonly yearlyStateMachine: IStateMachine;
  readonly #surroundings: Surroundings;

  constructor(scope: Construct, id: string, props: AermetPipelineProps = {}) {
    super(scope, id);
    const { logRetention = RetentionDays.THREE_MONTHS, stageMemoryMb = 1769 } = props;
    props.bucket?.enableEventBridgeNotification();
    this.bucket = props.bucket ?? createBucket(this);
    this.eventBus = props.eventBus ?? EventBus.fromEventBusName(this, 'DefaultBus', 'default');
    this.alarmTopic = props.alarmTopic ?? createTopic(this);
    this.deadLetterQueue = new Queue(this, 'DeadLetters', {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
    });
    this.#surroundings = { bucket: this.bucket, logRetention, service: serviceName(this) };

    const stage = (name: string): Lambda =>
      this.#function(name, {
        memoryMb: stageMemoryMb,
        timeout: Duration.minutes(15),
        reads: ['inbox/*', 'state/*', RESULTS, ...(name === 'extract' ? STATION_INPUTS : [])],
        writes: [RESULTS, `state/*/${name}.json`],
      });
    const deadLetters = this.deadLetterQueue;
    const publish = this.#announcer('publish', {
      reads: ['state/*', STATUS],
      writes: ['results/*.report.html', 'results/*.manifest.json', STATUS, RECORDS],
    });
    const fail = this.#announcer('fail', { reads: ['state/*', STATUS], writes: [STATUS, RECORDS], deadLetters });
    const intake = this.#announcer('intake', {
      reads: ['inbox/*', 'state/*', STATUS],
      writes: [...STARTS, 'state/*/index.json'],
      deadLetters,
    });
    const definition = runDefinition(this, {
      extract: stage('extract'),
      merge: stage('merge'),
      prepare: stage('prepare'),
      publish,
      fail,
    });
    this.stateMachine = stateMachine(this, 'Runs', definition, Duration.hours(2), logRetention);
    this.#mayStartRuns(intake);
    this.#routeUploads('Uploads', intake, ['inbox/']);
    this.yearlyStateMachine = this.#addStations(props, stageMemoryMb);
    this.#route('EndedExecutions', fail, {
      source: ['aws.states'],
      detailType: ['Step Functions Execution Status Change'],
      detail: { stateMachineArn: [this.stateMachine.stateMachineArn], status: ['FAILED', 'TIMED_OUT', 'ABORTED'] },
    });
    createAlarms(this, this.alarmTopic, this.#surroundings.service, deadLetters, this.stateMachine, this.yearlyStateMachine);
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

  /** Stations without decks: their archives' trigger, and the yearly run. */
  #addStations(
    { yearlyRun = { month: 2, day: 1 }, yearlyConcurrency = 20 }: AermetPipelineProps,
    memoryMb: number,
  ): IStateMachine {
    if (!(Number.isInteger(yearlyConcurrency) && yearlyConcurrency >= 1))
      throw new RangeError('yearlyConcurrency must be 1 or more.');
    const deadLetters = this.deadLetterQueue;
    const scanning = { memoryMb, timeout: Duration.minutes(15) };
    const [reads, writes] = [
      [...STATION_INPUTS, 'state/*', STATUS],
      [...STARTS, 'state/archives/*'],
    ];
    const stations = this.#announcer('stations', { ...scanning, reads, writes: [...writes, KEYS.sources], deadLetters });
    this.#mayStartRuns(stations);
    this.#routeUploads('StationUploads', stations, ['stations/', 'archives/']);
    const station = this.#announcer('yearly-station', {
      ...scanning,
      reads: [...reads, RESULTS, 'yearly/*'],
      writes: [...writes, 'state/yearly/*', 'state/*/joined.json', 'yearly/*/*/*'],
    });
    this.#mayStartRuns(station);
    const list = this.#function('yearly-list', { ...LIGHT, reads: ['stations/*'], writes: ['state/yearly/*'] });
    const summary = this.#announcer('yearly-summary', { reads: ['state/yearly/*'], writes: ['yearly/*/summary.*'] });
    const definition = yearlyDefinition(this, { list, station, summary }, yearlyConcurrency);
    const machine = stateMachine(this, 'Yearly', definition, Duration.days(3), this.#surroundings.logRetention);
    if (yearlyRun) scheduleYearly(this, machine, yearlyRun, deadLetters);
    const message = RuleTargetInput.fromText(EventField.fromPath('$.detail.message'));
    this.onYearlyRunFinished('YearlyNotification', new SnsTopic(this.alarmTopic, { message, deadLetterQueue: deadLetters }));
    return machine;
  }

  #mayStartRuns(lambda: Lambda): void {
    this.stateMachine.grantStartExecution(lambda);
    lambda.addEnvironment('STATE_MACHINE', this.stateMachine.stateMachineArn);
  }

  #routeUploads(id: string, lambda: Lambda, prefixes: readonly string[]): void {
    this.#route(id, lambda, {
      source: ['aws.s3'],
      detailType: ['Object Created', 'Object Deleted'],
      detail: { bucket: { name: [this.bucket.bucketName] }, object: { key: prefixes.map((prefix) => ({ prefix })) } },
    });
  }

  #onEvent(id: string, type: string, target: IRuleTarget | undefined): Rule {
    const eventPattern = { source: [EVENT_SOURCE], detailType: [type], resources: [this.bucket.bucketArn] };
    return new Rule(this, id, { eventBus: this.eventBus, eventPattern, targets: target ? [target] : [] });
  }

  #function(handler: string, props: Omit<PipelineFunctionProps, keyof Surroundings | 'handler'>): Lambda {
    const id = handler.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
    return new PipelineFunction(this, id, { ...this.#surroundings, handler, ...props }).lambda;
  }

  /** A function that may end a run, and so send its event. */
  #announcer(
    handler: string,
    props: Pick<PipelineFunctionProps, 'reads' | 'writes' | 'deadLetters'> & Partial<typeof LIGHT>,
  ): Lambda {
    const lambda = this.#function(handler, { ...LIGHT, ...props });
    this.eventBus.grantPutEventsTo(lambda);
    return lambda.addEnvironment('EVENT_BUS', this.eventBus.eventBusArn);
  }

  #route(id: string, lambda: Lambda, eventPattern: EventPattern): void {
    new Rule(this, id, { eventPattern, targets: [new LambdaFunction(lambda, { deadLetterQueue: this.deadLetterQueue })] });
  }
}
