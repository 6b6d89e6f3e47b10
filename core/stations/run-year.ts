/** Runs the decks of one year and variant, and has them speak in station.json's words. */

import { text } from 'node:stream/consumers';
import type { Background, CutFrom, DownloadRecord } from '../report/manifest.ts';
import type { JobOptions, JobResult } from '../stages/job.ts';
import { runJob } from '../stages/job.ts';
import type { Workspace } from '../stages/work/workspace.ts';
import { DOWNLOAD_LIST } from './assembly.ts';
import { rewording } from './wording/reword.ts';
import type { YearPlan } from './year-plan.ts';

function cutFromOf({ excerpts }: YearPlan): CutFrom[] {
  return excerpts.map(({ name, pieces }) => ({ input: name, archives: [...new Set(pieces.map(({ archive }) => archive))] }));
}

async function backgroundOf(plan: YearPlan, workspace: Workspace): Promise<Background> {
  const { choices = {}, names = {}, listsDownloads } = plan;
  const downloads: DownloadRecord[] = listsDownloads ? JSON.parse(await text(workspace.read(DOWNLOAD_LIST))).downloads : [];
  return {
    ...(Object.keys(choices).length > 0 && { choices }),
    ...(downloads.length > 0 && { downloads }),
    ...(Object.keys(names).length > 0 && { names }),
    cutFrom: cutFromOf(plan),
  };
}

/** The workspace must hold what `assemble` made and the plan's rasters, and the options its cautions. */
export async function runYear(plan: YearPlan, workspace: Workspace, options: JobOptions): Promise<JobResult> {
  const { decks, copies, origins } = plan;
  const reword = origins && rewording(origins, decks, copies);
  return runJob(Object.keys(decks), workspace, { ...options, reword, background: await backgroundOf(plan, workspace) });
}
