/** Ways to work on a store that others write to, and that may be slow or throttled. */
import { setTimeout } from 'node:timers/promises';
import { httpStatus, InputChanged } from './store.ts';

/** Worth trying again. The state machine retries by this name. */
export class TransientError extends Error {
  override readonly name = 'TransientError';
}

const NETWORK_CODES = /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|ERR_STREAM_PREMATURE_CLOSE)/;
const MOST_ROUNDS = 12;

/** Throttling, a fault on AWS's side, or a broken connection. */
export function isTransient(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const status = httpStatus(error) ?? 0;
  return (
    status >= 500 ||
    status === 429 ||
    /Throttl|Timeout|SlowDown/.test(error.name) ||
    NETWORK_CODES.test(String('code' in error && error.code))
  );
}

/** Repeats a round of reading and conditionally writing, which gives false when another writer came between. */
export async function untilUncontested<T>(round: () => Promise<T | false>): Promise<T> {
  for (let count = 0; ; count++) {
    const result = await round();
    if (result !== false) return result;
    if (count === MOST_ROUNDS) throw new TransientError('Other writers kept coming between a read and its write.');
    await setTimeout(Math.random() * Math.min(10 * 2 ** count, 1000));
  }
}

/** The same for a round that reads uploads: it is repeated too if one of them changes while it is read. */
export function untilSteady<T>(round: () => Promise<T | false>): Promise<T> {
  return untilUncontested(() =>
    round().catch((error: unknown) => (error instanceof InputChanged ? false : Promise.reject(error))),
  );
}

/** Like `map`, with at most `limit` calls under way. */
export async function mapLimited<T, R>(items: readonly T[], limit: number, work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: limit }, worker));
  return results;
}
