/** File names in a job that has no disk behind it. */
import { posix } from 'node:path';
import type { Located } from './workspace.ts';

/** Leaves room for a job's and a run's prefix within the 1,024 bytes of an S3 key. */
const MOST_NAME_BYTES = 700;

function fold(name: string): string {
  return name.normalize().toLowerCase();
}

/** Locates names in a job that is closed in on itself, as one in a bucket is. A name in other letters counts where none matches exactly. */
export function locateAmong(names: readonly string[]): (name: string) => Located {
  const byIdentity = new Map<string, string[]>();
  for (const name of names) byIdentity.set(fold(name), [...(byIdentity.get(fold(name)) ?? []), name]);
  return (given) => {
    const name = posix.normalize(given);
    const identity = fold(name);
    if (/^([a-z]:|\/)/i.test(name)) return { identity, foreign: true };
    if (/^\.\.?(\/|$)/.test(name))
      return { identity, refusal: "is outside the job. Put the file in the job's folder, and name it from there." };
    if (Buffer.byteLength(name) > MOST_NAME_BYTES)
      return { identity, refusal: `is longer than ${MOST_NAME_BYTES} bytes. Shorten it.` };
    const matches = byIdentity.get(identity) ?? [];
    return { identity, existing: matches.includes(name) ? name : matches.length === 1 ? matches[0] : undefined };
  };
}

/** A hidden file, or one that Windows leaves in a folder. */
export function isClutter(name: string): boolean {
  return /(^|\/)(\.|(Thumbs\.db|desktop\.ini)$)/i.test(name);
}
