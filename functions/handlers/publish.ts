/** A run's last step: writes its pages and manifests, and ends it as succeeded. */

import { KEYS } from '../../bucket/layout.ts';
import type { RunProduct } from '../../bucket/status.ts';
import { publish } from '../../core/stages/publish.ts';
import { namesOf } from '../../core/stations/assembly.ts';
import { handlerOf } from '../aws/handler.ts';
import { conclude } from '../jobs/conclusion.ts';
import { readLedgers, readPlan, stepsOf, writtenIn } from '../jobs/ledgers.ts';
import { RUN_REFERENCE } from '../jobs/notes.ts';

export const handler = handlerOf(RUN_REFERENCE, async (reference, store) => {
  const prefix = KEYS.results(reference.job, reference.run);
  const plan = await readPlan(store, reference);
  const ledgers = await readLedgers(store, reference, stepsOf(plan));
  const decks = ledgers.flatMap((ledger) => ledger.decks);
  const { manifests, outputs } = publish(decks);
  if (manifests.length === 0) throw new Error('The stages left nothing to publish.');
  for (const { name, chunks } of outputs) await store.write(prefix + name, Buffer.concat(chunks));
  const products = manifests.map(({ files, period, stations, completeness, departures = [], nonRegulatory = [] }): RunProduct => {
    const addresses = Object.entries(files).map(([kind, name]) => [kind, store.address(prefix + name)]);
    return {
      files: Object.fromEntries(addresses),
      period,
      stations,
      completeness,
      departures: departures.map(({ runs: _, ...departure }) => departure),
      ...(nonRegulatory.length > 0 && { nonRegulatory }),
    };
  });
  const written = [...(plan.year ? namesOf(plan.year) : []), ...writtenIn(ledgers)];
  const diagnostics = decks.flatMap(({ warnings }) => warnings);
  await conclude(store, reference, { state: 'succeeded', products, diagnostics, written });
  return reference;
});
