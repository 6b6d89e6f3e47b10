/** What the commands share: exit codes, the terminal, and the lines that tell of a result. */

import type { RunProduct } from '../bucket/status.ts';
import {
  type Completeness,
  completeShare,
  describeParts,
  isCompleteEnough,
  quarterName,
  worstQuarter,
} from '../core/aermod/completeness.ts';
import { nonRegulatoryNotice } from '../core/deck/trials.ts';
import { type Diagnostic, formatDiagnostic, plural, printable } from '../core/messages/message.ts';
import { spokenHour } from '../core/observations/calendar.ts';

export const EXIT = { done: 0, badInput: 1, badUsage: 2, ourFault: 3 } as const;

/** The command was called wrongly. */
export class UsageError extends Error {}

/** Where a command runs and speaks. */
export interface Terminal {
  readonly folder: string;
  /** Results. */
  out(line: string): void;
  /** Errors and warnings. */
  err(line: string): void;
  /** A line that the next replaces. It is there only while a person is watching. */
  readonly progress?: ((line: string) => void) | undefined;
}

export function tell(terminal: Terminal, diagnostics: readonly Diagnostic[]): void {
  for (const line of new Set(diagnostics.map(formatDiagnostic))) terminal.err(line);
}

/** An error that has no message code, such as one of the cloud's. */
export function tellError(terminal: Terminal, where: string, text: string): void {
  terminal.err(printable(`${where}: error: ${text}`));
}

export function describeCompleteness(completeness: Completeness): string {
  const { hours, calm, missing } = completeness;
  const worst = worstQuarter(completeness);
  const verdict =
    worst &&
    `The worst quarter, ${quarterName(worst)}, is ${completeShare(worst)} complete${isCompleteEnough(worst) ? '' : ', which is under 90 %'}.`;
  return [`${hours} hours, ${calm} calm, ${missing} missing.`, verdict, describeParts(completeness)].filter(Boolean).join(' ');
}

export function describeResult({ files, period, completeness, departures = [], nonRegulatory = [] }: RunProduct): string[] {
  return [
    ...(nonRegulatory.length > 0 ? [nonRegulatoryNotice(nonRegulatory)] : []),
    `${period.first} to ${period.last}: ${describeCompleteness(completeness)}`,
    ...departures.map(
      ({ hours, first, text }) => `Differs from EPA in ${plural(hours, 'hour')}, from ${spokenHour(first)}: ${text}`,
    ),
    `For AERMOD: ${files.surface}, ${files.profile}, ${files.meteorologyPathway}`,
    `For review: ${files.report}`,
  ].map(printable);
}

/** From a list such as 2016-2020,2023. */
export function parseYears(text: string): number[] {
  const years = text.split(',').flatMap((word) => {
    const [, first, last = first] = /^((?:19|2[01])\d\d)(?:-((?:19|2[01])\d\d))?$/.exec(word.trim()) ?? [];
    if (!(Number(last) >= Number(first)))
      throw new UsageError(`${word} is not a year, such as 2024, or a span, such as 2020-2024.`);
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index);
  });
  return [...new Set(years)].sort();
}

/** Windows leaves wildcards to the program. Matches come in the order of their names. */
export async function withoutWildcards(names: readonly string[], { folder }: Terminal): Promise<readonly string[]> {
  if (!names.some((name) => /[*?]/.test(name))) return names;
  const { expandNames } = await import('../disk/expand-names.ts');
  return (await expandNames(names, folder)).map(({ name }) => name);
}
