/** The loopback cloud, with the short ways in which tests drive it. */

import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { DeleteObjectCommand } from '@aws-sdk/client-s3';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { readStatus } from '../../bucket/status.ts';
import { sampleStation } from '../../examples/sample/stations.ts';
import { LocalCloud } from '../../infra/local/cloud.ts';
import type { Files } from './jobs.ts';
import { endsOf } from './stations.ts';

export function sampleEvent(name: string) {
  return JSON.parse(readFileSync(new URL(`../../events/${name}.json`, import.meta.url), 'utf8'));
}

/** One loopback cloud for a file's tests. Each test uses jobs of its own. */
export function useCloud({ define, aermod }: { define?: Parameters<typeof LocalCloud.start>[0]; aermod?: string } = {}) {
  const bench = {
    cloud: undefined as unknown as LocalCloud,
    /** Uploads files, and returns their events without delivering them. */
    async put(files: Files, prefix = '') {
      const events = [];
      const { cloud } = bench;
      const before = cloud.onObjectEvent;
      cloud.onObjectEvent = (event) => events.push(event);
      for (const [name, body] of Object.entries(files)) await cloud.store.write(prefix + name, body);
      cloud.onObjectEvent = before;
      return events;
    },
    /** Uploads a job, delivers the last event, and waits for the outcome. */
    async run(job: string, files: Files) {
      bench.cloud.deliver((await bench.put(files, `inbox/${job}/`)).at(-1));
      await bench.cloud.settle();
      return bench.status(job);
    },
    /** Uploads files with their events, and returns the jobs that this started. */
    drop: (files: Files) =>
      bench.startedBy(async () => {
        for (const event of await bench.put(files)) for (const repeat of [event, event]) bench.cloud.deliver(repeat);
      }),
    async startedBy(action: () => Promise<unknown>) {
      const before = new Set(allExecutions());
      await action();
      await bench.cloud.settle();
      const started = allExecutions().filter((execution) => !before.has(execution));
      return started.flatMap(({ input }) => JSON.parse(input).job ?? []).sort();
    },
    /** Deletes every object under a prefix. */
    async remove(prefix: string) {
      const { store } = bench.cloud;
      for (const { key } of await store.list(prefix))
        await store.client.send(new DeleteObjectCommand({ Bucket: store.bucket, Key: key }));
    },
    named: (part: string) => bench.cloud.functions.find(({ name }) => name.startsWith(`Pipeline${part}Function`)),
    status: async (job: string) => (await readStatus(bench.cloud.store, job))?.value,
    async contents(prefix: string) {
      const { store } = bench.cloud;
      const objects = await store.list(prefix);
      return Object.fromEntries(
        await Promise.all(objects.map(async ({ key }) => [key.slice(prefix.length), await text(store.read(key))])),
      );
    },
    results: async (job: string, run?: string) => bench.contents(`results/${job}/${run ?? (await bench.status(job)).run}/`),
    events: (job: string) => bench.cloud.announced.filter(({ detail }) => detail.job === job),
    executions: (job: string) => allExecutions().filter(({ input }) => JSON.parse(input).job === job),
    /** A list that gathers the keys of the functions' S3 calls from now on, or only those of one action. */
    watch(action?: string) {
      const keys: string[] = [];
      bench.cloud.onS3Call = (call) => {
        if (action === undefined || call.action === action) keys.push(call.key);
      };
      return keys;
    },
  };
  const allExecutions = () => bench.cloud.machines.flatMap(({ executions }) => [...executions.values()]);
  beforeAll(async () => {
    vi.stubEnv('AERMET_CLOUD_AERMOD', aermod);
    bench.cloud = await LocalCloud.start(define);
  });
  afterEach(async () => {
    bench.cloud.onS3Call = () => undefined;
    await bench.cloud.settle();
    expect(bench.cloud.deadLetters.splice(0)).toEqual([]);
  });
  afterAll(() => bench.cloud.close());
  return bench;
}

/** A station of its own, whose few records complete the years from 2020 to `lastYear`. */
export function stationFiles(id: string, changes = {}, lastYear = 2020): Record<string, string> {
  const files = {
    [`stations/${id}/station.json`]: sampleStation(`archives/${id}/reports/`, `archives/${id}/soundings/`, changes),
  };
  for (let year = 2020; year <= lastYear + 1; year++) files[`archives/${id}/reports/${year}`] = endsOf('isd', year);
  for (let year = 2020; year <= lastYear; year++) files[`archives/${id}/soundings/${year}`] = endsOf('fsl', year);
  return files;
}

/** S3 keeps the time of an upload to the second. */
export function nextSecond() {
  return new Promise((resolve) => setTimeout(resolve, 1050 - (Date.now() % 1000)));
}
