/** Sees a station through in one process: plans, assembles and runs each year, and then joins them. */

import { posix } from 'node:path';
import { type Diagnostic, InputError, inputError } from '../messages/message.ts';
import type { Manifest } from '../report/manifest.ts';
import type { JobOptions } from '../stages/job.ts';
import { locateAmong } from '../stages/work/names.ts';
import type { Output, Workspace } from '../stages/work/workspace.ts';
import type { RangedFile } from '../text/bytes.ts';
import { streamOf } from '../text/bytes.ts';
import type { RasterPlace } from './assembly.ts';
import { assemble, listDownloads, rasterPlaces, type Supplier } from './assembly.ts';
import { placeOf } from './description/fields.ts';
import type { Description } from './description/schema.ts';
import { type Variant, variantsOf } from './description/variants.ts';
import { type FinishedYear, joinYears } from './joining/join.ts';
import { type JoinedManifest, seenFromOutside } from './joining/manifest.ts';
import { jobName, plainName } from './names.ts';
import { runYear } from './run-year.ts';
import { faultsOf, listStation, type StationFiles, type Stock, takeStock, yearsOf } from './stock.ts';
import { type Prospect, planYear, type YearPlan } from './year-plan.ts';

export interface StationOptions extends JobOptions {
  /** These are run even if the archives do not reach their ends. By default, every year that they complete is run. */
  readonly years?: readonly number[] | undefined;
}

/** Where a station's results go. Each job, and each span of joined years, has a folder there. */
export interface Results {
  /** As messages are to show it. */
  readonly name: string;
  folder(name: string): Workspace;
}

/** A step of the work that has ended. `folder` holds its manifest's files. */
export type StationStep =
  | { readonly kind: 'ran'; readonly folder: string; readonly manifest: Manifest; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: 'joined'; readonly folder: string; readonly manifest: JoinedManifest }
  | { readonly kind: 'failed'; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: 'left'; readonly reason: string };

/** All that one process needs of the place where a station lies. */
export interface StationSupplier extends StationFiles, Supplier {
  /** For reading in parts. */
  openRaster(place: RasterPlace): Promise<RangedFile>;
}

interface Setting {
  readonly stock: Stock;
  readonly supplier: StationSupplier;
  readonly results: Results;
  readonly options: StationOptions;
}

type Wanted = Prospect & { readonly year: number; readonly variant: Variant };

/** What the command line gives holds over station.json. */
function withOptions(station: Description, { rules, cavokClear, keepFlagged }: JobOptions): Description {
  return {
    ...station,
    rules: rules ?? station.rules,
    cavokClear: cavokClear || station.cavokClear,
    keepFlagged: keepFlagged || station.keepFlagged,
  };
}

/**
 * The job reads what was assembled, which is written together with its results. A job that fails leaves its decks and logs
 * only in a folder that has no earlier result, which they would no longer explain.
 */
function staged(given: readonly Output[], rasters: readonly RangedFile[], target: Workspace, manifest: string): Workspace {
  const locate = locateAmong([...new Set([...given, ...rasters].map(({ name }) => name))]);
  return {
    locate: async (name) => locate(name),
    read: (existing) => streamOf(given.find(({ name }) => name === existing)?.chunks ?? []),
    ranges: async (existing) => rasters.find(({ name }) => name === existing),
    async write(outputs) {
      const succeeded = outputs.some(({ name }) => name === manifest);
      if (succeeded || (await target.locate(manifest)).existing === undefined) await target.write([...given, ...outputs]);
    },
  };
}

async function runPlan(job: string, planned: YearPlan, { supplier, results, options }: Setting): Promise<StationStep> {
  // Archives may have been fetched for a station.json that does not ask for downloads.
  const plan = { ...planned, listsDownloads: planned.listsDownloads || (await listDownloads(planned, supplier)).length > 0 };
  const { outputs, cautions } = await assemble(plan, supplier);
  const rasters = await Promise.all(
    rasterPlaces(plan).map(async (place) => ({ ...(await supplier.openRaster(place)), name: place.name })),
  );
  const workspace = staged(outputs, rasters, results.folder(job), `${plainName(job)}.manifest.json`);
  const { succeeded, manifests, diagnostics: said } = await runYear(plan, workspace, { ...options, cautions });
  const folder = posix.join(results.name, job);
  const excerpts = plan.excerpts.map(({ name }) => name);
  const diagnostics = said.map((diagnostic) => seenFromOutside(diagnostic, folder, excerpts));
  const [manifest] = manifests;
  return succeeded && manifest ? { kind: 'ran', folder, manifest, diagnostics } : { kind: 'failed', diagnostics };
}

