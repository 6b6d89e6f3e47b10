/** Finds the run that a job's uploads make. */

import { fingerprint, uploadsFingerprint } from '../../bucket/fingerprint.ts';
import { isPlainName, KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import type { Listed, Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { LIMITS } from '../../core/limits.ts';
import { findChain } from '../../core/stages/chain.ts';
import type { Step } from '../../core/stages/programs.ts';
import { recogniseTask } from '../../core/stages/programs.ts';
import type { Task } from '../../core/stages/work/task.ts';
import { VERSION } from '../../core/version.ts';
import type { Demand } from '../aws/prompts.ts';
import type { Basis, Plan } from './notes.ts';
import { OPTIONAL_STEPS } from './notes.ts';

/** A run that could start now. */
export interface Candidate {
  readonly run: string;
  readonly plan: Plan;
  readonly uploads: string;
  readonly basis?: Basis;
  readonly demand?: Demand | undefined;
}

/** The contents that are known not to be decks, so that each upload is opened once and not on every event. */
interface Index {
  readonly version: 1;
  readonly product: string;
  readonly notDecks: readonly string[];
}

type Named = Listed & { readonly name: string };

/** Gives each object its name within a folder, and leaves out those whose names could lead elsewhere. */
export function namedFrom(folder: string, objects: readonly Listed[]): Named[] {
  return objects.map((object) => ({ ...object, name: object.key.slice(folder.length) })).filter(({ name }) => isPlainName(name));
}

/** The optional steps that these control files need. */
export function optionalSteps(tasks: readonly (Task<Step> | undefined)[]): Step[] {
  return OPTIONAL_STEPS.filter((step) => tasks.some((task) => task?.step === step));
}

async function findDecks(store: Store, job: string, files: readonly Named[]): Promise<Task<Step>[]> {
  const index = (await readVersioned<Index>(store, KEYS.index(job)))?.value;
  const known = new Set(index?.product === VERSION ? index.notDecks : []);
  const small = files.filter(({ size }) => size > 0 && size <= LIMITS.deckBytes);
  const decks = await mapLimited(small, 16, async ({ name, key, etag }) =>
    known.has(etag) ? undefined : recogniseTask({ name, bytes: store.read(key, etag) }),
  );
  const notDecks = small.filter((_, at) => !decks[at]).map(({ etag }) => etag);
  if (notDecks.some((etag) => !known.has(etag)))
    await store.writeJson(KEYS.index(job), { version: 1, product: VERSION, notDecks } satisfies Index);
  return decks.filter((deck) => deck !== undefined);
}

/** What a job's uploads allow. Files that no deck reads are no part of a run, or of its fingerprint. */
export async function planJob(
  store: Store,
  job: string,
  objects: readonly Listed[],
): Promise<{ candidate?: Candidate; waitingFor: readonly string[] }> {
  const named = namedFrom(KEYS.inbox(job), objects);
  const tasks = await findDecks(store, job, named);
  const { decks, inputs, faulty, waitingFor } = findChain(
    tasks,
    named.map(({ name }) => name),
  );
  if (decks.length === 0) return { waitingFor };
  const wanted = new Set([...decks, ...inputs]);
  const used = named.filter(({ name }) => wanted.has(name));
  const files = used.map(({ name, key, etag }) => ({ name, key, etag }));
  const steps = optionalSteps(tasks.filter(({ name }) => wanted.has(name)));
  const plan: Plan = { version: 1, decks, faulty, files, steps };
  return {
    waitingFor,
    candidate: {
      run: fingerprint([VERSION, used.map(({ name, etag }) => [name, etag])]),
      plan,
      uploads: uploadsFingerprint(used),
    },
  };
}
