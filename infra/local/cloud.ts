/** Runs a synthesised stack on loopback: its rules, its queues, its state machines, its bundled functions and their permissions. */

import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import type { App, Stack } from 'aws-cdk-lib';
import { Store } from '../../bucket/store.ts';
import { AermetStack } from '../stack.ts';
import { jobDefinitionOf, runBatchJob } from './batch.ts';
import type { Operation } from './control-server.ts';
import { startControlServer } from './control-server.ts';
import { envelope, matchesPattern, objectEvent } from './events.ts';
import { Concurrency, LocalFunction, namedError } from './lambda.ts';
import type { QueueHooks } from './queues.ts';
import { LocalQueue, queueOperations, whileThrottled } from './queues.ts';
import { Rights } from './rights.ts';
import { type Refusal, type S3Call, startS3 } from './s3-server.ts';
import { type Execution, LocalStateMachine } from './state-machine.ts';
import { BUCKET, type Deployment, type Json, REGION, synthesise } from './template.ts';

export { objectEvent };

/** Lambda tries an event from EventBridge once, and then twice more. */
const ASYNC_TRIES = 3;
const MOST_EVENT_BYTES = 256 * 1024;

export class LocalCloud {
  /** The bucket as a user sees it, and the environment in which a user's SDK finds it. */
  store!: Store;
  environment: Record<string, string> = {};
  readonly functions: LocalFunction[] = [];
  readonly machines: LocalStateMachine[] = [];
  readonly queues: LocalQueue[] = [];
  readonly concurrency = new Concurrency();
  /** The executable that stands for the user's image. */
  readonly #aermod = process.env.AERMET_CLOUD_AERMOD && resolve(process.env.INIT_CWD ?? '.', process.env.AERMET_CLOUD_AERMOD);
  /** What the pipeline has put on the bus, what ended in the dead-letter queue, and what the functions have logged. */
  readonly announced: Json[] = [];
  readonly deadLetters: Json[] = [];
  readonly logs: string[] = [];
  /** Takes S3's events, in place of delivering them at once. */
  onObjectEvent: (event: Json) => void = (event) => this.deliver(event);
  /** Sees each S3 call of a function before it is served, and may refuse it. */
  onS3Call: (call: S3Call, caller: LocalFunction) => Promise<Refusal | undefined> | undefined = () => undefined;
  readonly deployment: Deployment;
  readonly #rights: Rights;
  readonly #pending = new Set<Promise<unknown>>();
  readonly #closers: (() => unknown)[] = [];

  private constructor(deployment: Deployment) {
    this.deployment = deployment;
    this.#rights = new Rights(deployment, this.functions);
  }

  static async start(define: (app: App) => Stack = (app) => new AermetStack(app, 'AermetCloud')): Promise<LocalCloud> {
    const outdir = await mkdtemp(join(tmpdir(), 'aermet-cloud-'));
    const cloud = new LocalCloud(synthesise(define, outdir, process.env.AERMET_CLOUD_AERMOD ? { aermodImage: 'aermod' } : {}));
    cloud.#closers.push(() => rm(outdir, { recursive: true, force: true }));
    await cloud.#deploy();
    return cloud;
  }

  async #deploy(): Promise<void> {
    const s3 = await startS3({
      before: (call) => this.#admit(call),
      mayKnowAbsence: (caller) => this.#rights.mayListBucket(caller),
      changed: (key, deleted) => this.onObjectEvent(objectEvent(key, deleted)),
    });
    const control = await startControlServer(this.#operations());
    const endpoints = { AWS_ENDPOINT_URL: control.url, AWS_ENDPOINT_URL_S3: s3.url };
    const { deployment } = this;
    const settings = { ...endpoints, ...downloadSettings() };
    this.functions.push(
      ...deployment
        .resources('AWS::Lambda::Function')
        .map((found) => new LocalFunction(found, deployment, settings, (line) => this.logs.push(line))),
    );
    const invoke = (resource: string, payload: string): Promise<string> => this.#invoke(resource, payload);
    this.machines.push(
      ...deployment.resources('AWS::StepFunctions::StateMachine').map((found) => new LocalStateMachine(found, invoke)),
    );
    const hooks: QueueHooks = { invoke, track: (work) => this.#track(work), bury: (body) => this.deadLetters.push(body) };
    for (const { properties } of deployment.resources('AWS::Lambda::EventSourceMapping'))
      for (const queue of deployment.resources('AWS::SQS::Queue'))
        if (queue.arn === properties.EventSourceArn) this.queues.push(new LocalQueue(queue, properties, hooks));
    const credentials = { accessKeyId: 'user', secretAccessKey: 'dummy' };
    this.environment = {
      ...endpoints,
      AWS_REGION: REGION,
      AWS_ACCESS_KEY_ID: 'user',
      AWS_SECRET_ACCESS_KEY: 'dummy',
      AWS_EC2_METADATA_DISABLED: 'true',
    };
    this.store = new Store(BUCKET, new S3Client({ endpoint: s3.url, region: REGION, credentials, forcePathStyle: true }));
    this.#closers.unshift(
      ...this.functions.map((lambda) => () => lambda.close()),
      () => this.store.client.destroy(),
      control.close,
      s3.close,
    );
    await this.store.client.send(new CreateBucketCommand({ Bucket: BUCKET }));
  }

