/** Stage 1: takes each source's observations out of its data, and assesses them. */

import type { Preparation } from '../../deck/preparation.ts';
import type { Source } from '../../deck/source.ts';
import type { Sources } from '../../deck/sources.ts';
import type { FileName } from '../../deck/values.ts';
import type {
  AirportContents,
  ContentsByKind,
  FileKind,
  SoundingContents,
  TowerContents,
} from '../../stage-files/common/contents.ts';
import { departureLines } from '../../stage-files/common/remarks.ts';
import { readStageFile } from '../../stage-files/layouts.ts';
import { streamOf } from '../../text/bytes.ts';
import { AIRPORT_STAGE } from '../sources/airport.ts';
import type { SourceStage } from '../sources/kind.ts';
import { SOUNDING_STAGE } from '../sources/soundings.ts';
import { TOWER_STAGE } from '../sources/tower.ts';
import type { Work } from '../work/work.ts';
import { checkStation } from './consistency.ts';

/** Each source's assessed observations. */
export interface Assessed {
  readonly soundings?: SoundingContents | undefined;
  readonly secondSoundings?: SoundingContents | undefined;
  readonly airport?: AirportContents | undefined;
  readonly tower?: TowerContents | undefined;
}

/** Writes a stage file if the deck names one. Where the work `goesOn`, it returns the values as that file holds them. */
async function store<Kind extends keyof ContentsByKind>(
  contents: ContentsByKind[Kind],
  { holds, kind, output }: { holds: Kind; kind: FileKind; output: FileName | undefined },
  goesOn: boolean,
  { files, rules, log, stageLayout }: Work,
): Promise<ContentsByKind[Kind]> {
  if (!output && !(goesOn && stageLayout.roundsValues)) return contents;
  const { header, rows, parsed, mustBeReadBack } = stageLayout.codecs[holds].write(contents, kind, {
    rules,
    log,
    spool: files.spool,
  });
  const chunks = [...header, ...rows];
  const name = output ? await files.write(output.name, chunks, parsed) : contents.name;
  return goesOn && mustBeReadBack
    ? readStageFile({ name, bytes: streamOf(chunks), parsed }, holds, contents.source.dates)
    : { ...contents, rows };
}

/** It gives undefined unless the deck assesses the source. `direct` is a METPREP that works from the result. */
async function runSource<S extends Source, Kind extends keyof ContentsByKind>(
  stage: SourceStage<S, Kind>,
  source: S,
  direct: Preparation | undefined,
  work: Work,
): Promise<ContentsByKind[Kind] | undefined> {
  const { contents: holds } = stage;
  const { pathway, data, extract, assessed, dates } = source;
  const assesses = direct !== undefined || assessed !== undefined;
  const read = data
    ? await stage.extract({ ...source, dates: dates ?? direct?.dates }, work)
    : extract && (await work.files.read(extract, (file) => readStageFile(file, holds, dates)));
  if (!read) return undefined;
  const extracted = { ...read, header: [...read.header, ...departureLines(pathway, work.log.takeDepartures(), work.rules)] };
  const isStored = data && stage.hasExtractFile;
  const stored = isStored ? await store(extracted, { holds, kind: 'EXTRACT', output: extract }, assesses, work) : extracted;
  if (!assesses) return undefined;
  if (!data) checkStation(stored, source, work.log);
  const checked = stage.assess(stored, source, { ...work, log: work.log.about(pathway, 'QUALITY') });
  return store(checked, { holds, kind: 'QAOUT', output: assessed }, direct !== undefined, work);
}

/** Every source is tried, so that the mistakes of all are said together. */
export async function extract(sources: Sources, direct: Preparation | undefined, work: Work): Promise<Assessed> {
  const attempt = async <S extends Source, Kind extends keyof ContentsByKind>(
    stage: SourceStage<S, Kind>,
    source: S | undefined,
  ): Promise<ContentsByKind[Kind] | undefined> => {
    if (!source) return undefined;
    const log = work.log.about(source.pathway, 'EXTRACT');
    return runSource(stage, source, direct, { ...work, log }).catch((error: unknown) => void log.keep(error));
  };
  return {
    soundings: await attempt(SOUNDING_STAGE, sources.soundings),
    secondSoundings: await attempt(SOUNDING_STAGE, sources.secondSoundings),
    airport: await attempt(AIRPORT_STAGE, sources.airport),
    tower: await attempt(TOWER_STAGE, sources.tower),
  };
}
