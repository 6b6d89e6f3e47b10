/** The workspace of a folder on a disk. */

import { createReadStream } from 'node:fs';
import { copyFile, link, mkdir, open, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, posix, resolve } from 'node:path';
import { type InputError, inputError } from '../core/messages/message.ts';
import type { Draft, Located, Workspace } from '../core/stages/work/workspace.ts';
import type { Bytes, RangedFile } from '../core/text/bytes.ts';
import { inTurn, type Spool } from '../core/text/chunks.ts';
import { clearLeftovers, passingNames, uninterrupted } from './drafts.ts';
import { kindAt } from './kind-at.ts';
import { DiskSpool } from './spool.ts';

const CHUNK_BYTES = 1024 * 1024;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it open',
  EEXIST: 'a file stands where its folder should be',
  ENOTDIR: 'a file stands where its folder should be',
  EISDIR: 'it is a folder',
  ENOENT: 'it does not exist',
  ENAMETOOLONG: 'its name is too long',
};

/** The system's refusals are the user's to mend. Anything else is thrown on as it is. */
function explain(error: unknown, file: string, action: string): InputError {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
  return inputError(
    'E08',
    { file },
    `The file cannot be ${action}: ${CAUSES[String(error.code)] ?? error.code}. Mend that and run again.`,
  );
}

async function writeDraft({ chunks, path, draft }: Draft & { path: string; draft: string }): Promise<void> {
  await stat(path).catch((error: NodeJS.ErrnoException) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
  await mkdir(dirname(draft), { recursive: true });
  await writeFile(draft, inTurn(chunks));
}

const absent = (): undefined => undefined;

/** The files under a folder, and any that a deck names by a path out of it. */
export class FolderWorkspace implements Workspace {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = resolve(folder);
  }

  async locate(name: string): Promise<Located> {
    const spelt = await this.#spell(posix.normalize(name));
    const path = resolve(this.#folder, spelt ?? name);
    const isFullPath = /^([a-z]:|\/)/i.test(name);
    const foreign = isFullPath && !(isAbsolute(name) && (await kindAt(dirname(path))));
    const real =
      (await realpath(path).catch(absent)) ??
      join((await realpath(dirname(path)).catch(absent)) ?? dirname(path), basename(path));
    const identity = real.normalize().toLowerCase();
    const kind = spelt === undefined ? undefined : await kindAt(path);
    if (kind && !kind.isFile()) return { identity, refusal: 'is a folder or a device. Name a file.' };
    return { identity, existing: spelt, foreign };
  }

  /** The path as the disk spells it. A name in other letters counts only where none matches exactly. */
  async #spell(name: string): Promise<string | undefined> {
    if (await kindAt(resolve(this.#folder, name))) return name;
    const parent = posix.dirname(name);
    const folder = parent === name ? undefined : await this.#spell(parent);
    const entries = folder === undefined ? [] : ((await readdir(resolve(this.#folder, folder)).catch(absent)) ?? []);
    const fold = (text: string): string => text.normalize().toLowerCase();
    const matches = entries.filter((entry) => fold(entry) === fold(posix.basename(name)));
    return matches.length === 1 ? posix.join(folder ?? '', matches[0] ?? '') : undefined;
  }

  async *read(existing: string): Bytes {
    try {
      yield* createReadStream(resolve(this.#folder, existing), { highWaterMark: CHUNK_BYTES });
    } catch (error) {
      throw explain(error, existing, 'read');
    }
  }

  /** Undefined for a file that is not there. */
  async sizeOf(name: string): Promise<number | undefined> {
    const kind = await kindAt(resolve(this.#folder, name));
    return kind?.isFile() ? kind.size : undefined;
  }

  async ranges(existing: string): Promise<RangedFile> {
    const path = resolve(this.#folder, existing);
    const refuse = (error: unknown): never => {
      throw explain(error, existing, 'read');
    };
    const { size } = await stat(path).catch(refuse);
    const read = async (offset: number, length: number): Promise<Uint8Array> => {
      const file = await open(path).catch(refuse);
      const part = Buffer.alloc(Math.max(0, Math.min(length, size - offset)));
      const { bytesRead } = await file
        .read(part, 0, part.length, offset)
        .catch(refuse)
        .finally(() => file.close());
      return part.subarray(0, bytesRead);
    };
    return { name: existing, size, read };
  }

  openSpool(): Spool {
    return new DiskSpool(this.#folder);
  }

  /** Every file is written in full under a passing name before any takes its own. If one cannot, the earlier files return. */
  write(outputs: readonly Draft[]): Promise<void> {
    return uninterrupted(() => this.#replace(outputs));
  }

  async #replace(outputs: readonly Draft[]): Promise<void> {
    const drafts = outputs.map(({ name, chunks }) => {
      const path = resolve(this.#folder, name);
      return { name, chunks, path, ...passingNames(path) };
    });
    for (const folder of new Set(drafts.map(({ path }) => dirname(path)))) await clearLeftovers(folder);
    const undo: (() => Promise<void>)[] = [];
    let current = '';
    try {
      const written = await Promise.allSettled(drafts.map(writeDraft));
      for (const [index, outcome] of written.entries()) {
        current = drafts[index]?.name ?? '';
        if (outcome.status === 'rejected') throw outcome.reason;
      }
      for (const { name, path, draft, earlier } of drafts) {
        current = name;
        const replaces = (await kindAt(path))?.isFile();
        if (replaces) await link(path, earlier).catch(() => copyFile(path, earlier));
        await rename(draft, path);
        undo.push(() => (replaces ? rename(earlier, path) : rm(path)));
      }
    } catch (error) {
      for (const step of undo.reverse()) await step().catch(absent);
      throw explain(error, current, 'written');
    } finally {
      await Promise.all(drafts.flatMap(({ draft, earlier }) => [draft, earlier]).map((path) => rm(path).catch(absent)));
    }
  }
}
