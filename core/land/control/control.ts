/** AERSURFACE's control file, read and checked. */

import type { DeckLine, Statement } from '../../deck/statements.ts';
import { choice, type FileName, fileName, mistake, number, wholeNumber } from '../../deck/values.ts';
import type { Log } from '../../messages/log.ts';
import { excerpt } from '../../messages/message.ts';
import { keysOf } from '../../text/keys.ts';
import { type Centre, FREQUENCIES, type Legend, type Site } from '../site/site.ts';
import { readStatements } from './outline.ts';
import { readClimate, readMoistures, readSeasons, USUAL_CLIMATE } from './seasons.ts';
import { readSectors } from './sectors.ts';

/** Land cover, per cent impervious and per cent tree canopy, with the names that their debugging files have by default. */
const LAYERS = {
  NLCD: { GRID: 'landcover.txt', TIFF: 'lc_tif_dbg.txt' },
  MPRV: { GRID: 'impervious.txt', TIFF: 'imp_tif_dbg.txt' },
  CNPY: { GRID: 'canopy.txt', TIFF: 'can_tif_dbg.txt' },
} as const;

export type LayerKind = keyof typeof LAYERS;

export interface Layer {
  readonly kind: LayerKind;
  readonly year: number;
  readonly file: FileName;
  /** Debugging files: the cells that were used, and the raster's header. */
  readonly gridFile: FileName | undefined;
  readonly tagFile: FileName | undefined;
}

export interface LandControl {
  readonly titles: readonly string[];
  readonly secondary: boolean;
  readonly site: Site;
  /** One of them is the land cover. */
  readonly layers: readonly Layer[];
  readonly output: FileName;
  /** RUNORNOT NOT. */
  readonly checkOnly: boolean;
}

class Statements {
  readonly #all: readonly Statement[];
  readonly #log: Log;

  constructor(all: readonly Statement[], log: Log) {
    this.#all = all;
    this.#log = log;
  }

  every(...keywords: string[]): Statement[] {
    return this.#all.filter(({ keyword }) => keywords.includes(keyword));
  }

  /** Undefined if the statement is absent, or has a mistake. */
  one<T>(keyword: string, read: (statement: Statement) => T): T | undefined {
    const [statement] = this.every(keyword);
    return statement && this.#log.attempt(() => read(statement));
  }
}

function readIsSecondary(statement: Statement): boolean {
  const words = statement.words.map((_, index) => choice(statement, index, 'option', ['PRIMARY', 'SECONDARY', 'ZORAD', 'ZOEFF']));
  if (words.includes('ZOEFF'))
    throw mistake(statement, "ZOEFF is EPA's experimental method, and is not done here. Write ZORAD, the method for permits.");
  if (words.includes('PRIMARY') && words.includes('SECONDARY')) throw mistake(statement, 'Write PRIMARY or SECONDARY, not both.');
  return words.includes('SECONDARY');
}

function checkDatum(statement: Statement, log: Log): void {
  const datum = choice(statement, statement.words.length - 1, 'datum', ['NAD83', 'NAD27', 'WGS84']);
  if (datum === 'NAD27')
    throw mistake(statement, "A centre on NAD27 is not shifted here. Convert it to NAD83, as NOAA's NCAT does, and write NAD83.");
  if (datum === 'WGS84') log.tell('W06', statement.place, "WGS84 is taken as NAD83. Write NAD83: EPA's program refuses WGS84.");
}

function readCentre(statement: Statement, log: Log): Centre {
  const { place } = statement;
  checkDatum(statement, log);
  if (statement.keyword === 'CENTERLL') {
    const latitude = number(statement, 0, 'the latitude', -89, 89);
    return { latitude, longitude: number(statement, 1, 'the longitude', -180, 180), place };
  }
  const easting = number(statement, 0, 'the easting in metres', 100_000, 900_000);
  const northing = number(statement, 1, 'the northing in metres', 0, 9_400_000);
  return { easting, northing, zone: wholeNumber(statement, 2, 'the UTM zone', 1, 60), place };
}

function readDebugOptions(statement: Statement): string[] {
  return statement.words.map((_, index) => choice(statement, index, 'option', ['GRID', 'TIFF', 'EFFRAD']));
}

