/** Every function of the pipeline: its size, its part of the bucket, and whom it may tell. */

import { Duration } from 'aws-cdk-lib';
import type { IEventBus } from 'aws-cdk-lib/aws-events';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import { KEYS } from '../bucket/layout.ts';
import type { Step } from '../core/stages/programs.ts';
import type { QueueName } from '../functions/aws/queues.ts';
import type { Surroundings } from './function.ts';
import { PipelineFunction } from './function.ts';
import type { Queues } from './queues.ts';
import { READING_TIMES } from './queues.ts';

interface Needs {
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** It reads archives or whole years, and so gets a full processor and Lambda's longest time. */
  readonly computes?: boolean;
  readonly sendsTo?: readonly QueueName[];
  /** It puts events on the bus. */
  readonly announces?: boolean;
  readonly takesFrom?: keyof typeof READING_TIMES;
}

const STATUS = 'results/*/status.json';
const STUDY_STATUS = 'aermod/*/status.json';
/** All under a run's folder, which leaves out the job's status. */
const RESULTS = 'results/*/*/*';
export const STUDY_RESULTS = 'aermod/*/*/*';
export const STAGED = 'state/studies/*/staged/*';
const STATION_INPUTS = ['stations/*', 'archives/*'];
const RECORDS = 'state/*/record.json';
/** What opening an attempt writes, besides the status. */
const OPENS = [RECORDS, 'state/*/plan.json'];

const ENDS_RUNS = {
  reads: ['state/*', STATUS, STUDY_STATUS],
  writes: [STATUS, STUDY_STATUS, RECORDS],
  sendsTo: ['INTAKE_QUEUE'],
  announces: true,
} as const;

const TENDS_STATIONS = { reads: [...STATION_INPUTS, 'state/*', STATUS], writes: [STATUS, ...OPENS, 'state/archives/*'] };

const TENDS_STUDIES = {
  reads: ['studies/*', 'stations/*', 'state/*', STATUS, STUDY_STATUS, 'results/*.manifest.json', 'yearly/*'],
  writes: [STUDY_STATUS, ...OPENS],
};

/** A station's year is laid out by whichever step comes first. */
function stage(name: Step, mayBeFirst: boolean): Needs {
  return {
    computes: true,
    reads: ['inbox/*', 'state/*', RESULTS, ...(mayBeFirst ? STATION_INPUTS : [])],
    writes: [RESULTS, `state/*/${name}.json`, ...(mayBeFirst ? [KEYS.piece('*')] : [])],
  };
}

/** By the names of the files in functions/handlers. */
const NEEDS = {
  intake: {
    reads: ['inbox/*', ...TENDS_STUDIES.reads],
    writes: [...TENDS_STUDIES.writes, STATUS, KEYS.index('*'), KEYS.studyIndex, KEYS.answer('*')],
    sendsTo: ['INTAKE_QUEUE', 'STATIONS_QUEUE', 'RUNS_QUEUE'],
    announces: true,
    takesFrom: 'INTAKE_QUEUE',
  },
  stations: {
    computes: true,
    reads: TENDS_STATIONS.reads,
    writes: [...TENDS_STATIONS.writes, KEYS.stationIndex],
    sendsTo: ['STATIONS_QUEUE', 'RUNS_QUEUE'],
    takesFrom: 'STATIONS_QUEUE',
  },
  starter: { ...ENDS_RUNS, sendsTo: ['INTAKE_QUEUE', 'RUNS_QUEUE'], takesFrom: 'RUNS_QUEUE' },
  minutes: stage('minutes', true),
  land: stage('land', true),
  extract: stage('extract', true),
  merge: stage('merge', false),
  prepare: stage('prepare', false),
  publish: { ...ENDS_RUNS, writes: ['results/*.report.html', 'results/*.manifest.json', STATUS, RECORDS] },
  fail: ENDS_RUNS,
  'yearly-list': { reads: ['stations/*'], writes: ['state/yearly/*'] },
  'yearly-download': { computes: true, reads: [...STATION_INPUTS, 'state/yearly/*'], writes: ['archives/*', 'state/yearly/*'] },
  'yearly-station': {
    computes: true,
    reads: [...TENDS_STATIONS.reads, RESULTS, 'yearly/*'],
    writes: [...TENDS_STATIONS.writes, 'state/yearly/*', KEYS.joined('*'), 'yearly/*/*/*'],
    sendsTo: ['RUNS_QUEUE'],
  },
  'yearly-studies': { ...TENDS_STUDIES, sendsTo: ['RUNS_QUEUE'] },
  'yearly-summary': {
    reads: ['state/yearly/*', 'studies/*/study.json', KEYS.studyIndex, STUDY_STATUS],
    writes: ['yearly/*/summary.*', KEYS.studyIndex],
    announces: true,
  },
  'study-stage': { computes: true, reads: ['studies/*', 'state/*', RESULTS], writes: [STAGED] },
  'study-publish': {
    ...ENDS_RUNS,
    computes: true,
    reads: ['state/*', STUDY_STATUS, STUDY_RESULTS],
    writes: [STUDY_STATUS, RECORDS],
  },
} satisfies Record<string, Needs>;

type HandlerName = keyof typeof NEEDS;

interface Workshop extends Surroundings {
  readonly eventBus: IEventBus;
  readonly queues: Queues;
  readonly stageMemoryMb: number;
}

/** Makes each function when it is first asked for. */
export class Functions {
  readonly #scope: Construct;
  readonly #workshop: Workshop;
  readonly #made = new Map<HandlerName, Lambda>();

  constructor(scope: Construct, workshop: Workshop) {
    this.#scope = scope;
    this.#workshop = workshop;
  }

  get(handler: HandlerName): Lambda {
    const lambda = this.#made.get(handler) ?? this.#make(handler, NEEDS[handler]);
    this.#made.set(handler, lambda);
    return lambda;
  }

  #make(handler: HandlerName, { reads, writes, computes, sendsTo = [], announces, takesFrom }: Needs): Lambda {
    const { eventBus, queues, stageMemoryMb, ...surroundings } = this.#workshop;
    const id = handler.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
    const { lambda } = new PipelineFunction(this.#scope, id, {
      ...surroundings,
      handler,
      reads,
      writes,
      memoryMb: computes ? stageMemoryMb : 512,
      timeout: takesFrom ? READING_TIMES[takesFrom] : Duration.minutes(computes ? 15 : 5),
      requeues: takesFrom !== undefined,
      ...(handler === 'fail' && { deadLetters: queues.DEAD_LETTERS }),
    });
    for (const name of sendsTo) {
      queues[name].grantSendMessages(lambda);
      lambda.addEnvironment(name, queues[name].queueUrl);
    }
    if (announces) {
      eventBus.grantPutEventsTo(lambda);
      lambda.addEnvironment('EVENT_BUS', eventBus.eventBusArn);
    }
    return lambda;
  }
}
