/** Finds the files beside station.json that a year needs, and gives each a name within the job. */

import { withSlashes } from '../text/paths.ts';
import type { Field } from './description/fields.ts';
import { plainName } from './names.ts';
import type { Lack } from './sources/source.ts';

export class Copies {
  /** Their names beside station.json, by their names within the job. */
  readonly taken = new Map<string, string>();
  readonly absent: Lack[] = [];
  readonly #beside: readonly string[];
  readonly #year: number;
  /** The job's own names, in upper case, which no copy may have. */
  readonly #reserved: Set<string>;

  constructor(beside: readonly string[], year: number, reserved: readonly string[]) {
    this.#beside = beside;
    this.#year = year;
    this.#reserved = new Set(reserved);
  }

  /** In `given`, {year} stands for the year. A name in other letters counts where none matches exactly. */
  take(given: string, field: Field): string {
    const wanted = withSlashes(given.replaceAll('{year}', String(this.#year))).replace(/^\.\//, '');
    const found = this.#beside.includes(wanted)
      ? wanted
      : this.#beside.find((name) => name.toLowerCase() === wanted.toLowerCase());
    let name = plainName(wanted);
    if (found === undefined) {
      this.absent.push({ field, text: `${wanted}, beside station.json` });
      return name;
    }
    for (let count = 2; (this.taken.get(name) ?? found) !== found || this.#reserved.has(name.toUpperCase()); count++)
      name = `${count}-${plainName(wanted)}`;
    this.taken.set(name, found);
    return name;
  }

  /** Names may hold *. A file of the year before or after is taken too, since a clock may put some of the year's hours there. */
  takeAll(given: readonly string[], field: Field, reserved: string): string[] {
    this.#reserved.add(reserved);
    const names = given.flatMap((pattern) => {
      const [own = [], ...around] = [0, -1, 1].map((shift) =>
        this.#matching(pattern.replaceAll('{year}', String(this.#year + shift))),
      );
      return own.length > 0 ? [...own, ...around.flat()] : pattern;
    });
    return [...new Set(names)].sort().map((name) => this.take(name, field));
  }

  #matching(pattern: string): string[] {
    const parts = withSlashes(pattern).replace(/^\.\//, '').split(/\*+/);
    const wanted = new RegExp(`^${parts.map((part) => part.replace(/\W/g, '\\$&')).join('[^/]*')}$`, 'i');
    return this.#beside.filter((name) => wanted.test(name) && name !== 'station.json');
  }
}
