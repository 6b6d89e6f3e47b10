/** What each kind of source does in stage 1, and the parts of that work that the kinds share. */

import type { Archive } from '../../archives/read-archive.ts';
import { readArchive } from '../../archives/read-archive.ts';
import type { ArchiveFormat } from '../../archives/reading/format.ts';
import type { ArchiveRequest } from '../../archives/reading/survey.ts';
import { RECORDED_DAYS } from '../../archives/reading/survey.ts';
import type { ArchiveData, Source, SourcePathway } from '../../deck/source.ts';
import { inputError } from '../../messages/message.ts';
import type { Stamp } from '../../observations/calendar.ts';
import { checkCoverage } from '../../observations/coverage.ts';
import type { Audit } from '../../quality/audit.ts';
import { auditSection, auditTable } from '../../report/text/sections.ts';
import type { Contents, ContentsByKind } from '../../stage-files/common/contents.ts';
import type { Describer } from '../../stage-files/common/description.ts';
import { headerOf } from '../../stage-files/common/header.ts';
import type { Work } from '../work/work.ts';

export interface SourceStage<S extends Source, Kind extends keyof ContentsByKind> {
  /** What its stage files hold. */
  readonly contents: Kind;
  readonly hasExtractFile: boolean;
  /** Takes the observations out of the file on DATA. It gives undefined if the deck names none. */
  extract(source: S, work: Work): Promise<ContentsByKind[Kind] | undefined>;
  assess(extracted: ContentsByKind[Kind], source: S, work: Work): ContentsByKind[Kind];
}

/** What becomes of the days that a source has no data for. */
export const COST_OF_A_GAP: Readonly<Record<SourcePathway, string>> = {
  UPPERAIR: 'Those days get no convective mixing height.',
  SURFACE: 'Those hours will be missing, unless another source has them.',
  ONSITE: 'Those hours will be missing, unless another source has them.',
};

/** Reads an archive within a source's dates. `emptyCode` is that of the error for an archive that gives nothing. */
export async function readWithinDates<T extends Stamp>(
  { pathway, dates }: Source,
  { file, format, ...request }: ArchiveData<ArchiveFormat<T, unknown>> & Pick<ArchiveRequest, 'declaredAsos' | 'modify'>,
  emptyCode: string,
  { files, rules, options, log }: Work,
): Promise<Archive<T>> {
  const archive = await files.read(file, (opened) =>
    readArchive(opened, format, { ...options, ...request, file: opened.name, dates: dates ?? RECORDED_DAYS, rules }, log),
  );
  const name = archive.survey.request.file;
  if (archive.observations.length === 0)
    throw inputError(emptyCode, { file: name }, 'No record within XDATES can be used. Check the file and the dates.');
  if (dates) checkCoverage(name, archive.days, dates, COST_OF_A_GAP[pathway], log);
  return archive;
}

/** Where a deck assesses an extract file, its own RANGE and AUDIT statements hold over those in that file's header. */
export function underDeckChecks<C extends Contents<unknown>>(
  extracted: C,
  { pathway, statements }: Source,
  describe: Describer<C['source']>,
): C {
  if (!extracted.origin) return extracted;
  const own = statements.filter(({ keyword }) => keyword !== 'XDATES' && keyword !== 'LOCATION');
  return {
    ...extracted,
    header: [...extracted.header, ...headerOf(pathway, own).slice(1)],
    source: describe(extracted.header, extracted.name, statements) ?? extracted.source,
  };
}

export function recordAudit(
  { source: { pathway }, records }: Contents<unknown>,
  audit: Audit,
  describeGroup: (group: number) => string,
  work: Work,
): void {
  const table = auditTable(pathway, audit, describeGroup);
  if (audit.rows.length > 0) work.audits.push(table);
  work.report.push(...auditSection(pathway, table, audit, records.length));
}
