/** Reads the JSON within a message, which may be anything. */
import type { ZodMiniType } from 'zod/mini';

/** Undefined if the text is not JSON, or not of that shape. */
export function parseAs<T>(schema: ZodMiniType<T>, text: string): T | undefined {
  try {
    return schema.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
