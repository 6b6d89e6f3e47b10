/** Keeps a station's joined years under yearly/ in line with the runs of its single years. */

import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import type { JobStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import type { Manifest } from '../../core/report/manifest.ts';
import type { StationOutcome } from '../../core/report/page/yearly-summary.ts';
import type { Variant } from '../../core/stations/description/variants.ts';
import { type FinishedYear, joinedNames, joinYears } from '../../core/stations/joining/join.ts';
import { jobName, plainName } from '../../core/stations/names.ts';
import { JOINED_YEARS } from './tending.ts';

export type Statuses = ReadonlyMap<string, JobStatus | undefined>;
type Files = Manifest['files'];

interface Part {
  readonly year: number;
  readonly manifestKey: string;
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
export function keysOf(store: Store, status: JobStatus | undefined): Files | undefined {
  const addresses = status?.state === 'succeeded' ? status.products?.[0]?.files : undefined;
  return addresses && eachFile(addresses, (address) => address.slice(store.address('').length));
}

async function openPart(store: Store, { year, manifestKey }: Part): Promise<FinishedYear> {
  const stored = await readVersioned<Manifest>(store, manifestKey);
  if (!stored) throw new Error(`${manifestKey} is gone, so its year cannot be joined.`);
  const prefix = manifestKey.replace(/[^/]*$/, '');
  const folder = prefix.slice('results/'.length, -1);
  return { year, folder, manifest: stored.value, read: (name) => store.read(prefix + name) };
}

/** Where the same runs are joined already, only files that are absent are written. */
async function writeJoined(store: Store, parts: readonly Part[], folder: string, stem: string, noteKey: string): Promise<void> {
  const note: Note = { version: 1, parts: parts.map(({ manifestKey }) => manifestKey).join('\n') };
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
  const parts: Part[] = [];
  for (let year = lastYear; year > lastYear - JOINED_YEARS; year--) {
    const keys = keysOf(store, statuses.get(jobName(id, year, variant)));
    if (!keys) break;
    parts.unshift({ year, manifestKey: keys.manifest });
  }
  if (!parts[0]) return null;
  const folder = `${KEYS.yearly(lastYear)}${id}/`;
  const stem = plainName(`${id}-${variant.name}`);
  await writeJoined(store, parts, folder, stem, KEYS.joined(jobName(id, lastYear, variant)));
  return { firstYear: parts[0].year, lastYear, ...eachFile(joinedNames(stem), (name) => folder + name) };
}