function readLayer(statement: Statement, statements: Statements): Layer {
  const [word = '', name = ''] = statement.words;
  const kind = keysOf(LAYERS).find((known) => word.toUpperCase().startsWith(known));
  const year = /^.{4}\d{4}$/.test(word) ? Number(word.slice(4)) : 0;
  if (!kind || year < 1985 || year > 2100)
    throw mistake(statement, `DATAFILE has no kind ${excerpt(word)}. Write NLCD, MPRV or CNPY and the year, as in NLCD2021.`);
  const first = statements.every('DATAFILE').find(({ words }) => words[0]?.toUpperCase().startsWith(kind));
  if (first !== statement) throw mistake(statement, `A ${kind} file is given already, on line ${first?.place.line}. Remove one.`);
  const debugFile = (option: 'GRID' | 'TIFF'): FileName | undefined =>
    statements.one(kind + option, fileName) ??
    statements.one('DEBUGOPT', (debug) =>
      readDebugOptions(debug).includes(option) ? { name: LAYERS[kind][option], place: debug.place } : undefined,
    );
  return { kind, year, file: fileName({ ...statement, words: [name] }), gridFile: debugFile('GRID'), tagFile: debugFile('TIFF') };
}

function checkPresence(name: string, statements: Statements, log: Log): void {
  const lacks = (text: string): void => log.tell('E12', { file: name }, text);
  const [centre, secondCentre] = statements.every('CENTERLL', 'CENTERXY');
  if (!centre) lacks('The site is not given. Add CENTERLL latitude longitude NAD83, or CENTERXY.');
  if (secondCentre) log.tell('E03', secondCentre.place, 'Give CENTERLL or CENTERXY, not both.');
  if (!statements.every('DATAFILE').some(({ words }) => /^NLCD/i.test(words[0] ?? '')))
    lacks('The land cover is not given. Add a line such as: DATAFILE NLCD2021 land.tif.');
  if (statements.every('FREQ_SECT').length === 0) lacks('FREQ_SECT is not given. Add a line such as: FREQ_SECT MONTHLY 12 AP.');
  if (statements.every('RUNORNOT').length === 0) lacks('RUNORNOT is not given. Add RUNORNOT RUN before CO FINISHED.');
}

function legendOf(layers: readonly Layer[]): Legend {
  return layers.some(({ kind, year }) => kind === 'NLCD' && year === 1992) ? '1992' : '2001';
}

function warnOfIdleStatements(statements: Statements, layers: readonly Layer[], log: Log): void {
  for (const { keyword, place } of statements.every('ANEM_HGT', 'EFFRAD'))
    log.tell('W06', place, `${keyword} has no effect with ZORAD. Remove it.`);
  if (legendOf(layers) !== '1992') return;
  for (const { kind, file } of layers)
    if (kind !== 'NLCD') log.tell('W06', file.place, `A ${kind} file has no effect with the land cover of 1992. Remove it.`);
}

function readSite(statements: Statements, layers: readonly Layer[], log: Log): Site | undefined {
  const centre =
    statements.one('CENTERLL', (own) => readCentre(own, log)) ?? statements.one('CENTERXY', (own) => readCentre(own, log));
  const kilometres = statements.one('ZORADIUS', (own) => number(own, 0, 'the radius in km', 0.5, 5)) ?? 1;
  const climate = statements.every('CLIMATE').length > 0 ? statements.one('CLIMATE', readClimate) : USUAL_CLIMATE;
  const frequency = statements.one('FREQ_SECT', (own) => choice(own, 0, 'frequency', FREQUENCIES));
  const sectors = statements.one('FREQ_SECT', (own) => readSectors(own, statements.every('SECTOR'), log));
  if (!climate || !frequency) return undefined;
  const seasons = log.attempt(() => readSeasons(statements.every('SEASON'), climate.snow, frequency, log));
  if (!centre || !sectors || !seasons) return undefined;
  return {
    centre,
    legend: legendOf(layers),
    radius: kilometres * 1000,
    sectors,
    moisture: climate.moisture,
    moistures: log.attempt(() => readMoistures(statements.every('MOISTURE'), climate.moisture)),
    arid: climate.arid,
    seasons,
    frequency,
  };
}

/** Mistakes go to the log, and then there is no result. */
export function parseLandControl(name: string, lines: readonly DeckLine[], log: Log): LandControl | undefined {
  const statements = new Statements(readStatements(lines, log), log);
  // Going on would report each refused statement again, as missing.
  if (log.failed) return undefined;
  const secondary = statements.one('OPTIONS', readIsSecondary) ?? false;
  const layers = statements.every('DATAFILE').flatMap((statement) => log.attempt(() => readLayer(statement, statements)) ?? []);
  const site = readSite(statements, layers, log);
  const checkOnly = statements.one('RUNORNOT', (own) => choice(own, 0, 'option', ['RUN', 'NOT'])) === 'NOT';
  const output = statements.one('SFCCHAR', fileName) ?? { name: 'sfc_chars.out', place: { file: name } };
  if (!log.failed) checkPresence(name, statements, log);
  if (log.failed || !site) return undefined;
  warnOfIdleStatements(statements, layers, log);
  const titles = statements.every('TITLEONE', 'TITLETWO').map(({ text }) => text.replace(/^.*?TITLE(ONE|TWO)\s*/i, ''));
  return { titles, secondary, site, layers, output, checkOnly };
}
