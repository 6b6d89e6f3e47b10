/** The library entry of the package. */
import type { Diagnostic } from '../core/messages/message.ts';
import type { Manifest } from '../core/report/manifest.ts';
import { isRulesVersion, type RulesVersion } from '../core/rules.ts';
import { runJob } from '../core/stages/job.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';

export type { Diagnostic, Manifest };

export interface RunOptions {
  /** Where the decks' file names start from; the current folder by default. */
  readonly folder?: string;
  readonly rules?: RulesVersion;
  /** Makes any warning a failure. */
  readonly strict?: boolean;
  /** Reads CAVOK and NSC as a sky without cloud. */
  readonly cavokClear?: boolean;
  /** Uses the GHCNh values that NOAA flags. */
  readonly keepFlagged?: boolean;
}

export interface RunResult {
  readonly succeeded: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** One for each METPREP deck. */
  readonly manifests: readonly Manifest[];
}

/** Runs decks in order, as `aermet-cloud run` does. Bad input is reported in the result, not thrown. */
export async function run(
  decks: readonly string[],
  { folder = '.', rules, strict, cavokClear, keepFlagged }: RunOptions = {},
): Promise<RunResult> {
  if (!Array.isArray(decks) || decks.length === 0) throw new TypeError('Give a list of one or more decks.');
  if (rules !== undefined && !isRulesVersion(rules)) throw new RangeError(`There are no rules ${rules}.`);
  const { succeeded, diagnostics, manifests } = await runJob(decks, new FolderWorkspace(folder), {
    rules,
    strict,
    cavokClear,
    keepFlagged,
  });
  return { succeeded, diagnostics, manifests };
}
