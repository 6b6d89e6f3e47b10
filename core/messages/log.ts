/** Where a run's messages gather. */
import type { DepartureName } from './departures.ts';
import { type Diagnostic, InputError, type Message, type Pathway, type Place } from './message.ts';

/** Gathers messages as work goes. Logs made by `about` share one list. */
export class Log {
  readonly messages: Message[];
  /** The local hours in which each departure took effect, as instants. */
  readonly departures: Map<DepartureName, Set<number>>;
  /** Those of the messages that have a place. */
  readonly #told: Message[];
  readonly #pathway: Pathway;
  readonly #topic: string;

  constructor(pathway: Pathway = 'JOB', topic = 'DECK', shared?: Log) {
    this.#pathway = pathway;
    this.#topic = topic;
    this.messages = shared?.messages ?? [];
    this.departures = shared?.departures ?? new Map();
    this.#told = shared ? shared.#told : [];
  }

  about(pathway: Pathway, topic: string): Log {
    return new Log(pathway, topic, this);
  }

  /** For the MESSAGES file alone, whatever the letter of the code. */
  note(code: string, text: string, day?: number): void {
    this.messages.push({ code, pathway: this.#pathway, topic: this.#topic, text, day, place: undefined });
  }

  /** For the user too: an error if the code starts with E, otherwise a warning. */
  tell(code: string, place: Place, text: string): void {
    const message = { code, pathway: this.#pathway, topic: this.#topic, text, day: undefined, place };
    this.messages.push(message);
    this.#told.push(message);
  }

  /** Records that EPA's program would treat this hour otherwise. It counts only under the versions that the table names. */
  depart(name: DepartureName, { day, hour }: { readonly day: number; readonly hour: number }): void {
    this.departures.set(name, (this.departures.get(name) ?? new Set<number>()).add(day * 24 + hour));
  }

  departOnDay(name: DepartureName, day: number): void {
    for (let hour = 1; hour <= 24; hour++) this.depart(name, { day, hour });
  }

  /** Hands over the departures so far, and forgets them. */
  takeDepartures(): Map<DepartureName, Set<number>> {
    const taken = new Map(this.departures);
    this.departures.clear();
    return taken;
  }

  /** Runs `work`, and keeps its InputError instead of throwing it, so that all mistakes are said together. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.keep(error);
      return undefined;
    }
  }

  /** Records an InputError, unless it is here already, and throws any other error on. */
  keep(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    for (const { code, place, text } of error.diagnostics) {
      if (!this.#told.some((said) => said.place === place && said.text === text)) this.tell(code, place, text);
    }
  }

  get diagnostics(): Diagnostic[] {
    return this.#told.flatMap(({ code, place, text }): Diagnostic[] =>
      place ? [{ severity: code.startsWith('E') ? 'error' : 'warning', code, place, text }] : [],
    );
  }

  get failed(): boolean {
    return this.#told.some(({ code }) => code.startsWith('E'));
  }

  /** The errors gathered so far, ready to be thrown. */
  errors(): InputError {
    return new InputError(this.diagnostics.filter(({ severity }) => severity === 'error'));
  }
}
