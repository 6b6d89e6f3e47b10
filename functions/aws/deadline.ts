/** Lets long work stop between two of its parts, before Lambda stops it within one. */

/** What is done is kept, and the rest is for another call. */
export class OutOfTime extends Error {
  override readonly name = 'OutOfTime';
}

/** The rest of a call's time is for the part that is under way. */
const USABLE_SHARE = 0.6;

export class Deadline {
  readonly #time: number;

  constructor(remainingMs: number) {
    this.#time = Date.now() + remainingMs * USABLE_SHARE;
  }

  get hasPassed(): boolean {
    return Date.now() > this.#time;
  }

  check(): void {
    if (this.hasPassed) throw new OutOfTime('The function has too little time left to start on more.');
  }
}
