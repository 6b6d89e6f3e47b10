/** How one of the engine's sentences, which are written for decks, is said of station.json. */
import type { Field } from '../description/fields.ts';

/** What a message is about. */
export interface Subject {
  /** The field behind the statement or the file at which the engine placed it. */
  readonly field: Field;
  /** The field behind the first generated statement that holds these words. */
  fieldOfStatement(words: string): Field;
}

export interface Phrase {
  readonly said: RegExp;
  /**
   * Takes its place. As text it may hold $1 for a part that was matched, <field> for the message's field, and <source> for
   * the group that holds that field.
   */
  readonly say: string | ((parts: readonly string[]) => string);
  /** The field to mend, where that is not the subject's own. As text it may hold <field> and <source>. */
  readonly field?: string | ((subject: Subject, parts: readonly string[]) => Field);
}
