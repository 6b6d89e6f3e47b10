import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompositeEngine, TemplateContent } from '@aws/cloudformation-validate';
import validateStateMachine from 'asl-validator';
import { App, Duration, Stack } from 'aws-cdk-lib';
import { Match, Template } from 'aws-cdk-lib/assertions';
import { Key } from 'aws-cdk-lib/aws-kms';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { AwsSolutionsChecks } from 'cdk-nag';
import { describe, expect, test } from 'vitest';
import cdkSettings from '../../cdk.json' with { type: 'json' };
import { AermetPipeline } from '../../infra/index.ts';
import { AermetStack } from '../../infra/stack.ts';
import { sampleEvent, useCloud } from '../support/cloud.ts';

const ECR_IMAGE = '111111111111.dkr.ecr.us-east-1.amazonaws.com/models/aermod:24142';
const SECRET = 'arn:aws:secretsmanager:us-east-1:111111111111:secret:registry-AbCdEf';
const newApp = (context = {}) => new App({ context: { ...cdkSettings.context, ...context }, analyticsReporting: false });
const template = Template.fromStack(new AermetStack(newApp(), 'Test'));
const withAermod = Template.fromStack(new AermetStack(newApp({ aermodImage: ECR_IMAGE }), 'Test'));
const bench = useCloud({ aermod: 'never-run' });

function withProps(propsFor, env?) {
  const stack = new Stack(newApp(), 'Own', { env });
  new AermetPipeline(stack, 'Pipeline', propsFor(stack));
  return Template.fromStack(stack);
}

const statementsIn = (checked: Template, type: string) =>
  Object.values(checked.findResources(type)).flatMap(({ Properties }) => Properties.PolicyDocument.Statement);

function validationErrors(checked: Template) {
  const engine = new CompositeEngine();
  const { diagnostics } = engine.validateTemplate(new TemplateContent(JSON.stringify(checked.toJSON())));
  engine.free();
  return diagnostics.filter(({ severity }) => /fatal|error/i.test(severity)).map(({ message }) => message);
}

