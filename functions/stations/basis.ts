/** Says whether a year's inputs have changed since it ran. The product's version and its own words play no part. */
import { fingerprint } from '../../bucket/fingerprint.ts';
import type { Description } from '../../core/stations/description/schema.ts';
import type { Variant } from '../../core/stations/description/variants.ts';
import type { YearPlan } from '../../core/stations/year-plan.ts';
import type { Basis, Plan } from '../jobs/notes.ts';

/** Fields of station.json that cannot change a year's hours. `methods` can, but is counted with the variant's. */
const IDLE_FIELDS = ['$schema', 'name', 'firstYear', 'lastYear', 'variants', 'methods', 'download'];
/** The same for keys at any depth. */
const IDLE_KEYS = ['archives', 'name'];

/** In one order, and without the idle keys and what is said of other years. */
function meaningOf(value: unknown, year: number): unknown {
  if (Array.isArray(value)) return value.map((item) => meaningOf(item, year));
  if (typeof value !== 'object' || value === null) return value;
  const isOtherYear = (key: string): boolean => /^(19|2[01])\d\d$/.test(key) && Number(key) !== year;
  return Object.entries(value)
    .filter(([key, inner]) => inner !== undefined && inner !== null && !IDLE_KEYS.includes(key) && !isOtherYear(key))
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([key, inner]) => [key, meaningOf(inner, year)]);
}

/** A fingerprint of what station.json says of one year and variant. */
export function settingsOf(station: Description, year: number, { methods }: Variant): string {
  const fields = Object.fromEntries(Object.entries(station).filter(([key]) => !IDLE_FIELDS.includes(key)));
  return fingerprint([meaningOf(fields, year), methods.map(({ method }) => method)]);
}

/** The part of a basis that a plan shows. */
export function inputsIn({ decks, excerpts }: YearPlan, files: Plan['files']): Pick<Basis, 'decks' | 'files' | 'pieces'> {
  return {
    decks: fingerprint(decks),
    files: Object.fromEntries(files.map(({ name, etag }) => [name, etag])),
    pieces: excerpts.flatMap(({ pieces }) => pieces.map(({ hash }) => hash)).sort(),
  };
}

/** A year's inputs as they are now. */
export interface Present {
  readonly settings: string;
  /** The ETag of a file beside station.json. */
  etagOf(name: string): string | undefined;
  /** Absent if the year cannot run. */
  readonly basis: Basis | undefined;
}

/** 'fewer' means that files have gone, and nothing has come in their place. */
export function compareInputs(last: Basis, { settings, etagOf, basis }: Present): 'same' | 'fewer' | 'changed' {
  // An edit that gives the same decks, as spelling out a default does, is none.
  if (settings !== last.settings && basis?.decks !== last.decks) return 'changed';
  if (Object.entries(last.files).some(([name, etag]) => (etagOf(name) ?? etag) !== etag)) return 'changed';
  if (!basis) return 'fewer';
  const hasNewFile = Object.keys(basis.files).some((name) => !Object.hasOwn(last.files, name));
  if (hasNewFile || basis.pieces.some((hash) => !last.pieces.includes(hash))) return 'changed';
  if (basis.pieces.length === last.pieces.length) return 'same';
  // Where no day is lost, a second version of some records was taken away, which is a correction.
  return basis.days === last.days ? 'changed' : 'fewer';
}
