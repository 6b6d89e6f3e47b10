/** Stage 1: takes a source's observations out of its archive, and assesses them. */

import { FORMATS } from '../archives/formats.ts';
import { readArchive } from '../archives/read-archive.ts';
import type { ArchiveFormat } from '../archives/reading/format.ts';
import { RECORDED_DAYS } from '../archives/reading/survey.ts';
import type { Source, SourcePathway } from '../deck/source.ts';
import type { FileName } from '../deck/values.ts';
import { inputError } from '../messages/message.ts';
import { hourEnding, instant, isoDate, type Stamp } from '../observations/calendar.ts';
import { checkCoverage } from '../observations/coverage.ts';
import { relabelled } from '../observations/merging.ts';
import type { Sounding } from '../observations/sounding.ts';
import type { SurfaceHour } from '../observations/surface-hour.ts';
import type { Audit } from '../quality/audit.ts';
import { modified, padded } from '../quality/modify.ts';
import { auditSoundings, describeLayer } from '../quality/sounding-audit.ts';
import { auditSurface } from '../quality/surface-audit.ts';
import { facts, section } from '../report/text/layout.ts';
import { asosFacts, auditSection, auditTable } from '../report/text/sections.ts';
import { elevationLine, type Header, headerOf, sourceInHeader } from '../stage-files/header.ts';
import { writeSourceFile } from '../stage-files/source-file-writer.ts';
import { type Observations, readSourceFile, type SourceFile } from '../stage-files/stage-file.ts';
import { streamOf } from '../text/bytes.ts';
import { isPresent } from '../text/numbers.ts';
import { auditTower } from '../tower/audit.ts';
import { hourlyMeans, hourOf } from '../tower/averaging.ts';
import { findColumn, type TowerLayout } from '../tower/layout.ts';
import type { Observation } from '../tower/observation-reader.ts';
import { readTower } from '../tower/read-tower.ts';
import { checkStation } from './consistency.ts';
import type { Work } from './work.ts';

type Archived = 'UPPERAIR' | 'SURFACE';

/** What becomes of the days that a source has no data for. */
export const COST_OF_A_GAP = {
  UPPERAIR: 'Those days get no convective mixing height.',
  SURFACE: 'Those hours will be missing, unless another source has them.',
  ONSITE: 'Those hours will be missing, unless another source has them.',
} as const;

/** Writes a stage file if the deck names one. Returns what the deck's next step works on, if it has one. */
async function handOn<P extends SourcePathway>(
  file: SourceFile<P>,
  kind: 'EXTRACT' | 'QAOUT',
  output: FileName | undefined,
  goesOn: boolean,
  { files, rules, log }: Work,
): Promise<SourceFile<P>> {
  const isScaled = rules.stageFiles === 'scaled';
  if (!output && !(goesOn && isScaled)) return file;
  const { header, rows } = writeSourceFile(file, kind, rules, log);
  const { pathway, dates } = file.source;
  const name = output
    ? await files.write(output.name, [...header, ...rows], isScaled && pathway !== 'ONSITE' ? file.records : undefined)
    : file.name;
  // A tower's values are rounded by its own FORMAT, which only reading them back applies.
  if (goesOn && isScaled && pathway === 'ONSITE')
    return readSourceFile({ name, bytes: streamOf([...header, ...rows]) }, pathway as P, dates);
  return { ...file, rows };
}

async function extractArchive<P extends Archived>(
  pathway: P,
  source: Source,
  data: FileName,
  work: Work,
): Promise<SourceFile<P>> {
  const { station, dates, declaredAsos } = source;
  const { rules, options } = work;
  const decade = pathway === 'UPPERAIR' ? 3 : 4;
  const log = work.log.about(pathway, 'EXTRACT');
  const format = FORMATS[source.format ?? 'ISHD'] as ArchiveFormat<Observations[P], unknown>;
  const modify = source.modify !== undefined && !rules.modifiesAnyFormat;
  log.note(`I${decade}0`, `Extracting ${data.name}`);
  if (source.modify)
    log.note(
      'I31',
      modify && !source.format?.startsWith('6201') ? `MODIFY has no effect on ${source.format} soundings` : 'MODIFY is on',
    );
  const { observations, holding, days, survey } = await work.files.read(data, (file) =>
    readArchive(
      file,
      format,
      { ...options, file: file.name, dates: dates ?? RECORDED_DAYS, station, declaredAsos, modify, rules },
      log,
    ),
  );
  const name = survey.request.file;
  if (observations.length === 0)
    throw inputError(`E${decade}2`, { file: name }, 'No record within XDATES can be used. Check the file and the dates.');
  if (dates) checkCoverage(name, days, dates, COST_OF_A_GAP[pathway], log);
  log.note(`I${decade}${decade === 3 ? 9 : 8}`, `Records extracted: ${observations.length}`);
  if (pathway === 'SURFACE') {
    const asos = survey.asosStation(holding.id);
    log.note(
      'I41',
      `Station ${holding.id} ${asos ? `has been ASOS since ${isoDate(asos.commissioned)}` : 'is not in the list of ASOS stations'}`,
    );
    work.report.push(...section('SURFACE extraction', asosFacts(asos)));
  }
  const header = [...headerOf(pathway, source.statements), ...(pathway === 'SURFACE' ? elevationLine(holding.elevation) : [])];
  return { name, header, source, records: observations };
}

