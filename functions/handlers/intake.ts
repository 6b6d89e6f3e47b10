import { isJobName } from '../../bucket/layout.ts';
import { count, handlerOf, logger } from '../aws/handler.ts';
import { keysMeant, OBJECT_EVENT } from '../aws/object-event.ts';
import { reconcile } from '../jobs/reconcile.ts';

export const handler = handlerOf(OBJECT_EVENT, async (event, store) => {
  const keys = keysMeant(event);
  const jobs = new Set(keys.map((key) => /^inbox\/([^/]*)\//.exec(key)?.[1] ?? '').filter(isJobName));
  if (jobs.size === 0 && keys[0] !== 'inbox/') {
    logger.warn('The upload is not under inbox/<job>/ with a usable name for the job', { key: keys[0] });
    count('UploadsIgnored');
  }
  for (const job of jobs) {
    logger.appendKeys({ job });
    await reconcile(store, job);
  }
});
