/** A job's view of its files: what it has read, and what it will write. */
import { createHash, type Hash } from 'node:crypto';
import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { FileName } from '../../deck/values.ts';
import { inputError } from '../../messages/message.ts';
import type { FileRecord } from '../../report/manifest.ts';
import type { Parsed, StageFile } from '../../stage-files/common/contents.ts';
import type { RangedFile } from '../../text/bytes.ts';
import { type Bytes, streamOf } from '../../text/bytes.ts';
import { type Chunk, IN_MEMORY, inTurn, type Spool } from '../../text/chunks.ts';
import type { TextFile } from '../../text/lines.ts';
import type { Draft, Located, Workspace } from './workspace.ts';

export interface Resolved extends Located {
  /** The name to write under. */
  readonly name: string;
}

export function fileRecord({ name, chunks }: Draft): FileRecord {
  const hash = createHash('sha256');
  for (const bytes of inTurn(chunks)) hash.update(bytes);
  return { name, bytes: chunks.reduce((sum, { length }) => sum + length, 0), sha256: hash.digest('hex') };
}

/** Up to this size, a file that is wanted in parts is read whole. */
const WHOLE_FILE_BYTES = 16 * 1024 * 1024;

export async function inMemory({ name, bytes }: TextFile): Promise<RangedFile> {
  const whole = await buffer(bytes);
  return { name, size: whole.length, read: async (offset, length) => whole.subarray(offset, offset + length) };
}

/** A workspace as a run sees it. What the run writes is held back, so that a run that fails changes nothing. */
export class JobFiles {
  readonly workspace: Workspace;
  /** For the long files. Whoever has used it closes it. */
  readonly spool: Spool;
  readonly #resolved = new Map<string, Promise<Resolved>>();
  readonly #drafts = new Map<string, { output: Draft; record: FileRecord; parsed: Parsed | undefined }>();
  /** Since the last `takeRecords`. */
  #inputs: FileRecord[] = [];
  #outputs: FileRecord[] = [];

  readonly #onProgress: ((line: string) => void) | undefined;

  constructor(workspace: Workspace, onProgress?: (line: string) => void) {
    this.#onProgress = onProgress;
    this.workspace = workspace;
    this.spool = workspace.openSpool?.() ?? IN_MEMORY;
  }

  /** A path from another machine stands for the file of that name in this job. */
  resolve(name: string): Promise<Resolved> {
    const find = async (): Promise<Resolved> => {
      const located = await this.workspace.locate(name);
      if (!located.foreign) return { ...located, name: posix.normalize(name) };
      const base = name.replace(/^.*[/:]/, '');
      return { ...(await this.workspace.locate(base)), name: base, foreign: true };
    };
    const resolved = this.#resolved.get(name) ?? find();
    this.#resolved.set(name, resolved);
    return resolved;
  }

  /** Hands a file to `use`, and records its size and checksum. */
  async read<T>({ name, place }: FileName, use: (file: StageFile) => Promise<T>): Promise<T> {
    const { identity, existing } = await this.resolve(name);
    const draft = this.#drafts.get(identity);
    if (draft) {
      this.#inputs.push(draft.record);
      return use({ name: draft.output.name, bytes: streamOf(draft.output.chunks), parsed: draft.parsed });
    }
    if (existing === undefined)
      throw inputError('E08', place, `There is no file ${name}. Check the name, and the folder that the job runs in.`);
    const meter = { hash: createHash('sha256'), bytes: 0 };
    const result = await use({
      name: existing,
      bytes: metered(this.workspace.read(existing), meter, (bytes) =>
        this.#onProgress?.(`Reading ${existing}: ${Math.round(bytes / 1e6)} MB`),
      ),
    });
    this.#inputs.push({ name: existing, bytes: meter.bytes, sha256: meter.hash.digest('hex') });
    return result;
  }

  /** Hands a file to `use` for reading in any order. Of a large file, only the parts that are read count in its checksum. */
  async readRanges<T>(name: FileName, use: (file: RangedFile) => Promise<T>): Promise<T> {
    const { identity, existing } = await this.resolve(name.name);
    const file = existing === undefined || this.#drafts.has(identity) ? undefined : await this.workspace.ranges?.(existing);
    if (!file || file.size <= WHOLE_FILE_BYTES) return use(await this.read(name, inMemory));
    const parts = new Map<string, string>();
    const read = async (offset: number, length: number): Promise<Uint8Array> => {
      const bytes = await file.read(offset, length);
      parts.set(`${offset} ${length}`, createHash('sha256').update(bytes).digest('hex'));
      return bytes;
    };
    const result = await use({ ...file, read });
    const sha256 = createHash('sha256')
      .update([...parts].sort().join('\n'))
      .digest('hex');
    this.#inputs.push({ name: file.name, bytes: file.size, sha256, partial: true });
    return result;
  }

  /** Returns the name under which the file will be written. `parsed` spares a later reader the parsing. */
  async write(name: string, chunks: readonly Chunk[], parsed?: Parsed): Promise<string> {
    const resolved = await this.resolve(name);
    const output = { name: resolved.name, chunks };
    const record = fileRecord(output);
    this.#drafts.delete(resolved.identity);
    this.#drafts.set(resolved.identity, { output, record, parsed });
    this.#outputs.push(record);
    return resolved.name;
  }

  takeRecords(): { inputs: FileRecord[]; outputs: FileRecord[] } {
    const records = { inputs: this.#inputs, outputs: this.#outputs };
    [this.#inputs, this.#outputs] = [[], []];
    return records;
  }

  discard(): void {
    this.#drafts.clear();
  }

  commit(): Promise<void> {
    return this.workspace.write([...this.#drafts.values()].map(({ output }) => output));
  }
}

async function* metered(source: Bytes, meter: { hash: Hash; bytes: number }, tell: (bytes: number) => void): Bytes {
  for await (const chunk of source) {
    meter.hash.update(chunk);
    meter.bytes += chunk.length;
    tell(meter.bytes);
    yield chunk;
  }
}
