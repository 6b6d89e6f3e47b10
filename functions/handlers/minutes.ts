import { stageHandler } from '../jobs/run-stage.ts';

export const handler = stageHandler('minutes');
