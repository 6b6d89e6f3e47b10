/** Puts the pipeline's events on its bus. */
import { EventBridgeClient, PutEventsCommand } from '@aws-sdk/client-eventbridge';
import { TransientError } from '../../bucket/retrying.ts';
import { EVENT_SOURCE } from '../contracts.ts';
import { setting } from './handler.ts';

const client = new EventBridgeClient();

/** PutEvents reports an entry that it refused in its answer, not as an error. */
export async function announce(type: string, detail: object): Promise<void> {
  const entry = {
    EventBusName: setting('EVENT_BUS'),
    Source: EVENT_SOURCE,
    DetailType: type,
    Detail: JSON.stringify(detail),
    Resources: [setting('BUCKET_ARN')],
  };
  const { FailedEntryCount, Entries } = await client.send(new PutEventsCommand({ Entries: [entry] }));
  if (FailedEntryCount) throw new TransientError(`EventBridge refused the event: ${Entries?.[0]?.ErrorCode}`);
}