function recordAudit(
  { pathway }: Source,
  audit: Audit,
  count: number,
  describeGroup: (group: number) => string,
  work: Work,
): void {
  const table = auditTable(pathway, audit, describeGroup);
  if (audit.rows.length > 0) work.audits.push(table);
  work.report.push(...auditSection(pathway, table, audit, count));
}

/** The deck's RANGE statements hold over those in the extract file's header. */
function assess<P extends Archived>(pathway: P, source: Source, extracted: SourceFile<P>, work: Work): SourceFile<P> {
  const { rules } = work;
  const log = work.log.about(pathway, 'QUALITY');
  const own = source.data ? [] : source.statements.filter(({ keyword }) => keyword !== 'XDATES' && keyword !== 'LOCATION');
  const header: Header = [...extracted.header, ...headerOf(pathway, own).slice(1)];
  const checked = source.data ? source : (sourceInHeader(extracted.header, pathway, extracted.name, source.statements) ?? source);
  if (pathway === 'SURFACE') {
    recordAudit(
      source,
      auditSurface(extracted.records as SurfaceHour[], checked.checks, log),
      extracted.records.length,
      () => 'Airport',
      work,
    );
    return { ...extracted, header, source: checked };
  }
  const modifications = rules.modifiesAnyFormat ? source.modify : undefined;
  const soundings = (extracted.records as Sounding[]).map((sounding) =>
    modifications ? modified(sounding, modifications, rules, log) : sounding,
  );
  recordAudit(source, auditSoundings(soundings, checked.checks, log), soundings.length, describeLayer, work);
  const records = modifications
    ? soundings.map((sounding, index) => padded(sounding, extracted.records[index] as Sounding))
    : soundings;
  return {
    ...extracted,
    header,
    source: checked,
    records: records as Observations[P][],
    rows: modifications ? undefined : extracted.rows,
  };
}

async function assessTower(source: Source, layout: TowerLayout, data: FileName, work: Work): Promise<SourceFile<'ONSITE'>> {
  const { files, rules, report } = work;
  const log = work.log.about('ONSITE', 'QUALITY');
  const shift = source.station?.clockShift ?? 0;
  const dayOf = (observation: Observation): number =>
    rules.cutsByLocalDay ? hourEnding(instant(hourOf(observation, layout, rules) as Stamp) - shift).day : observation.day;
  const { name, observations, days } = await files.read(data, async (file) => ({
    name: file.name,
    ...(await readTower(file, layout, source.dates, dayOf, log)),
  }));
  if (source.dates) checkCoverage(name, days, source.dates, COST_OF_A_GAP.ONSITE, log);
  const means = hourlyMeans(observations, layout, name, rules, log);
  const hours = rules.cutsByLocalDay ? relabelled(means, shift) : means;
  const audit = auditTower(
    hours,
    layout.observationsPerHour > 1 ? observations : [],
    layout,
    source.checks,
    rules.precision,
    log,
  );
  log.note('I59', `Observations read: ${observations.length}`);
  const heights = Array.from({ length: layout.levelCount }, (_, index) => {
    const column = findColumn(layout, 'HT', index + 1)?.index ?? -1;
    return (
      layout.heights?.[index] ??
      Number(hours.findLast(({ values }) => isPresent(values[column] ?? Number.NaN))?.values[column]?.toFixed(2))
    );
  });
  recordAudit(source, audit, hours.length, (level) => (level === 0 ? 'Tower' : `${heights[level - 1] || '?'} m`), work);
  report.push(...section('ONSITE heights', facts({ 'Levels, m': heights.map((height) => height || '?').join(' ') })));
  return { name, header: headerOf('ONSITE', source.statements), source, records: hours, isNamed: rules.cutsByLocalDay };
}

/** Does a source's part of stage 1. If the same deck `prepares` AERMOD's files, it returns the assessed observations. */
export async function extract(source: Source, prepares: boolean, work: Work): Promise<SourceFile<SourcePathway> | undefined> {
  const { pathway, data, extract: extractFile, assessed, layout } = source;
  if (pathway === 'ONSITE')
    return data && layout && handOn(await assessTower(source, layout, data, work), 'QAOUT', assessed, prepares, work);
  const assesses = prepares || assessed !== undefined;
  const extracted = data
    ? await handOn(await extractArchive(pathway, source, data, work), 'EXTRACT', extractFile, assesses, work)
    : extractFile && (await work.files.read(extractFile, (file) => readSourceFile(file, pathway, source.dates)));
  if (!extracted || !assesses) return undefined;
  if (!data) checkStation(extracted, [source], work.log);
  return handOn(assess(pathway, source, extracted, work), 'QAOUT', assessed, prepares, work);
}
