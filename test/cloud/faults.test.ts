import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { AermetStack } from '../../infra/stack.ts';
import { nextSecond, sampleEvent, useCloud } from '../support/cloud.ts';
import { runFiles, smallJob } from '../support/jobs.ts';

const bench = useCloud();
const job = smallJob({ oneMinute: false });
const local = (await runFiles(job)).written;

/** Runs the job with `fault` on its call number `at`. Says whether the job made that many calls. */
async function runWithFault(name: string, at: number, fault, counts = (_call, _lambda) => true) {
  let calls = 0;
  bench.cloud.onS3Call = (call, lambda) => (counts(call, lambda) && calls++ === at ? fault(call, lambda) : undefined);
  await bench.run(name, job);
  bench.cloud.onS3Call = () => undefined;
  return calls > at;
}

async function expectWholeOrFailed(name: string) {
  const { state, failure } = await bench.status(name);
  if (state === 'succeeded') expect(await bench.results(name)).toEqual(local);
  else expect({ state, reason: failure?.reason }).toEqual({ state: 'failed', reason: 'system' });
  expect(bench.events(name).at(-1).detail.outcome).toBe(state);
  expect(await bench.contents(`inbox/${name}/`)).toEqual(job);
  return state;
}

const { named } = bench;

describe('a function that runs out of time', () => {
  const short = useCloud({
    define(app) {
      const stack = new AermetStack(app, 'Short');
      stack.pipeline.node.findChild('Merge').lambda.node.defaultChild.timeout = 3;
      return stack;
    },
  });

  test('is tried once more, and is not taken for a passing fault', async () => {
    let calls = 0;
    short.cloud.onS3Call = async (_, lambda) => void (lambda === short.named('Merge') && ++calls && (await setTimeout(3200)));
    const { failure } = await short.run('slow', job);
    expect(failure).toEqual({ reason: 'system', message: expect.stringContaining('Sandbox.Timedout') });
    expect(calls).toBeLessThanOrEqual(2);
  });
});

describe('faults of the platform', () => {
  test('each S3 call is refused in turn, and the result is whole all the same', async () => {
    const states = [];
    for (let at = 0; await runWithFault(`refused-${at}`, at, () => [400, 'InvalidRequest']); at++)
      states.push(await expectWholeOrFailed(`refused-${at}`));
    expect(states.length).toBeGreaterThan(40);
    expect(new Set(states)).toEqual(new Set(['succeeded']));
  }, 400_000);

  test('a fault that lasts is tried three times, and then recorded', async () => {
    let tries = 0;
    bench.cloud.onS3Call = (_, lambda) => (lambda === named('Merge') && ++tries ? [400, 'InvalidRequest'] : undefined);
    await bench.run('lasting', job);
    expect([await expectWholeOrFailed('lasting'), tries, bench.events('lasting').length]).toEqual(['failed', 3, 1]);
  });

  test.each(['Extract', 'Merge', 'Prepare', 'Publish'])('%s outlasts throttling that its SDK gives up on', async (stage) => {
    let refusals = 0;
    bench.cloud.onS3Call = ({ action, key }, lambda) =>
      lambda === named(stage) && action === 's3:PutObject' && key.endsWith('.json') && refusals++ < 4
        ? [503, 'SlowDown']
        : undefined;
    await bench.run(`throttled-${stage}`, job);
    expect(refusals).toBeGreaterThan(4);
    expect(await expectWholeOrFailed(`throttled-${stage}`)).toBe('succeeded');
  });

  test.each(['Extract', 'Merge', 'Prepare', 'Publish'])(
    '%s is stopped half-way through its writes and run again',
    async (stage) => {
      const stop = (_call, lambda) => lambda.kill('Lambda.ServiceException');
      expect(
        await runWithFault(
          `stopped-${stage}`,
          1,
          stop,
          ({ action }, lambda) => lambda === named(stage) && action === 's3:PutObject',
        ),
      ).toBe(true);
      expect(await expectWholeOrFailed(`stopped-${stage}`)).toBe('succeeded');
    },
  );

  test.each(['Sandbox.Timedout', 'Runtime.OutOfMemory'])(
    '%s twice ends in failed, with no manifest, and a new upload tries again',
    async (error) => {
      bench.cloud.onS3Call = ({ action }, lambda) =>
        lambda === named('Prepare') && action === 's3:PutObject' ? lambda.kill(error) : undefined;
      await bench.run(error, job);
      bench.cloud.onS3Call = () => undefined;
      expect(await bench.status(error)).toMatchObject({
        state: 'failed',
        failure: { reason: 'system', message: expect.stringContaining(error) },
      });
      expect(Object.keys(await bench.results(error))).not.toContain('SAMPLE.manifest.json');
      await nextSecond();
      expect(await bench.run(error, { 'S3.INP': job['S3.INP'] })).toMatchObject({ state: 'succeeded', attempt: 2 });
      expect(await bench.results(error)).toEqual(local);
    },
  );

  test('an execution that is stopped from outside ends in failed', async () => {
    const abort = () => bench.executions('aborted')[0].abort();
    await runWithFault('aborted', 0, abort, (_call, lambda) => lambda === named('Merge'));
    expect(await bench.status('aborted')).toMatchObject({
      state: 'failed',
      failure: { message: expect.stringContaining('ABORTED') },
    });
  });

  test.each([
    ['caught', 'Sandbox.Timedout: Task timed out after 900.00 seconds'],
    ['execution-ended', 'TIMED_OUT'],
  ])('the sample event %s fails a run that is under way', async (event, words) => {
    const { job: name, run } = sampleEvent('stage');
    const key = `state/${name}/${run}/record.json`;
    await bench.cloud.store.writeJson(key, { version: 1, attempt: 1, state: 'running', uploads: '' });
    await named('Fail').invoke(JSON.stringify(sampleEvent(event)));
    expect((await bench.cloud.store.readJson(key)).value).toMatchObject({
      state: 'failed',
      failure: { message: expect.stringContaining(words) },
    });
  });

  test('an event that cannot be handled is kept as a dead letter, and serves when sent again', async () => {
    bench.cloud.onS3Call = () => [400, 'InvalidRequest'];
    expect(await bench.run('undelivered', job)).toBeUndefined();
    bench.cloud.onS3Call = () => undefined;
    const letters = bench.cloud.deadLetters.splice(0);
    expect(letters).toHaveLength(1);
    bench.cloud.deliver(letters[0]);
    await bench.cloud.settle();
    expect(await bench.results('undelivered')).toEqual(local);
  });
});
