/** The stage files of the two-stage versions: a short header, then named columns in physical units. */

import type { SourcePathway } from '../../deck/source.ts';
import type { Stamp } from '../../observations/calendar.ts';
import { spanOf } from '../../observations/coverage.ts';
import type { Ranges } from '../../quality/ranges.ts';
import { GRADIENTS } from '../../quality/sounding-audit.ts';
import type { Rules } from '../../rules.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { orElse } from '../../text/numbers.ts';
import { linesToBytes, TextWriter } from '../../text/writer.ts';
import type {
  AirportContents,
  Codec,
  Contents,
  FileKind,
  SoundingContents,
  StageLayout,
  TowerContents,
  Writing,
  Written,
} from '../common/contents.ts';
import type { Describer } from '../common/description.ts';
import { describeAirport, describeSoundings, describeTower } from '../common/description.ts';
import { wrongFile } from '../common/faults.ts';
import { datesInHeader } from '../common/header.ts';
import { elevationInHeader, remarksOf } from '../common/remarks.ts';
import { nextLine } from '../common/stamps.ts';
import { isNamedFile, namedHeader, readNamedHeader } from './header.ts';
import { readNamedSoundings, writeNamedSoundings } from './soundings.ts';
import { OTHER_VARIABLES, readNamedHours, writeNamedHours } from './surface.ts';
import { instrumentLines, layoutStatements, readNamedTower, writeNamedTower } from './tower.ts';

interface Opened<D> {
  readonly head: Omit<Contents<never, D>, 'records'>;
  readonly columns: readonly string[];
}

function* open<D>(first: Line | undefined, name: string, pathway: SourcePathway, describe: Describer<D>): LineParser<Opened<D>> {
  const named = yield* readNamedHeader(nextLine(first), name);
  const header = [...named.header, ...(named.pathway === 'ONSITE' ? layoutStatements(named) : [])];
  const source = named.pathway === pathway ? describe(header, name) : undefined;
  if (!source) throw wrongFile(name, `a stage 1 file of the ${pathway} pathway`, header, first);
  return { head: { name, header, source, origin: { program: named.program, isScaled: false } }, columns: named.columns };
}

function* withoutBlankLines<T>(parser: LineParser<T>): LineParser<T> {
  let step = parser.next();
  while (!step.done) {
    const line = yield;
    if (line?.length !== 0) step = parser.next(line);
  }
  return step.value;
}

function headerFor(
  { header, source, records }: Contents<Stamp>,
  kind: FileKind,
  rules: Rules,
  instruments: readonly string[] = [],
): Uint8Array[] {
  const station = { ...source.station, elevation: orElse(source.station.elevation, elevationInHeader(header)) };
  const dates = datesInHeader(header, source.pathway) ?? spanOf(records.map(({ day }) => day));
  // The elevation stands on LOCATION here.
  const remarks = remarksOf(header).flatMap(({ text }) => (text.startsWith('Elevation') ? [] : text));
  return linesToBytes(namedHeader({ ...source, station }, dates, kind, rules, instruments, remarks));
}

/** A QAOUT file also shows those of the `optional` columns that were audited. */
function write<Observation extends Stamp>(
  contents: Contents<Observation>,
  kind: FileKind,
  { rules, spool }: Writing,
  optional: readonly string[],
  writeRows: (out: TextWriter, records: readonly Observation[], ranges: Ranges, extras: readonly string[]) => void,
): Written {
  const { source, records, rows } = contents;
  const header = headerFor(contents, kind, rules);
  const extras = kind === 'QAOUT' ? optional.filter((name) => source.checks.audited.has(name)) : [];
  if (rows && extras.length === 0) return { header, rows };
  const out = new TextWriter(spool);
  writeRows(out, records, source.checks.ranges, extras);
  return { header, rows: out.finish() };
}

const soundings: Codec<SoundingContents> = {
  *read(first, { name }) {
    const { head, columns } = yield* open(first, name, 'UPPERAIR', describeSoundings);
    return { ...head, records: yield* readNamedSoundings(columns, head.source.checks.ranges) };
  },
  write: (contents, kind, writing) => write(contents, kind, writing, GRADIENTS, writeNamedSoundings),
};

const airport: Codec<AirportContents> = {
  *read(first, { name }) {
    const { head, columns } = yield* open(first, name, 'SURFACE', describeAirport);
    return { ...head, records: yield* readNamedHours(columns, head.source.checks.ranges) };
  },
  write: (contents, kind, writing) => write(contents, kind, writing, OTHER_VARIABLES, writeNamedHours),
};

const tower: Codec<TowerContents> = {
  *read(first, { name }) {
    const { head, columns } = yield* open(first, name, 'ONSITE', describeTower);
    return { ...head, isShifted: true, records: yield* withoutBlankLines(readNamedTower(columns, head.source.layout)) };
  },
  write(contents, kind, { rules, spool }) {
    const { layout, checks } = contents.source;
    const out = new TextWriter(spool);
    writeNamedTower(out, contents.records, layout, checks.ranges);
    return { header: headerFor(contents, kind, rules, instrumentLines(layout)), rows: out.finish() };
  },
};

export const NAMED_LAYOUT: StageLayout = { recognises: isNamedFile, roundsValues: false, codecs: { soundings, airport, tower } };
