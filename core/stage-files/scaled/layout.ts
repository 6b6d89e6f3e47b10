/** The stage files of the three-stage versions: a header of statements, then scaled whole numbers. */

import type { SourcePathway } from '../../deck/source.ts';
import type { Period } from '../../observations/calendar.ts';
import type { Rules } from '../../rules.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import type { Read } from '../../tower/layout.ts';
import type {
  AirportContents,
  Codec,
  Contents,
  FileKind,
  SoundingContents,
  StageLayout,
  TowerContents,
} from '../common/contents.ts';
import type { Describer } from '../common/description.ts';
import { describeAirport, describeSoundings, describeTower } from '../common/description.ts';
import { wrongFile } from '../common/faults.ts';
import { firstYear, readHeader, writeHeader } from '../common/header.ts';
import { StampReader } from '../common/stamps.ts';
import { readSoundingRecords, writeSoundingRecords } from './soundings.ts';
import { readSurfaceRecords, writeSurfaceRecords } from './surface.ts';
import { readTowerRecords, writeTowerRecords } from './tower.ts';

interface Opened<D> {
  readonly head: Omit<Contents<never, D>, 'records'>;
  readonly next: Line | undefined;
  readonly nearYear: number;
}

function* open<D>(
  first: Line | undefined,
  name: string,
  pathway: SourcePathway,
  describe: Describer<D>,
  deckDates: Period | undefined,
): LineParser<Opened<D>> {
  const { header, program, next } = yield* readHeader(first, name);
  const isOwn = header.length > 0 && header.every((line) => line.pathway === pathway || line.pathway === 'JOB');
  const source = isOwn ? describe(header, name) : undefined;
  if (!source) throw wrongFile(name, `a stage 1 file of the ${pathway} pathway`, header, next);
  return {
    head: { name, header, source, origin: { program, isScaled: true } },
    next,
    nearYear: firstYear(header, pathway, deckDates),
  };
}

function headerFor({ header, source }: Contents<unknown>, kind: FileKind, rules: Rules): Uint8Array[] {
  return writeHeader(header, `${source.pathway} ${kind === 'QAOUT' ? 'QA' : kind}`, rules);
}

const soundings: Codec<SoundingContents> = {
  *read(first, { name, parsed }, deckDates) {
    const { head, next, nearYear } = yield* open(first, name, 'UPPERAIR', describeSoundings, deckDates);
    const records = parsed?.soundings ?? (yield* readSoundingRecords(next, head.source.checks.ranges, new StampReader(nearYear)));
    return { ...head, records };
  },
  write(contents, kind, { rules, spool }) {
    const { source, records, rows = writeSoundingRecords(records, source.checks.ranges, spool) } = contents;
    return { header: headerFor(contents, kind, rules), rows, parsed: { soundings: records } };
  },
};

const airport: Codec<AirportContents> = {
  *read(first, { name, parsed }, deckDates) {
    const { head, next, nearYear } = yield* open(first, name, 'SURFACE', describeAirport, deckDates);
    const records = parsed?.hours ?? (yield* readSurfaceRecords(next, head.source.checks.ranges, new StampReader(nearYear)));
    return { ...head, records };
  },
  write(contents, kind, { rules, spool }) {
    const { source, records, rows = writeSurfaceRecords(records, source.checks.ranges, spool) } = contents;
    return { header: headerFor(contents, kind, rules), rows, parsed: { hours: records } };
  },
};

function inFreeFormat(contents: TowerContents): TowerContents {
  const { header, source } = contents;
  const [first, ...rest] = source.layout.reads;
  const freed = (read: Read): Read => ({ ...read, format: 'free' });
  return {
    ...contents,
    header: header.map((line) => ({ ...line, text: line.text.replace(/^(FORMAT +\S+ +).*/, '$1FREE') })),
    source: { ...source, layout: { ...source.layout, reads: [freed(first), ...rest.map(freed)] } },
  };
}

const tower: Codec<TowerContents> = {
  *read(first, { name, parsed }, deckDates) {
    const { head, next, nearYear } = yield* open(first, name, 'ONSITE', describeTower, deckDates);
    const records = parsed?.tower ?? (yield* readTowerRecords(next, head.source.layout, nearYear, name));
    return { ...head, isShifted: false, records };
  },
  write(contents, kind, writing) {
    const { rules, log } = writing;
    const written = writeTowerRecords(contents.records, contents.source.layout, writing);
    if (written) return { ...written, header: writeHeader(contents.header, 'ON-SITE QA', rules), mustBeReadBack: true };
    log.note('W56', 'A mean or a code for missing values does not fit its FORMAT, so QAOUT is written in free format');
    return tower.write(inFreeFormat(contents), kind, writing);
  },
};

/** Writing rounds soundings and airport hours in place, to what the file holds. */
export const SCALED_LAYOUT: StageLayout = {
  recognises: (firstLine) => firstLine?.character(1) === '*',
  roundsValues: true,
  codecs: { soundings, airport, tower },
};
