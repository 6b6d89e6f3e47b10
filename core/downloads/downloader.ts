/** Brings files into a store: only those that it lacks, a few at a time, and each only when it is whole and right. */

import { posix } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import { InputError } from '../messages/message.ts';
import { fileRecord } from '../stages/work/job-files.ts';
import type { Output } from '../stages/work/workspace.ts';
import { textOutput } from '../stages/work/workspace.ts';
import type { DownloadNote } from '../stations/download-notes.ts';
import { noteName, readNote } from '../stations/download-notes.ts';
import type { Bytes } from '../text/bytes.ts';
import { streamOf } from '../text/bytes.ts';
import { Pacing } from './pacing.ts';
import { type Answer, ask, type Body, refused } from './request.ts';
import type { DownloadStore, Fetched, Outcome, Wanted } from './wanted.ts';

const ATTEMPTS = 4;
/** A server that asks for a longer wait is left for another run. */
const MOST_WAIT_SECONDS = 120;
/** After so many of a source's files have failed in a row, the rest are not asked for. */
const MOST_FAILURES = 3;
/** NOAA's files lag by up to ten days, and late reports come after that. */
export const SETTLING_DAYS = 30;
const DAY_MILLISECONDS = 86_400_000;
const LINE_FEED = 10;

export interface DownloadSettings {
  readonly mirror: URL | undefined;
  readonly atOnce: number;
  /** Between two requests to one host. The first retry waits this long too, or a quarter of a second, and the next twice that. */
  readonly gapSeconds: number;
  readonly onProgress?: ((line: string) => void) | undefined;
}

/** NOAA's clients wait a second between requests. A mirror is the user's own. */
export function usualGap(mirror: URL | undefined): number {
  return mirror ? 0 : 1;
}

export function dayOf(time: number): number {
  return Math.floor(time / DAY_MILLISECONDS);
}

function conditionsOf(note: DownloadNote | undefined, address: string): Record<string, string> {
  if (note?.address !== address) return {};
  return { ...(note.etag && { 'if-none-match': note.etag }), ...(note.modified && { 'if-modified-since': note.modified }) };
}

/** Why the file is not what it should be, or else the last day that it has data for. */
function examine({ name, check }: Wanted, read: () => Bytes): Promise<string | number> {
  const explain = (error: unknown): string | Promise<never> =>
    error instanceof InputError ? (error.diagnostics[0]?.text.replace(/\.( [A-Z].*)?$/s, '') ?? '') : Promise.reject(error);
  return check(() => ({ name, bytes: read() })).catch(explain);
}

async function checked(wanted: Wanted, body: Body): Promise<Answer> {
  const isCutInLine = body.isOpenEnded && /\.(psv|dat|csv|txt)$/.test(wanted.name) && body.chunks.at(-1)?.at(-1) !== LINE_FEED;
  if (isCutInLine) return refused('the connection was cut', true);
  const found = await examine(wanted, () => streamOf(body.chunks));
  return typeof found === 'string' ? refused(`the answer is not that file (${found})`, true) : { kind: 'body', ...body };
}

export class Downloader {
  readonly store: DownloadStore;
  readonly #settings: DownloadSettings;
  readonly #pacing: Pacing;
  /** One write at a time, since a folder's passing names are not made for more. */
  readonly #writing = pLimit(1);
  /** In a row, by source. */
  readonly #failures = new Map<string, number>();
  readonly #count = { files: 0, ended: 0, bytes: 0 };

  constructor(store: DownloadStore, settings: DownloadSettings) {
    this.store = store;
    this.#settings = settings;
    this.#pacing = new Pacing(settings.gapSeconds);
  }