  #operations(): Record<string, Operation> {
    return {
      ...queueOperations(this.queues, this.deadLetters, (...asked) => this.#rights.require(...asked)),
      StartExecution: ({ stateMachineArn, name, input }, caller) => {
        this.#rights.require(caller, 'states:StartExecution', stateMachineArn);
        this.execute(stateMachineArn, name, input);
        return { executionArn: `${stateMachineArn}:${name}`, startDate: Date.now() / 1000 };
      },
      ListExecutions: ({ stateMachineArn, statusFilter }, caller) => {
        this.#rights.require(caller, 'states:ListExecutions', stateMachineArn);
        const all = this.machines.find(({ arn }) => arn === stateMachineArn)?.executions.values() ?? [];
        return {
          executions: [...all].filter(({ status }) => status === statusFilter).map(({ name, status }) => ({ name, status })),
        };
      },
      PutEvents: ({ Entries }, caller) => ({
        FailedEntryCount: 0,
        Entries: Entries.map((entry: Json) => this.#putEvent(entry, caller)),
      }),
    };
  }

  /** Calls a function, or runs a Batch job to its end. */
  async #invoke(resource: string, payload: string): Promise<string> {
    const lambda = this.functions.find(({ arn }) => arn === resource);
    if (lambda) return this.concurrency.admit(() => lambda.invoke(payload));
    if (!resource.endsWith(':batch:submitJob.sync')) throw new Error(`${resource} is no function of the stack.`);
    if (!this.#aermod) throw namedError('States.TaskFailed', 'On loopback, AERMET_CLOUD_AERMOD must name an AERMOD executable.');
    await runBatchJob(jobDefinitionOf(this.deployment), JSON.parse(payload).ContainerOverrides, this.#aermod, this.environment);
    return '{}';
  }

  async #admit(call: S3Call): Promise<Refusal | undefined> {
    const lambda = this.#rights.functionOf(call.caller);
    return this.#rights.refusalOf(call) ?? (lambda && this.onS3Call(call, lambda));
  }

  #putEvent({ EventBusName, Source, DetailType, Detail, Resources }: Json, caller: string): Json {
    this.#rights.require(caller, 'events:PutEvents', EventBusName);
    if (Buffer.byteLength(Detail) > MOST_EVENT_BYTES) throw namedError('ValidationException', 'The entry is too large.');
    const event = envelope(Source, DetailType, Resources, JSON.parse(Detail));
    this.announced.push(event);
    this.deliver(event);
    return { EventId: event.id };
  }

  /** Starts an execution, and sends the event of its end. */
  execute(stateMachineArn: string, name: string, input: string): Promise<Execution> | undefined {
    const machine = this.machines.find(({ arn }) => arn === stateMachineArn);
    if (!machine) throw namedError('StateMachineDoesNotExist', stateMachineArn);
    const ended = machine.start(name, input);
    const tell = ({ status }: Execution): void =>
      this.deliver(
        envelope('aws.states', 'Step Functions Execution Status Change', [], { stateMachineArn, name, status, input }),
      );
    if (ended) this.#track(ended.then(tell));
    return ended;
  }

  /** Starts what the schedule starts, and waits for all work to end. Without an input, it has the schedule's. */
  async runYearly(input?: object): Promise<Execution> {
    const { Arn, Input } = this.deployment.resources('AWS::Scheduler::Schedule')[0]?.properties.Target ?? {};
    const execution = await this.execute(Arn, randomUUID(), input ? JSON.stringify(input) : Input);
    await this.settle();
    return execution as Execution;
  }

  /** The targets of the rules that match an event. */
  targetsOf(event: Json): Json[] {
    const rules = this.deployment.resources('AWS::Events::Rule').map(({ properties }) => properties);
    return rules
      .filter(({ EventPattern }) => EventPattern && matchesPattern(EventPattern, event))
      .flatMap(({ Targets }) => Targets ?? []);
  }

  deliver(event: Json): void {
    const body = JSON.stringify(event);
    const call = async (arn: string): Promise<void> => {
      for (let tries = 0; tries < ASYNC_TRIES; tries++)
        if (await whileThrottled(() => this.#invoke(arn, body)).catch(() => false)) return;
      this.deadLetters.push(event);
    };
    for (const { Arn } of this.targetsOf(event)) {
      this.queues.find(({ arn }) => arn === Arn)?.send({ MessageBody: body });
      if (this.functions.some(({ arn }) => arn === Arn)) this.#track(call(Arn));
    }
  }

  #track(work: Promise<unknown>): void {
    this.#pending.add(work);
    void work.finally(() => this.#pending.delete(work));
  }

  /** Waits until no queue, function or execution has work. */
  async settle(): Promise<void> {
    while (this.#pending.size > 0) await Promise.all(this.#pending);
  }

  async close(): Promise<void> {
    for (const close of this.#closers) await close();
  }
}

/** Functions on loopback download through this machine's mirror and proxy. */
function downloadSettings(): Record<string, string> {
  const own = Object.entries(process.env).filter(([name]) => /^(AERMET_CLOUD_MIRROR|(https?|all|no)_proxy)$/i.test(name));
  return Object.fromEntries(own.map(([name, value = '']) => [name, value]));
}
