/** Synthesises a stack, and reads what it would deploy. */
import { join } from 'node:path';
import { App, type Stack } from 'aws-cdk-lib';
import cdkSettings from '../../cdk.json' with { type: 'json' };

export const [ACCOUNT, REGION, BUCKET] = ['000000000000', 'us-east-1', 'aermet-local'];

// biome-ignore lint/suspicious/noExplicitAny: a template is JSON of many shapes
export type Json = any;

export interface Resource {
  /** What Ref and Fn::GetAtt give for it. */
  readonly arn: string;
  readonly properties: Json;
}

export interface Deployment {
  /** With every reference resolved. */
  resources(type: string): Resource[];
  assetFolder(key: string): string;
}

const PSEUDO_PARAMETERS: Readonly<Record<string, string>> = {
  'AWS::Partition': 'aws',
  'AWS::Region': REGION,
  'AWS::AccountId': ACCOUNT,
};
const ARN_PARTS: Readonly<Record<string, string>> = {
  'AWS::Lambda::Function': `lambda:${REGION}:${ACCOUNT}:function`,
  'AWS::StepFunctions::StateMachine': `states:${REGION}:${ACCOUNT}:stateMachine`,
};

export function synthesise(define: (app: App) => Stack, outdir: string, context: object = {}): Deployment {
  const app = new App({ outdir, context: { ...cdkSettings.context, ...context }, analyticsReporting: false });
  const { artifactId } = define(app);
  const declared: Record<string, Json> = app.synth().getStackArtifact(artifactId).template.Resources;
  const isBucket = (id: string): boolean => declared[id]?.Type === 'AWS::S3::Bucket';
  const arnOf = (id: string): string =>
    isBucket(id) ? `arn:aws:s3:::${BUCKET}` : `arn:aws:${ARN_PARTS[declared[id].Type] ?? `local:${REGION}:${ACCOUNT}`}:${id}`;
  const resolve = (value: Json): Json => {
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map(resolve);
    if (value.Ref) return PSEUDO_PARAMETERS[value.Ref] ?? (isBucket(value.Ref) ? BUCKET : arnOf(value.Ref));
    if (value['Fn::GetAtt']) return arnOf(value['Fn::GetAtt'][0]);
    if (value['Fn::Join']) return resolve(value['Fn::Join'][1]).join(value['Fn::Join'][0]);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, resolve(inner)]));
  };
  const resolved = Object.entries(declared).map(([id, { Type, Properties }]) => ({
    type: Type,
    arn: arnOf(id),
    properties: resolve(Properties),
  }));
  return {
    resources: (wanted) => resolved.filter(({ type }) => type === wanted),
    assetFolder: (key) => join(outdir, `asset.${key.replace(/\.zip$/, '')}`),
  };
}
