/** aermet-cloud/cdk */
export type { JobStatus } from '../bucket/status.ts';
export type { RunEventDetail, StudyEventDetail, YearlyEventDetail } from '../functions/contracts.ts';
export { AermetPipeline } from './pipeline.ts';
export type { AermetPipelineProps, AermodProps } from './props.ts';
