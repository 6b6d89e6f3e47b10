/** Stands for Lambda: runs a function's bundle in threads, within its limits and the account's. */

import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { permissionsOf } from './permissions.ts';
import { type Deployment, REGION, type Resource } from './template.ts';

const MOST_INSTANCES = 4;
export const THROTTLED = 'Lambda.TooManyRequestsException';

/** The calls that an account's functions may have under way together. Any more are refused. */
export class Concurrency {
  /** That of a new account. */
  limit = 10;
  refusals = 0;
  #taken = 0;

  async admit<T>(call: () => Promise<T>): Promise<T> {
    if (this.#taken >= this.limit) {
      this.refusals++;
      throw namedError(THROTTLED, 'Rate Exceeded.');
    }
    this.#taken++;
    try {
      return await call();
    } finally {
      this.#taken--;
    }
  }
}

/** An error as Step Functions sees it: the name that Retry and Catch match, and a cause. */
export function namedError(name: string, cause: string): Error {
  return Object.assign(new Error(cause, { cause }), { name });
}

/** A function of the template, run from its bundle in threads of their own, with its own environment and time limit. */
export class LocalFunction {
  readonly arn: string;
  /** Its logical id, which also serves as its access key, so that the servers know who is calling. */
  readonly name: string;
  readonly may: ReturnType<typeof permissionsOf>;
  /** The URL of its code, and the variables that it runs with. */
  readonly bundle: string;
  readonly environment: Record<string, string>;
  readonly #timeoutMs: number;
  readonly #spawn: () => Worker;
  readonly #idle: Worker[] = [];
  readonly #busy = new Map<Worker, AbortController>();
  readonly #queue: (() => void)[] = [];

  constructor(
    { arn, properties }: Resource,
    deployment: Deployment,
    endpoints: Record<string, string>,
    log: (line: string) => void,
  ) {
    this.arn = arn;
    this.name = arn.replace(/^.*:/, '');
    this.may = permissionsOf(deployment, properties.Role);
    this.#timeoutMs = properties.Timeout * 1000;
    const bundle = pathToFileURL(
      join(deployment.assetFolder(properties.Code.S3Key), properties.Handler.replace(/\.\w+$/, '.mjs')),
    ).href;
    const context = { functionName: this.name, invokedFunctionArn: arn, memoryLimitInMB: String(properties.MemorySize) };
    const credentials = { AWS_ACCESS_KEY_ID: this.name, AWS_SECRET_ACCESS_KEY: 'dummy', AWS_EC2_METADATA_DISABLED: 'true' };
    const env = { ...properties.Environment?.Variables, ...endpoints, ...credentials, AWS_REGION: REGION };
    this.bundle = bundle;
    this.environment = env;
    this.#spawn = () => {
      const workerData = { bundle, context, timeoutMs: this.#timeoutMs };
      const resourceLimits = { maxOldGenerationSizeMb: properties.MemorySize };
      const worker = new Worker(new URL('./lambda-worker.mjs', import.meta.url), {
        workerData,
        env,
        resourceLimits,
        execArgv: [],
        stdout: true,
        stderr: true,
      });
      for (const input of [worker.stdout, worker.stderr]) createInterface({ input }).on('line', log);
      return worker;
    };
  }

  async invoke(payload: string): Promise<string> {
    while (this.#busy.size >= MOST_INSTANCES) await new Promise<void>((resolve) => this.#queue.push(resolve));
    const worker = this.#idle.pop() ?? this.#spawn();
    const stop = new AbortController();
    const timer = setTimeout(() => stop.abort('Sandbox.Timedout'), this.#timeoutMs);
    this.#busy.set(worker, stop);
    worker.postMessage(payload);
    const [{ result, error }] = await once(worker, 'message', { signal: stop.signal }).then(
      (reply) => {
        this.#idle.push(worker);
        return reply;
      },
      async (cause: NodeJS.ErrnoException) => {
        await worker.terminate();
        const errorType =
          stop.signal.reason ?? (cause.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'Runtime.OutOfMemory' : 'Runtime.ExitError');
        return [{ error: { errorType, errorMessage: cause.message } }];
      },
    );
    clearTimeout(timer);
    this.#busy.delete(worker);
    this.#queue.shift()?.();
    if (error) throw namedError(error.errorType, JSON.stringify(error));
    return result;
  }

  /** Stops the invocations under way where they stand, as Lambda does, with the error that they are to end in. */
  kill(errorType: string): void {
    for (const stop of this.#busy.values()) stop.abort(errorType);
  }

  async close(): Promise<void> {
    this.kill('Lambda.Unknown');
    await Promise.all(this.#idle.splice(0).map((worker) => worker.terminate()));
  }
}
