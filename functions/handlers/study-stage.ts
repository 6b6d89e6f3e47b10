/** Lays out the folder that AERMOD's container starts from. */

import { buffer } from 'node:stream/consumers';
import { KEYS, studyOf } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import { joinedNames, joinYears } from '../../core/stations/joining/join.ts';
import { readControl } from '../../core/studies/control.ts';
import { controlOutputs } from '../../core/studies/staging.ts';
import { handlerOf } from '../aws/handler.ts';
import { readPlan } from '../jobs/ledgers.ts';
import { RUN_REFERENCE } from '../jobs/notes.ts';
import { openPart } from '../stations/joined.ts';
import { studyFiles } from '../studies/tending.ts';

export const handler = handlerOf(RUN_REFERENCE, async (reference, store) => {
  const { job, run, attempt } = reference;
  const { files, weather } = await readPlan(store, reference);
  const study = studyOf(job);
  if (!weather || study === undefined) throw new Error(`${job} is no study.`);
  const source = studyFiles(store, KEYS.study(study), files);
  const control = await readControl(source);
  const years = await mapLimited(weather.parts, 4, (part) => openPart(store, part));
  const { outputs: joined } = await joinYears(years, weather.stem);
  const pathway = joined.find(({ name }) => name === joinedNames(weather.stem).meteorologyPathway)?.chunks ?? [];
  const prefix = KEYS.staged(job, run);
  for (const name of control.copies) await store.write(prefix + name, await buffer(source.read(name)));
  for (const { name, chunks } of [...joined, ...controlOutputs(control, Buffer.concat(pathway).toString())])
    await store.write(prefix + name, Buffer.concat(chunks));
  return { job, run, attempt, source: store.address(prefix), target: store.address(KEYS.results(job, run)) };
});
