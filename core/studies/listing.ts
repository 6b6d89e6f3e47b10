/** Reads what AERMOD says of its own run. */

import type { Diagnostic } from '../messages/message.ts';
import { InputError } from '../messages/message.ts';
import type { LineParser, TextFile } from '../text/lines.ts';
import { parseLines } from '../text/lines.ts';

export interface Verdict {
  /** It came to its end, and called the run a success. */
  readonly hasFinished: boolean;
  /** Each at its line of the listing. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A pathway, a code, a line of the control file or an hour of the weather, a routine, and the words. */
const MESSAGE_LINE = /^ ([A-Z]{2}) ([EW]\d{3}) +(\d+) +(\S+): (.*)$/;
const SUMMARY_START = /^ +\*\*\* Message Summary/;
const SUCCESS = /^ +\*\*\* AERMOD Finishes Successfully \*\*\*/;
const MOST_OF_A_SEVERITY = 50;
const MOST_LAST_LINES = 12;

function atMost(all: readonly Diagnostic[], severity: Diagnostic['severity']): Diagnostic[] {
  const some = all.filter((said) => said.severity === severity);
  const next = some[MOST_OF_A_SEVERITY];
  const more = next ? [{ ...next, text: `AERMOD has ${some.length - MOST_OF_A_SEVERITY} more, from this line on.` }] : [];
  return [...some.slice(0, MOST_OF_A_SEVERITY), ...more];
}

/** The listing starts with a copy of the control file, and its last summary repeats the messages of the first. */
function* parseListing(file: string): LineParser<Verdict> {
  let messages: Diagnostic[] | undefined;
  let hasFinished = false;
  for (let line = yield; line; line = yield) {
    const text = line.toString();
    if (SUMMARY_START.test(text)) [messages, hasFinished] = [[], false];
    if (messages && SUCCESS.test(text)) hasFinished = true;
    const [, pathway, code, at, routine, words = ''] = MESSAGE_LINE.exec(text) ?? [];
    if (code === undefined) continue;
    messages?.push({
      severity: code.startsWith('E') ? 'error' : 'warning',
      code,
      place: { file, line: line.number },
      text: `AERMOD says: ${pathway} ${code} ${at} ${routine}: ${words.trim().replace(/ +/g, ' ')}`,
    });
  }
  return { hasFinished, diagnostics: [...atMost(messages ?? [], 'error'), ...atMost(messages ?? [], 'warning')] };
}

/** A listing that is empty or is no text is that of a run that did not finish. */
export function readListing(file: TextFile): Promise<Verdict> {
  return parseLines(file, parseListing(file.name)).catch((error: unknown) =>
    error instanceof InputError ? { hasFinished: false, diagnostics: [] } : Promise.reject(error),
  );
}

function* collectLast(): LineParser<string> {
  let last: string[] = [];
  for (let line = yield; line; line = yield) last = [...last, line.toString().trim()].filter(Boolean).slice(-MOST_LAST_LINES);
  return last.join(' / ');
}

/** The end of what AERMOD printed, as one line. */
export function lastWords(file: TextFile): Promise<string> {
  return parseLines(file, collectLast()).catch((error: unknown) => (error instanceof InputError ? '' : Promise.reject(error)));
}
