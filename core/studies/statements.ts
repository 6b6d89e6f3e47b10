/** AERMOD's control files, by their columns (AERMOD User's Guide, 2.2): a pathway, a keyword, and then words. */

import { collectLines, type DeckLine } from '../deck/statements.ts';
import type { Place } from '../messages/message.ts';
import type { TextFile } from '../text/lines.ts';
import { parseLines } from '../text/lines.ts';

export interface ControlLine {
  readonly text: string;
  readonly place: Place;
  /** In capitals. Where a line leaves one blank, it is that of the line before. Both are empty on a comment. */
  readonly pathway: string;
  readonly keyword: string;
  /** Where its words start. */
  readonly column: number;
}

/** The first line may move all columns this far to the right. */
const MOST_SHIFT = 3;
const COLUMNS = { keyword: 3, afterKeyword: 11, words: 12 };
const MOST_CHARACTERS = 64 * 2 ** 20;
const TOO_LONG = 'A control file may hold at most 64 MiB. Split it with INCLUDED.';
const WORD = /"([^"]*)"?|[^ "]+/g;

export function readControlLines(file: TextFile): Promise<DeckLine[]> {
  return parseLines(file, collectLines(file.name, MOST_CHARACTERS, TOO_LONG), { blankLines: true });
}

export function shiftOf(lines: readonly DeckLine[]): number {
  const indent = lines[0]?.text.search(/[^ ]/) ?? 0;
  return indent > 0 && indent <= MOST_SHIFT ? indent : 0;
}

/** An included file starts within the pathway that names it. */
export function inColumns(lines: readonly DeckLine[], shift: number, startingPathway = ''): ControlLine[] {
  let [pathway, keyword] = [startingPathway, ''];
  return lines.map(({ text, place }) => {
    const field = (from: number, to: number): string =>
      text
        .slice(shift + from, shift + to)
        .trim()
        .toUpperCase();
    if (text.trim() === '' || field(0, 2) === '**') return { text, place, pathway: '', keyword: '', column: text.length };
    pathway = field(0, 2) || pathway;
    keyword = field(COLUMNS.keyword, COLUMNS.afterKeyword) || keyword;
    return { text, place, pathway, keyword, column: shift + COLUMNS.words };
  });
}

/** Without their quotes. */
export function wordsOf({ text, column }: ControlLine): string[] {
  return [...text.slice(column).matchAll(WORD)].map(([whole, quoted]) => (quoted ?? whole).trim());
}

/** The line with some of its words replaced, by their places among `wordsOf`. */
export function withWords(line: ControlLine, replacements: ReadonlyMap<number, string>): ControlLine {
  let index = 0;
  const words = line.text.slice(line.column).replace(WORD, (whole) => {
    const word = replacements.get(index++);
    if (word === undefined) return whole;
    return word.includes(' ') || whole.startsWith('"') ? `"${word}"` : word;
  });
  return { ...line, text: line.text.slice(0, line.column) + words };
}
