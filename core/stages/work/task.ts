/** A control file as a job sees it, whichever of EPA's programs it is written for. */

import type { Deck } from '../../deck/deck.ts';
import type { FileUse } from '../../deck/files.ts';
import type { DeckLine } from '../../deck/statements.ts';
import type { FileName } from '../../deck/values.ts';
import type { Log } from '../../messages/log.ts';
import type { DeckResult } from '../../report/manifest.ts';
import type { JobFiles } from './job-files.ts';
import type { Work } from './work.ts';

/** What a task leaves for the manifest and the page. It is plain JSON. */
export type Findings = Pick<DeckResult, 'prepared' | 'minutes' | 'land'>;

/** If its log has errors, it is never run. */
export interface Task<Step extends string = string> {
  readonly name: string;
  readonly step: Step;
  readonly lines: readonly DeckLine[];
  readonly log: Log;
  /** Every file that it names, in the order in which the work comes to it. */
  readonly uses: readonly FileUse[];
  /** Set for AERMET's own control files, which choose the rules and may ask for logs. */
  readonly deck?: Deck;
  /**
   * Looks into its files before any work starts, so that their mistakes are said with the control files'.
   * `toBeMade` has the identities of the files that the job will write.
   */
  check?(files: JobFiles, toBeMade: ReadonlySet<string>): Promise<void>;
  /** Bad input goes to the log, or is thrown as an InputError. */
  run(work: Work): Promise<Findings>;
}

/** The uses of those files that are given. */
export function usesOf(use: FileUse['use'], files: readonly (FileName | undefined)[], holds?: FileUse['holds']): FileUse[] {
  return files.flatMap((file) => (file ? [{ ...file, use, isStageFile: false, holds }] : []));
}

/** A kind of control file. */
export interface Program<Step extends string> {
  recognises(lines: readonly DeckLine[]): boolean;
  /** Mistakes go to the log. */
  read(name: string, lines: readonly DeckLine[], log: Log): Task<Step>;
}
