import { stationOf } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { handlerOf, logger } from '../aws/handler.ts';
import { keysMeant, OBJECT_EVENT } from '../aws/object-event.ts';
import { tend } from '../stations/tending.ts';
import { stationsUsing } from '../stations/users.ts';

/** An archive or a station's own file has come or gone. */
export const handler = handlerOf(OBJECT_EVENT, async (event, store) => {
  const keys = keysMeant(event);
  const ids = keys[0]?.startsWith('stations/')
    ? [...new Set(keys.map(stationOf))].filter(Boolean)
    : await stationsUsing(store, keys);
  logger.info('Looking at the stations that the object concerns', { key: keys[0], stations: ids.length });
  // The first catalogues the archive for the others.
  for (const group of [ids.slice(0, 1), ids.slice(1)]) await mapLimited(group, 4, (id) => tend(store, id));
});
