/** Bounds on input, all well above real use. docs/formats.md states them. */

const KIB = 1024;
const MIB = 1024 * KIB;

export const LIMITS = {
  deckBytes: MIB,
  lineBytes: 64 * KIB,
  jobYears: 100,
  unpackedBytes: 16 * 1024 * MIB,
  /** A packed file may grow this many times over, once it is past `freelyUnpackedBytes`. */
  expansion: 200,
  freelyUnpackedBytes: 64 * MIB,
  workbookBytes: 128 * MIB,
  formatNesting: 10,
  formatRepeat: 1000,
  /** Edit descriptors in one FORMAT, after its repeats are written out. */
  formatSteps: 10_000,
} as const;
