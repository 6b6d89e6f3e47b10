/** A file that is to be downloaded, and what became of it. */
import type { Output } from '../stages/work/workspace.ts';
import type { NoteShelf } from '../stations/download-notes.ts';
import type { TextFile } from '../text/lines.ts';

export interface Wanted {
  /** As in "one-minute". A source that keeps failing is given up. */
  readonly source: string;
  /** Where it is kept, under archives/. */
  readonly name: string;
  /** The name is station.json's and not NOAA's, so a file of that name without a note may be anything, and is left alone. */
  readonly isNamedByUser?: boolean;
  readonly addresses: readonly string[];
  /** The last day that it is needed for. A copy from before that day, or soon after, may be short. */
  readonly through: number;
  /** Throws an InputError unless the file is what it should be. Gives the last day that it has data for. */
  check(open: () => TextFile): Promise<number>;
}

export type Outcome =
  | { readonly kind: 'downloaded'; readonly bytes: number }
  | { readonly kind: 'kept' | 'absent' }
  /** 'stale' means that an earlier copy is there. */
  | { readonly kind: 'failed' | 'stale'; readonly address: string; readonly reason: string };

export interface Fetched {
  readonly wanted: Wanted;
  readonly outcome: Outcome;
}

/** Where downloads are kept: a folder, or the bucket. Each file appears whole or not at all. */
export interface DownloadStore extends NoteShelf {
  write(outputs: readonly Output[]): Promise<void>;
}