  fetch(files: readonly Wanted[]): Promise<Fetched[]> {
    this.#count.files += files.length;
    return pLimit(this.#settings.atOnce).map(files, async (wanted) => {
      const outcome = await this.#fetchOne(wanted);
      this.#count.ended++;
      return { wanted, outcome };
    });
  }

  async #fetchOne(wanted: Wanted): Promise<Outcome> {
    const note = await readNote(wanted.name, this.store);
    const isThere = note !== undefined || (await this.store.sizeOf(wanted.name)) !== undefined;
    if (isThere && (await this.#suffices(wanted, note))) return { kind: 'kept' };
    const outcome = await this.#download(wanted, note);
    if (isThere && outcome.kind === 'absent') return { kind: 'kept' };
    return isThere && outcome.kind === 'failed' ? { ...outcome, kind: 'stale' } : outcome;
  }

  /** A file without a fitting note was put there or mended by the user. It stays if it has all that is needed. */
  async #suffices(wanted: Wanted, note: DownloadNote | undefined): Promise<boolean> {
    if (note) return wanted.addresses.includes(note.address) && dayOf(Date.parse(note.checked)) > wanted.through + SETTLING_DAYS;
    if (wanted.isNamedByUser) return true;
    const found = await examine(wanted, () => this.store.read(wanted.name));
    return typeof found === 'number' && found >= wanted.through;
  }

  async #download(wanted: Wanted, note: DownloadNote | undefined): Promise<Outcome> {
    const { source, addresses } = wanted;
    const failures = (): number => this.#failures.get(source) ?? 0;
    if (failures() >= MOST_FAILURES) return { kind: 'failed', address: addresses[0] ?? '', reason: 'the files before it failed' };
    let failure: Outcome | undefined;
    for (const address of addresses) {
      const answer = await this.#persist(wanted, address, conditionsOf(note, address));
      if (answer.kind === 'refused') failure ??= { kind: 'failed', address, reason: answer.reason };
      if (answer.kind === 'refused' || answer.kind === 'absent') continue;
      this.#failures.delete(source);
      return answer.kind === 'body' ? this.#keep(wanted, address, answer) : this.#confirm(wanted, note);
    }
    this.#failures.set(source, failure ? failures() + 1 : 0);
    return failure ?? { kind: 'absent' };
  }

  /** Asks again after a fault that may pass. */
  async #persist(wanted: Wanted, address: string, headers: Record<string, string>): Promise<Answer> {
    const { mirror, gapSeconds } = this.#settings;
    const { host } = new URL(address);
    for (let attempt = 1; ; attempt++) {
      await this.#pacing.turn(host);
      this.#show(wanted, 0);
      const asked = await ask(address, { mirror, headers, onBytes: (count) => this.#show(wanted, count) });
      const answer = asked.kind === 'body' ? await checked(wanted, asked) : asked;
      if (answer.kind === 'unchanged' && Object.keys(headers).length === 0) return refused('the server answered 304', false);
      if (answer.kind !== 'refused') return answer;
      const { reason, mayPass, waitSeconds = 0 } = answer;
      if (waitSeconds > MOST_WAIT_SECONDS) {
        this.#failures.set(wanted.source, MOST_FAILURES);
        return refused(`${reason}, and asks for a wait of ${Math.round(waitSeconds)} s`, false);
      }
      this.#pacing.hold(host, waitSeconds);
      if (!mayPass || attempt === ATTEMPTS) return answer;
      await setTimeout(1000 * Math.max(gapSeconds, 0.25) * 2 ** (attempt - 1));
    }
  }

  async #keep({ name }: Wanted, address: string, { chunks, headers }: Body): Promise<Outcome> {
    const { bytes, sha256 } = fileRecord({ name, chunks });
    const date = new Date().toISOString();
    const marks = { etag: headers.etag, modified: headers['last-modified'] };
    await this.#write(name, { version: 1, address, date, checked: date, bytes, sha256, ...marks }, { name, chunks });
    return { kind: 'downloaded', bytes };
  }

  async #confirm({ name }: Wanted, note: DownloadNote | undefined): Promise<Outcome> {
    if (note) await this.#write(name, { ...note, checked: new Date().toISOString() });
    return { kind: 'kept' };
  }

  /** The note comes first, since an archive's arrival in the bucket may start a run that lists it. */
  #write(archive: string, note: DownloadNote, ...files: Output[]): Promise<void> {
    return this.#writing(() => this.store.write([textOutput(noteName(archive), `${JSON.stringify(note, null, 2)}\n`), ...files]));
  }

  #show({ name }: Wanted, moreBytes: number): void {
    this.#count.bytes += moreBytes;
    const { ended, files, bytes } = this.#count;
    this.#settings.onProgress?.(
      `Downloading: ${ended} of ${files} files, ${Math.round(bytes / 1e6)} MB, ${posix.basename(name)}`,
    );
  }
}
