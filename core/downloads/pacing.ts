/** Keeps the requests to each host apart, and holds them back for as long as it asks. */
import { setTimeout } from 'node:timers/promises';

export class Pacing {
  readonly #gapSeconds: number;
  /** By host, the time from which it may be asked again. */
  readonly #free = new Map<string, number>();

  constructor(gapSeconds: number) {
    this.#gapSeconds = gapSeconds;
  }

  hold(host: string, seconds: number): void {
    this.#free.set(host, Math.max(this.#free.get(host) ?? 0, performance.now() + seconds * 1000));
  }

  async turn(host: string): Promise<void> {
    const wait = (): number => (this.#free.get(host) ?? 0) - performance.now();
    while (wait() > 0) await setTimeout(wait());
    this.hold(host, this.#gapSeconds);
  }
}
