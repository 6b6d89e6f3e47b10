/** Runs a Batch job definition's own command on this machine, with an executable in place of the image's AERMOD. */

import { execFile } from 'node:child_process';
import { mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { namedError } from './lambda.ts';
import type { Deployment, Json } from './template.ts';

/** The access key of a container, by which the S3 server knows its role. */
export const CONTAINER = 'container';

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

export function jobDefinitionOf(deployment: Deployment): Json {
  return deployment.resources('AWS::Batch::JobDefinition')[0]?.properties;
}

/** `environment` leads the container's copies to the loopback bucket. */
export async function runBatchJob(
  definition: Json,
  overrides: Json,
  aermod: string,
  environment: Record<string, string>,
): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'aermet-container-'));
  try {
    await symlink(aermod, join(folder, 'aermod'));
    const copier = [process.execPath, join(import.meta.dirname, 'aws-copy.ts')].map(quoted).join(' ');
    await writeFile(join(folder, 'aws'), `#!/bin/sh\nexec ${copier} "$@"\n`, { mode: 0o755 });
    const variables = Object.fromEntries(overrides.Environment.map(({ Name, Value }: Json) => [Name, Value]));
    const own = { AWS_ACCESS_KEY_ID: CONTAINER, TMPDIR: folder, PATH: folder + delimiter + process.env.PATH };
    const [command, ...args] = definition.ContainerProperties.Command;
    await promisify(execFile)(command, args, { cwd: folder, env: { ...environment, ...variables, ...own } });
  } catch (error) {
    const reason = error instanceof Error && 'stderr' in error ? error.stderr : error;
    throw namedError('States.TaskFailed', JSON.stringify({ StatusReason: `Essential container in task exited: ${reason}` }));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
