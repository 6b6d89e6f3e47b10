import { matchesWildcard } from './permissions.ts';
import type { Json } from './template.ts';

/** EventBridge's matching, for the kinds of test that the stack's rules use: an exact value, a prefix, and a wildcard. */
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
