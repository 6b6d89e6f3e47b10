/** What each role of the stack may do in the bucket. */
import { AccountRootPrincipal, Role } from 'aws-cdk-lib/aws-iam';
import { expect, test } from 'vitest';
import { jobDefinitionOf } from '../../infra/local/batch.ts';
import { permissionsOf } from '../../infra/local/permissions.ts';
import { AermetStack } from '../../infra/stack.ts';
import { useCloud } from '../support/cloud.ts';

const bench = useCloud({
  aermod: 'never-run',
  define(app) {
    const stack = new AermetStack(app, 'Test');
    stack.pipeline.grantUpload(new Role(stack, 'Uploader', { assumedBy: new AccountRootPrincipal() }));
    return stack;
  },
});

const arnOf = (key) => `arn:aws:s3:::${bench.cloud.store.bucket}/${key}`;

/** Which of reading and writing a role may do to each key. */
function accessOf(role, keys) {
  const may = permissionsOf(bench.cloud.deployment, role);
  return Object.fromEntries(keys.map((key) => [key, ['Get', 'Put'].filter((verb) => may(`s3:${verb}Object`, arnOf(key)))]));
}

test('no function may write an upload or delete anything, and no stage may write a status', () => {
  const who = (action, key) =>
    bench.cloud.functions.filter(({ may }) => may(action, arnOf(key))).map(({ name }) => /^Pipeline(\w+)Function/.exec(name)[1]);
  for (const upload of ['inbox/a/S1.INP', 'stations/a/station.json', 'studies/a/aermod.inp'])
    expect(who('s3:PutObject', upload)).toEqual([]);
  expect(who('s3:PutObject', 'archives/a/b')).toEqual(['YearlyDownload']);
  expect(who('s3:DeleteObject', 'results/a/b/A.SFC')).toEqual([]);
  expect(who('s3:GetObject', 'elsewhere/a')).toEqual([]);
  expect(who('s3:PutObject', 'results/a/b/A.SFC').sort()).toEqual(['Extract', 'Land', 'Merge', 'Minutes', 'Prepare']);
  expect(who('s3:PutObject', 'results/a/status.json')).not.toContain('Prepare');
});

test('an uploader may change inputs and read results, and no more', () => {
  const uploader = bench.cloud.deployment.resources('AWS::IAM::Role').find(({ arn }) => arn.includes('Uploader'));
  const expected = {
    'inbox/a/b': ['Get', 'Put'],
    'archives/a': ['Get', 'Put'],
    'studies/a/b': ['Get', 'Put'],
    'state/retries/requests/a.json': ['Put'],
    'results/a/status.json': ['Get'],
    'state/a/b/record.json': [],
  };
  expect(accessOf(uploader.arn, Object.keys(expected))).toEqual(expected);
});

test("AERMOD's container reads only staged studies, and writes no status", () => {
  const { JobRoleArn } = jobDefinitionOf(bench.cloud.deployment).ContainerProperties;
  const expected = {
    'state/studies/a/b/staged/c': ['Get'],
    'aermod/a/b/c': ['Put'],
    'aermod/a/status.json': [],
    'studies/a/b': [],
    'results/a/b/c': [],
    'state/studies/a/b/record.json': [],
  };
  expect(accessOf(JobRoleArn, Object.keys(expected))).toEqual(expected);
});