describe('the stack', () => {
  // CloudFormation replaces a resource whose logical id changes: users would get an empty bucket, and lose their subscriptions.
  test('keeps the logical ids that release 0.1.0 gave to what holds data', () => {
    const ids = (type) => Object.keys(template.findResources(type));
    expect(ids('AWS::S3::Bucket')).toEqual(['PipelineAccessLogs3A10AC0B', 'PipelineBucket5BC3F8EA']);
    expect(ids('AWS::SNS::Topic')).toEqual(['PipelineAlarms57000B52']);
    expect(ids('AWS::SQS::Queue')).toContain('PipelineDeadLetters68B5256A');
  });

  test('has a private, encrypted, versioned, TLS-only bucket that outlives it', () => {
    template.hasResource('AWS::S3::Bucket', {
      DeletionPolicy: 'Retain',
      Properties: {
        VersioningConfiguration: { Status: 'Enabled' },
        BucketEncryption: Match.anyValue(),
        PublicAccessBlockConfiguration: {
          BlockPublicAcls: true,
          BlockPublicPolicy: true,
          IgnorePublicAcls: true,
          RestrictPublicBuckets: true,
        },
        NotificationConfiguration: { EventBridgeConfiguration: { EventBridgeEnabled: true } },
      },
    });
    const denial = Match.objectLike({ Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } });
    template.allResourcesProperties('AWS::S3::BucketPolicy', { PolicyDocument: { Statement: Match.arrayWith([denial]) } });
  });

  test('runs on ARM64 and Node 24, keeps logs for a time, and sends alarms and dead letters somewhere', () => {
    template.allResourcesProperties('AWS::Lambda::Function', { Architectures: ['arm64'], Runtime: 'nodejs24.x' });
    template.allResourcesProperties('AWS::Logs::LogGroup', { RetentionInDays: 90 });
    template.allResourcesProperties('AWS::CloudWatch::Alarm', { AlarmActions: [Match.anyValue()] });
    template.allResourcesProperties('AWS::Events::Rule', { Targets: [Match.objectLike({ DeadLetterConfig: Match.anyValue() })] });
    template.hasResourceProperties('AWS::Lambda::Function', { DeadLetterConfig: Match.anyValue() });
  });

  test("passes cdk-nag's AWS Solutions pack, which refuses it without the acknowledgements", () => {
    const synthesise = (define, context = {}) => {
      const app = newApp(context);
      define(app);
      return new AwsSolutionsChecks(app).validateScope(app).violations;
    };
    for (const context of [{}, { aermodImage: ECR_IMAGE }, { aermodImage: 'example.com/aermod', aermodCredentials: SECRET }])
      expect(synthesise((app) => new AermetStack(app, 'Test'), context)).toEqual([]);
    expect(synthesise((app) => new AermetPipeline(new Stack(app, 'Bare'), 'Pipeline'))).not.toEqual([]);
  });

  test('passes the offline validators', () => {
    expect([...validationErrors(template), ...validationErrors(withAermod)]).toEqual([]);
    for (const { properties } of bench.cloud.deployment.resources('AWS::StepFunctions::StateMachine')) {
      const definition = JSON.parse(properties.DefinitionString);
      expect(validateStateMachine(definition).errorsText()).toBe('');
      expect(properties.DefinitionString).toContain('"JitterStrategy":"FULL"');
    }
  });

  test('starts the yearly run on a date that can be chosen, and notifies once it ends', () => {
    const withDate = (yearlyRun) => withProps(() => ({ yearlyRun, yearlyConcurrency: 7 }));
    template.hasResourceProperties('AWS::Scheduler::Schedule', { ScheduleExpression: 'cron(0 6 1 2 ? *)' });
    const march = withDate({ month: 3, day: 15 });
    march.hasResourceProperties('AWS::Scheduler::Schedule', { ScheduleExpression: 'cron(0 6 15 3 ? *)' });
    expect(JSON.stringify(march.toJSON())).toMatch(/DISTRIBUTED.*MaxConcurrency\\":7/);
    withDate(false).resourceCountIs('AWS::Scheduler::Schedule', 0);
    expect(() => withDate({ month: 2, day: 29 })).toThrow('every year');
    expect(bench.cloud.targetsOf(sampleEvent('yearly-run-finished'))).toMatchObject([
      { Arn: expect.stringContaining('Alarms'), InputTransformer: { InputPathsMap: { 'detail-message': '$.detail.message' } } },
    ]);
  });

  test('can use an existing bucket', () => {
    const existing = withProps((stack) => ({ bucket: Bucket.fromBucketName(stack, 'Mine', 'my-weather') }));
    existing.resourceCountIs('AWS::S3::Bucket', 0);
    existing.hasResourceProperties('Custom::S3BucketNotifications', { BucketName: 'my-weather', Managed: false });
    existing.hasResourceProperties('AWS::Events::Rule', { EventPattern: { detail: { bucket: { name: ['my-weather'] } } } });
  });
});

