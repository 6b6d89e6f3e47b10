/** What concerns all studies: which there are, which of them a station's year wakes, and how they stand. */

import { folderUnder, isJobName, KEYS, studyJob } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { readStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import type { StudyOutcome } from '../../core/report/page/yearly-summary.ts';
import { LISTING, STUDY_FILE } from '../../core/studies/names.ts';
import type { Study } from '../../core/studies/study.ts';
import { readStudy } from '../../core/studies/study.ts';
import { prompt } from '../aws/prompts.ts';
import { readIndexed } from '../jobs/indexed.ts';
import { readingsOf } from '../stations/named-job.ts';
import { causeOf } from '../stations/outcomes.ts';

export async function listStudies(store: Store): Promise<string[]> {
  return (await store.folders('studies/')).filter(isJobName);
}

/** What each study.json that can be read says, by the study's name. */
async function describeAll(store: Store): Promise<Map<string, Study>> {
  const nameOf = (key: string): string => folderUnder('studies', key);
  const objects = (await store.list('studies/')).filter(({ key }) => key === KEYS.study(nameOf(key)) + STUDY_FILE);
  const studies = await readIndexed(store, KEYS.studyIndex, objects, readStudy);
  return new Map([...studies].map(([key, study]) => [nameOf(key), study]));
}

/** For jobs whose statuses have changed. */
export async function wakeStudies(store: Store, jobs: readonly string[]): Promise<void> {
  const stations = new Set(jobs.flatMap(readingsOf).map(({ id }) => id));
  if (stations.size === 0) return;
  const woken = [...(await describeAll(store))].filter(([, { station }]) => stations.has(station));
  await prompt(woken.map(([name]) => ({ job: studyJob(name) })));
}

export async function studyOutcomes(store: Store): Promise<StudyOutcome[]> {
  const names = await listStudies(store);
  if (names.length === 0) return [];
  const described = await describeAll(store);
  return mapLimited(names, 16, async (study): Promise<StudyOutcome> => {
    const job = studyJob(study);
    const status = (await readStatus(store, job))?.value;
    const listing = status?.run && status.attempt ? KEYS.results(job, status.run) + LISTING : undefined;
    return {
      study,
      station: described.get(study)?.station ?? null,
      outcome: status?.state ?? 'waiting',
      message: status ? causeOf(status) : "It has no status. See the yearly run's logs.",
      listing: listing && (await store.find(listing)) ? listing : null,
    };
  });
}
