import { type CfnElement, Stack, Validations } from 'aws-cdk-lib';
import { PipelineFunction } from './function.ts';
import { STAGED, STUDY_RESULTS } from './functions.ts';
import type { AermetPipeline } from './pipeline.ts';

/** Each finding of cdk-nag's AWS Solutions pack that the pipeline keeps, with its reason. */
export function acknowledgeFindings(pipeline: AermetPipeline): void {
  const logicalId = (construct: { node: { defaultChild?: unknown } }): string =>
    Stack.of(pipeline).resolve((construct.node.defaultChild as CfnElement).logicalId);
  const keysWithin = (patterns: readonly string[]): { id: string; reason: string }[] =>
    patterns.map((pattern) => ({
      id: `AwsSolutions-IAM5[Resource::<${logicalId(pipeline.bucket)}.Arn>/${pattern}]`,
      reason: 'Users name their own jobs and files. The wildcard stays within the prefix that is needed.',
    }));
  const machines = [pipeline.stateMachine, pipeline.yearlyStateMachine, pipeline.studyStateMachine ?? []].flat();
  Validations.of(pipeline.node.findChild('RunsQueue')).acknowledge({
    id: 'AwsSolutions-SQS3',
    reason: 'A run that cannot start is recorded as failed, and one that does not move raises an alarm.',
  });
  const aermod = pipeline.node.tryFindChild('Aermod');
  if (aermod && pipeline.studyStateMachine) {
    Validations.of(aermod).acknowledge(
      ...keysWithin([STAGED, STUDY_RESULTS]),
      {
        id: 'AwsSolutions-VPC7',
        reason: 'The network accepts no connection, and carries only the image and the files of studies.',
      },
      { id: 'AwsSolutions-IAM5[Resource::*]', reason: 'Logging in to ECR cannot be limited to a resource.' },
    );
    Validations.of(pipeline.studyStateMachine).acknowledge({
      id: 'AwsSolutions-IAM5[Resource::arn:<AWS::Partition>:batch:<AWS::Region>:<AWS::AccountId>:job-definition/*]',
      reason: "The CDK's task grants it. Jobs can go only to the pipeline's own queue.",
    });
  }
  for (const child of pipeline.node.findAll()) {
    if (!(child instanceof PipelineFunction)) continue;
    Validations.of(child).acknowledge(
      { id: 'AwsSolutions-L1', reason: 'Node 24 is the runtime on which the bundles are tested.' },
      ...keysWithin(child.keyPatterns),
    );
    for (const machine of machines)
      Validations.of(machine).acknowledge({
        id: `AwsSolutions-IAM5[Resource::<${logicalId(child.lambda)}.Arn>:*]`,
        reason: "The wildcard covers the versions of one of the pipeline's own functions.",
      });
  }
  for (const machine of machines)
    Validations.of(machine).acknowledge({
      id: 'AwsSolutions-IAM5[Resource::*]',
      reason: 'The actions for log delivery, X-Ray and following a Batch job cannot be limited to a resource.',
    });
  const yearlyName = JSON.stringify({
    'Fn::Select': [6, { 'Fn::Split': [':', { Ref: logicalId(pipeline.yearlyStateMachine) }] }],
  });
  Validations.of(pipeline.yearlyStateMachine).acknowledge(
    ...[':*', '/*:*'].map((wildcard) => ({
      id: `AwsSolutions-IAM5[Resource::arn:<AWS::Partition>:states:<AWS::Region>:<AWS::AccountId>:execution:${yearlyName}${wildcard}]`,
      reason:
        'A distributed Map follows and stops the executions that it starts. The wildcard covers only those of this machine.',
    })),
  );
}
