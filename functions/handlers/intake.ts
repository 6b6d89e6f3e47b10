/** Takes the prompts that concern the inbox, studies, lost results and `aermet-cloud retry`. */

import { posix } from 'node:path';
import { folderUnder, isJobName, KEYS, studyJob, studyOf } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { count, logger } from '../aws/handler.ts';
import type { Demand } from '../aws/prompts.ts';
import { keysIn } from '../aws/prompts.ts';
import type { Chore } from '../aws/queue-handler.ts';
import { queueHandler } from '../aws/queue-handler.ts';
import { send } from '../aws/queues.ts';
import { reconcile } from '../jobs/reconcile.ts';
import { answerRequest } from '../jobs/retrying.ts';
import { wakeStudies } from '../studies/all.ts';
import { tendStudy } from '../studies/tending.ts';

/** A job that has nothing in the inbox may be a station's. */
function jobChore(job: string, demand?: Demand): Chore {
  async function work(store: Store): Promise<void> {
    const study = studyOf(job);
    if (study !== undefined) return tendStudy(store, study, demand);
    if ((await store.list(KEYS.inbox(job))).length > 0) return reconcile(store, job, demand);
    return send('STATIONS_QUEUE', [{ job, demand }]);
  }
  return { name: `job ${job} ${demand?.id ?? ''}`, work };
}

function inboxChore(key: string, isDeleted: boolean): Chore | undefined {
  const job = folderUnder('inbox', key);
  if (isJobName(job)) return { name: `inbox ${job}`, work: (store) => reconcile(store, job) };
  if (key !== 'inbox/' && !isDeleted) {
    logger.warn('The upload is not under inbox/<job>/ with a usable name for the job', { key });
    count('UploadsIgnored');
  }
  return undefined;
}

const CHANGED_YEARS: Chore = {
  name: 'changed years',
  work: (store, _, prompts) =>
    wakeStudies(
      store,
      keysIn(prompts).map((key) => folderUnder('results', key)),
    ),
};

function keyChore(key: string, isDeleted: boolean): Chore | undefined {
  if (key.startsWith('inbox/')) return inboxChore(key, isDeleted);
  const study = folderUnder('studies', key) || folderUnder('aermod', key);
  if (isJobName(study)) return jobChore(studyJob(study));
  const job = folderUnder('results', key);
  if (isJobName(job)) return isDeleted ? jobChore(job) : CHANGED_YEARS;
  const id = posix.basename(key, '.json');
  return key === KEYS.request(id) ? { name: key, work: (store, deadline) => answerRequest(store, id, deadline) } : undefined;
}

export const handler = queueHandler('INTAKE_QUEUE', (asked) => {
  if ('job' in asked) return jobChore(asked.job, asked.demand);
  return 'key' in asked ? keyChore(asked.key, asked.isDeleted) : undefined;
});