/** A year that nobody named and that is not whole is no fault, so long as another one is whole. */
async function attempt({ job, plan, lacks }: Wanted, isAnyWhole: boolean, setting: Setting): Promise<StationStep> {
  const isNamed = setting.options.years !== undefined;
  if (plan && (isNamed || lacks.length === 0)) return runPlan(job, plan, setting);
  const lack = `${job} lacks ${lacks.map(({ text }) => text).join('; and ')}.`;
  if (!isNamed && isAnyWhole) return { kind: 'left', reason: `Not run: ${lack}` };
  const cure = plan ? 'Add that, or name the year with --years to run it as it is.' : 'Add that.';
  const { diagnostics } = inputError('E42', placeOf(setting.stock.fields, lacks[0]?.field ?? ''), `${lack} ${cure}`);
  return { kind: 'failed', diagnostics };
}

/** The stretches of two or more years that follow one another. */
function spansOf(tried: readonly Wanted[]): Wanted[][] {
  const spans: Wanted[][] = [];
  for (const wanted of tried) {
    const span = spans.at(-1);
    if (span?.at(-1)?.year === wanted.year - 1) span.push(wanted);
    else spans.push([wanted]);
  }
  return spans.filter(({ length }) => length > 1);
}

/** A span is joined whole or not at all, so that a failed year leaves earlier joined files as they were. */
async function joinSpan(
  span: readonly Wanted[],
  name: string,
  manifests: ReadonlyMap<string, Manifest>,
  results: Results,
): Promise<StationStep> {
  const years: FinishedYear[] = [];
  for (const { job, year } of span) {
    const manifest = manifests.get(job);
    if (!manifest) return { kind: 'left', reason: `Not joined: ${name}, because ${job} failed.` };
    years.push({ year, folder: job, manifest, read: (file) => results.folder(job).read(file) });
  }
  const { manifest, outputs } = await joinYears(years, plainName(name));
  await results.folder(name).write(outputs);
  return { kind: 'joined', folder: posix.join(results.name, name), manifest };
}

async function* steps(setting: Setting): AsyncIterable<StationStep> {
  const { stock, results, options } = setting;
  const faults = faultsOf(stock);
  if (faults.length > 0) yield { kind: 'failed', diagnostics: faults };
  const variants = variantsOf(stock.station);
  const years = [...new Set(options.years ?? yearsOf(stock))].sort((one, other) => one - other);
  const all = years.flatMap((year) => variants.map((variant) => ({ year, variant, ...planYear(stock, year, variant) })));
  const isAnyWhole = all.some(({ lacks }) => lacks.length === 0);
  const tried: Wanted[] = [];
  const manifests = new Map<string, Manifest>();
  for (const wanted of all) {
    const step = await attempt(wanted, isAnyWhole, setting);
    if (step.kind !== 'left') tried.push(wanted);
    if (step.kind === 'ran') manifests.set(wanted.job, step.manifest);
    yield step;
  }
  if (options.dryRun || manifests.size === 0) return;
  for (const variant of variants) {
    for (const span of spansOf(tried.filter((wanted) => wanted.variant === variant))) {
      const name = jobName(stock.id, `${span[0]?.year}-${span.at(-1)?.year}`, variant);
      yield await joinSpan(span, name, manifests, results);
    }
  }
}

/** Bad input is a step that failed, and is not thrown. */
export async function* runStation(files: StationSupplier, results: Results, options: StationOptions): AsyncIterable<StationStep> {
  try {
    const listing = await listStation(files);
    const stock = await takeStock({ ...listing, station: withOptions(listing.station, options) }, files);
    yield* steps({ stock, supplier: files, results, options });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield { kind: 'failed', diagnostics: error.diagnostics };
  }
}
