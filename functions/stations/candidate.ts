/** The run that a station's year would be. */
import { fingerprint, uploadsFingerprint } from '../../bucket/fingerprint.ts';
import { KEYS } from '../../bucket/layout.ts';
import type { Listing } from '../../core/stations/stock.ts';
import type { YearPlan } from '../../core/stations/year-plan.ts';
import { VERSION } from '../../core/version.ts';
import type { Candidate } from '../jobs/planning.ts';
import type { BucketStation } from './bucket-station.ts';

/** The run's name depends on the year's own records, not on the files that hold them, nor on how station.json is laid out. */
export function candidateOf(year: YearPlan, listing: Listing, station: BucketStation, batch: string | undefined): Candidate {
  const folder = KEYS.station(listing.id);
  const copied = listing.beside.filter((name) => Object.values(year.copies).includes(name));
  const beside = station.objects(copied.map((name) => folder + name));
  const files = beside.map(({ key, etag }) => ({ name: key.slice(folder.length), key, etag }));
  const pieces = year.excerpts.flatMap((excerpt) => excerpt.pieces);
  const archiveKeys = Object.values(listing.archiveNames).flat();
  const archives = station.objects(archiveKeys.filter((key) => pieces.some(({ archive }) => archive === key)));
  const hashes = pieces.map(({ hash }) => hash);
  const versions = files.map(({ name, etag }) => [name, etag]);
  return {
    run: fingerprint([VERSION, year.decks, year.cautions, hashes, versions]),
    plan: { version: 1, decks: Object.keys(year.decks), faulty: false, files, year },
    uploads: uploadsFingerprint([...beside, ...archives]),
    ...(batch && { batch }),
  };
}
