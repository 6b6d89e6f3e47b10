/** Writes EXTRACT and QAOUT files in the layout that the rules ask for. */

import type { SourcePathway } from '../deck/source.ts';
import type { Log } from '../messages/log.ts';
import { spanOf } from '../observations/coverage.ts';
import type { TowerRecord } from '../observations/merged-day.ts';
import type { Sounding } from '../observations/sounding.ts';
import type { Station } from '../observations/station.ts';
import type { SurfaceHour } from '../observations/surface-hour.ts';
import { GRADIENTS } from '../quality/sounding-audit.ts';
import type { Rules } from '../rules.ts';
import { orElse } from '../text/numbers.ts';
import { linesToBytes, TextWriter } from '../text/writer.ts';
import type { TowerLayout } from '../tower/layout.ts';
import { datesInHeader, elevationInHeader, type Header, writeHeader } from './header.ts';
import { namedHeader } from './named/header.ts';
import { writeNamedSoundings } from './named/soundings.ts';
import { OTHER_VARIABLES, writeNamedHours } from './named/surface.ts';
import { instrumentLines, writeNamedTower } from './named/tower.ts';
import { writeSoundingRecords } from './scaled/soundings.ts';
import { writeSurfaceRecords } from './scaled/surface.ts';
import { writeTowerRecords } from './scaled/tower.ts';
import type { SourceFile } from './stage-file.ts';

type Kind = 'EXTRACT' | 'QAOUT';

export interface Written {
  readonly header: readonly Uint8Array[];
  readonly rows: readonly Uint8Array[];
}

function writeNamed({ header, source, records, rows }: SourceFile<SourcePathway>, kind: Kind, rules: Rules): Written {
  const { pathway, checks, layout } = source;
  const given = source.station as Station;
  const station = { ...given, elevation: orElse(given.elevation, elevationInHeader(header)) };
  const dates = datesInHeader(header, pathway) ?? spanOf(records.map(({ day }) => day));
  const lines = linesToBytes(namedHeader({ source, station, dates, kind }, rules, layout && instrumentLines(layout)));
  const extras =
    kind === 'QAOUT' ? (pathway === 'SURFACE' ? OTHER_VARIABLES : GRADIENTS).filter((name) => checks.audited.has(name)) : [];
  if (rows && extras.length === 0) return { header: lines, rows };
  const out = new TextWriter();
  if (layout) writeNamedTower(out, records as TowerRecord[], layout, checks.ranges);
  else if (pathway === 'SURFACE') writeNamedHours(out, records as SurfaceHour[], checks.ranges, extras);
  else writeNamedSoundings(out, records as Sounding[], checks.ranges, extras);
  return { header: lines, rows: out.finish() };
}

function writeScaledTower(header: Header, records: readonly TowerRecord[], layout: TowerLayout, rules: Rules, log: Log): Written {
  const body = writeTowerRecords(records, layout, rules.precision);
  if (body) return { header: writeHeader(header, 'ON-SITE QA', rules), rows: body };
  log.note('W56', 'A mean or a code for missing values does not fit its FORMAT, so QAOUT is written in free format');
  const free = header.map((line) => ({ ...line, text: line.text.replace(/^(FORMAT +\S+ +).*/, '$1FREE') }));
  return writeScaledTower(
    free,
    records,
    { ...layout, reads: layout.reads.map((read) => ({ ...read, format: 'free' })) },
    rules,
    log,
  );
}

/** In the scaled layout, soundings and airport hours are rounded in place to what the file holds. */
export function writeSourceFile(file: SourceFile<SourcePathway>, kind: Kind, rules: Rules, log: Log): Written {
  if (rules.stageFiles === 'named') return writeNamed(file, kind, rules);
  const { header, source, records } = file;
  const { pathway, layout, checks } = source;
  if (layout) return writeScaledTower(header, records as TowerRecord[], layout, rules, log);
  const rows =
    file.rows ??
    (pathway === 'SURFACE'
      ? writeSurfaceRecords(records as SurfaceHour[], checks.ranges)
      : writeSoundingRecords(records as Sounding[], checks.ranges));
  return { header: writeHeader(header, `${pathway} ${kind === 'QAOUT' ? 'QA' : kind}`, rules), rows };
}
