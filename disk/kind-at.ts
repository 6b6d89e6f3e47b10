import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';

/** What stands at a path. Undefined where nothing does, or where it cannot be looked at. */
export function kindAt(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}
