/** What `cdk deploy` runs. */

import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { AermetStack } from './stack.ts';

const app = new App();
new AermetStack(app, app.node.tryGetContext('stackName') ?? 'AermetCloud');
Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
