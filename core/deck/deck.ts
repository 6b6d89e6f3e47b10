/** Turns the lines of a control file into a checked job. */
import { Log } from '../messages/log.ts';
import type { Pathway } from '../messages/message.ts';
import { type Options, optionsInComments } from './options.ts';
import { type Preparation, readPreparation } from './preparation.ts';
import { Section } from './section.ts';
import type { Purpose } from './source.ts';
import type { Sources } from './sources.ts';
import { allSources, readSources } from './sources.ts';
import { type DeckLine, parseStatements, type Script, type Statement } from './statements.ts';
import { type Dates, dates, type FileName, fileName } from './values.ts';

export interface Merging {
  readonly output: FileName;
  readonly dates: Dates | undefined;
}

/** A control file, read and checked. If its log has errors, parts of it may be absent. */
export interface Deck {
  readonly name: string;
  readonly statements: readonly Statement[];
  readonly lines: readonly DeckLine[];
  readonly log: Log;
  readonly messageFile: FileName | undefined;
  readonly reportFile: FileName | undefined;
  readonly debugFile: FileName | undefined;
  readonly options: Options;
  /** CHK_SYNTAX: no data are to be processed. */
  readonly checkOnly: boolean;
  readonly sources: Sources;
  readonly merging: Merging | undefined;
  readonly preparation: Preparation | undefined;
  /** The last of the three stages that the deck asks for. */
  readonly stage: Stage;
}

export const STAGES = ['extract', 'merge', 'prepare'] as const;

export type Stage = (typeof STAGES)[number];

const NO_SCRIPT: Script = { statements: [], pathways: new Map(), refused: new Set() };

function readMerging(section: Section, sources: Sources): Merging | undefined {
  section.require('to write the merge file', 'OUTPUT');
  if (!section.log.failed && !allSources(sources).some(({ assessed }) => assessed)) {
    section.log.tell('E67', section.place, 'There is nothing to merge. Name a QAOUT file under UPPERAIR, SURFACE or ONSITE.');
  }
  const [output, period] = [section.one('OUTPUT', fileName), section.one('XDATES', dates)];
  return output && { output, dates: period };
}

/** Without a merge file, METPREP works from the deck's own sources. */
function checkDirect({ log, place }: Section, sources: Sources): void {
  if (log.failed || allSources(sources).some(({ data, extract, assessed }) => data ?? extract ?? assessed)) return;
  const cure = 'Add DATA, naming the merge file, or name QAOUT files under UPPERAIR and SURFACE.';
  log.tell('E12', place, `METPREP needs DATA or other sources to work from. ${cure}`);
}

/** A deck that was cut down from three stages may keep a part of its merging, which EPA's later versions pass over. */
function withoutLeftovers(script: Script, log: Log): Script {
  const { statements, pathways } = script;
  const isData = ({ keyword }: Statement): boolean => keyword === 'DATA';
  const [merge, mergeFile] = [pathways.get('MERGE'), statements.find((one) => one.pathway === 'METPREP' && isData(one))];
  if (merge && pathways.has('METPREP') && !mergeFile && !script.refused.has('METPREP DATA')) {
    log.tell('W02', merge, 'MERGE has no effect, because METPREP names no merge file. Remove it, or add DATA under METPREP.');
    return { ...script, pathways: new Map([...pathways].filter(([pathway]) => pathway !== 'MERGE')) };
  }
  if (merge || !mergeFile || statements.filter(isData).length < 2) return script;
  log.tell('W02', mergeFile.place, "DATA has no effect under METPREP, because the deck's own sources are used. Remove it.");
  return { ...script, statements: statements.filter((statement) => statement !== mergeFile) };
}

function stageOf(pathways: Script['pathways']): Stage {
  if (pathways.has('METPREP')) return 'prepare';
  return pathways.has('MERGE') ? 'merge' : 'extract';
}

function purposeOf(pathways: Script['pathways'], isDirect: boolean): Purpose {
  const hasMetprep = pathways.has('METPREP');
  if (pathways.has('MERGE')) return { sequel: 'merge', hasMetprep };
  return { sequel: isDirect ? 'prepare' : 'none', hasMetprep };
}

export function parseDeck(name: string, lines: readonly DeckLine[], log: Log = new Log()): Deck {
  const { statements, pathways, refused } = withoutLeftovers(log.attempt(() => parseStatements(lines, log)) ?? NO_SCRIPT, log);
  const section = (pathway: Pathway): Section =>
    new Section(pathway, pathways.get(pathway) ?? { file: name }, statements, log, refused);
  const isDirect = pathways.has('METPREP') && !section('METPREP').has('DATA');
  const sources = readSources((pathway) => (pathways.has(pathway) ? section(pathway) : undefined), purposeOf(pathways, isDirect));
  if (isDirect) checkDirect(section('METPREP'), sources);
  const job = section('JOB');
  const deck: Deck = {
    name,
    statements,
    lines,
    log,
    messageFile: job.one('MESSAGES', fileName),
    reportFile: job.one('REPORT', fileName),
    debugFile: job.one('DEBUG', (statement) =>
      fileName(statement.words.length > 0 ? statement : { ...statement, words: ['aermet_debug.txt'] }),
    ),
    options: optionsInComments(lines, log),
    checkOnly: job.has('CHK_SYNTAX'),
    sources,
    merging: pathways.has('MERGE') ? readMerging(section('MERGE'), sources) : undefined,
    preparation: pathways.has('METPREP') ? readPreparation(section('METPREP')) : undefined,
    stage: stageOf(pathways),
  };
  if (!log.failed && statements.every(({ pathway }) => pathway === 'JOB')) {
    log.tell('E02', { file: name }, 'The deck asks for no work. Add an UPPERAIR, SURFACE, ONSITE, MERGE or METPREP pathway.');
  }
  return deck;
}
