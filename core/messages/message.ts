/** Errors, warnings and notes as values, and how they are printed. */

export type Pathway = 'JOB' | 'UPPERAIR' | 'SURFACE' | 'ONSITE' | 'PROG' | 'MERGE' | 'METPREP';

export interface Place {
  readonly file: string;
  readonly line?: number;
  /** Of station.json, as in surface.elevation. */
  readonly field?: string;
}

/** What a person is told on the terminal or in a job's status. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** EPA's message code (guide, appendix D). */
  readonly code: string;
  readonly place: Place;
  readonly text: string;
}

/** One line of a MESSAGES file. */
export interface Message {
  readonly code: string;
  readonly pathway: Pathway;
  /** Up to eight letters that say which part of the work is speaking. */
  readonly topic: string;
  readonly text: string;
  /** The day that the message is about, in days since 1970. */
  readonly day?: number | undefined;
  /** Set where the user has something to do: such a message is also a Diagnostic. */
  readonly place?: Place | undefined;
}

/** The user's input cannot be processed. Any other exception is our own fault. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
    this.diagnostics = diagnostics;
  }
}

export function inputError(code: string, place: Place, text: string): InputError {
  return new InputError([{ severity: 'error', code, place, text }]);
}

export function formatPlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function formatDiagnostic({ severity, place, text }: Diagnostic): string {
  return printable(`${formatPlace(place)}: ${severity}: ${text}`);
}

/** Keeps a user's text from starting a new line or steering a terminal. */
export function printable(text: string): string {
  return /[^ -~]/.test(text) ? text.replace(/\p{Cc}/gu, '?') : text;
}

/** A piece of the user's input, short enough to show in a message. */
export function excerpt(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
