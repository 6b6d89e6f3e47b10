/** Finds the finished years that a study is to run on. */

import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { readStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { inputError } from '../../core/messages/message.ts';
import type { Manifest } from '../../core/report/manifest.ts';
import type { Variant } from '../../core/stations/description/variants.ts';
import { variantsOf } from '../../core/stations/description/variants.ts';
import { jobName, plainName } from '../../core/stations/names.ts';
import type { Study } from '../../core/studies/study.ts';
import type { Part } from '../jobs/notes.ts';
import { soundDescription } from '../stations/description.ts';
import { filesOf, newestJoined } from '../stations/joined.ts';

export interface Weather {
  readonly stem: string;
  readonly parts: readonly Part[];
  /** The checksums of what AERMOD will read of each year. A year that is made again with the same bytes repeats no study. */
  readonly checksums: readonly string[];
}

type YearFound = { readonly part: Part; readonly checksums: string[] } | { readonly lack: string };

async function findYear(store: Store, job: string, year: number): Promise<YearFound> {
  const status = (await readStatus(store, job))?.value;
  const manifestKey = filesOf(status)?.manifest;
  const manifest = manifestKey === undefined ? undefined : (await readVersioned<Manifest>(store, manifestKey))?.value;
  if (manifestKey === undefined || !manifest)
    return { lack: `the results of ${job}${status?.state === 'failed' ? ', which has failed' : ''}` };
  const { surface, profile, meteorologyPathway } = manifest.files;
  const read = manifest.outputs.filter(({ name }) => [surface, profile, meteorologyPathway].includes(name));
  return { part: { year, manifestKey }, checksums: read.map(({ sha256 }) => sha256).sort() };
}

/** The variant that the study names; otherwise "default", or the station's first. Undefined while station.json is absent or wrong. */
async function variantFor(store: Store, { station: id, variant }: Study, file: string): Promise<Variant | undefined> {
  const key = KEYS.description(id);
  const described = await soundDescription(store, id);
  if (!described) return undefined;
  const variants = variantsOf(described.station);
  const chosen =
    variants.find(({ name }) => name === (variant ?? 'default')) ?? (variant === undefined ? variants[0] : undefined);
  if (chosen) return chosen;
  const names = variants.map(({ name }) => name).join(', ');
  throw inputError('E06', { file }, `Station ${id} has no variant ${variant}. Name one of ${names}, or add it to ${key}.`);
}

/** `file` is the key of study.json. */
export async function weatherFor(store: Store, study: Study, file: string): Promise<Weather | { waitingFor: string[] }> {
  const { station: id } = study;
  const variant = await variantFor(store, study, file);
  if (!variant) return { waitingFor: [`a ${KEYS.description(id)} without mistakes`] };
  const years = study.years ?? (await newestJoined(store, id, variant));
  if (years.length === 0) return { waitingFor: [`the joined years of ${id}: start a yearly run, or give years in study.json`] };
  const found = await mapLimited(years, 4, (year) => findYear(store, jobName(id, year, variant), year));
  const finished = found.filter((year) => 'part' in year);
  if (finished.length < found.length) return { waitingFor: found.flatMap((year) => ('lack' in year ? [year.lack] : [])) };
  return {
    stem: plainName(`${id}-${variant.name}`),
    parts: finished.map(({ part }) => part),
    checksums: finished.flatMap(({ checksums }) => checksums),
  };
}
