/** Checks a folder's job before it is uploaded. */

import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { mapLimited } from '../bucket/retrying.ts';
import { LIMITS } from '../core/limits.ts';
import { InputError, inputError } from '../core/messages/message.ts';
import { findChain } from '../core/stages/chain.ts';
import { runJob } from '../core/stages/job.ts';
import { recogniseTask } from '../core/stages/programs.ts';
import { locateAmong } from '../core/stages/work/names.ts';
import type { Workspace } from '../core/stages/work/workspace.ts';
import { filesUnder } from '../disk/files-under.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { kindAt } from '../disk/kind-at.ts';

export interface LocalJob {
  readonly decks: readonly string[];
  readonly inputs: readonly string[];
  /** The folder as the cloud will see it: closed in on itself. */
  readonly workspace: Workspace;
}

/** Finds a folder's job as the cloud will, and checks its decks. Returns the files that it needs, or throws its mistakes. */
export async function checkFolder(folder: string, shown: string): Promise<LocalJob> {
  if (!(await kindAt(folder))?.isDirectory())
    throw inputError('E08', { file: shown }, 'There is no such folder. Check the name.');
  const disk = new FolderWorkspace(folder);
  const names = await filesUnder(folder);
  const found = await mapLimited(names, 8, async (name) =>
    (await stat(join(folder, name))).size <= LIMITS.deckBytes ? recogniseTask({ name, bytes: disk.read(name) }) : undefined,
  );
  const { decks, inputs, faulty, waitingFor } = findChain(
    found.filter((deck) => deck !== undefined),
    names,
  );
  if (decks.length === 0) throw inputError('E08', { file: shown }, `The job is not whole. Add ${waitingFor.join('; and ')}.`);
  const locate = locateAmong(names);
  const workspace: Workspace = {
    locate: async (name) => locate(name),
    read: (name) => disk.read(name),
    ranges: (name) => disk.ranges(name),
    write: (outputs) => disk.write(outputs),
  };
  const { succeeded, diagnostics } = await runJob(decks, workspace, { stage: 'none', dryRun: true, decksOnly: faulty });
  if (!succeeded) throw new InputError(diagnostics);
  return { decks, inputs, workspace };
}
