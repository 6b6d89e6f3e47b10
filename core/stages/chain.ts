/** Finds the job in a heap of files: which are decks, which of those can run, and in what order. */

import { posix } from 'node:path';
import type { FileUse } from '../deck/files.ts';
import type { Step } from './programs.ts';
import { STEPS } from './programs.ts';
import { locateAmong } from './work/names.ts';
import type { Task } from './work/task.ts';
import type { Located } from './work/workspace.ts';

export interface Chain {
  /** In the order in which to run them. Empty until a METPREP deck has all that it needs. */
  readonly decks: readonly string[];
  /** The given files that those decks read. */
  readonly inputs: readonly string[];
  /** The decks are those that have mistakes, and there is no use in waiting for their files. */
  readonly faulty: boolean;
  /** What the other decks lack. */
  readonly waitingFor: readonly string[];
}

type File = Located & { readonly name: string };

interface Link {
  readonly task: Task<Step>;
  readonly reads: readonly File[];
  readonly writes: ReadonlySet<string>;
}

function linkOf(task: Task<Step>, locate: (name: string) => Located): Link {
  const filesOf = (wanted: FileUse['use']): File[] =>
    task.uses
      .filter(({ use }) => use === wanted && !task.deck?.checkOnly)
      .map(({ name }) => (locate(name).foreign ? name.replace(/^.*[/:]/, '') : posix.normalize(name)))
      .map((name) => ({ ...locate(name), name }));
  const writes = new Set(filesOf('write').map(({ identity }) => identity));
  // A name that is refused will never come. The run says why.
  return { task, writes, reads: filesOf('read').filter(({ identity, refusal }) => !writes.has(identity) && !refusal) };
}

function writersOf({ identity }: File, among: Iterable<Link>): Link[] {
  return [...among].filter(({ writes }) => writes.has(identity));
}

/** Those whose inputs are all given, or made by others of them. */
function readyLinks(links: readonly Link[]): Set<Link> {
  const ready = new Set<Link>();
  for (let size = -1; size < ready.size; ) {
    size = ready.size;
    for (const link of links) if (link.reads.every((file) => file.existing || writersOf(file, ready).length > 0)) ready.add(link);
  }
  return ready;
}

/** The goals, each after the links that it stands on, and the given files that they all read. */
function trace(goals: readonly Link[], ready: ReadonlySet<Link>): { order: Link[]; inputs: Set<string> } {
  const [visited, inputs] = [new Set<Link>(), new Set<string>()];
  const order: Link[] = [];
  const visit = (link: Link): void => {
    if (visited.has(link)) return;
    visited.add(link);
    for (const file of link.reads) {
      const writers = writersOf(file, ready);
      writers.forEach(visit);
      if (writers.length === 0 && file.existing) inputs.add(file.existing);
    }
    order.push(link);
  };
  goals.forEach(visit);
  return { order, inputs };
}

/** A file that a task can write is made afresh, even if a copy is among the given files. */
export function findChain(unordered: readonly Task<Step>[], names: readonly string[]): Chain {
  const byStep = (one: Task<Step>, other: Task<Step>): number => STEPS.indexOf(one.step) - STEPS.indexOf(other.step);
  const tasks = unordered.toSorted((one, other) => byStep(one, other) || (one.name < other.name ? -1 : 1));
  const faulty = tasks.filter(({ log }) => log.failed).map(({ name }) => name);
  if (faulty.length > 0) return { decks: faulty, inputs: [], faulty: true, waitingFor: [] };
  const locate = locateAmong(names);
  const links = tasks.map((task) => linkOf(task, locate));
  const ready = readyLinks(links);
  const goals = links.filter((link) => ready.has(link) && link.task.step === 'prepare' && !link.task.deck?.checkOnly);
  const { order, inputs } = trace(goals, ready);
  const waitingFor = links.flatMap(({ task, reads }) =>
    reads
      .filter((file) => !file.existing && writersOf(file, links).length === 0)
      .map(({ name }) => `${name}, which ${task.name} reads`),
  );
  if (order.length === 0 && (waitingFor.length === 0 || !tasks.some(({ step }) => step === 'prepare')))
    waitingFor.push('a deck with a METPREP pathway');
  const decks = order.map(({ task }) => task).sort(byStep);
  return { decks: decks.map(({ name }) => name), inputs: [...inputs].sort(), faulty: false, waitingFor };
}
