import { CompositeEngine, TemplateContent } from '@aws/cloudformation-validate';
import validateStateMachine from 'asl-validator';
import { App, Stack } from 'aws-cdk-lib';
import { Match, Template } from 'aws-cdk-lib/assertions';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { describe, expect, test } from 'vitest';
import cdkSettings from '../../cdk.json' with { type: 'json' };
import { AermodStack } from '../../examples/aermod-batch/stack.ts';
import { AermetPipeline } from '../../infra/index.ts';
import { AermetStack } from '../../infra/stack.ts';
import { sampleEvent, useCloud } from '../support/cloud.ts';
import { smallJob } from '../support/jobs.ts';

const newApp = () => new App({ context: cdkSettings.context, analyticsReporting: false });
const template = Template.fromStack(new AermetStack(newApp(), 'Test'));
const bench = useCloud((app) => new AermodStack(app, 'Example', { image: 'example/aermod' }));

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

  test('lets no function write an upload or delete anything, and no stage write a status', () => {
    const arn = (key) => `arn:aws:s3:::${bench.cloud.store.bucket}/${key}`;
    const who = (action, key) =>
      bench.cloud.functions.filter(({ may }) => may(action, arn(key))).map(({ name }) => /^Pipeline(\w+)Function/.exec(name)[1]);
    for (const upload of ['inbox/a/S1.INP', 'archives/a/b', 'stations/a/station.json'])
      expect(who('s3:PutObject', upload)).toEqual([]);
    expect(who('s3:DeleteObject', 'results/a/b/A.SFC')).toEqual([]);
    expect(who('s3:GetObject', 'elsewhere/a')).toEqual([]);
    expect(who('s3:PutObject', 'results/a/b/A.SFC').sort()).toEqual(['Extract', 'Merge', 'Prepare']);
    expect(who('s3:PutObject', 'results/a/status.json')).not.toContain('Prepare');
  });

  test("passes cdk-nag's AWS Solutions pack, which refuses it without the acknowledgements", () => {
    const synthesise = (define) => {
      const app = newApp();
      define(app);
      return new AwsSolutionsChecks(app).validateScope(app).violations;
    };
    expect(synthesise((app) => new AermetStack(app, 'Test'))).toEqual([]);
    expect(synthesise((app) => new AermetPipeline(new Stack(app, 'Bare'), 'Pipeline'))).not.toEqual([]);
  });

  test('passes the offline validators', () => {
    expect(validationErrors(template)).toEqual([]);
    for (const { properties } of bench.cloud.deployment.resources('AWS::StepFunctions::StateMachine')) {
      const definition = JSON.parse(properties.DefinitionString);
      expect(validateStateMachine(definition).errorsText()).toBe('');
      expect(properties.DefinitionString).toContain('"JitterStrategy":"FULL"');
    }
  });

  test('starts the yearly run on a date that can be chosen, and notifies once it ends', () => {
    const withDate = (yearlyRun) => {
      const stack = new Stack(newApp(), 'Dated');
      new AermetPipeline(stack, 'Pipeline', { yearlyRun, yearlyConcurrency: 7 });
      return Template.fromStack(stack);
    };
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
    const stack = new Stack(newApp(), 'Existing');
    new AermetPipeline(stack, 'Pipeline', { bucket: Bucket.fromBucketName(stack, 'Mine', 'my-weather') });
    const existing = Template.fromStack(stack);
    existing.resourceCountIs('AWS::S3::Bucket', 0);
    existing.hasResourceProperties('Custom::S3BucketNotifications', { BucketName: 'my-weather', Managed: false });
    existing.hasResourceProperties('AWS::Events::Rule', { EventPattern: { detail: { bucket: { name: ['my-weather'] } } } });
  });
});

describe('the AERMOD example', () => {
  test('is a valid template', () => {
    expect(validationErrors(Template.fromStack(new AermodStack(newApp(), 'Example', { image: 'example/aermod' })))).toEqual([]);
  });

  test("starts a Batch job with a run's addresses when it succeeds, and not when it fails", async () => {
    const { run } = await bench.run('handed-on', smallJob());
    const [event] = bench.events('handed-on');
    const [{ BatchParameters, InputTransformer }] = bench.cloud.targetsOf(event);
    const valueAt = (path) => path.match(/[^$.[\]]+/g).reduce((value, key) => value[key], event);
    const input = InputTransformer.InputTemplate.replace(/<([^>]+)>/g, (_, name) =>
      JSON.stringify(valueAt(InputTransformer.InputPathsMap[name])),
    );
    const results = `s3://aermet-local/results/handed-on/${run}/`;
    expect(BatchParameters.JobName).toBe('aermod');
    expect(JSON.parse(input)).toEqual({ Parameters: { results, pathway: `${results}SAMPLE.me.inp` } });
    expect(bench.cloud.targetsOf(sampleEvent('run-failed'))).toEqual([]);
  });
});
