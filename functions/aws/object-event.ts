/** Reads the events that tell of an upload or a deletion. */
import * as z from 'zod/mini';

/** S3's "Object Created" and "Object Deleted" events, as EventBridge delivers them. */
export const OBJECT_EVENT = z.object({ detail: z.object({ object: z.object({ key: z.string() }) }) });

/** S3 URL-encodes the keys in its direct notifications. For EventBridge that is not certain, so a key is taken both ways. */
export function keysMeant({ detail }: z.infer<typeof OBJECT_EVENT>): string[] {
  const { key } = detail.object;
  try {
    return [...new Set([key, decodeURIComponent(key.replaceAll('+', ' ')), decodeURIComponent(key)])];
  } catch {
    return [key];
  }
}
