/** Keeps a long job's results on the disk while it runs, so that its memory follows its records alone. */

import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Chunk, Spool } from '../core/text/chunks.ts';
import { passingNames } from './drafts.ts';

/** A job of a month or two makes less than this, and never opens the file. */
const BYTES_IN_MEMORY = 4 * 1024 * 1024;

/** The file has no name once it is open, so nothing is left of it however the process ends. */
function openNameless(folder: string): number {
  const { draft } = passingNames(join(folder, 'spool'));
  const file = openSync(draft, 'wx+', 0o600);
  unlinkSync(draft);
  return file;
}

export class DiskSpool implements Spool {
  readonly #folder: string;
  #room: number;
  #file: number | undefined;
  #size = 0;

  constructor(folder: string, bytesInMemory: number = BYTES_IN_MEMORY) {
    this.#folder = folder;
    this.#room = bytesInMemory;
  }

  /** Once the disk refuses, all stays in memory. If it refuses the results too, that is said when they are written. */
  keep(bytes: Uint8Array): Chunk {
    const [offset, { length }] = [this.#size, bytes];
    this.#room -= length;
    if (this.#room >= 0) return bytes;
    try {
      this.#file ??= openNameless(this.#folder);
      if (writeSync(this.#file, bytes, 0, length, offset) < length) return bytes;
    } catch {
      this.#room = Number.POSITIVE_INFINITY;
      return bytes;
    }
    this.#size += length;
    return { length, copyTo: (target) => this.#fetch(offset, target) };
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #fetch(offset: number, target: Uint8Array): Uint8Array {
    if (this.#file === undefined || readSync(this.#file, target, 0, target.length, offset) < target.length)
      throw new Error('The spool has lost a chunk.');
    return target;
  }
}