describe('the props', () => {
  test('leave a given topic open to alarms, and give the yearly notice a role for an imported one', () => {
    const given = withProps((stack) => ({ alarmTopic: new Topic(stack, 'Mine', { enforceSSL: true }) }));
    expect(statementsIn(given, 'AWS::SNS::TopicPolicy')).toContainEqual(
      expect.objectContaining({ Action: 'sns:Publish', Principal: { Service: 'cloudwatch.amazonaws.com' } }),
    );
    const arn = 'arn:aws:sns:us-east-1:111111111111:mine';
    const imported = withProps((stack) => ({ alarmTopic: Topic.fromTopicArn(stack, 'Mine', arn) }));
    imported.resourceCountIs('AWS::SNS::TopicPolicy', 0);
    imported.hasResourceProperties('AWS::Events::Rule', { Targets: [Match.objectLike({ Arn: arn, RoleArn: Match.anyValue() })] });
    expect(statementsIn(imported, 'AWS::IAM::Policy')).toContainEqual({ Action: 'sns:Publish', Effect: 'Allow', Resource: arn });
  });

  test('encrypt the bucket with a key that every function may use, and expire old versions', () => {
    const own = withProps((stack) => ({ encryptionKey: new Key(stack, 'Key'), oldVersionRetention: Duration.days(45) }));
    own.hasResourceProperties('AWS::S3::Bucket', {
      BucketEncryption: {
        ServerSideEncryptionConfiguration: [
          { BucketKeyEnabled: true, ServerSideEncryptionByDefault: { SSEAlgorithm: 'aws:kms' } },
        ],
      },
      LifecycleConfiguration: {
        Rules: Match.arrayWith([Match.objectLike({ NoncurrentVersionExpiration: { NoncurrentDays: 45 } })]),
      },
    });
    const grants = statementsIn(own, 'AWS::IAM::Policy').filter(({ Action }) => Action.includes('kms:GenerateDataKey'));
    expect([grants.length, validationErrors(own)]).toEqual([Object.keys(own.findResources('AWS::Lambda::Function')).length, []]);
  });

  test('refuse a bucket in another region, at the latest when the stack is deployed', () => {
    const far = (stack) => ({ bucket: Bucket.fromBucketAttributes(stack, 'Far', { bucketName: 'far', region: 'eu-west-1' }) });
    expect(() => withProps(far, { region: 'us-east-1' })).toThrow('Deploy the pipeline in eu-west-1');
    expect(JSON.stringify(withProps(far).toJSON().Rules)).toContain('{"Fn::Equals":[{"Ref":"AWS::Region"},"eu-west-1"]}');
  });

  test("take the stack's name from the context", () => {
    const outdir = mkdtempSync(join(tmpdir(), 'aermet-app-'));
    execFileSync(process.execPath, ['infra/app.ts'], {
      env: {
        ...process.env,
        CDK_OUTDIR: outdir,
        CDK_CONTEXT_JSON: JSON.stringify({ ...cdkSettings.context, stackName: 'Trial' }),
      },
    });
    expect(readdirSync(outdir)).toContain('Trial.template.json');
    rmSync(outdir, { recursive: true });
  });
});

test('every state machine logs under /aws/vendedlogs/', () => {
  const { Resources } = withAermod.toJSON();
  const names = Object.values(withAermod.findResources('AWS::StepFunctions::StateMachine')).map(({ Properties }) => {
    const [id] = Properties.LoggingConfiguration.Destinations[0].CloudWatchLogsLogGroup.LogGroupArn['Fn::GetAtt'];
    return Resources[id].Properties.LogGroupName;
  });
  expect(new Set(names.filter((name) => name.startsWith('/aws/vendedlogs/states/Test-'))).size).toBe(3);
});

describe("AERMOD's container", () => {
  test('is there only with an image, which may be in a private registry', () => {
    template.resourceCountIs('AWS::Batch::JobDefinition', 0);
    expect(JSON.stringify(statementsIn(withAermod, 'AWS::IAM::Policy'))).toMatch(
      /ecr:BatchGetImage[^}]*\}[^}]*repository\/models\/aermod/,
    );
    const other = Template.fromStack(
      new AermetStack(newApp({ aermodImage: 'example.com/aermod', aermodCredentials: SECRET }), 'Test'),
    );
    other.hasResourceProperties('AWS::Batch::JobDefinition', {
      ContainerProperties: { RepositoryCredentials: { CredentialsParameter: SECRET } },
    });
    expect(statementsIn(other, 'AWS::IAM::Policy')).toContainEqual(expect.objectContaining({ Resource: SECRET }));
  });
});
