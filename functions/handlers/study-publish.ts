/** Ends a study's run by what AERMOD's listing says. Its exit code is 0 after most errors too. */

import { text } from 'node:stream/consumers';
import { KEYS } from '../../bucket/layout.ts';
import { lastWords, readListing } from '../../core/studies/listing.ts';
import { CONSOLE_LOG, FILE_LIST, LISTING } from '../../core/studies/names.ts';
import type { TextFile } from '../../core/text/lines.ts';
import { handlerOf } from '../aws/handler.ts';
import { conclude, refusalOf } from '../jobs/conclusion.ts';
import { RUN_REFERENCE } from '../jobs/notes.ts';

export const handler = handlerOf(RUN_REFERENCE, async (reference, store) => {
  const prefix = KEYS.results(reference.job, reference.run);
  const open = (name: string): TextFile => ({ name: prefix + name, bytes: store.read(prefix + name) });
  const written = (await text(open(FILE_LIST).bytes)).split('\n').filter(Boolean);
  const { hasFinished, diagnostics } = await readListing(open(LISTING));
  let failure = refusalOf(diagnostics);
  if (!failure && !hasFinished) {
    const seen = `AERMOD stopped before it finished, and its listing names no error. ${CONSOLE_LOG} ends:`;
    failure = { reason: 'system', message: `${seen} ${await lastWords(open(CONSOLE_LOG))}` };
  }
  await conclude(store, reference, {
    state: failure ? 'failed' : 'succeeded',
    diagnostics,
    written,
    ...(failure && { failure }),
  });
  return reference;
});
