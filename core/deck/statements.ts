/** Splits a deck's lines into statements, and refuses unknown keywords. */
import { LIMITS } from '../limits.ts';
import type { Log } from '../messages/log.ts';
import { excerpt, inputError, type Pathway, type Place } from '../messages/message.ts';
import { likelyWord } from '../messages/suggestion.ts';
import type { Bytes } from '../text/bytes.ts';
import { type LineParser, parseLines, type TextFile } from '../text/lines.ts';
import { findKeyword, isPathway, KEYWORDS, type Keyword, PATHWAYS, parameterCount } from './keywords.ts';

/** A line of a deck with a known keyword and a fitting number of parameters. */
export interface Statement {
  readonly pathway: Pathway;
  readonly keyword: string;
  /** The parameters, without their quotes, in the user's letter case. */
  readonly words: readonly string[];
  /** The line without its comment. */
  readonly text: string;
  readonly place: Place;
}

export interface DeckLine {
  readonly text: string;
  readonly place: Place;
}

export interface Script {
  readonly statements: readonly Statement[];
  /** Where each pathway starts. */
  readonly pathways: ReadonlyMap<Pathway, Place>;
  /** Keywords that were refused or misspelt, as "METPREP NWS_HGT": nobody needs to hear that they are missing too. */
  readonly refused: ReadonlySet<string>;
}

const TOO_LONG = 'A deck may hold at most 1 MiB. Check that this is a deck, not data.';
const WORD = /"([^"]*)"?|[^\s,]+/g;
/** No control file is read on past this many. */
export const MOST_ERRORS = 20;

/** A deck's words are parted by blanks or commas; quotes hold a word together, and `**` starts a comment. */
export function splitWords(line: string): { words: string[]; text: string } {
  const words: string[] = [];
  for (const match of line.matchAll(WORD)) {
    if (match[0].startsWith('**')) return { words, text: line.slice(0, match.index).trim() };
    if (/\P{Cc}/u.test(match[0])) words.push(match[1] ?? match[0]);
  }
  return { words, text: line.replace(/\p{Cc}/gu, ' ').trim() };
}

/** Throws `refusal` for a file of over `mostBytes`. */
export function* collectLines(file: string, mostBytes: number, refusal: string): LineParser<DeckLine[]> {
  const lines: DeckLine[] = [];
  let size = 0;
  for (let line = yield; line; line = yield) {
    size += line.length;
    if (size > mostBytes) throw inputError('E01', { file }, refusal);
    lines.push({ text: line.toString(), place: { file, line: line.number } });
  }
  return lines;
}

export function readDeckLines({ name, bytes }: TextFile): Promise<DeckLine[]> {
  async function* limited(): Bytes {
    let size = 0;
    for await (const chunk of bytes) {
      size += chunk.length;
      if (size > LIMITS.deckBytes) throw inputError('E01', { file: name }, TOO_LONG);
      yield chunk;
    }
  }
  return parseLines({ name, bytes: limited() }, collectLines(name, LIMITS.deckBytes, TOO_LONG));
}

function explainUnknown(pathway: Pathway, word: string, likely: string | undefined): string {
  const owners = PATHWAYS.filter((other) => other !== 'PROG' && findKeyword(other, word));
  const start = `${pathway} has no keyword ${word.length > 20 ? excerpt(word) : word}.`;

  if (owners.length > 0) return `${start} It belongs under ${owners.join(' or ')}.`;
  return likely ? `${start} Did you mean ${likely}?` : `${start} Start a comment with **.`;
}

function checkParameters(statement: Statement, known: Keyword): Statement {
  const { keyword, words, place } = statement;
  const { least, most } = parameterCount(known);
  if (words.length >= least && words.length <= most) return statement;
  const cure = words.length > most && known.usage.startsWith('file') ? ' Put a name with spaces in double quotes.' : '';
  throw inputError(
    'E04',
    place,
    `${keyword} has too ${words.length < least ? 'few' : 'many'} parameters. Write: ${keyword} ${known.usage}.${cure}`,
  );
}

/** Sorts a deck's lines into statements. Each mistake goes to the log, and the rest is still read. */
export function parseStatements(lines: readonly DeckLine[], log: Log, start: Pathway = 'JOB'): Script {
  const statements: Statement[] = [];
  const pathways = new Map<Pathway, Place>();
  const refused = new Set<string>();
  const seen = new Map<string, Place>();
  const messagesBefore = log.messages.length;
  let pathway = start;
  for (const { text: line, place } of lines) {
    const {
      words: [first, ...words],
      text,
    } = splitWords(line);
    if (first === undefined) continue;
    const keyword = first.toUpperCase();
    const own = log.about(pathway, 'DECK');
    if (log.messages.length - messagesBefore >= MOST_ERRORS) {
      own.tell('E01', place, 'There are too many errors to go on. Check that this file is a deck.');
      throw log.errors();
    }
    const known = findKeyword(pathway, keyword);
    const key = `${pathway} ${keyword}`;
    const named = known || words.length > 0 ? undefined : likelyWord(keyword, PATHWAYS);
    if (named !== undefined && isPathway(named)) {
      if (named !== keyword) own.tell('E02', place, `There is no pathway ${keyword}. Did you mean ${named}?`);
      if (pathways.has(named)) own.tell('E02', place, `${named} starts a second time. Put all its statements together.`);
      pathway = named;
      pathways.set(named, place);
    } else if (!known) {
      const likely = likelyWord(keyword, Object.keys(KEYWORDS[pathway]));
      own.tell('E03', place, explainUnknown(pathway, keyword, likely));
      refused.add(`${pathway} ${likely}`);
    } else if (!known.repeatable && seen.has(key)) {
      own.tell('E03', place, `${pathway} has ${keyword} already, on line ${seen.get(key)?.line}. Remove one.`);
    } else {
      seen.set(key, place);
      const statement = own.attempt(() => checkParameters({ pathway, keyword, words, text, place }, known));
      if (statement) statements.push(statement);
      else refused.add(key);
    }
  }
  return { statements, pathways, refused };
}
