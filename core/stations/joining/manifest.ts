/** The manifest of joined years, from those of the single years. docs/stations.md describes it. */

import type { Completeness } from '../../aermod/completeness.ts';
import type { Diagnostic } from '../../messages/message.ts';
import type { Departure } from '../../report/departures.ts';
import { joinDepartures } from '../../report/departures.ts';
import type { CutFrom, FileRecord, Manifest } from '../../report/manifest.ts';
import { joinTowerAccounts } from '../../report/tower-account.ts';
import { VERSION } from '../../version.ts';
import { joinMinutes } from './minutes.ts';

export interface YearManifest {
  readonly year: number;
  /** Its run's folder, from the folder that holds all results. */
  readonly folder: string;
  readonly manifest: Manifest;
}

/** Its rules, stations and options are those of the last year, which gives the header. */
export interface JoinedManifest extends Manifest {
  readonly years: readonly (Pick<Manifest, 'rules' | 'stations' | 'options' | 'choices' | 'places' | 'names'> & {
    readonly year: number;
    readonly folder: string;
  })[];
}

function addUp(years: readonly YearManifest[]): Completeness {
  const quarters = years.flatMap(({ manifest }) => manifest.completeness.quarters);
  const total = (count: 'hours' | 'calm' | 'missing'): number => quarters.reduce((sum, quarter) => sum + quarter[count], 0);
  return { hours: total('hours'), calm: total('calm'), missing: total('missing'), quarters };
}

/** What a year was made from, and then what of it is joined. */
function inputsOf({ folder, manifest: { inputs, outputs, files } }: YearManifest): FileRecord[] {
  const joined = outputs.filter(({ name }) => name === files.surface || name === files.profile);
  return [...inputs, ...joined].map((record) => ({ ...record, name: `${folder}/${record.name}` }));
}

function cutFromOf({ folder, manifest: { cutFrom = [] } }: YearManifest): CutFrom[] {
  return cutFrom.map(({ input, archives }) => ({ input: `${folder}/${input}`, archives }));
}

/** A message at a file of a run, as it is found from outside that run's folder. */
export function seenFromOutside(said: Diagnostic, folder: string, names: readonly string[]): Diagnostic {
  return names.includes(said.place.file) ? { ...said, place: { ...said.place, file: `${folder}/${said.place.file}` } } : said;
}

/** Each warning once, with the years that have it. */
function warningsOf(years: readonly YearManifest[]): Diagnostic[] {
  const different = new Map<string, { said: Diagnostic; numbers: Set<number> }>();
  for (const { year, folder, manifest } of years) {
    const names = [...manifest.inputs, ...manifest.outputs].map(({ name }) => name);
    for (const said of manifest.warnings.map((warning) => seenFromOutside(warning, folder, names))) {
      const key = JSON.stringify(said);
      different.set(key, { said, numbers: (different.get(key)?.numbers ?? new Set<number>()).add(year) });
    }
  }
  return [...different.values()].map(({ said, numbers }) => ({ ...said, text: `In ${[...numbers].join(', ')}: ${said.text}` }));
}

/** The first release's manifests do not list departures, which is not to say that there were none. */
function unrecorded({ period, completeness }: Manifest): Departure {
  const [first, last] = [`${period.first}T01`, `${period.last}T24`];
  const text = 'These hours were made by a release that did not record departures. Run them again to know.';
  return { kind: 'not-recorded', hours: completeness.hours, first, text, runs: [{ first, last }] };
}

/** The minutes of all years count as one run. The land cover is the last year's, as the header is. */
function rawDataOf(years: readonly YearManifest[]): Pick<Manifest, 'minutes' | 'land' | 'downloads'> {
  const minutes = joinMinutes(years.flatMap(({ manifest }) => manifest.minutes ?? []));
  const land = years.at(-1)?.manifest.land;
  const downloads = new Map(
    years.flatMap(({ manifest }) => manifest.downloads ?? []).map((file) => [file.address + file.sha256, file]),
  );
  return {
    ...(minutes && { minutes: [minutes] }),
    ...(land && { land }),
    ...(downloads.size > 0 && { downloads: [...downloads.values()] }),
  };
}

function siteAccountsOf(years: readonly YearManifest[]): Pick<Manifest, 'tower' | 'water'> {
  const tower = joinTowerAccounts(years.flatMap(({ manifest }) => manifest.tower ?? []));
  const water = years.flatMap(({ manifest }) => manifest.water ?? []);
  return { ...(tower && { tower }), ...(water.length > 0 && { water }) };
}

export function joinManifests(
  years: readonly YearManifest[],
  files: Manifest['files'],
  outputs: readonly FileRecord[],
): JoinedManifest {
  const [first, last] = [years[0]?.manifest, years.at(-1)?.manifest];
  if (!first || !last) throw new RangeError('There are no years to join.');
  return {
    version: 1,
    product: { name: 'aermet-cloud', version: VERSION },
    rules: last.rules,
    decks: years.flatMap(({ folder, manifest }) => manifest.decks.map((deck) => `${folder}/${deck}`)),
    files,
    period: { first: first.period.first, last: last.period.last },
    stations: last.stations,
    options: last.options,
    completeness: addUp(years),
    departures: joinDepartures(years.flatMap(({ manifest }) => manifest.departures ?? unrecorded(manifest))),
    substitutedMornings: years.flatMap(({ manifest }) => manifest.substitutedMornings ?? []),
    nonRegulatory: [...new Set(years.flatMap(({ manifest }) => manifest.nonRegulatory ?? []))],
    ...siteAccountsOf(years),
    years: years.map(({ year, folder, manifest: { rules, stations, options, choices, places, names } }) => ({
      year,
      folder,
      rules,
      stations,
      options,
      ...(choices && { choices }),
      ...(places && { places }),
      ...(names && { names }),
    })),
    inputs: years.flatMap(inputsOf),
    cutFrom: years.flatMap(cutFromOf),
    outputs,
    warnings: warningsOf(years),
    ...rawDataOf(years),
  };
}
