/** Finds out what is at hand for a station, wherever its files lie. */
import type { Diagnostic, Place } from '../messages/message.ts';
import type { Bytes } from '../text/bytes.ts';
import { type Catalogue, yearReached } from './catalogue/piece.ts';
import type { Archive } from './catalogue/selection.ts';
import { type Field, placeOf } from './description/fields.ts';
import { type Described, readDescription } from './description/read.ts';
import { REPORTS } from './sources/airport.ts';
import { SUPPLIES } from './sources/all.ts';
import { placesOf } from './sources/supply.ts';

/** Where a station's files lie: a folder, or the bucket. */
export interface StationFiles {
  /** The name of its folder. */
  readonly id: string;
  /** The name of station.json, as messages are to show it. */
  readonly description: string;
  readDescription(): Bytes;
  /** The names of the files beside station.json, from its folder. */
  listBeside(): Promise<string[]>;
  /** The names of the archives in a folder or file that station.json names at `given`. */
  listArchives(place: string, given: Place): Promise<string[]>;
  /** In the order of the names. Those that are known already need not be scanned. */
  catalogues(names: readonly string[]): Promise<Catalogue[]>;
}

/** A station, and the names of its files. */
export interface Listing extends Described {
  readonly id: string;
  readonly beside: readonly string[];
  /** By the field that names them. */
  readonly archiveNames: Readonly<Record<Field, readonly string[]>>;
}

/** A station, and what its archives hold. */
export interface Stock extends Listing {
  /** Each once, though several fields may name it. */
  readonly archives: ReadonlyMap<string, Archive>;
}

/** Throws an InputError for a station.json that is wrong. */
export async function listStation(files: StationFiles): Promise<Listing> {
  const { station, fields } = await readDescription({ name: files.description, bytes: files.readDescription() });
  const archiveNames: Record<Field, string[]> = {};
  for (const supply of SUPPLIES) {
    const given = placeOf(fields, supply.field);
    const lists = await Promise.all(placesOf(supply, station).map((place) => files.listArchives(place, given)));
    archiveNames[supply.field] = lists.flat();
  }
  return { id: files.id, station, fields, beside: await files.listBeside(), archiveNames };
}

export async function takeStock(listing: Listing, files: StationFiles): Promise<Stock> {
  const names = [...new Set(Object.values(listing.archiveNames).flat())];
  const catalogues = await files.catalogues(names);
  const archives = new Map<string, Archive>();
  for (const [index, name] of names.entries()) archives.set(name, { name, pieces: [], faults: [], ...catalogues[index] });
  return { ...listing, archives };
}

export function archivesOf({ archiveNames, archives }: Stock, field: Field): Archive[] {
  return [...new Set(archiveNames[field])].flatMap((name) => archives.get(name) ?? []);
}

/** A buoy's files are not looked into until they are run, so their names must tell, or lastYear. */
function yearsOfBuoy({ station: { tower, lastYear }, beside }: Stock): number[] {
  if (lastYear !== undefined) return [lastYear];
  const named = beside.flatMap((name) => name.match(/(19|20)\d\d(?!\d)/g) ?? []).map(Number);
  return [tower?.data].flat().some((name) => /\*|\{year\}/.test(name ?? '')) ? named : [];
}

/** The years from the station's first to the last that any of its reports reach. */
export function yearsOf(stock: Stock): number[] {
  const { firstYear, lastYear = Number.POSITIVE_INFINITY } = stock.station;
  const pieces = archivesOf(stock, REPORTS.field).flatMap((archive) => archive.pieces);
  const years = stock.station.surface ? pieces.map(yearReached) : yearsOfBuoy(stock);
  const reached = years.reduce((latest, year) => Math.max(latest, year), firstYear);
  return Array.from({ length: Math.min(lastYear, reached) - firstYear + 1 }, (_, index) => firstYear + index);
}

/** Why some archives cannot be read. */
export function faultsOf({ archives }: Stock): Diagnostic[] {
  return [...archives.values()].flatMap(({ faults }) => faults);
}
