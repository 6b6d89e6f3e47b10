/** One pathway's part of a deck. */
import type { Log } from '../messages/log.ts';
import type { Pathway, Place } from '../messages/message.ts';
import { findKeyword } from './keywords.ts';
import type { Statement } from './statements.ts';

/** The statements of one pathway, and the log for their mistakes. A statement that is wrong counts as absent. */
export class Section {
  readonly pathway: Pathway;
  readonly place: Place;
  readonly statements: readonly Statement[];
  readonly log: Log;
  readonly #refused: ReadonlySet<string>;
  /** How the user spells a keyword, where that differs. */
  #spellings: ReadonlyMap<string, string> = new Map();

  constructor(
    pathway: Pathway,
    place: Place,
    statements: readonly Statement[],
    log: Log,
    refused: ReadonlySet<string> = new Set(),
  ) {
    this.pathway = pathway;
    this.place = place;
    this.statements = statements.filter((statement) => statement.pathway === pathway);
    this.log = log.about(pathway, 'DECK');
    this.#refused = refused;
  }

  /** The same pathway with other statements. */
  with(statements: readonly Statement[]): Section {
    return new Section(this.pathway, this.place, statements, this.log, this.#refused);
  }

  /** The same pathway as it speaks of a further station, for which these keywords end in `suffix`. */
  numbered(keywords: readonly string[], suffix: string): Section {
    const others = this.statements.filter(({ keyword }) => !keywords.includes(keyword));
    const plain = (spelt: string): string => keywords.find((keyword) => keyword + suffix === spelt) ?? spelt;
    const section = this.with(others.map((statement) => ({ ...statement, keyword: plain(statement.keyword) })));
    section.#spellings = new Map(keywords.map((keyword) => [keyword, keyword + suffix]));
    return section;
  }

  /** Whether the user wrote the keyword, rightly or not. */
  has(keyword: string): boolean {
    return this.wasRefused(keyword) || this.statements.some((statement) => statement.keyword === keyword);
  }

  wasRefused(keyword: string): boolean {
    return this.#refused.has(`${this.pathway} ${this.#spellings.get(keyword) ?? keyword}`);
  }

  /** The meaning of the last statement with this keyword. */
  one<T>(keyword: string, read: (statement: Statement) => T): T | undefined {
    const statement = this.statements.findLast((candidate) => candidate.keyword === keyword);
    return statement && this.log.attempt(() => read(statement));
  }

  /** Reads each statement with this keyword, and says whether all were sound. */
  each(keyword: string, read: (statement: Statement) => void): boolean {
    let sound = !this.wasRefused(keyword);
    for (const statement of this.statements) {
      if (statement.keyword !== keyword) continue;
      try {
        read(statement);
      } catch (error) {
        this.log.keep(error);
        sound = false;
      }
    }
    return sound;
  }

  /** Reports each keyword that is absent. */
  require(purpose: string, ...keywords: string[]): void {
    for (const lacking of keywords.filter((wanted) => !this.has(wanted))) {
      const keyword = this.#spellings.get(lacking) ?? lacking;
      const usage = findKeyword(this.pathway, keyword)?.usage;
      this.log.tell('E12', this.place, `${this.pathway} needs ${keyword} ${purpose}. Add: ${keyword} ${usage}.`);
    }
  }
}
