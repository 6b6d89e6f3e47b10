/** The names of a station's jobs and of their files. */
import type { Manifest } from '../report/manifest.ts';
import type { Variant } from './description/variants.ts';

/** `years` is one year, or a span such as "2020-2024". */
export function jobName(id: string, years: number | string, { name }: Pick<Variant, 'name'>): string {
  return `${id}-${years}-${name}`;
}

/** A name that any deck can hold. */
export function plainName(name: string): string {
  return name.replace(/[^\w.-]|^[.-]/g, '_').slice(-80);
}

/** A manifest whose `files` lead to them from outside their folder. */
export function inFolder<T extends Manifest>(manifest: T, folder: string): T {
  const files = Object.entries(manifest.files).map(([kind, name]) => [kind, `${folder}/${name}`]);
  return { ...manifest, files: Object.fromEntries(files) };
}
