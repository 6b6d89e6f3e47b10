/** Brings a study in line with its files and its station's years. */

import { isDeepStrictEqual } from 'node:util';
import { fingerprint, uploadsFingerprint } from '../../bucket/fingerprint.ts';
import { KEYS, studyJob } from '../../bucket/layout.ts';
import { untilSteady } from '../../bucket/retrying.ts';
import type { Listed, Store } from '../../bucket/store.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import { InputError, inputError } from '../../core/messages/message.ts';
import type { StudyFiles } from '../../core/studies/control.ts';
import { readControl } from '../../core/studies/control.ts';
import { STUDY_FILE } from '../../core/studies/names.ts';
import { readStudy } from '../../core/studies/study.ts';
import type { Demand } from '../aws/prompts.ts';
import type { Plan } from '../jobs/notes.ts';
import type { Candidate } from '../jobs/planning.ts';
import { namedFrom } from '../jobs/planning.ts';
import { ensureStarted } from '../jobs/starting.ts';
import { nextRevision, settleStatus, statusOf, unstarted } from '../jobs/status.ts';
import { weatherFor } from './weather.ts';

type Prospect =
  | { readonly candidate: Candidate }
  | { readonly waitingFor?: readonly string[]; readonly faults?: readonly Diagnostic[]; readonly isEmpty?: boolean };

/** A function holds each file in memory while it copies it. */
const MOST_FILE_MIB = 512;

export function studyFiles(store: Store, folder: string, files: Plan['files']): StudyFiles {
  return {
    folder,
    names: files.map(({ name }) => name),
    read: (name) => store.read(folder + name, files.find((file) => file.name === name)?.etag),
  };
}

/** Files that AERMOD is not told to read are no part of a run, or of its fingerprint. */
async function planStudy(store: Store, folder: string, objects: readonly Listed[]): Promise<Prospect> {
  const named = namedFrom(folder, objects);
  const description = named.find(({ name }) => name === STUDY_FILE);
  if (!description) return { waitingFor: [STUDY_FILE], isEmpty: objects.length === 0 };
  const study = await readStudy({ name: description.key, bytes: store.read(description.key, description.etag) });
  const { inputs, absent } = await readControl(studyFiles(store, folder, named));
  const used = named.filter(({ name }) => inputs.includes(name));
  const large = used.find(({ size }) => size > MOST_FILE_MIB * 2 ** 20);
  if (large)
    throw inputError('E01', { file: large.key }, `A study's file may hold at most ${MOST_FILE_MIB} MiB. Split the study.`);
  const weather = await weatherFor(store, study, description.key);
  const image = process.env.HAS_AERMOD ? [] : ['your AERMOD: deploy with its image, or on loopback set AERMET_CLOUD_AERMOD'];
  const waitingFor = [...absent, ...('waitingFor' in weather ? weather.waitingFor : []), ...image];
  if ('waitingFor' in weather || waitingFor.length > 0) return { waitingFor };
  const { checksums, ...joining } = weather;
  const files = used.map(({ name, key, etag }) => ({ name, key, etag }));
  const plan: Plan = { version: 1, decks: [], faulty: false, files, weather: joining };
  const run = fingerprint([files.map(({ name, etag }) => [name, etag]), checksums]);
  return { candidate: { run, plan, uploads: uploadsFingerprint(used) } };
}

async function prospectOf(store: Store, study: string): Promise<Prospect> {
  const folder = KEYS.study(study);
  try {
    return await planStudy(store, folder, await store.list(folder));
  } catch (error) {
    if (error instanceof InputError) return { faults: error.diagnostics };
    throw error;
  }
}

function settleStudy(store: Store, job: string, prospect: Prospect, demand: Demand | undefined): Promise<void> {
  return settleStatus(store, job, async (stored) => {
    if (!('candidate' in prospect)) return prospect.isEmpty && !stored ? undefined : unstarted(job, prospect, stored);
    const { candidate } = prospect;
    const record = await ensureStarted(store, job, { ...candidate, demand });
    return statusOf({ job, waitingFor: [], uploads: record.uploads, revision: nextRevision(stored) }, candidate.run, record);
  });
}

/** It looks again until all has stood still through a look, so that an older look is never the last to write. */
export async function tendStudy(store: Store, study: string, demand?: Demand): Promise<void> {
  await untilSteady(async () => {
    const prospect = await prospectOf(store, study);
    await settleStudy(store, studyJob(study), prospect, demand);
    return isDeepStrictEqual(await prospectOf(store, study), prospect);
  });
}
