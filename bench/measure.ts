import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { table } from '../core/report/text/layout.ts';

export const COMMAND: string = join(import.meta.dirname, '..', 'dist', 'cli.cjs');

export interface Settings {
  /** The Node that runs what is measured. */
  readonly node: string;
  readonly runs: number;
}

export interface Measure {
  readonly seconds: number;
  /** Peak resident memory; NaN for a program that is not Node. */
  readonly megabytes: number;
  readonly output: string;
}

/** Times a whole process, which must succeed. */
export async function measure(
  program: string,
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv = process.env,
): Promise<Measure> {
  const start = performance.now();
  const child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
  const [[code], output, errors, peak] = await Promise.all([
    once(child, 'close'),
    ...child.stdio.slice(1).map((stream) => text(stream as Readable)),
  ]);
  if (code !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${code}: ${errors}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: (Number.parseFloat(String(peak)) * 1024) / 1e6,
    output: String(output),
  };
}

export function measureNode({ node }: Settings, args: readonly string[], cwd: string, env?: NodeJS.ProcessEnv): Promise<Measure> {
  return measure(node, ['--require', join(import.meta.dirname, 'peak.cjs'), ...args], cwd, env);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return ((sorted[(sorted.length - 1) >> 1] ?? Number.NaN) + (sorted[sorted.length >> 1] ?? Number.NaN)) / 2;
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'aermet-bench-'));
  return work(folder).finally(() => rm(folder, { recursive: true }));
}

export function show(rows: readonly (readonly (string | number)[])[]): void {
  console.log(`${table(rows).join('\n')}\n`);
}
