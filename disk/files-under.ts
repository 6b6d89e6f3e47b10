import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { isClutter } from '../core/stages/work/names.ts';
import { kindAt } from './kind-at.ts';

/** With forward slashes. Hidden files and folders, and other clutter, are left out. */
export async function filesUnder(folder: string, prefix = ''): Promise<string[]> {
  const entries = (await readdir(join(folder, prefix), { withFileTypes: true })).filter(({ name }) => !isClutter(name));
  const lists = entries.map(async (entry): Promise<string[]> => {
    const name = prefix + entry.name;
    if (entry.isDirectory()) return filesUnder(folder, `${name}/`);
    return (await kindAt(join(folder, name)))?.isFile() ? [name] : [];
  });
  return (await Promise.all(lists)).flat().sort();
}
