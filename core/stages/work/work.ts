/** What a task is handed when it runs. */
import type { Options } from '../../deck/options.ts';
import type { Log } from '../../messages/log.ts';
import type { AuditTable } from '../../report/manifest.ts';
import type { Rules } from '../../rules.ts';
import type { StageLayout } from '../../stage-files/common/contents.ts';
import type { TextWriter } from '../../text/writer.ts';
import type { JobFiles } from './job-files.ts';

/** What every stage works with. */
export interface Work {
  readonly files: JobFiles;
  readonly rules: Rules;
  /** Of the EXTRACT and QAOUT files that are written. */
  readonly stageLayout: StageLayout;
  readonly options: Omit<Options, 'rules'>;
  readonly log: Log;
  /** Rows for the deck's DEBUG file, if it asks for one. */
  readonly debug?: TextWriter | undefined;
  /** Lines for the deck's REPORT file. */
  readonly report: string[];
  readonly audits: AuditTable[];
}
