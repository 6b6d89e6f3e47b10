/** Takes the prompts that concern stations and their archives. */
import { stationOf } from '../../bucket/layout.ts';
import { keysIn } from '../aws/prompts.ts';
import type { Chore } from '../aws/queue-handler.ts';
import { queueHandler } from '../aws/queue-handler.ts';
import { tendJob } from '../stations/named-job.ts';
import { tend } from '../stations/tending.ts';
import { wakeUsers } from '../stations/users.ts';

/** All of a batch's archives are taken together, so each folder is listed once. */
const CHANGED_ARCHIVES: Chore = {
  name: 'archives',
  work: (store, deadline, prompts) => wakeUsers(store, keysIn(prompts), deadline),
};

function stationChore(id: string): Chore | undefined {
  return id === '' ? undefined : { name: `station ${id}`, work: (store, deadline) => tend(store, id, deadline) };
}

export const handler = queueHandler('STATIONS_QUEUE', (asked) => {
  if ('station' in asked) return stationChore(asked.station);
  if ('key' in asked) return asked.key.startsWith('archives/') ? CHANGED_ARCHIVES : stationChore(stationOf(asked.key));
  const { job, demand } = asked;
  return { name: `job ${job} ${demand?.id ?? ''}`, work: (store, deadline) => tendJob(store, job, demand, deadline) };
});
