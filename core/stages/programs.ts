/** The kinds of control file that a job may have, and the order of their work. */

import { STAGES } from '../deck/deck.ts';
import { readDeckLines } from '../deck/statements.ts';
import { Log } from '../messages/log.ts';
import { InputError } from '../messages/message.ts';
import type { TextFile } from '../text/lines.ts';
import { AERMET } from './aermet/program.ts';
import { LAND } from './land.ts';
import { MINUTES } from './minutes.ts';
import type { Program, Task } from './work/task.ts';

/** The steps that make a deck's inputs. */
const EARLY_STEPS = ['minutes', 'land'] as const;

export const STEPS = [...EARLY_STEPS, ...STAGES] as const;

export type Step = (typeof STEPS)[number];

/** A file is of the first kind that recognises it. */
const PROGRAMS: readonly Program<Step>[] = [MINUTES, LAND, AERMET];

/** What is of no known kind is read as a deck, whose mistakes then say what is wrong with it. */
export async function readTask(file: TextFile): Promise<Task<Step>> {
  const log = new Log();
  const lines = await readDeckLines(file).catch((error: unknown) => void log.keep(error));
  return (PROGRAMS.find(({ recognises }) => lines && recognises(lines)) ?? AERMET).read(file.name, lines ?? [], log);
}

/** It gives undefined for a file that is no control file. */
export async function recogniseTask(file: TextFile): Promise<Task<Step> | undefined> {
  const lines = await readDeckLines(file).catch((error: unknown) => (error instanceof InputError ? [] : Promise.reject(error)));
  return PROGRAMS.find(({ recognises }) => recognises(lines))?.read(file.name, lines, new Log());
}

/** The early steps come first, wherever they were named. Decks keep their order. */
export function inRunningOrder<T extends { readonly task: Task<Step> }>(entries: readonly T[]): T[] {
  const rank = ({ task }: T): number => Math.min(STEPS.indexOf(task.step), EARLY_STEPS.length);
  return entries.toSorted((one, other) => rank(one) - rank(other));
}
