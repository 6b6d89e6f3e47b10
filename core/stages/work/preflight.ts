/** What can be checked of a run's files before any work starts. Each fault goes to its deck's log. */

import type { FileUse } from '../../deck/files.ts';
import { formatPlace } from '../../messages/message.ts';
import type { JobFiles, Resolved } from './job-files.ts';
import type { Task } from './task.ts';

interface Mention extends FileUse {
  readonly task: Task;
  readonly file: Resolved;
}

/** Only a stage file, or the result of a step before the decks, may be written and then read. */
function feeds(writer: Mention, reader: Mention): boolean {
  if (writer.use === 'log') return false;
  return reader.holds ? reader.holds === writer.holds : reader.isStageFile;
}

/** The reason why a file may not be written, if there is one. */
function clash(mention: Mention, mentions: readonly Mention[], taskFiles: readonly Resolved[]): string | undefined {
  const same = mentions.filter((other) => other !== mention && other.file.identity === mention.file.identity);
  const before = same.filter((other) => mentions.indexOf(other) < mentions.indexOf(mention));
  if (taskFiles.some(({ identity }) => identity === mention.file.identity)) return 'is a deck of this run';
  const reader = same.find((other) => other.use === 'read' && (!feeds(mention, other) || before.includes(other)));
  if (reader) return `is an input of this run (${formatPlace(reader.place)})`;
  const writer = before.find((other) => other.use === 'write' || mention.use === 'write' || other.task === mention.task);
  return writer && `is written by ${formatPlace(writer.place)} too`;
}

function checkInput(mention: Mention, mentions: readonly Mention[]): void {
  const { task, name, place, file } = mention;
  // A writer that comes too late is told so itself.
  if (file.existing !== undefined || mentions.some((other) => other.use === 'write' && other.file.identity === file.identity))
    return;
  const cure = mention.isStageFile
    ? 'Run the deck that writes it first, or correct the name.'
    : 'Check the name, and the folder that the job runs in.';
  task.log.tell('E08', place, `There is no file ${name}. ${cure}`);
}

export async function checkFiles(tasks: readonly Task[], files: JobFiles): Promise<void> {
  const taskFiles = await Promise.all(tasks.map(({ name }) => files.resolve(name)));
  const mentions = await Promise.all(
    tasks.flatMap((task) => task.uses.map(async (use) => ({ ...use, task, file: await files.resolve(use.name) }))),
  );
  // A deck that is wrong may have lost the statement that writes a later deck's input.
  const firstFaulty = tasks.findIndex(({ log }) => log.failed);
  for (const mention of mentions) {
    const { task, name, place, file, use } = mention;
    const followsFault = firstFaulty >= 0 && firstFaulty < tasks.indexOf(task);
    const mayBeLost = mention.holds ? !tasks[firstFaulty]?.deck : mention.isStageFile;
    const excused = task.deck?.checkOnly || (followsFault && mayBeLost);
    const reason = use === 'read' ? undefined : clash(mention, mentions, taskFiles);
    if (file.refusal) task.log.tell('E08', place, `${name} ${file.refusal}`);
    else if (reason)
      task.log.tell('E08', place, `${name} ${reason}, and would be lost. Choose another name, or put the decks in order.`);
    else if (use === 'read' && !excused) checkInput(mention, mentions);
    const isFirstMention = mentions.find((other) => other.name === name || other.place === place) === mention;
    if (file.foreign && isFirstMention && (use !== 'read' || file.existing !== undefined)) {
      task.log.tell(
        'W08',
        place,
        `${name} is in a folder that is not here, so the job's own ${file.name} is used. Write that name alone.`,
      );
    }
  }
}

/** Whether a failed deck's log may be written: a misspelt statement may hide that its name is also an input's. */
export function isSafeLog({ name, place }: { name: string; place: FileUse['place'] }, tasks: readonly Task[]): boolean {
  const base = name.replace(/^.*\//, '').toLowerCase();
  const mentions = (text: string): boolean => text.toLowerCase().includes(base) && !/^\s*(\*\*|MESSAGES|REPORT)/i.test(text);
  const refused = (task: Task): boolean => task.log.diagnostics.some((said) => said.place === place && said.severity === 'error');
  return !tasks.some((task) => refused(task) || mentions(task.name) || task.lines.some(({ text }) => mentions(text)));
}
