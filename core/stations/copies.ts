/** Finds the files beside station.json that a year needs, and gives each a name within the job. */
import type { Field } from './description/fields.ts';
import { plainName } from './names.ts';
import type { Lack } from './sources/source.ts';

export class Copies {
  /** Their names beside station.json, by their names within the job. */
  readonly taken = new Map<string, string>();
  readonly absent: Lack[] = [];
  readonly #beside: readonly string[];
  readonly #year: number;

  constructor(beside: readonly string[], year: number) {
    this.#beside = beside;
    this.#year = year;
  }

  /** In `given`, {year} stands for the year. A name in other letters counts where none matches exactly. */
  take(given: string, field: Field): string {
    const wanted = given.replaceAll('{year}', String(this.#year)).replaceAll('\\', '/').replace(/^\.\//, '');
    const found = this.#beside.includes(wanted)
      ? wanted
      : this.#beside.find((name) => name.toLowerCase() === wanted.toLowerCase());
    let name = plainName(wanted);
    if (found === undefined) {
      this.absent.push({ field, text: `${wanted}, beside station.json` });
      return name;
    }
    for (let count = 2; (this.taken.get(name) ?? found) !== found; count++) name = `${count}-${plainName(wanted)}`;
    this.taken.set(name, found);
    return name;
  }
}
