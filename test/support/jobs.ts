import { posix } from 'node:path';
import { formatDiagnostic } from '../../core/messages/message.ts';
import { dayNumber } from '../../core/observations/calendar.ts';
import { type JobOptions, runJob } from '../../core/stages/job.ts';
import type { Draft, Workspace } from '../../core/stages/work/workspace.ts';
import { joinChunks } from '../../core/text/chunks.ts';
import { SAMPLE_DECKS, type SampleOptions, sampleJob } from '../../examples/sample/job.ts';

export type Files = Record<string, string | Uint8Array>;

export const THREE_DAYS = { first: dayNumber(2020, 6, 10), last: dayNumber(2020, 6, 12) };

/** The sample job, cut to three days. */
export function smallJob(options: SampleOptions = {}) {
  return sampleJob({ period: THREE_DAYS, ...options });
}

/** Replaces text in one file of a job, and fails if it is not there. */
export function edit(files: Record<string, string>, name: string, from: string | RegExp, to: string) {
  const changed = files[name].replace(from, to);
  if (changed === files[name]) throw new Error(`${name} has no ${from}`);
  return { ...files, [name]: changed };
}

class MemoryWorkspace implements Workspace {
  readonly files: Files;
  readonly written: Record<string, string> = {};

  constructor(files: Files) {
    this.files = { ...files };
  }

  async locate(name: string) {
    const identity = posix.normalize(name).toLowerCase();
    return { identity, existing: Object.keys(this.files).find((known) => known.toLowerCase() === identity) };
  }

  async *read(name: string) {
    yield Buffer.from(this.files[name]);
  }

  async write(outputs: readonly Draft[]) {
    for (const { name, chunks } of outputs) this.files[name] = this.written[name] = joinChunks(chunks).toString();
  }
}

/** Runs a job in memory. `said` is what the terminal would show. */
export async function runFiles(files: Files, decks = SAMPLE_DECKS, options: JobOptions = {}) {
  const workspace = new MemoryWorkspace(files);
  const result = await runJob(decks, workspace, options);
  return { ...result, written: workspace.written, said: result.diagnostics.map(formatDiagnostic) };
}

const SURFACE_COLUMNS = `year month day dayOfYear hour heatFlux frictionVelocity convectiveVelocity lapseRate convectiveHeight
  mechanicalHeight obukhovLength roughness bowenRatio albedo speed direction windHeight temperature temperatureHeight
  precipitationCode precipitation humidity pressure cloud windFlag fillFlag`.split(/\s+/);

/** The lines of a .SFC file, by column name. */
export function surfaceHours(text: string) {
  const lines = text.trimEnd().split('\n').slice(1);
  const cells = (line: string) => line.trim().split(/\s+/);
  return lines.map((line) =>
    Object.fromEntries(cells(line).map((cell, index) => [SURFACE_COLUMNS[index], index < 25 ? Number(cell) : cell])),
  );
}
