/** The shape of AERMINUTE's control file: single statements, and lists between STARTING and FINISHED. */
import { type DeckLine, type Statement, splitWords } from '../deck/statements.ts';
import { mistake } from '../deck/values.ts';
import { excerpt } from '../messages/message.ts';
import { likelyWord, suggestion } from '../messages/suggestion.ts';

const SETTINGS = ['STARTEND', 'IFWGROUP'];
const LISTS = ['DATAFILE', 'DAT5FILE', 'SURFDATA', 'OUTFILES'];
const KEYWORDS = [...SETTINGS, ...LISTS];
export const OUTPUTS = ['HOURFILE', 'SUMMFILE', 'COMPFILE', 'SUB5FILE', '1_5_FILE'];

export function statementsOf(lines: readonly DeckLine[]): Statement[] {
  return lines.flatMap(({ text: line, place }): Statement[] => {
    const { words, text } = splitWords(line);
    return words[0] === undefined
      ? []
      : [{ pathway: 'JOB', keyword: words[0].toUpperCase(), words: words.slice(1), text, place }];
  });
}

function says({ words }: Statement, word: 'STARTING' | 'FINISHED'): boolean {
  return words.length === 1 && words[0]?.toUpperCase() === word;
}

/** It starts with something like one of AERMINUTE's keywords, and has a line that no other control file has. */
export function isMinutesControl(lines: readonly DeckLine[]): boolean {
  const statements = statementsOf(lines);
  const isTelling = (statement: Statement): boolean => LISTS.includes(statement.keyword) && says(statement, 'STARTING');
  const startsRightly = statements.slice(0, 3).some(({ keyword }) => likelyWord(keyword, KEYWORDS));
  return startsRightly && (statements.some(isTelling) || statements[0]?.keyword === 'STARTEND');
}

/** The statements by keyword, and the lines of each list of inputs. */
export class Outline {
  readonly statements = new Map<string, Statement>();
  readonly lists = new Map<string, Statement[]>();
  #open: Statement | undefined;

  add(statement: Statement): void {
    const open = this.#open;
    if (open && says(statement, 'FINISHED')) this.#close(open, statement);
    else if (!open) this.#addKeyword(statement);
    else if (KEYWORDS.includes(statement.keyword) && statement.words.length > 0) this.#interrupt(open, statement);
    else if (open.keyword === 'OUTFILES') this.#keep(statement, OUTPUTS);
    else this.lists.get(open.keyword)?.push(statement);
  }

  end(): void {
    if (this.#open) throw unfinished(this.#open);
  }

  #keep(statement: Statement, known: readonly string[]): void {
    const { keyword } = statement;
    const earlier = this.statements.get(keyword);
    if (!known.includes(keyword))
      throw mistake(statement, `AERMINUTE has no keyword ${excerpt(keyword)} here. ${suggestion(keyword, known)}`);
    if (earlier) throw mistake(statement, `${keyword} is given already, on line ${earlier.place.line}. Remove one.`);
    this.statements.set(keyword, statement);
  }

  #addKeyword(statement: Statement): void {
    const { keyword } = statement;
    if (OUTPUTS.includes(keyword)) throw mistake(statement, `Put ${keyword} between OUTFILES STARTING and OUTFILES FINISHED.`);
    const startsList = says(statement, 'STARTING');
    // A misspelt list is still a list, so that its files are not taken for keywords.
    if (startsList) this.#open = { ...statement, keyword: likelyWord(keyword, LISTS) ?? keyword };
    this.#keep(statement, KEYWORDS);
    if (startsList) this.lists.set(keyword, []);
    else if (LISTS.includes(keyword))
      throw mistake(statement, `Write ${keyword} STARTING, one file a line, and ${keyword} FINISHED.`);
  }

  #close(open: Statement, statement: Statement): void {
    this.#open = undefined;
    if (statement.keyword !== open.keyword)
      throw mistake(statement, `The list that starts on line ${open.place.line} must end with ${open.keyword} FINISHED.`);
  }

  #interrupt(open: Statement, statement: Statement): void {
    this.#open = undefined;
    this.#addKeyword(statement);
    throw unfinished(open);
  }
}

function unfinished(open: Statement): Error {
  return mistake(open, `This list does not end. Add ${open.keyword} FINISHED after its last file.`);
}
