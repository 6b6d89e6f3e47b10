/** Stands for S3, and shows each call to hooks, which may refuse it. */

import type { IncomingHttpHeaders } from 'node:http';
import { buildApp } from 'fauxqs';
import { BUCKET } from './template.ts';

export interface S3Call {
  /** The access key. */
  readonly caller: string;
  readonly action: 's3:GetObject' | 's3:PutObject' | 's3:DeleteObject' | 's3:ListBucket';
  /** For a listing, the prefix. */
  readonly key: string;
  /** The Range header of a read. */
  readonly range?: string | undefined;
}

export type Refusal = readonly [httpStatus: number, errorCode: string];

export interface S3Hooks {
  before(call: S3Call): Promise<Refusal | undefined>;
  /** Whether the caller may be told that a key is absent. */
  mayKnowAbsence(caller: string): boolean;
  changed(key: string, deleted: boolean): void;
}

export function callerOf(authorization: string | undefined): string {
  return /Credential=([^/]+)/.exec(authorization ?? '')?.[1] ?? '';
}

interface Request {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
}

function actionOf(method: string): S3Call['action'] {
  if (method === 'DELETE') return 's3:DeleteObject';
  return ['GET', 'HEAD'].includes(method) ? 's3:GetObject' : 's3:PutObject';
}

function describe({ method, url, headers }: Request): S3Call {
  const [path = '', query] = url.split('?');
  const key = decodeURIComponent(path.slice(BUCKET.length + 2));
  const caller = callerOf(headers.authorization);
  if (key === '') return { caller, action: 's3:ListBucket', key: new URLSearchParams(query).get('prefix') ?? '' };
  return { caller, action: actionOf(method), key, range: headers.range };
}

const errorBody = (code: string): string =>
  `<?xml version="1.0" encoding="UTF-8"?><Error><Code>${code}</Code><Message>${code}</Message></Error>`;

/** The fauxqs S3 server on loopback, made as strict as S3 where the pipeline depends on it. */
export async function startS3(hooks: S3Hooks): Promise<{ url: string; close(): Promise<void> }> {
  const app = buildApp({ logger: false });
  app.removeContentTypeParser('*');
  app.addContentTypeParser('*', { parseAs: 'buffer', bodyLimit: 2 ** 31 }, (_request, body, done) => done(null, body));
  app.addHook('preHandler', async (request, reply) => {
    const refusal = await hooks.before(describe(request));
    return refusal && reply.code(refusal[0]).type('application/xml').send(errorBody(refusal[1]));
  });
  app.addHook('onSend', async (request, reply, payload) => {
    const { caller, action, key } = describe(request);
    if (action === 's3:GetObject' && reply.statusCode === 404 && !hooks.mayKnowAbsence(caller)) {
      reply.code(403);
      return errorBody('AccessDenied');
    }
    const isPart =
      /[?&](uploads|partNumber)\b/.test(request.url) || (request.method === 'DELETE' && request.url.includes('uploadId'));
    if (reply.statusCode < 300 && !isPart && (action === 's3:PutObject' || action === 's3:DeleteObject'))
      hooks.changed(key, action === 's3:DeleteObject');
    return payload;
  });
  return { url: await app.listen({ host: '127.0.0.1', port: 0 }), close: async () => await app.close() };
}
