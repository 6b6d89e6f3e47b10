/** The yearly run's first step: notes its years and stations as a batch. */

import * as z from 'zod/mini';
import { fingerprint } from '../../bucket/fingerprint.ts';
import { KEYS, stationOf } from '../../bucket/layout.ts';
import { handlerOf } from '../aws/handler.ts';
import type { Batch } from '../stations/batch.ts';

const YEAR = z.int().check(z.gte(1900), z.lte(2200));

/** The console's default input has a Comment. Any other unknown word is a slip, which must not start the wrong year. */
const INPUT = z.strictObject({
  year: z.optional(YEAR),
  years: z.optional(z.array(YEAR).check(z.minLength(1), z.maxLength(50))),
  Comment: z.optional(z.string()),
});
const START = z.object({ input: INPUT, execution: z.string(), started: z.string() });

/** Without years in its input, the run is for the year just ended. */
export const handler = handlerOf(START, async ({ input, execution, started }, store) => {
  const years = [...new Set(input.years ?? [input.year ?? Number(started.slice(0, 4)) - 1])].sort();
  const stations = [...new Set((await store.list('stations/')).map(({ key }) => stationOf(key)))].filter(Boolean);
  const batch = fingerprint([execution, started]);
  await store.writeJson(KEYS.batch(batch, 'batch'), { version: 1, years, stations } satisfies Batch);
  return { batch, indexes: [...stations.keys()] };
});
