/** Keeps a station's joined years under yearly/ in line with the runs of its single years. */

import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import type { JobStatus } from '../../bucket/status.ts';
import { keyAt } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { Absent } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import type { Completeness } from '../../core/aermod/completeness.ts';
import { isCompleteEnough } from '../../core/aermod/completeness.ts';
import type { Manifest } from '../../core/report/manifest.ts';
import type { StationOutcome } from '../../core/report/page/yearly-summary.ts';
import type { Variant } from '../../core/stations/description/variants.ts';
import { type FinishedYear, joinedNames, joinYears } from '../../core/stations/joining/join.ts';
import { jobName, plainName } from '../../core/stations/names.ts';
import type { Part } from '../jobs/notes.ts';
import { JOINED_YEARS } from './years.ts';

export type Statuses = ReadonlyMap<string, JobStatus | undefined>;
type Files = Manifest['files'];

interface JoinedYear extends Part {
  readonly attempt: number;
  readonly quarters: Completeness['quarters'];
}

/** Says which runs the joined files were made from. */
interface Note {
  readonly version: 1;
  readonly parts: string;
}

function eachFile(files: Files, change: (name: string) => string): Files {
  const { surface, profile, meteorologyPathway, report, manifest } = files;
  return {
    surface: change(surface),
    profile: change(profile),
    meteorologyPathway: change(meteorologyPathway),
    report: change(report),
    manifest: change(manifest),
  };
}

/** The keys of what a job made, if it succeeded. */
export function filesOf(status: JobStatus | undefined): Files | undefined {
  const addresses = status?.state === 'succeeded' ? status.products?.[0]?.files : undefined;
  return addresses && eachFile(addresses, keyAt);
}

export async function openPart(store: Store, { year, manifestKey }: Part): Promise<FinishedYear> {
  const stored = await readVersioned<Manifest>(store, manifestKey);
  if (!stored) throw new Absent(`${manifestKey} is gone, so its year cannot be joined.`);
  const prefix = manifestKey.replace(/[^/]*$/, '');
  const folder = prefix.slice('results/'.length, -1);
  return { year, folder, manifest: stored.value, read: (name) => store.read(prefix + name) };
}

/** A later attempt of a run may have written other bytes. */
function noteOf(years: readonly JoinedYear[]): Note {
  const lines = years.map(({ manifestKey, attempt }) => (attempt > 1 ? `${manifestKey} ${attempt}` : manifestKey));
  return { version: 1, parts: lines.join('\n') };
}

/** The years of the newest files that a yearly run has joined for a station and variant. */
export async function newestJoined(store: Store, id: string, variant: Variant): Promise<number[]> {
  const years = (await store.folders('yearly/')).map(Number).filter(Number.isInteger);
  for (const last of years.sort().reverse()) {
    const count = (await readVersioned<Note>(store, KEYS.joined(jobName(id, last, variant))))?.value.parts.split('\n').length;
    if (count) return Array.from({ length: count }, (_, index) => last - count + 1 + index);
  }
  return [];
}

/** Where the same runs are joined already, only files that are absent are written. */
async function writeJoined(
  store: Store,
  parts: readonly JoinedYear[],
  folder: string,
  stem: string,
  noteKey: string,
): Promise<void> {
  const note = noteOf(parts);
  const [stored, present] = await Promise.all([readVersioned<Note>(store, noteKey), store.list(`${folder}${stem}.`)]);
  const isCurrent = (name: string): boolean =>
    stored?.value.parts === note.parts && present.some(({ key }) => key === folder + name);
  if (Object.values(joinedNames(stem)).every(isCurrent)) return;
  const { outputs } = await joinYears(await mapLimited(parts, 4, (part) => openPart(store, part)), stem);
  for (const { name, chunks } of outputs) if (!isCurrent(name)) await store.write(folder + name, Buffer.concat(chunks));
  await store.writeJson(noteKey, note);
}

/** Joins the years that succeeded, back from the last until one did not. */
export async function join(
  store: Store,
  id: string,
  lastYear: number,
  variant: Variant,
  statuses: Statuses,
): Promise<StationOutcome['joined']> {
  const parts: JoinedYear[] = [];
  for (let year = lastYear; year > lastYear - JOINED_YEARS; year--) {
    const status = statuses.get(jobName(id, year, variant));
    const keys = filesOf(status);
    if (!keys) break;
    const quarters = status?.products?.[0]?.completeness.quarters ?? [];
    parts.unshift({ year, manifestKey: keys.manifest, attempt: status?.attempt ?? 1, quarters });
  }
  if (!parts[0]) return null;
  const folder = `${KEYS.yearly(lastYear)}${id}/`;
  const stem = plainName(`${id}-${variant.name}`);
  await writeJoined(store, parts, folder, stem, KEYS.joined(jobName(id, lastYear, variant)));
  const incomplete = parts.flatMap(({ quarters }) => quarters).filter((quarter) => !isCompleteEnough(quarter));
  return { firstYear: parts[0].year, lastYear, ...eachFile(joinedNames(stem), (name) => folder + name), incomplete };
}
