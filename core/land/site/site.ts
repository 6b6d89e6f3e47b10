/** What is asked of the land cover: a place, its sectors and its seasons. */
import type { Place } from '../../messages/message.ts';

/** In the order of the class table. */
export const SEASONS = ['WINTERNS', 'WINTERWS', 'SPRING', 'SUMMER', 'AUTUMN'] as const;
export const MOISTURES = ['AVERAGE', 'WET', 'DRY'] as const;
export const FREQUENCIES = ['ANNUAL', 'SEASONAL', 'MONTHLY'] as const;
export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

/** Albedo and Bowen ratio come from a square that reaches this far from the centre, in m. */
export const REACH = 5050;

export type Season = (typeof SEASONS)[number];
export type Moisture = (typeof MOISTURES)[number];
export type Frequency = (typeof FREQUENCIES)[number];
export type Legend = '1992' | '2001';

/** On NAD83. */
export type Centre = { readonly place: Place } & (
  | { readonly latitude: number; readonly longitude: number }
  | { readonly easting: number; readonly northing: number; readonly zone: number }
);

/** Degrees from true north. It includes its start and excludes its end. */
export interface Sector {
  readonly start: number;
  readonly end: number;
  /** Developed ground is taken to be mostly pavement, not buildings. */
  readonly airport: boolean;
}

export interface Site {
  readonly centre: Centre;
  readonly legend: Legend;
  /** Of the circle that gives the roughness, in m. */
  readonly radius: number;
  readonly sectors: readonly Sector[];
  readonly moisture: Moisture;
  /** Of each month from January, where MOISTURE gives them. */
  readonly moistures?: readonly Moisture[] | undefined;
  readonly arid: boolean;
  /** Of each month, from January. */
  readonly seasons: readonly Season[];
  readonly frequency: Frequency;
}

export function widthOf({ start, end }: Pick<Sector, 'start' | 'end'>): number {
  return (end - start + 360) % 360 || 360;
}

export function monthsIn(season: Season, { seasons }: Pick<Site, 'seasons'>): number[] {
  return seasons.flatMap((own, index) => (own === season ? [index + 1] : []));
}

export function nameMonths(months: readonly number[]): string[] {
  return months.map((month) => MONTH_NAMES[month - 1] ?? '');
}
