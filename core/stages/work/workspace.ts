/** What the engine needs of a folder or a bucket. */
import type { Bytes, RangedFile } from '../../text/bytes.ts';
import type { Chunk, Spool } from '../../text/chunks.ts';

/** A file that is yet to be written. */
export interface Draft {
  readonly name: string;
  readonly chunks: readonly Chunk[];
}

/** One that is all in memory. */
export interface Output extends Draft {
  readonly chunks: readonly Uint8Array[];
}

/** Where a deck's name for a file leads. */
export interface Located {
  /** The same for every name of one file, whether it exists yet or not. */
  readonly identity: string;
  /** The name as the workspace spells it, if the file exists. Letter case need not match. */
  readonly existing?: string | undefined;
  /** The name is a full path on some other machine. */
  readonly foreign?: boolean;
  /** Why the name cannot be used, with the cure. */
  readonly refusal?: string;
}

/** The files of a job: a folder, or part of a bucket. Names have forward slashes. */
export interface Workspace {
  locate(name: string): Promise<Located>;
  read(existing: string): Bytes;
  /** Without it, a file that is wanted in parts is read whole. */
  ranges?(existing: string): Promise<RangedFile | undefined>;
  /** Without it, a job's results wait in memory. */
  openSpool?(): Spool;
  /** Each file appears whole or not at all, and the last one last. */
  write(outputs: readonly Draft[]): Promise<void>;
}

export function textOutput(name: string, text: string): Output {
  return { name, chunks: [Buffer.from(text)] };
}
