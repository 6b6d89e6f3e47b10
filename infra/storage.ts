/** The bucket: a new one or the user's, and who may upload to it. */

import { Aws, CfnRule, Duration, Fn, RemovalPolicy, Stack, Token } from 'aws-cdk-lib';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import { BlockPublicAccess, Bucket, BucketEncryption, type CfnBucket, type IBucket } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { KEYS } from '../bucket/layout.ts';
import type { Surroundings } from './function.ts';
import type { AermetPipelineProps } from './props.ts';

const PRIVATE = {
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  encryption: BucketEncryption.S3_MANAGED,
  enforceSSL: true,
  minimumTLSVersion: 1.2,
  removalPolicy: RemovalPolicy.RETAIN,
};

/** Notes that only save work, or that have served. */
const SHORT_LIVED = ['state/archives/pieces/', 'state/retries/'];

const INPUTS = ['inbox/*', 'stations/*', 'archives/*', 'studies/*'];
const OUTPUTS = ['results/*', 'yearly/*', 'aermod/*', KEYS.answer('*')];

/** A bucket that outlives its stack, and that sends its events to EventBridge. */
export function createBucket(scope: Construct, { encryptionKey, oldVersionRetention }: AermetPipelineProps): Bucket {
  const accessLogs = new Bucket(scope, 'AccessLogs', { ...PRIVATE, lifecycleRules: [{ expiration: Duration.days(365) }] });
  const bucket = new Bucket(scope, 'Bucket', {
    ...PRIVATE,
    ...(encryptionKey && { encryption: BucketEncryption.KMS, encryptionKey, bucketKeyEnabled: true }),
    versioned: true,
    serverAccessLogsBucket: accessLogs,
    lifecycleRules: [
      { abortIncompleteMultipartUploadAfter: Duration.days(7) },
      { prefix: 'state/', noncurrentVersionExpiration: Duration.days(7) },
      ...SHORT_LIVED.map((prefix) => ({ prefix, expiration: Duration.days(30) })),
      ...(oldVersionRetention ? [{ noncurrentVersionExpiration: oldVersionRetention, expiredObjectDeleteMarker: true }] : []),
    ],
  });
  // Set on the resource itself, because the construct's own option adds a custom resource with wide permissions.
  (bucket.node.defaultChild as CfnBucket).notificationConfiguration = { eventBridgeConfiguration: { eventBridgeEnabled: true } };
  return bucket;
}

/** S3 sends its events to the bucket's own region, so a stack in another would never hear of an upload. */
function requireOwnRegion(scope: Construct, { env: { region } }: IBucket): void {
  const own = Stack.of(scope).region;
  if (Token.isUnresolved(region) || region === own) return;
  const text = `The bucket is in ${region}, and its events go there alone. Deploy the pipeline in ${region}.`;
  if (!Token.isUnresolved(own)) throw new RangeError(text);
  new CfnRule(scope, 'BucketRegion').addAssertion(Fn.conditionEquals(Aws.REGION, region), text);
}

export function adoptBucket(scope: Construct, bucket: IBucket, { oldVersionRetention }: AermetPipelineProps): IBucket {
  if (oldVersionRetention) throw new RangeError('oldVersionRetention is for a new bucket. Give your own a lifecycle rule.');
  requireOwnRegion(scope, bucket);
  bucket.enableEventBridgeNotification();
  return bucket;
}

export function grantUpload(grantee: IGrantable, { bucket, encryptionKey }: Surroundings): void {
  const allow = (actions: string[], resourceArns: string[]): unknown =>
    Grant.addToPrincipalOrResource({ grantee, actions, resourceArns, resource: bucket });
  const keys = (patterns: readonly string[]): string[] => patterns.map((pattern) => bucket.arnForObjects(pattern));
  allow(['s3:ListBucket'], [bucket.bucketArn]);
  allow(['s3:GetObject'], keys([...INPUTS, ...OUTPUTS]));
  allow(['s3:PutObject', 's3:AbortMultipartUpload', 's3:DeleteObject'], keys([...INPUTS, KEYS.request('*')]));
  encryptionKey?.grant(grantee, 'kms:Decrypt', 'kms:GenerateDataKey');
}
