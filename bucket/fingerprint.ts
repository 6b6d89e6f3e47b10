/** Short names for contents. Runs are stored under them, so a change here would run every job again. */
import { createHash } from 'node:crypto';
import type { Listed } from './store.ts';

export function fingerprint(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 20);
}

export function uploadsFingerprint(objects: readonly Listed[]): string {
  return fingerprint(objects.map(({ key, etag, modified }) => [key, etag, modified]));
}
