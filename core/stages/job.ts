/** Runs a job's control files in order, and writes all their results or none. */

import { type Options, settleOptions } from '../deck/options.ts';
import { Log } from '../messages/log.ts';
import type { Diagnostic } from '../messages/message.ts';
import type { Background, DeckResult, FileRecord, Manifest } from '../report/manifest.ts';
import { RULES, type RulesVersion } from '../rules.ts';
import { STAGE_LAYOUTS } from '../stage-files/layouts.ts';
import { AERMET, writeLogs } from './aermet/program.ts';
import type { Step } from './programs.ts';
import { inRunningOrder, readTask } from './programs.ts';
import { publish } from './publish.ts';
import { JobFiles } from './work/job-files.ts';
import { checkFiles } from './work/preflight.ts';
import type { Task } from './work/task.ts';
import type { Work } from './work/work.ts';
import type { Workspace } from './work/workspace.ts';

export interface JobOptions extends Options {
  /** A warning fails the job. */
  readonly strict?: boolean | undefined;
  /** Do all the work, but write nothing. */
  readonly dryRun?: boolean | undefined;
  /** Run only the decks that end with this stage, and write no manifest. All decks are checked. */
  readonly stage?: Step | 'none' | undefined;
  /** Warnings from the making of the job's files, to be said with those of its METPREP deck. */
  readonly cautions?: readonly Diagnostic[] | undefined;
  /** For the manifest and the page of its METPREP deck. */
  readonly background?: Background | undefined;
  /** Puts a message into the words of the file that the user wrote, where the decks were generated from it. */
  readonly reword?: ((said: Diagnostic) => Diagnostic) | undefined;
  /** Hears what is being done, for a person who is watching. */
  readonly onProgress?: ((line: string) => void) | undefined;
  /** The decks are known to have mistakes. Say those, and not that their files are absent. */
  readonly decksOnly?: boolean | undefined;
}

export interface JobResult {
  readonly succeeded: boolean;
  readonly rules: RulesVersion;
  /** False where all control files are of the steps before the decks, which know no rules. */
  readonly hasDeck: boolean;
  /** Errors and warnings, in the order of the decks. */
  readonly diagnostics: readonly Diagnostic[];
  readonly decks: readonly DeckResult[];
  readonly manifests: readonly Manifest[];
}

/** A task, with the record of its own control file. */
interface Opened {
  readonly task: Task<Step>;
  readonly record: readonly FileRecord[];
}

async function openTask(name: string, files: JobFiles): Promise<Opened> {
  const task = await files.read({ name, place: { file: name } }, readTask).catch((error: unknown) => {
    const log = new Log();
    log.keep(error);
    return AERMET.read(name, [], log);
  });
  return { task, record: files.takeRecords().inputs };
}

/** It gives undefined if the task fails. */
async function runTask({ task, record }: Opened, work: Work, options: JobOptions): Promise<DeckResult | undefined> {
  const { name, log, deck, lines } = task;
  if (deck) log.note('I19', `The deck has ${deck.statements.length} statements`);
  if (task.step === 'prepare') for (const { code, place, text } of options.cautions ?? []) log.tell(code, place, text);
  options.onProgress?.(`Running ${name}`);
  const findings = await task.run(work).catch((error: unknown) => void log.keep(error));
  if (options.strict && !log.failed && log.diagnostics.length > 0)
    log.tell('E09', { file: name }, 'There are warnings, and --strict makes them fail the run. Mend their causes.');
  if (log.failed) return undefined;
  if (deck) await writeLogs(deck, work, []);
  const { inputs, outputs } = work.files.takeRecords();
  return {
    deck: name,
    rules: work.rules.version,
    inputs: [...record, ...inputs],
    outputs,
    warnings: reworded(log.diagnostics, options),
    text: lines.map(({ text }) => text).join('\n'),
    audits: work.audits,
    ...findings,
    ...(task.step === 'prepare' && { background: options.background }),
  };
}

function reworded(diagnostics: readonly Diagnostic[], { reword }: JobOptions): readonly Diagnostic[] {
  return reword ? diagnostics.map((said) => reword(said)) : diagnostics;
}

async function checkTasks(tasks: readonly Task[], files: JobFiles, { decksOnly }: JobOptions): Promise<void> {
  if (!decksOnly) await checkFiles(tasks, files);
  const outputs = tasks.flatMap(({ uses }) => uses).filter(({ use }) => use === 'write');
  const toBeMade = new Set(await Promise.all(outputs.map(async ({ name }) => (await files.resolve(name)).identity)));
  // A control file that is wrong does not say what it would write.
  if (tasks.some(({ deck, log }) => !deck && log.failed)) return;
  for (const task of tasks) if (!task.log.failed) await task.check?.(files, toBeMade);
  files.takeRecords();
}

async function runWith(files: JobFiles, names: readonly string[], options: JobOptions): Promise<JobResult> {
  const opened: Opened[] = [];
  for (const name of names) opened.push(await openTask(name, files));
  const { rules: version, ...choices } = settleOptions(
    opened.flatMap(({ task }) => task.deck ?? []),
    options,
  );
  const rules = RULES[version];
  const common = { files, rules, stageLayout: STAGE_LAYOUTS[rules.stageFiles], options: choices };
  const queue = inRunningOrder(opened).map((entry): Opened & { work: Work } => ({
    ...entry,
    work: { ...common, log: entry.task.log, report: [], audits: [] },
  }));
  const tasks = queue.map(({ task }) => task);
  const isSound = (): boolean => tasks.every(({ log }) => !log.failed);
  await checkTasks(tasks, files, options);

  const results: DeckResult[] = [];
  for (const entry of queue) {
    const isDue = isSound() && (!options.stage || entry.task.step === options.stage);
    const result = isDue ? await runTask(entry, entry.work, options) : undefined;
    if (result) results.push(result);
  }

  const { manifests, outputs } = publish(isSound() && !options.stage ? results : []);
  if (!isSound()) files.discard();
  for (const { task, work } of queue) if (task.deck && task.log.failed) await writeLogs(task.deck, work, tasks);
  for (const { name, chunks } of outputs) await files.write(name, chunks);
  const writing = new Log();
  if (!options.dryRun) await files.commit().catch((error: unknown) => writing.keep(error));
  return {
    succeeded: isSound() && !writing.failed,
    rules: version,
    hasDeck: tasks.some(({ deck }) => deck !== undefined),
    diagnostics: reworded([...tasks.flatMap(({ log }) => log.diagnostics), ...writing.diagnostics], options),
    decks: results,
    manifests: writing.failed ? [] : manifests,
  };
}

/**
 * Every control file is checked before any work starts, and nothing is written until all work is done.
 * A job that fails writes only the MESSAGES and REPORT files of the decks that failed.
 */
export async function runJob(names: readonly string[], workspace: Workspace, options: JobOptions = {}): Promise<JobResult> {
  const files = new JobFiles(workspace, options.onProgress);
  return runWith(files, names, options).finally(() => files.spool.close());
}
