/** Says in plain words how a station.json departs from its schema. */
import type * as z from 'zod/mini';
import { likelyWord } from '../../messages/suggestion.ts';
import { type Fault, type Field, fieldWithin } from './fields.ts';
import { publishedSchema } from './schema.ts';

type Issue = z.core.$ZodIssue;

const KINDS: Readonly<Record<string, string>> = {
  int: 'a whole number',
  number: 'a number, without quotes',
  string: 'text in quotes',
  array: 'a list in [ ]',
  object: 'a group in { }',
  boolean: 'true or false',
};

function unknownKey(key: string, group: Field): Fault {
  const known = [...JSON.stringify(publishedSchema()).matchAll(/"(\w+)":\{/g)].map(([, name = '']) => name);
  const capitals = known.map((name) => name.toUpperCase());
  const nearest = likelyWord(key.toUpperCase(), capitals);
  const likely = known.find((name) => name !== key && name.toUpperCase() === nearest);
  return { field: fieldWithin(group, key), text: `is not known here. ${likely ? `Did you mean ${likely}?` : 'Remove it.'}` };
}

/** Whether a choice of a union failed for being another kind of value altogether, so that the user cannot have meant it. */
function isOtherKind(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((issues) => issues.some(isOtherKind));
  return issue.code === 'invalid_type' || (issue.code === 'invalid_value' && typeof issue.input === 'object');
}

/** Of two groups, the user meant the one that knows more of the keys. */
function unknownKeyCount(issues: readonly Issue[]): number {
  return issues.flatMap((issue) => (issue.code === 'unrecognized_keys' && issue.path.length === 0 ? issue.keys : [])).length;
}

function demandOf(issue: Issue): string {
  const measure = 'origin' in issue && issue.origin !== 'number' && issue.origin !== 'int' ? ' in length' : '';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be one of ${issue.values.map((value) => JSON.stringify(value)).join(', ')}`;
    case 'too_small':
      return `must be at least ${issue.minimum}${measure}`;
    case 'too_big':
      return `must be at most ${issue.maximum}${measure}`;
    default:
      return issue.message;
  }
}

export function schemaFaults(issue: Issue, group: Field = ''): Fault[] {
  const field = issue.path.reduce<Field>(fieldWithin, group);
  if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => unknownKey(key, field));
  if (issue.input === undefined || issue.input === null) return [{ field, text: 'is missing. Add it.' }];
  if (issue.code === 'invalid_union') {
    const fitting = issue.errors.filter((issues) => !issues.some(isOtherKind));
    const [meant = issue.errors[0] ?? []] = fitting.sort((one, other) => unknownKeyCount(one) - unknownKeyCount(other));
    return meant.flatMap((inner) => schemaFaults(inner, field));
  }
  return [{ field, text: `${demandOf(issue)}, but is ${JSON.stringify(issue.input).slice(0, 40)}. Correct it.` }];
}
