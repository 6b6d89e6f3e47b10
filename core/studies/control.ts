/** Finds the files that a study's control file reads and writes, and keeps them all within its folder. */

import { posix } from 'node:path';
import type { DeckLine } from '../deck/statements.ts';
import { Log } from '../messages/log.ts';
import { locateAmong } from '../stages/work/names.ts';
import type { Located } from '../stages/work/workspace.ts';
import type { Bytes } from '../text/bytes.ts';
import { withSlashes } from '../text/paths.ts';
import { CONTROL_FILE } from './names.ts';
import type { ControlLine } from './statements.ts';
import { inColumns, readControlLines, shiftOf, withWords, wordsOf } from './statements.ts';

export interface StudyFiles {
  /** As messages are to show it, with a slash at its end. */
  readonly folder: string;
  readonly names: readonly string[];
  read(name: string): Bytes;
}

export interface Control {
  /** Each control file's lines, with the names of files as they are spelt in the folder. */
  readonly texts: Map<string, readonly ControlLine[]>;
  /** All the files that are read, and those of them that are no control files. */
  readonly inputs: string[];
  readonly copies: string[];
  /** Those that are named but not there, in words that follow "waiting for". */
  readonly absent: string[];
  /** The folders that are written into. */
  readonly folders: Set<string>;
  /** How far its columns are moved to the right. */
  shift: number;
}

/** Under ME, these come from our own pathway. */
const WEATHER_KEYWORDS = ['SURFFILE', 'PROFFILE', 'SURFDATA', 'UAIRDATA', 'SITEDATA', 'PROFBASE'];
const FREE_TEXT = ['TITLEONE', 'TITLETWO'];
/** Besides all of the OU pathway. */
const WRITING_KEYWORDS = ['DEBUGOPT', 'ERRORFIL', 'EVENTFIL', 'SAVEFILE', 'SCIMBYHR', 'MULTYEAR'];
const MOST_FAULTS = 20;

/** Such a line becomes a comment, so what it names does not matter. */
export function isWeather({ keyword }: ControlLine): boolean {
  return WEATHER_KEYWORDS.includes(keyword);
}

/** The place among its words of the file that a statement must read, or -1 (AERMOD User's Guide, appendix A). */
function placeOfInput(keyword: string, words: readonly string[]): number {
  const capitals = words.map((word) => word.toUpperCase());
  switch (keyword) {
    case 'INCLUDED':
    case 'HOUREMIS':
    case 'INITFILE':
      return 0;
    case 'OZONEFIL':
    case 'NOX_FILE':
      return /^SECT\d$/.test(capitals[0] ?? '') ? 1 : 0;
    case 'BACKGRND':
      return capitals.includes('HOURLY') ? capitals.indexOf('HOURLY') + 1 : -1;
    case 'MULTYEAR':
      return capitals[0] === 'H6H' ? 2 : 1;
    default:
      return -1;
  }
}

function leadsOutside(path: string): boolean {
  return /^(\/|[a-z]:)/i.test(path) || path.split('/').includes('..');
}

class ControlReader {
  readonly control: Control = { texts: new Map(), inputs: [], copies: [], absent: [], folders: new Set(), shift: 0 };
  readonly log = new Log();
  readonly #files: StudyFiles;
  readonly #locate: (name: string) => Located;
  /** The pathway that names each included file. */
  readonly #included = new Map<string, string>();

  constructor(files: StudyFiles) {
    this.#files = files;
    this.#locate = locateAmong(files.names);
  }

  async read(): Promise<void> {
    const { control } = this;
    const { existing } = this.#locate(CONTROL_FILE);
    if (existing === undefined) return void control.absent.push(CONTROL_FILE);
    const lines = await this.#linesOf(existing);
    control.shift = shiftOf(lines);
    control.texts.set(CONTROL_FILE, this.#follow(inColumns(lines, control.shift)));
    // The loop also meets the files that are added while it runs.
    for (const [name, pathway] of this.#included)
      if (name !== existing) control.texts.set(name, this.#follow(inColumns(await this.#linesOf(name), control.shift, pathway)));
    control.inputs.push(existing, ...this.#included.keys(), ...control.copies);
  }

  #linesOf(name: string): Promise<DeckLine[]> {
    return readControlLines({ name: this.#files.folder + name, bytes: this.#files.read(name) });
  }

  #follow(lines: readonly ControlLine[]): ControlLine[] {
    return lines.map((line) => {
      if (FREE_TEXT.includes(line.keyword) || isWeather(line)) return line;
      const words = wordsOf(line);
      const needed = placeOfInput(line.keyword, words);
      const spelt = words.map((word, index) => [index, this.#spell(word, line, index === needed)] as const);
      const changed = spelt.filter(([index, word]) => word !== words[index]);
      return changed.length > 0 ? withWords(line, new Map(changed)) : line;
    });
  }

  /** Any word may be a file's name, to a version of AERMOD with keywords that we do not know. */
  #spell(word: string, line: ControlLine, isNeeded: boolean): string {
    if (!isNeeded && (!/[./\\]/.test(word) || Number.isFinite(Number(word)))) return word;
    const path = withSlashes(word);
    if (leadsOutside(path)) {
      const text = `${word} is outside the study. Put the file in the study's folder, and name it from there.`;
      if (this.log.diagnostics.length < MOST_FAULTS) this.log.tell('E08', line.place, text);
      return word;
    }
    if (!isNeeded && (line.pathway === 'OU' || WRITING_KEYWORDS.includes(line.keyword))) {
      this.control.folders.add(posix.dirname(path));
      return path;
    }
    const { existing } = this.#locate(path);
    if (existing !== undefined) this.#take(existing, line);
    else if (isNeeded) this.control.absent.push(`${path}, which ${posix.basename(line.place.file)} reads`);
    return existing ?? word;
  }

  #take(name: string, { keyword, pathway }: ControlLine): void {
    if (keyword === 'INCLUDED') this.#included.set(name, pathway);
    else if (!this.control.copies.includes(name)) this.control.copies.push(name);
  }
}

/** Throws an InputError for a name that leads out of the folder. */
export async function readControl(files: StudyFiles): Promise<Control> {
  const reader = new ControlReader(files);
  await reader.read();
  if (reader.log.failed) throw reader.log.errors();
  return reader.control;
}
