import { type Deck, parseDeck, readDeck, type Stage } from '../deck/deck.ts';
import { type Options, settleOptions } from '../deck/options.ts';
import type { Source } from '../deck/source.ts';
import type { FileName } from '../deck/values.ts';
import { Log } from '../messages/log.ts';
import type { Diagnostic } from '../messages/message.ts';
import type { AuditTable, DeckResult, FileRecord, Manifest, Prepared } from '../report/manifest.ts';
import { DEBUG_HEADING } from '../report/text/debug-file.ts';
import { writeMessages } from '../report/text/message-file.ts';
import { writeReport } from '../report/text/report-file.ts';
import { RULES, type Rules, type RulesVersion } from '../rules.ts';
import { TextWriter } from '../text/writer.ts';
import { extract } from './extract.ts';
import { JobFiles } from './job-files.ts';
import { merge } from './merge.ts';
import { checkFiles, isSafeLog } from './preflight.ts';
import { prepare } from './prepare.ts';
import { publish } from './publish.ts';
import { loadSites } from './sites.ts';
import type { Work } from './work.ts';
import type { Workspace } from './workspace.ts';

export interface JobOptions extends Options {
  /** A warning fails the job. */
  readonly strict?: boolean | undefined;
  /** Do all the work, but write nothing. */
  readonly dryRun?: boolean | undefined;
  /** Run only the decks that end with this stage, and write no manifest. All decks are checked. */
  readonly stage?: Stage | 'none' | undefined;
  /** Warnings from the making of the job's files, to be said with those of its METPREP deck. */
  readonly cautions?: readonly Diagnostic[] | undefined;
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
  /** Errors and warnings, in the order of the decks. */
  readonly diagnostics: readonly Diagnostic[];
  readonly decks: readonly DeckResult[];
  readonly manifests: readonly Manifest[];
}

async function openDeck(name: string, files: JobFiles): Promise<{ deck: Deck; record: readonly FileRecord[] }> {
  const log = new Log();
  const deck = await files.read({ name, place: { file: name } }, readDeck).catch((error: unknown) => {
    log.keep(error);
    return parseDeck(name, [], log);
  });
  return { deck, record: files.takeRecords().inputs };
}

/** Surface characteristics in a file are read early, so that their mistakes are said with the decks'. */
async function checkSites({ preparation, log, checkOnly }: Deck, files: JobFiles): Promise<void> {
  if (!preparation || log.failed || checkOnly) return;
  const trial = new Log();
  await loadSites(preparation, { files, log: trial }).catch((error: unknown) => log.keep(error));
  files.takeRecords();
}

async function doWork({ sources, merging, preparation }: Deck, work: Work): Promise<Prepared | undefined> {
  const direct = preparation?.merged ? undefined : preparation;
  const held = new Map<Source, Awaited<ReturnType<typeof extract>>>();
  // Each source is tried, so that the mistakes of all are said together.
  for (const source of sources) {
    const log = work.log.about(source.pathway, 'EXTRACT');
    const dated = source.data ? { ...source, dates: source.dates ?? direct?.dates } : source;
    held.set(
      source,
      await extract(dated, direct !== undefined, { ...work, log }).catch((error: unknown) => void log.keep(error)),
    );
  }
  if (merging && !work.log.failed) await merge(merging, sources, work);
  return preparation && !work.log.failed ? prepare(preparation, sources, held, work) : undefined;
}

async function writeLogs(
  deck: Deck,
  report: readonly string[],
  files: JobFiles,
  rules: Rules,
  guarded: readonly Deck[] = [],
): Promise<void> {
  const { messageFile, reportFile, log } = deck;
  const may = async (file: FileName): Promise<boolean> => isSafeLog(file, guarded) && !(await files.resolve(file.name)).refusal;
  if (messageFile && (await may(messageFile))) await files.write(messageFile.name, writeMessages(log.messages));
  if (reportFile && (await may(reportFile))) await files.write(reportFile.name, writeReport(deck, rules, report));
}

function failOnWarnings({ log, name }: Deck): void {
  if (!log.failed && log.diagnostics.length > 0)
    log.tell('E09', { file: name }, 'There are warnings, and --strict makes them fail the run. Mend their causes.');
}

/**
 * Runs decks in order. Every deck is checked before any work starts, and nothing is written until all work is done.
 * A job that fails writes only the MESSAGES and REPORT files of the decks that failed.
 */
export async function runJob(deckNames: readonly string[], workspace: Workspace, options: JobOptions = {}): Promise<JobResult> {
  const { reword = (said: Diagnostic): Diagnostic => said } = options;
  const files = new JobFiles(workspace, options.onProgress);
  const opened = [];
  for (const name of deckNames) opened.push(await openDeck(name, files));
  const decks = opened.map(({ deck }) => deck);
  const { rules: version, ...choices } = settleOptions(decks, options);
  const rules = RULES[version];
  if (!options.decksOnly) await checkFiles(decks, files);
  for (const deck of decks) await checkSites(deck, files);
  const failed = (): Deck[] => decks.filter(({ log }) => log.failed);
  const results: DeckResult[] = [];
  const reports = new Map<Deck, string[]>();
  for (const { deck, record } of opened) {
    if (failed().length > 0 || (options.stage && deck.stage !== options.stage)) continue;
    const { log, name } = deck;
    const report: string[] = [];
    reports.set(deck, report);
    log.note('I19', `The deck has ${deck.statements.length} statements`);
    for (const { code, place, text } of (deck.preparation && options.cautions) ?? []) log.tell(code, place, text);
    const debug = deck.debugFile && new TextWriter().line(DEBUG_HEADING);
    const audits: AuditTable[] = [];
    options.onProgress?.(`Running ${name}`);
    const prepared = deck.checkOnly
      ? undefined
      : await doWork(deck, { files, rules, options: choices, log, report, audits, debug }).catch(
          (error: unknown) => void log.keep(error),
        );
    if (options.strict) failOnWarnings(deck);
    if (log.failed) continue;
    if (deck.debugFile && debug) await files.write(deck.debugFile.name, debug.finish());
    await writeLogs(deck, report, files, rules);
    const { inputs, outputs } = files.takeRecords();
    results.push({
      deck: name,
      rules: rules.version,
      inputs: [...record, ...inputs],
      outputs,
      warnings: log.diagnostics.map(reword),
      text: deck.lines.map(({ text }) => text).join('\n'),
      audits,
      ...(prepared && { prepared }),
    });
  }
  const succeeded = failed().length === 0;
  const { manifests, outputs } = publish(succeeded && !options.stage ? results : []);
  if (!succeeded) files.discard();
  for (const deck of failed()) await writeLogs(deck, reports.get(deck) ?? [], files, rules, decks);
  for (const { name, chunks } of outputs) await files.write(name, chunks);
  const writing = new Log();
  if (!options.dryRun) await files.commit().catch((error: unknown) => writing.keep(error));
  const diagnostics = [...decks.flatMap(({ log }) => log.diagnostics), ...writing.diagnostics].map(reword);
  return {
    succeeded: succeeded && !writing.failed,
    rules: rules.version,
    diagnostics,
    decks: results,
    manifests: writing.failed ? [] : manifests,
  };
}
