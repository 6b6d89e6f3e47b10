/** Stands for Step Functions. */

import { ExecutionAbortedError, ExecutionTimeoutError, StateMachine } from 'aws-local-stepfunctions';
import { namedError, THROTTLED } from './lambda.ts';
import type { Json, Resource } from './template.ts';

const MOST_PAYLOAD_BYTES = 256 * 1024;
/** In ms. The order and number of retries are as on AWS, and only the waits are cut. */
const RETRY_WAIT = { throttled: 400, other: 1 };
/** In ms, for a Wait state. */
const POLL_WAIT = 500;

export interface Execution {
  readonly name: string;
  readonly input: string;
  status: 'RUNNING' | 'SUCCEEDED' | 'FAILED' | 'TIMED_OUT' | 'ABORTED';
  output?: Json;
  abort(): void;
}

function retryWait({ ErrorEquals }: Json): number {
  return ErrorEquals.includes(THROTTLED) ? RETRY_WAIT.throttled : RETRY_WAIT.other;
}

function statusAfter(error: unknown): Execution['status'] {
  if (error instanceof ExecutionAbortedError) return 'ABORTED';
  return error instanceof ExecutionTimeoutError ? 'TIMED_OUT' : 'FAILED';
}

function allStates(definition: Json): [string, Json][] {
  return Object.entries<Json>(definition.States).flatMap(([name, state]): [string, Json][] => [
    [name, state],
    ...[state.ItemProcessor, ...(state.Branches ?? [])].filter(Boolean).flatMap(allStates),
  ]);
}

/** A synthesised state machine on aws-local-stepfunctions, with the rules of AWS that it leaves out: names, and sizes of payloads. */
export class LocalStateMachine {
  readonly arn: string;
  readonly executions = new Map<string, Execution>();
  largestPayload = 0;
  readonly #engine: StateMachine;
  readonly #overrides: Json;

  /** Every task goes to `invoke`, so none can reach AWS. */
  constructor({ arn, properties }: Resource, invoke: (resource: string, payload: string) => Promise<string>) {
    const definition = JSON.parse(properties.DefinitionString);
    const states = allStates(definition);
    const ofType = (type: string): [string, Json][] => states.filter(([, { Type }]) => Type === type);
    const bind =
      (resource: string) =>
      async (input: Json): Promise<Json> =>
        JSON.parse(this.#limited(await invoke(resource, this.#limited(JSON.stringify(input)))));
    this.arn = arn;
    this.#engine = new StateMachine(definition);
    this.#overrides = {
      taskResourceLocalHandlers: Object.fromEntries(ofType('Task').map(([name, { Resource }]) => [name, bind(Resource)])),
      waitTimeOverrides: Object.fromEntries(ofType('Wait').map(([name]) => [name, POLL_WAIT])),
      retryIntervalOverrides: Object.fromEntries(states.map(([name, { Retry = [] }]) => [name, Retry.map(retryWait)])),
    };
  }

  #limited(payload: string): string {
    this.largestPayload = Math.max(this.largestPayload, Buffer.byteLength(payload));
    if (Buffer.byteLength(payload) > MOST_PAYLOAD_BYTES)
      throw namedError('States.DataLimitExceeded', 'The payload is over 256 KiB.');
    return payload;
  }

  /** Returns the execution's end, or nothing if it is running already. */
  start(name: string, input: string): Promise<Execution> | undefined {
    if (!/^[\w-]{1,80}$/.test(name)) throw namedError('InvalidName', name);
    const known = this.executions.get(name);
    if (known?.status === 'RUNNING' && known.input === input) return undefined;
    if (known) throw namedError('ExecutionAlreadyExists', name);
    const context = {
      Execution: { Name: name, Id: `${this.arn}:${name}`, Input: JSON.parse(input), StartTime: new Date().toISOString() },
    };
    const { abort, result } = this.#engine.run(JSON.parse(this.#limited(input)), { overrides: this.#overrides, context });
    const execution: Execution = { name, input, status: 'RUNNING', abort };
    this.executions.set(name, execution);
    return result.then(
      (output) => Object.assign(execution, { status: 'SUCCEEDED', output }),
      (error) => Object.assign(execution, { status: statusAfter(error) }),
    );
  }
}
