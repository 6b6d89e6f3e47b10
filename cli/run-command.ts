/** `run`, and `check`, which does the same work and writes nothing. */

import { parseArgs } from 'node:util';
import { plural, printable } from '../core/messages/message.ts';
import type { Manifest } from '../core/report/manifest.ts';
import { isRulesVersion, RULES } from '../core/rules.ts';
import { type JobOptions, runJob } from '../core/stages/job.ts';
import { inFolder } from '../core/stations/names.ts';
import type { StationStep } from '../core/stations/run-station.ts';
import { withSlashes } from '../core/text/paths.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { describeResult, EXIT, parseYears, type Terminal, tell, UsageError, withoutWildcards } from './terminal.ts';

const [FLAG, WORD] = [{ type: 'boolean' }, { type: 'string' }] as const;
const OPTIONS = { rules: WORD, years: WORD, out: WORD, strict: FLAG, json: FLAG, 'cavok-clear': FLAG, 'keep-flagged': FLAG };

/** Where and how the command speaks. */
interface Voice {
  readonly terminal: Terminal;
  readonly dryRun: boolean;
  /** Only the manifests go to the standard output. */
  readonly json: boolean;
}

/** `rules` are undefined for a job that has no deck of AERMET's. */
function describeRun(what: string, rules: string | undefined, manifests: readonly Manifest[], { dryRun }: Voice): string[] {
  const done = rules ? `${what} under the rules of AERMET ${rules}.` : `${what}.`;
  if (dryRun)
    return [`Checked ${done} Nothing was written.`, ...manifests.flatMap((manifest) => describeResult(manifest).slice(0, -2))];
  return [`Ran ${done}`, ...manifests.flatMap(describeResult)];
}

async function runDecks(decks: readonly string[], options: JobOptions, voice: Voice): Promise<number> {
  const { terminal, json } = voice;
  const { succeeded, diagnostics, manifests, rules, hasDeck } = await runJob(
    decks,
    new FolderWorkspace(terminal.folder),
    options,
  );
  tell(terminal, diagnostics);
  if (!succeeded) return EXIT.badInput;
  const what = plural(decks.length, hasDeck ? 'deck' : 'control file');
  if (json) terminal.out(JSON.stringify(manifests.length === 1 ? manifests[0] : manifests, null, 2));
  else for (const line of describeRun(what, hasDeck ? rules : undefined, manifests, voice)) terminal.out(line);
  return EXIT.done;
}

/** Moisture and snow, where rasters are used: those may come from a record, and not from station.json. */
function describeChoices({ land, choices = {} }: Manifest): string[] {
  return land ? Object.entries(choices).map(([label, choice]) => `${label}: ${choice}`) : [];
}

function describeStep(step: StationStep, voice: Voice): string[] {
  switch (step.kind) {
    case 'ran':
      return [
        ...describeRun(step.folder, step.manifest.rules, [inFolder(step.manifest, step.folder)], voice),
        ...describeChoices(step.manifest),
      ];
    case 'joined':
      return [
        `Joined ${plural(step.manifest.years.length, 'year')} in ${step.folder}.`,
        ...describeResult(inFolder(step.manifest, step.folder)),
      ];
    case 'left':
      return [step.reason];
    case 'failed':
      return [];
  }
}

export async function followStation(steps: AsyncIterable<StationStep>, voice: Voice): Promise<number> {
  const { terminal, json } = voice;
  const manifests: Manifest[] = [];
  let code: number = EXIT.done;
  for await (const step of steps) {
    if ('diagnostics' in step) tell(terminal, step.diagnostics);
    if (step.kind === 'failed') code = EXIT.badInput;
    if (step.kind === 'ran') manifests.push(step.manifest);
    if (!json) for (const line of describeStep(step, voice)) terminal.out(printable(line));
    else if (step.kind === 'left') terminal.err(printable(step.reason));
  }
  if (json && (code === EXIT.done || manifests.length > 0)) terminal.out(JSON.stringify(manifests, null, 2));
  return code;
}

export async function runCommand(args: string[], terminal: Terminal, dryRun: boolean): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const { rules, strict, json = false, 'cavok-clear': cavokClear, 'keep-flagged': keepFlagged } = values;
  const [first, ...rest] = positionals.map(withSlashes);
  if (first === undefined) throw new UsageError('Name at least one deck, or a station.json.');
  if (rules !== undefined && !isRulesVersion(rules))
    throw new UsageError(`--rules takes ${Object.keys(RULES).join(', ')}, not ${rules}.`);
  const options = { rules, strict, cavokClear, keepFlagged, dryRun, onProgress: terminal.progress };
  const voice = { terminal, dryRun, json };
  // Notepad adds .txt to a name.
  if (!/\.json(\.txt)?$/i.test(first)) {
    if (values.years ?? values.out)
      throw new UsageError('--years and --out go with a station.json. Decks give their own dates and names.');
    return runDecks(await withoutWildcards([first, ...rest], terminal), options, voice);
  }
  const named = [values.years ?? [], rest].flat().join();
  const years = named ? parseYears(named) : undefined;
  // A run of decks does not pay for loading this.
  const { runStationFolder } = await import('../disk/station-folder.ts');
  return followStation(runStationFolder(first, terminal.folder, values.out, { ...options, years }), voice);
}
