/** Carries out what `aermet-cloud retry` asks. */

import { KEYS } from '../../bucket/layout.ts';
import type { RetryAnswer, RetryRequest } from '../../bucket/retries.ts';
import type { Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import type { Deadline } from '../aws/deadline.ts';
import { parseAs } from '../aws/json.ts';
import { MESSAGE, prompt, promptsOf } from '../aws/prompts.ts';
import { receive, remove } from '../aws/queues.ts';
import { concludeEnded, ENDED_EXECUTION } from './conclusion.ts';

/** Longer than a replay can last, so that it meets each letter once. */
const HIDDEN_SECONDS = 300;

/** Says whether the letter is of a kind that can be replayed. */
async function replay(store: Store, body: string): Promise<boolean> {
  const message = parseAs(MESSAGE, body);
  if (message) await prompt(promptsOf(message));
  const ended = parseAs(ENDED_EXECUTION, body);
  if (ended) await concludeEnded(store, ended);
  return message !== undefined || ended !== undefined;
}

async function replayDeadLetters(store: Store, deadline: Deadline): Promise<RetryAnswer> {
  const counts = { replayed: 0, left: 0 };
  for (;;) {
    deadline.check();
    const letters = await receive('DEAD_LETTERS', HIDDEN_SECONDS);
    if (letters.length === 0) return { version: 1, ...counts };
    for (const { body, receipt } of letters) {
      const isReplayed = await replay(store, body);
      if (isReplayed) await remove('DEAD_LETTERS', receipt);
      counts[isReplayed ? 'replayed' : 'left']++;
    }
  }
}

export async function answerRequest(store: Store, id: string, deadline: Deadline): Promise<void> {
  const request = (await readVersioned<RetryRequest>(store, KEYS.request(id)))?.value;
  if (!request || (await store.readJson(KEYS.answer(id)))) return;
  await prompt(request.jobs.map((job) => ({ job, demand: { id, force: request.force } })));
  const answer: RetryAnswer = request.replay ? await replayDeadLetters(store, deadline) : { version: 1, replayed: 0, left: 0 };
  await store.writeJson(KEYS.answer(id), answer);
}
