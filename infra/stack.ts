/** The stack that deploys the pipeline from a checkout. */

import { CfnOutput, Stack, type StackProps } from 'aws-cdk-lib';
import { Repository } from 'aws-cdk-lib/aws-ecr';
import { ContainerImage } from 'aws-cdk-lib/aws-ecs';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import type { Construct } from 'constructs';
import { acknowledgeFindings } from './acknowledgements.ts';
import { AermetPipeline } from './pipeline.ts';

const ECR_ADDRESS = /^(\d{12})\.dkr\.ecr\.([\w-]+)\.amazonaws\.com(?:\.cn)?\/([^:@]+)(?:[:@](.+))?$/;

/** An image in ECR is pulled by right, and one in another private registry with the secret that `aermodCredentials` names. */
function imageAt(stack: Stack, address: string): ContainerImage {
  const [, account, region, repositoryName, tag] = ECR_ADDRESS.exec(address) ?? [];
  if (repositoryName !== undefined) {
    const repositoryArn = stack.formatArn({
      service: 'ecr',
      account,
      region,
      resource: 'repository',
      resourceName: repositoryName,
    });
    return ContainerImage.fromEcrRepository(
      Repository.fromRepositoryAttributes(stack, 'Images', { repositoryArn, repositoryName }),
      tag,
    );
  }
  const secret: string | undefined = stack.node.tryGetContext('aermodCredentials');
  return ContainerImage.fromRegistry(
    address,
    secret ? { credentials: Secret.fromSecretCompleteArn(stack, 'Registry', secret) } : {},
  );
}

/** The pipeline with its defaults and the context's AERMOD image, as `cdk deploy` and `npm start` run it. */
export class AermetStack extends Stack {
  readonly pipeline: AermetPipeline;

  constructor(scope: Construct, id: string, props?: StackProps) {
    super(scope, id, { description: "aermet-cloud: weather archives in, AERMOD's files out", ...props });
    const image: string | undefined = this.node.tryGetContext('aermodImage');
    this.pipeline = new AermetPipeline(this, 'Pipeline', image ? { aermod: { image: imageAt(this, image) } } : {});
    acknowledgeFindings(this.pipeline);
    new CfnOutput(this, 'BucketName', { value: this.pipeline.bucket.bucketName });
    new CfnOutput(this, 'YearlyStateMachineArn', { value: this.pipeline.yearlyStateMachine.stateMachineArn });
    new CfnOutput(this, 'AlarmTopicArn', { value: this.pipeline.alarmTopic.topicArn });
    new CfnOutput(this, 'DeadLetterQueueUrl', { value: this.pipeline.deadLetterQueue.queueUrl });
  }
}
