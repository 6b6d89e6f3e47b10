/** EventBridge's events, and the matching of its rules. */

import { randomUUID } from 'node:crypto';
import { matchesWildcard } from './permissions.ts';
import { ACCOUNT, BUCKET, type Json, REGION } from './template.ts';

export function envelope(source: string, type: string, resources: readonly string[], detail: Json): Json {
  return {
    version: '0',
    id: randomUUID(),
    'detail-type': type,
    source,
    account: ACCOUNT,
    time: new Date().toISOString(),
    region: REGION,
    resources,
    detail,
  };
}

export function objectEvent(key: string, deleted = false): Json {
  const object = { key: encodeURIComponent(key).replaceAll('%2F', '/').replaceAll('%20', '+') };
  const detail = { version: '0', bucket: { name: BUCKET }, object, reason: deleted ? 'DeleteObject' : 'PutObject' };
  return envelope('aws.s3', deleted ? 'Object Deleted' : 'Object Created', [`arn:aws:s3:::${BUCKET}`], detail);
}

/** Only for the kinds of test that the stack's rules use: an exact value, a prefix, and a wildcard. */
export function matchesPattern(pattern: Json, value: Json): boolean {
  if (!Array.isArray(pattern)) return Object.entries(pattern).every(([key, inner]) => matchesPattern(inner, value?.[key]));
  return pattern.some((test) => [value].flat().some((item) => passes(test, item)));
}

function passes(test: Json, item: Json): boolean {
  if (typeof test !== 'object') return item === test;
  if (typeof test.prefix === 'string') return String(item).startsWith(test.prefix);
  if (typeof test.wildcard === 'string') return matchesWildcard(test.wildcard, String(item));
  throw new Error(`The pattern ${JSON.stringify(test)} cannot be matched here.`);
}
