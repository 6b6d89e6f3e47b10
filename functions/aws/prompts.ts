/** The messages in the queues. Each only prompts a look at the bucket, so their order and number do not matter. */

import * as z from 'zod/mini';
import { send } from './queues.ts';

/** A yearly run's or an operator's wish that a failed run be tried again. One id opens at most one attempt. */
const DEMAND = z.object({
  id: z.string(),
  /** A run that succeeded is run again too. */
  force: z.optional(z.boolean()),
  /** A run that failed for its input is left alone. */
  sparesBadInput: z.optional(z.boolean()),
});
export type Demand = z.infer<typeof DEMAND>;

const OWN_PROMPT = z.union([
  z.object({ key: z.string(), isDeleted: z.boolean() }),
  z.object({ job: z.string(), demand: z.optional(DEMAND) }),
  z.object({ station: z.string() }),
]);
export type Prompt = z.infer<typeof OWN_PROMPT>;

/** S3's "Object Created" and "Object Deleted" events, as EventBridge delivers them. */
const OBJECT_EVENT = z.object({ 'detail-type': z.string(), detail: z.object({ object: z.object({ key: z.string() }) }) });

export const MESSAGE = z.union([OBJECT_EVENT, OWN_PROMPT]);

/** S3 URL-encodes the keys in its direct notifications. For EventBridge that is not certain, so a key is taken both ways. */
function keysMeant(key: string): string[] {
  try {
    return [...new Set([key, decodeURIComponent(key.replaceAll('+', ' ')), decodeURIComponent(key)])];
  } catch {
    return [key];
  }
}

export function promptsOf(message: z.infer<typeof MESSAGE>): Prompt[] {
  if (!('detail' in message)) return [message];
  return keysMeant(message.detail.object.key).map((key) => ({ key, isDeleted: message['detail-type'] === 'Object Deleted' }));
}

export function keysIn(prompts: readonly Prompt[]): string[] {
  return prompts.flatMap((one) => ('key' in one ? [one.key] : []));
}

/** Archives are slow to read, so stations have a queue of their own, and hold up no other job. */
export async function prompt(prompts: readonly Prompt[]): Promise<void> {
  const isForStations = (one: Prompt): boolean => 'station' in one || ('key' in one && /^(stations|archives)\//.test(one.key));
  await send('STATIONS_QUEUE', prompts.filter(isForStations));
  await send(
    'INTAKE_QUEUE',
    prompts.filter((one) => !isForStations(one)),
  );
}
