/** The run that a station's year would be. */

import { fingerprint, uploadsFingerprint } from '../../bucket/fingerprint.ts';
import { KEYS } from '../../bucket/layout.ts';
import type { Step } from '../../core/stages/programs.ts';
import { recogniseTask } from '../../core/stages/programs.ts';
import { rasterPlaces } from '../../core/stations/assembly.ts';
import type { Excerpt } from '../../core/stations/catalogue/excerpt.ts';
import { isDeckFormat } from '../../core/stations/catalogue/formats.ts';
import { daysOf } from '../../core/stations/catalogue/selection.ts';
import type { Stock } from '../../core/stations/stock.ts';
import type { YearPlan } from '../../core/stations/year-plan.ts';
import { streamOf } from '../../core/text/bytes.ts';
import type { Basis, Plan } from '../jobs/notes.ts';
import { isLong } from '../jobs/pieces.ts';
import type { Candidate } from '../jobs/planning.ts';
import { optionalSteps } from '../jobs/planning.ts';
import { inputsIn } from './basis.ts';
import type { Found } from './look.ts';

function stepsIn({ decks }: YearPlan): Promise<Step[]> {
  const tasks = Object.entries(decks).map(([name, text]) => recogniseTask({ name, bytes: streamOf([Buffer.from(text)]) }));
  return Promise.all(tasks).then(optionalSteps);
}

/** A raster has no days, and counts as one. */
function daysIn({ pieces }: Excerpt, { archives }: Stock): number {
  const found = pieces.flatMap(({ archive, hash }) => archives.get(archive)?.pieces.find((piece) => piece.hash === hash) ?? []);
  return daysOf(found, { first: Number.NEGATIVE_INFINITY, last: Number.POSITIVE_INFINITY }).size || 1;
}

function rastersOf(year: YearPlan, { stock, objects }: Found): Plan['files'] {
  return rasterPlaces(year).flatMap(({ name, source, isArchive }) => {
    const found = objects.get(isArchive ? source : KEYS.station(stock.id) + source);
    return found ? { name, key: found.key, etag: found.etag } : [];
  });
}

/** The run's name depends on the year's own records, not on the files that hold them, nor on how station.json is laid out. */
export async function candidateOf(
  year: YearPlan,
  found: Found,
  { settings, isPartial }: Pick<Basis, 'settings' | 'isPartial'>,
): Promise<Candidate> {
  const { stock, objects } = found;
  const folder = KEYS.station(stock.id);
  const copied = stock.beside.filter((name) => Object.values(year.copies).includes(name));
  const beside = copied.flatMap((name) => objects.get(folder + name) ?? []);
  const files = beside.map(({ key, etag }) => ({ name: key.slice(folder.length), key, etag }));
  const pieces = year.excerpts.flatMap((excerpt) => excerpt.pieces);
  const used = new Set(pieces.map(({ archive }) => archive));
  const archiveKeys = Object.values(stock.archiveNames).flat();
  const archives = archiveKeys.filter((key) => used.has(key)).flatMap((key) => objects.get(key) ?? []);
  const kept = pieces.filter(
    ({ archive, format }) => isDeckFormat(format) && isLong(stock.archives.get(archive)?.pieces.length ?? 0),
  );
  const days = year.excerpts.reduce((sum, excerpt) => sum + daysIn(excerpt, stock), 0);
  const basis: Basis = { settings, ...inputsIn(year, files), days, isPartial };
  return {
    run: fingerprint([settings, basis.pieces, basis.files]),
    plan: {
      version: 1,
      decks: Object.keys(year.decks),
      faulty: false,
      files,
      year,
      rasters: rastersOf(year, found),
      keptPieces: kept.map(({ hash }) => hash),
      steps: await stepsIn(year),
    },
    uploads: uploadsFingerprint([...beside, ...archives]),
    basis,
  };
}
