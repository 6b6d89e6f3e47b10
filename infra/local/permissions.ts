import type { Deployment, Json } from './template.ts';

export function matchesWildcard(pattern: string, text: string): boolean {
  return new RegExp(`^${pattern.replace(/[.+?^${}()|[\]\\]/g, '\\$&').replaceAll('*', '.*')}$`, 's').test(text);
}

function matches(patterns: string | string[] | undefined, text: string): boolean {
  return [patterns ?? []].flat().some((pattern) => matchesWildcard(pattern, text));
}

/** Holds a role to the Allow statements that the template gives it, so that a missing grant fails here as it would on AWS. */
export function permissionsOf(
  deployment: Deployment,
  role: string,
): (action: string, resource: string, prefix?: string) => boolean {
  const policies = deployment.resources('AWS::IAM::Policy').filter(({ properties }) => properties.Roles.includes(role));
  const statements: Json[] = policies.flatMap(({ properties }) => properties.PolicyDocument.Statement);
  return (action, resource, prefix) =>
    statements.some(({ Action, Resource, Condition }) => {
      const meetsCondition = !Condition || (prefix !== undefined && matches(Condition.StringLike?.['s3:prefix'], prefix));
      return matches(Action, action) && matches(Resource, resource) && meetsCondition;
    });
}
