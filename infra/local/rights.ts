/** Holds each caller of the loopback servers to its role. A caller is known by its access key. */

import { CONTAINER, jobDefinitionOf } from './batch.ts';
import { type LocalFunction, namedError } from './lambda.ts';
import { permissionsOf } from './permissions.ts';
import type { Refusal, S3Call } from './s3-server.ts';
import { BUCKET, type Deployment } from './template.ts';

const BUCKET_ARN = `arn:aws:s3:::${BUCKET}`;
const MOST_KEY_BYTES = 1024;

export class Rights {
  readonly #deployment: Deployment;
  readonly #functions: readonly LocalFunction[];

  constructor(deployment: Deployment, functions: readonly LocalFunction[]) {
    this.#deployment = deployment;
    this.#functions = functions;
  }

  functionOf(caller: string): LocalFunction | undefined {
    return this.#functions.find(({ name }) => name === caller);
  }

  /** For the services other than S3, which only functions call. */
  require(caller: string, action: string, resource: string): void {
    if (!this.functionOf(caller)?.may(action, resource))
      throw namedError('AccessDeniedException', `${caller} may not ${action} on ${resource}`);
  }

  refusalOf({ caller, action, key }: S3Call): Refusal | undefined {
    if (Buffer.byteLength(key) > MOST_KEY_BYTES) return [400, 'KeyTooLongError'];
    const may = this.#permissionsOf(caller);
    const isAllowed = action === 's3:ListBucket' ? may(action, BUCKET_ARN, key) : may(action, `${BUCKET_ARN}/${key}`);
    return isAllowed ? undefined : [403, 'AccessDenied'];
  }

  mayListBucket(caller: string): boolean {
    return this.#permissionsOf(caller)('s3:ListBucket', BUCKET_ARN);
  }

  /** One who is neither a function nor a container is a user, and may do anything. */
  #permissionsOf(caller: string): LocalFunction['may'] {
    const deployment = this.#deployment;
    if (caller === CONTAINER) return permissionsOf(deployment, jobDefinitionOf(deployment).ContainerProperties.JobRoleArn);
    return this.functionOf(caller)?.may ?? (() => true);
  }
}
