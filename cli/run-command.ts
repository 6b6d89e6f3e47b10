import { parseArgs } from 'node:util';
import { plural } from '../core/messages/message.ts';
import type { Manifest } from '../core/report/manifest.ts';
import { isRulesVersion, RULES } from '../core/rules.ts';
import { runJob } from '../core/stages/job.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import type { StationRun } from './station-run.ts';
import { describeResult, EXIT, parseYears, type Terminal, tell, UsageError } from './terminal.ts';

const [FLAG, WORD] = [{ type: 'boolean' }, { type: 'string' }] as const;
const OPTIONS = { rules: WORD, years: WORD, out: WORD, strict: FLAG, json: FLAG, 'cavok-clear': FLAG, 'keep-flagged': FLAG };

function inFolder(manifest: Manifest, folder: string | undefined): Manifest {
  const files = Object.entries(manifest.files).map(([kind, name]) => [kind, folder ? `${folder}/${name}` : name]);
  return { ...manifest, files: Object.fromEntries(files) };
}

/** `run`, and `check`, which does the same work and writes nothing. */
export async function runCommand(args: string[], terminal: Terminal, dryRun: boolean): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const { rules, strict, 'cavok-clear': cavokClear, 'keep-flagged': keepFlagged } = values;
  const [first, ...rest] = positionals.map((name) => name.replaceAll('\\', '/'));
  if (first === undefined) throw new UsageError('Name at least one deck, or a station.json.');
  if (rules !== undefined && !isRulesVersion(rules))
    throw new UsageError(`--rules takes ${Object.keys(RULES).join(', ')}, not ${rules}.`);
  // Notepad adds .txt to a name.
  const isStation = /\.json(\.txt)?$/i.test(first);
  if (!isStation && (values.years ?? values.out))
    throw new UsageError('--years and --out go with a station.json. Decks give their own dates and names.');
  const options = { rules, strict, cavokClear, keepFlagged, dryRun, onProgress: terminal.progress };
  const years = [...(values.years === undefined ? [] : [values.years]), ...rest].join();
  const runs: AsyncIterable<StationRun> | StationRun[] = isStation
    ? (await import('./station-run.ts')).runStation(
        first,
        years ? parseYears(years) : undefined,
        values.out ?? 'results',
        options,
        values.json ? { ...terminal, out: terminal.err } : terminal,
      )
    : [await runJob([first, ...rest], new FolderWorkspace(terminal.folder), options)];
  const all: Manifest[] = [];
  let code: number = EXIT.done;
  for await (const { succeeded, diagnostics, manifests, folder, rules: used } of runs) {
    tell(terminal, diagnostics);
    all.push(...manifests);
    if (!succeeded) code = EXIT.badInput;
    if (!succeeded || values.json) continue;
    terminal.out(
      `${dryRun ? 'Checked' : 'Ran'} ${folder ?? plural(positionals.length, 'deck')} under the rules of AERMET ${used}.${dryRun ? ' Nothing was written.' : ''}`,
    );
    for (const line of manifests.flatMap((manifest) =>
      describeResult(inFolder(manifest, folder)).slice(0, dryRun ? 1 : undefined),
    ))
      terminal.out(line);
  }
  if (values.json && (code === EXIT.done || all.length > 0))
    terminal.out(JSON.stringify(all.length === 1 && !isStation ? all[0] : all, null, 2));
  return code;
}
