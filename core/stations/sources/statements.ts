/** Generated statements, each with the field of station.json that it came from. */
import type { Field } from '../description/fields.ts';

export interface Generated {
  readonly text: string;
  readonly field: Field;
}

/** In the order in which a deck has them. */
export const DATA_PATHWAYS = ['UPPERAIR', 'SURFACE', 'ONSITE'] as const;

export type ByPathway = Partial<Record<(typeof DATA_PATHWAYS)[number], readonly Generated[]>>;

/** A source's statements, by the step that they are for. */
export interface Statements {
  /** Read its data. */
  readonly extract?: ByPathway;
  /** Read its QA file back, in a later deck. */
  readonly reread?: ByPathway;
  /** Name files that need no extraction, in whichever deck brings the sources together. */
  readonly gather?: ByPathway;
  /** Go under METPREP. */
  readonly prepare?: readonly Generated[];
}

export type DeckShape = 'three decks' | 'two decks' | 'one deck';

export function from(field: Field, ...texts: readonly string[]): Generated[] {
  return texts.map((text) => ({ text, field }));
}

export function deckText(lines: readonly Generated[]): string {
  return lines.map(({ text }) => `${text}\n`).join('');
}

/** No statement where the field is left out. */
export function ifGiven<T>(field: Field, value: T | undefined, write: (value: T) => string): Generated[] {
  return value === undefined ? [] : from(field, write(value));
}

function degrees(value: number, positive: string, negative: string): string {
  return `${Number(Math.abs(value).toFixed(4))}${value < 0 ? negative : positive}`;
}

/** `utcOffset` is 0 for data that are in local time already. */
export function location(
  place: { id: string; latitude: number; longitude: number; elevation: number },
  utcOffset: number,
  keyword = 'LOCATION',
): string {
  const { id, latitude, longitude, elevation } = place;
  return `${keyword} ${id} ${degrees(latitude, 'N', 'S')} ${degrees(longitude, 'E', 'W')} ${-utcOffset} ${elevation}`;
}
