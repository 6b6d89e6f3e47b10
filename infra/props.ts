/** What a user may choose. docs/cloud.md and docs/studies.md describe it. */
import type { Duration } from 'aws-cdk-lib';
import type { IVpc } from 'aws-cdk-lib/aws-ec2';
import type { ContainerImage } from 'aws-cdk-lib/aws-ecs';
import type { IEventBus } from 'aws-cdk-lib/aws-events';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import type { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';

export interface YearlyDate {
  readonly month: number;
  readonly day: number;
}

export interface AermodProps {
  /** It has aermod, sh and the AWS CLI on its PATH, and no entry point. */
  readonly image: ContainerImage;
  /** Whether the image is for ARM64; x86-64 by default. */
  readonly isArm?: boolean;
  /** For each study, which gets one processor: 2048 to 8192 in steps of 1024, and 4096 by default. */
  readonly memoryMb?: number;
  /** For one run of AERMOD; 24 hours by default. */
  readonly timeout?: Duration;
  /** How many studies run at once; 16 by default. */
  readonly concurrency?: number;
  /** Its private subnets must reach S3, the registry and CloudWatch Logs. By default a new one, which costs nothing while idle. */
  readonly vpc?: IVpc;
}

export interface AermetPipelineProps {
  /** An existing bucket in the stack's region. The pipeline turns its EventBridge notifications on, and leaves the rest alone. */
  readonly bucket?: IBucket;
  /** A new bucket is encrypted with it. With `bucket`, it is the key that the bucket has already. */
  readonly encryptionKey?: IKey;
  /** How long a new bucket keeps replaced and deleted files; for ever by default. */
  readonly oldVersionRetention?: Duration;
  /** Where the pipeline's events go; the account's default bus by default. */
  readonly eventBus?: IEventBus;
  /** Where alarms and the yearly run's notification go; a new topic by default. */
  readonly alarmTopic?: ITopic;
  /** Three months by default. */
  readonly logRetention?: RetentionDays;
  /** Of the functions that compute; 1769, which is one full processor, by default. */
  readonly stageMemoryMb?: number;
  /** How many of the stations' runs are under way at once, and how many of the inbox's; 5 by default. */
  readonly runConcurrency?: number;
  /** When the yearly run starts by itself; 1 February by default, and never if false. */
  readonly yearlyRun?: YearlyDate | false;
  /** How many stations the yearly run works on at once; 20 by default. */
  readonly yearlyConcurrency?: number;
  /** The yearly run asks this server in place of NOAA's and MRLC's: https://host/path is asked of <mirror>/host/path. */
  readonly mirror?: string;
  /** Your own AERMOD, for the studies under studies/. Without it they wait. */
  readonly aermod?: AermodProps;
}

export function countOf(prop: string, value: number): number {
  if (!(Number.isInteger(value) && value >= 1)) throw new RangeError(`${prop} must be 1 or more.`);
  return value;
}
