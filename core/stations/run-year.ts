/** Runs the decks of one year and variant, and has them speak in station.json's words. */

import { type JobOptions, type JobResult, runJob } from '../stages/job.ts';
import type { Workspace } from '../stages/work/workspace.ts';
import { rewording } from './wording/reword.ts';
import type { YearPlan } from './year-plan.ts';

/** The workspace must hold what `assemble` made, and the options its cautions. */
export function runYear(plan: YearPlan, workspace: Workspace, options: JobOptions): Promise<JobResult> {
  const { decks, copies, origins } = plan;
  return runJob(Object.keys(decks), workspace, { ...options, ...(origins && { reword: rewording(origins, decks, copies) }) });
}
