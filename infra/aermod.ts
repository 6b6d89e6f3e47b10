/** The user's AERMOD image in AWS Batch, and the state machine that sees one study through it. */

import { CfnResource, Duration, Size } from 'aws-cdk-lib';
import { EcsFargateContainerDefinition, EcsJobDefinition, FargateComputeEnvironment, JobQueue } from 'aws-cdk-lib/aws-batch';
import { GatewayVpcEndpointAwsService, SubnetType, Vpc } from 'aws-cdk-lib/aws-ec2';
import { type ContainerImageConfig, CpuArchitecture, LogDriver } from 'aws-cdk-lib/aws-ecs';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Chain, type IChainable, JsonPath, type StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { BatchSubmitJob } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import { CONSOLE_LOG, FILE_LIST, FOLDER_LIST, LISTING } from '../core/studies/names.ts';
import type { Surroundings } from './function.ts';
import { logGroup } from './function.ts';
import type { Functions } from './functions.ts';
import { STAGED, STUDY_RESULTS } from './functions.ts';
import type { AermodProps } from './props.ts';
import { countOf } from './props.ts';
import { invoke, PASSING_FAULTS, toAnOutcome } from './workflow.ts';

/**
 * All that the container does. It fails only if a copy does: the listing says how AERMOD fared.
 * The listing is emptied first, so that an earlier attempt's cannot pass for this one's.
 */
const SCRIPT = `set -e
cd "$(mktemp -d)"
aws s3 cp --recursive --only-show-errors "$STUDY_SOURCE" .
while IFS= read -r folder; do mkdir -p "./$folder"; done < ${FOLDER_LIST}
rm ${FOLDER_LIST}
: > ${LISTING}
code=0
aermod > ${CONSOLE_LOG} 2>&1 < /dev/null || code=$?
echo "Exit code $code" >> ${CONSOLE_LOG}
list() { for f in "$1"*; do if [ -d "$f" ]; then list "$f/"; elif [ -f "$f" ]; then printf '%s\\n' "$f"; fi; done; }
list '' > ${FILE_LIST}
aws s3 cp --recursive --only-show-errors . "$STUDY_TARGET"`;

/** Public subnets need no NAT gateway, which would cost by the hour. Nothing may connect to a container. */
function createNetwork(scope: Construct): Vpc {
  return new Vpc(scope, 'Network', {
    maxAzs: 2,
    natGateways: 0,
    subnetConfiguration: [{ name: 'Public', subnetType: SubnetType.PUBLIC }],
    gatewayEndpoints: { S3: { service: GatewayVpcEndpointAwsService.S3 } },
    restrictDefaultSecurityGroup: false,
  });
}

/** It reaches only staged studies and their results. */
function createJobRole(scope: Construct, { bucket, encryptionKey }: Surroundings): Role {
  const role = new Role(scope, 'JobRole', { assumedBy: new ServicePrincipal('ecs-tasks.amazonaws.com') });
  const conditions = { StringLike: { 's3:prefix': [STAGED] } };
  for (const statement of [
    { actions: ['s3:ListBucket'], resources: [bucket.bucketArn], conditions },
    { actions: ['s3:GetObject'], resources: [bucket.arnForObjects(STAGED)] },
    { actions: ['s3:PutObject', 's3:AbortMultipartUpload'], resources: [bucket.arnForObjects(STUDY_RESULTS)] },
  ])
    role.addToPolicy(new PolicyStatement(statement));
  encryptionKey?.grant(role, 'kms:Decrypt', 'kms:GenerateDataKey');
  return role;
}

/** The CDK lets Batch read a private registry's secret, but leaves the secret's name out of the job definition. */
function passCredentials(container: EcsFargateContainerDefinition, definition: EcsJobDefinition): void {
  const bound: ContainerImageConfig | undefined = Reflect.get(container, 'imageConfig');
  const secret = bound?.repositoryCredentials?.credentialsParameter;
  const resource = definition.node.defaultChild;
  if (secret && CfnResource.isCfnResource(resource))
    resource.addPropertyOverride('ContainerProperties.RepositoryCredentials.CredentialsParameter', secret);
}

export class Aermod extends Construct {
  readonly concurrency: number;
  /** Leaves time for every try, and for waiting in Batch's queue. */
  readonly longestStudy: Duration;
  readonly queue: JobQueue;
  readonly definition: EcsJobDefinition;

  constructor(scope: Construct, id: string, props: AermodProps, surroundings: Surroundings) {
    super(scope, id);
    const { image, isArm, memoryMb = 4096, timeout = Duration.hours(24), concurrency = 16, vpc } = props;
    this.concurrency = countOf('aermod.concurrency', concurrency);
    this.longestStudy = Duration.seconds(timeout.toSeconds() * 3).plus(Duration.days(1));
    const container = new EcsFargateContainerDefinition(this, 'Container', {
      image,
      command: ['sh', '-c', SCRIPT],
      cpu: 1,
      memory: Size.mebibytes(memoryMb),
      fargateCpuArchitecture: isArm ? CpuArchitecture.ARM64 : CpuArchitecture.X86_64,
      assignPublicIp: vpc === undefined,
      jobRole: createJobRole(this, surroundings),
      logging: LogDriver.awsLogs({ streamPrefix: 'aermod', logGroup: logGroup(this, 'Logs', surroundings.logRetention) }),
    });
    this.definition = new EcsJobDefinition(this, 'Job', { container, timeout });
    passCredentials(container, this.definition);
    const compute = new FargateComputeEnvironment(this, 'Compute', { vpc: vpc ?? createNetwork(this), maxvCpus: concurrency });
    this.queue = new JobQueue(this, 'Queue', { computeEnvironments: [{ computeEnvironment: compute, order: 1 }] });
  }

  /** Step Functions needs these to poll a job and to stop it, and the CDK's task does not grant them. */
  grantFollow(machine: StateMachine): void {
    machine.addToRolePolicy(new PolicyStatement({ actions: ['batch:DescribeJobs', 'batch:TerminateJob'], resources: ['*'] }));
  }
}

/** Lays the study out, waits for AERMOD, and reads its listing. */
export function studyDefinition(aermod: Aermod, functions: Functions): IChainable {
  const run = new BatchSubmitJob(aermod, 'RunAermodTask', {
    stateName: 'RunAermod',
    jobName: JsonPath.format('aermod-{}', JsonPath.stringAt('$.run')),
    jobQueueArn: aermod.queue.jobQueueArn,
    jobDefinitionArn: aermod.definition.jobDefinitionArn,
    containerOverrides: {
      environment: { STUDY_SOURCE: JsonPath.stringAt('$.source'), STUDY_TARGET: JsonPath.stringAt('$.target') },
    },
    resultPath: JsonPath.DISCARD,
  });
  run.addRetry({ errors: ['Batch.AWSBatchException'], ...PASSING_FAULTS });
  const steps = Chain.start(invoke(aermod, 'StageStudy', functions.get('study-stage')))
    .next(run)
    .next(invoke(aermod, 'ReadListing', functions.get('study-publish')));
  return toAnOutcome(aermod, steps, functions.get('fail'));
}
