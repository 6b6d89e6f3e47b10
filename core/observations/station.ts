/** Stations, their numbers and clocks, and distances between them. */
import type { Place } from '../messages/message.ts';

export interface Position {
  /** Degrees north. */
  readonly latitude: number;
  /** Degrees east. */
  readonly longitude: number;
}

/** A station as its LOCATION statement describes it. */
export interface Station extends Position {
  readonly id: string;
  /** The coordinates as typed, such as 41.534N: headers repeat them. */
  readonly latitudeText: string;
  readonly longitudeText: string;
  /** Hours taken from the data's clock to get local standard time. */
  readonly clockShift: number;
  /** Metres above sea level; NaN if not given. */
  readonly elevation: number;
  readonly place: Place;
}

const NO_WBAN = 99999;

/** A station id as a number, however it is padded; NaN for a name, and for the 99999 of stations without a number. */
export function stationNumber(id: string | number): number {
  const number = typeof id === 'number' || /^\s*\d+\s*$/.test(id) ? Number(id) : Number.NaN;
  return number === NO_WBAN ? Number.NaN : number;
}

/** Hours by which mean solar time at a longitude is behind UTC, to the nearest hour. */
export function usualClockShift(longitude: number): number {
  return 0 - Math.round(longitude / 15);
}

/** How many hours apart two clocks are, the short way round. */
export function clockDifference(one: number, other: number): number {
  const difference = Math.abs(one - other) % 24;
  return Math.min(difference, 24 - difference);
}

/** Great-circle distance in km, by the haversine formula. */
export function distanceKm(one: Position, other: Position): number {
  const radians = Math.PI / 180;
  const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2;
  const cosines = Math.cos(one.latitude * radians) * Math.cos(other.latitude * radians);
  const chord = haversine(other.latitude - one.latitude) + cosines * haversine(other.longitude - one.longitude);
  return 2 * 6371 * Math.asin(Math.min(1, Math.sqrt(chord)));
}

export function describePosition({ latitude, longitude }: Position): string {
  return `${Math.abs(latitude)}${latitude < 0 ? 'S' : 'N'} ${Math.abs(longitude)}${longitude < 0 ? 'W' : 'E'}`;
}

/** Beyond this, two positions cannot mean the same site. */
export const SAME_PLACE_KM = 50;

/** What is left of one of NOAA's ids of 11 characters without its country and network: a WBAN or WMO number, or letters. */
export function shortId(noaaId: string): string {
  return noaaId.slice(3).replace(/^0+(?=.{4})/, '');
}
