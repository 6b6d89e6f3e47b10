/** Turns the folders and wildcards of a command line into files, since Windows leaves that to the program. */

import { posix, resolve } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { inputError } from '../core/messages/message.ts';
import { isClutter } from '../core/stages/work/names.ts';
import { withSlashes } from '../core/text/paths.ts';
import { filesUnder } from './files-under.ts';
import { kindAt } from './kind-at.ts';

export interface Expanded {
  /** With forward slashes. */
  readonly name: string;
  /** False for a file that only a folder or a wildcard brought in. */
  readonly isNamed: boolean;
}

async function expand(name: string, folder: string): Promise<Expanded[]> {
  const kind = await kindAt(resolve(folder, name));
  if (kind?.isDirectory())
    return (await filesUnder(resolve(folder, name))).map((file) => ({ name: posix.join(name, file), isNamed: false }));
  if (kind || !isDynamicPattern(name)) return [{ name, isNamed: true }];
  const matches = await glob(name, { cwd: folder, onlyFiles: false, expandDirectories: false, caseSensitiveMatch: false });
  const found = await Promise.all(matches.sort().map((match) => expand(match, folder)));
  return found.flat().flatMap((file) => (isClutter(posix.basename(file.name)) ? [] : { name: file.name, isNamed: false }));
}

/** Each file once. Throws an InputError for a folder or a wildcard that gives none. */
export async function expandNames(names: readonly string[], folder: string): Promise<Expanded[]> {
  const files = new Map<string, Expanded>();
  for (const given of names) {
    const found = await expand(posix.normalize(withSlashes(given)), folder);
    if (found.length === 0) throw inputError('E08', { file: given }, 'That gives no file. Check the name.');
    for (const file of found) files.set(file.name, file);
  }
  return [...files.values()];
}
