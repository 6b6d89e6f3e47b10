/** Ends a study's run by what AERMOD's listing says. Its exit code is 0 after most errors too. */

import { text } from 'node:stream/consumers';
import { KEYS } from '../../bucket/layout.ts';
import type { Failure } from '../../bucket/status.ts';
import type { Diagnostic } from '../../core/messages/message.ts';
import { formatDiagnostic } from '../../core/messages/message.ts';
import { lastWords, readListing } from '../../core/studies/listing.ts';
import { CONSOLE_LOG, FILE_LIST, LISTING } from '../../core/studies/names.ts';
import type { TextFile } from '../../core/text/lines.ts';
import { handlerOf } from '../aws/handler.ts';
import { conclude, refusalOf } from '../jobs/conclusion.ts';
import { RUN_REFERENCE } from '../jobs/notes.ts';

/** The shell's codes for a program that cannot be started, and for one that is killed, as it is for lack of memory. */
const NO_FAULT_OF_THE_STUDY = /Exit code (126|127|137)$/;

/** A crash is put down to the study, since running it again would end the same way. */
async function crashOf(log: TextFile): Promise<{ failure: Failure; said: Diagnostic }> {
  const words = await lastWords(log);
  const seen = `AERMOD stopped before it finished, and its listing names no error. It last printed: ${words}`;
  const said: Diagnostic = { severity: 'error', code: 'E08', place: { file: log.name }, text: seen };
  const reason = NO_FAULT_OF_THE_STUDY.test(words) ? 'system' : 'bad-input';
  return { said, failure: { reason, message: formatDiagnostic(said) } };
}

export const handler = handlerOf(RUN_REFERENCE, async (reference, store) => {
  const prefix = KEYS.results(reference.job, reference.run);
  const open = (name: string): TextFile => ({ name: prefix + name, bytes: store.read(prefix + name) });
  const written = (await text(open(FILE_LIST).bytes)).split('\n').filter(Boolean);
  const { hasFinished, diagnostics } = await readListing(open(LISTING));
  const refusal = refusalOf(diagnostics);
  const crash = hasFinished || refusal ? undefined : await crashOf(open(CONSOLE_LOG));
  const failure = refusal ?? crash?.failure;
  const said = crash ? [crash.said, ...diagnostics] : diagnostics;
  await conclude(store, reference, { state: failure ? 'failed' : 'succeeded', diagnostics: said, written, failure });
  return reference;
});
