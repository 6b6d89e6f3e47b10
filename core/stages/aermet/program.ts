/** An AERMET deck as a task of a job: whichever of the three stages it asks for, and its logs. */

import type { Deck, Stage } from '../../deck/deck.ts';
import { parseDeck } from '../../deck/deck.ts';
import { fileUses } from '../../deck/files.ts';
import { findKeyword, isPathway, PATHWAYS } from '../../deck/keywords.ts';
import type { DeckLine } from '../../deck/statements.ts';
import { splitWords } from '../../deck/statements.ts';
import type { FileName } from '../../deck/values.ts';
import { Log } from '../../messages/log.ts';
import { likelyWord } from '../../messages/suggestion.ts';
import { DEBUG_HEADING } from '../../report/text/debug-file.ts';
import { writeMessages } from '../../report/text/message-file.ts';
import { writeReport } from '../../report/text/report-file.ts';
import { TextWriter } from '../../text/writer.ts';
import type { JobFiles } from '../work/job-files.ts';
import { isSafeLog } from '../work/preflight.ts';
import type { Findings, Program, Task } from '../work/task.ts';
import type { Work } from '../work/work.ts';
import { extract } from './extract.ts';
import { merge } from './merge.ts';
import { prepare } from './prepare.ts';
import { loadSites } from './sites.ts';

/** A deck starts with a pathway or a keyword, and has a pathway on a line of its own. */
function looksLikeDeck(lines: readonly DeckLine[]): boolean {
  const statements = lines
    .slice(0, 1000)
    .map(({ text }) => splitWords(text.toUpperCase()).words)
    .filter(({ length }) => length > 0);
  const [first = ''] = statements[0] ?? [];
  const startsRightly = likelyWord(first, PATHWAYS) !== undefined || PATHWAYS.some((pathway) => findKeyword(pathway, first));
  const startsWithText =
    statements.slice(1, 4).some(([word, ...rest]) => word === 'JOB' && rest.length === 0) && !first.startsWith('*');
  const hasPathway = statements.some(([word = '', ...rest]) => rest.length === 0 && isPathway(word));
  return (startsRightly || startsWithText) && hasPathway;
}

async function checkSites(deck: Deck, files: JobFiles, toBeMade: ReadonlySet<string>): Promise<void> {
  const { preparation, log, checkOnly } = deck;
  for (const { name, holds } of fileUses(deck))
    if (holds === 'surface characteristics' && toBeMade.has((await files.resolve(name)).identity)) return;
  if (preparation && !checkOnly)
    await loadSites(preparation, { files, log: new Log() }).catch((error: unknown) => log.keep(error));
}

async function runStages({ sources, merging, preparation, log }: Deck, work: Work): Promise<Findings> {
  const held = await extract(sources, preparation?.merged ? undefined : preparation, work);
  if (merging && !log.failed) await merge(merging, sources, work);
  return preparation && !log.failed ? { prepared: await prepare(preparation, sources, held, work) } : {};
}

async function runDeck(deck: Deck, work: Work): Promise<Findings> {
  const { debugFile, checkOnly } = deck;
  const debug = debugFile && new TextWriter(work.files.spool).line(DEBUG_HEADING);
  const findings = checkOnly ? {} : await runStages(deck, { ...work, debug });
  if (debugFile && debug) await work.files.write(debugFile.name, debug.finish());
  return findings;
}

export const AERMET: Program<Stage> = {
  recognises: looksLikeDeck,
  read(name, lines, log) {
    const deck = parseDeck(name, lines, log);
    const check: Task['check'] = (files, toBeMade) => checkSites(deck, files, toBeMade);
    return { name, step: deck.stage, lines, log, uses: fileUses(deck), deck, check, run: (work) => runDeck(deck, work) };
  },
};

/** Writes a deck's MESSAGES and REPORT files, unless one of the `guarded` tasks may need a file of that name. */
export async function writeLogs(deck: Deck, { files, rules, report }: Work, guarded: readonly Task[]): Promise<void> {
  const { messageFile, reportFile, log } = deck;
  const may = async (file: FileName): Promise<boolean> => isSafeLog(file, guarded) && !(await files.resolve(file.name)).refusal;
  if (messageFile && (await may(messageFile))) await files.write(messageFile.name, writeMessages(log.messages, files.spool));
  if (reportFile && (await may(reportFile))) await files.write(reportFile.name, writeReport(deck, rules, report));
}
