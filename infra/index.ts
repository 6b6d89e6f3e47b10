/** aermet-cloud/cdk */
export type { JobStatus } from '../bucket/status.ts';
export type { RunEventDetail, YearlyEventDetail } from '../functions/contracts.ts';
export { AermetPipeline, type AermetPipelineProps } from './pipeline.ts';
