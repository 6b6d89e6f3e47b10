/** What `aermet-cloud retry` and the pipeline tell each other. It goes through the bucket, so the command needs no other rights. */

export interface RetryRequest {
  readonly version: 1;
  readonly jobs: readonly string[];
  /** Run them even if they succeeded. */
  readonly force: boolean;
  /** Replay the dead letters too. */
  readonly replay: boolean;
}

export interface RetryAnswer {
  readonly version: 1;
  /** Of the dead letters. Those that are left are of kinds that cannot be replayed. */
  readonly replayed: number;
  readonly left: number;
}
