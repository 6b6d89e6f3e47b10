/** One Lambda function of the pipeline, with its role and its log. */

import { fileURLToPath } from 'node:url';
import { type Duration, Names, RemovalPolicy } from 'aws-cdk-lib';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import { Architecture, Code, Function as LambdaFunction, LoggingFormat, RecursiveLoop, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';

/** What a pipeline's functions have in common. */
export interface Surroundings {
  readonly bucket: IBucket;
  /** The bucket's, if it has one. */
  readonly encryptionKey: IKey | undefined;
  readonly logRetention: RetentionDays;
  /** The `service` of logs and metrics. */
  readonly service: string;
}

export interface PipelineFunctionProps extends Surroundings {
  /** The name of a file in functions/handlers. */
  readonly handler: string;
  readonly memoryMb: number;
  readonly timeout: Duration;
  /** Patterns of the keys that it may read and write. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** For a function that EventBridge calls: where events go that it keeps failing on. */
  readonly deadLetters?: IQueue;
  /** It puts the work that it has no time for back in its own queue, which Lambda would take for an endless loop. */
  readonly requeues?: boolean;
}

export function serviceName(scope: Construct): string {
  return Names.uniqueResourceName(scope, { maxLength: 64 });
}

export function logGroup(scope: Construct, id: string, retention: RetentionDays, logGroupName?: string): LogGroup {
  return new LogGroup(scope, id, { retention, logGroupName, removalPolicy: RemovalPolicy.DESTROY });
}

/** A bundled handler, with a role that reaches only its own log and its own part of the bucket. */
export class PipelineFunction extends Construct {
  readonly lambda: LambdaFunction;
  readonly keyPatterns: readonly string[];

  constructor(scope: Construct, id: string, props: PipelineFunctionProps) {
    super(scope, id);
    const { bucket, reads, writes, deadLetters } = props;
    this.keyPatterns = [...new Set([...reads, ...writes])];
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    const logs = logGroup(this, 'Logs', props.logRetention);
    logs.grantWrite(role);
    const allow = (action: string, patterns: readonly string[]): void => {
      if (patterns.length === 0) return;
      role.addToPolicy(
        new PolicyStatement({ actions: [action], resources: patterns.map((pattern) => bucket.arnForObjects(pattern)) }),
      );
    };
    allow('s3:GetObject', reads);
    allow('s3:PutObject', writes);
    const folders = [...new Set(reads.map((pattern) => `${pattern.split('/')[0]}/*`))];
    role.addToPolicy(
      new PolicyStatement({
        actions: ['s3:ListBucket'],
        resources: [bucket.bucketArn],
        conditions: { StringLike: { 's3:prefix': folders } },
      }),
    );
    props.encryptionKey?.grant(role, 'kms:Decrypt', 'kms:GenerateDataKey');
    this.lambda = new LambdaFunction(this, 'Function', {
      // The same path from infra/ and from dist/.
      code: Code.fromAsset(fileURLToPath(new URL(`../dist/functions/${props.handler}`, import.meta.url))),
      handler: 'index.handler',
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      memorySize: props.memoryMb,
      timeout: props.timeout,
      role,
      logGroup: logs,
      loggingFormat: LoggingFormat.JSON,
      environment: { BUCKET: bucket.bucketName, BUCKET_ARN: bucket.bucketArn, POWERTOOLS_SERVICE_NAME: props.service },
      ...(deadLetters && { deadLetterQueue: deadLetters }),
      ...(props.requeues && { recursiveLoop: RecursiveLoop.ALLOW }),
    });
  }
}
