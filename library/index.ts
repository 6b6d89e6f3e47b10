/** The library entry of the package. */
import type { Diagnostic } from '../core/messages/message.ts';
import type { Manifest } from '../core/report/manifest.ts';
import { isRulesVersion, type RulesVersion } from '../core/rules.ts';
import { runJob } from '../core/stages/job.ts';
import type { JoinedManifest } from '../core/stations/joining/manifest.ts';
import { inFolder } from '../core/stations/names.ts';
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

export interface StationOptions extends RunOptions {
  /** By default, every year that the archives complete. */
  readonly years?: readonly number[];
  /** Where the results go, from `folder`; "results" by default. */
  readonly out?: string;
}

/** In its manifests, the names under `files` start from `folder`. */
export interface StationResult extends RunResult {
  /** One for each variant and span of years that follow one another. */
  readonly joined: readonly JoinedManifest[];
  /** Why years were not run or not joined. */
  readonly notes: readonly string[];
}

function checkRules(rules: string | undefined): void {
  if (rules !== undefined && !isRulesVersion(rules)) throw new RangeError(`There are no rules ${rules}.`);
}

function checkYears(years: readonly number[] | undefined): void {
  const isYear = (year: number): boolean => Number.isInteger(year) && year >= 1900 && year <= 2200;
  if (years !== undefined && !(Array.isArray(years) && years.length > 0 && years.every(isYear)))
    throw new RangeError('Give years as a list of one or more numbers, such as [2023, 2024].');
}

/** Runs decks in order, as `aermet-cloud run` does. Bad input is reported in the result, not thrown. */
export async function run(
  decks: readonly string[],
  { folder = '.', rules, strict, cavokClear, keepFlagged }: RunOptions = {},
): Promise<RunResult> {
  if (!Array.isArray(decks) || decks.length === 0) throw new TypeError('Give a list of one or more decks.');
  checkRules(rules);
  const { succeeded, diagnostics, manifests } = await runJob(decks, new FolderWorkspace(folder), {
    rules,
    strict,
    cavokClear,
    keepFlagged,
  });
  return { succeeded, diagnostics, manifests };
}

/** Runs a station's years and joins them, as `aermet-cloud run station.json` does. Bad input is reported in the result, not thrown. */
export async function runStation(
  file: string,
  { folder = '.', out, years, rules, strict, cavokClear, keepFlagged }: StationOptions = {},
): Promise<StationResult> {
  if (typeof file !== 'string') throw new TypeError('Give the name of a station.json.');
  checkRules(rules);
  checkYears(years);
  // A run of decks does not pay for loading this.
  const { runStationFolder } = await import('../disk/station-folder.ts');
  const steps = [];
  for await (const step of runStationFolder(file, folder, out, { years, rules, strict, cavokClear, keepFlagged }))
    steps.push(step);
  return {
    succeeded: steps.every(({ kind }) => kind !== 'failed'),
    diagnostics: steps.flatMap((step) => ('diagnostics' in step ? step.diagnostics : [])),
    manifests: steps.filter((step) => step.kind === 'ran').map((step) => inFolder(step.manifest, step.folder)),
    joined: steps.filter((step) => step.kind === 'joined').map((step) => inFolder(step.manifest, step.folder)),
    notes: steps.filter((step) => step.kind === 'left').map(({ reason }) => reason),
  };
}
