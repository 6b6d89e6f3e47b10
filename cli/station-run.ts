/** Runs a station's years on a laptop, from a folder that may be laid out like the bucket. */
import { stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { type Diagnostic, inputError } from '../core/messages/message.ts';
import { type JobOptions, type JobResult, runJob } from '../core/stages/job.ts';
import { locateAmong } from '../core/stages/work/names.ts';
import type { Output, Workspace } from '../core/stages/work/workspace.ts';
import { assemble } from '../core/stations/assembly.ts';
import { catalogueOf } from '../core/stations/catalogue.ts';
import { type Description, placesOf, type SourceKind, variantsOf } from '../core/stations/description.ts';
import { readDescription } from '../core/stations/read-description.ts';
import type { Archive } from '../core/stations/selection.ts';
import { faultsOf, planYear, type Stock, yearsOf } from '../core/stations/year-plan.ts';
import { streamOf } from '../core/text/bytes.ts';
import { filesUnder } from '../disk/files-under.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import type { Terminal } from './terminal.ts';

export interface StationRun extends Pick<JobResult, 'succeeded' | 'diagnostics' | 'manifests'> {
  /** Where its files are, from the terminal's folder; absent if it did not run. */
  readonly folder?: string;
  readonly rules?: string;
}

/** A place is looked for beside station.json, then from the root above stations/<id>/, and then from the terminal's folder. */
async function filesAt(place: string, home: string, here: string): Promise<string[]> {
  for (const root of [home, join(home, '..', '..'), here]) {
    const path = resolve(root, place);
    const kind = await stat(path).catch(() => undefined);
    const paths = kind?.isDirectory() ? (await filesUnder(path)).map((name) => join(path, name)) : [path];
    if (kind) return paths.map((file) => relative(here, file).replaceAll('\\', '/'));
  }
  return [];
}

async function loadStock(station: Description, home: string, terminal: Terminal): Promise<Stock> {
  const workspace = new FolderWorkspace(terminal.folder);
  const known = new Map<string, Archive>();
  const load = async (kind: SourceKind): Promise<Archive[]> => {
    const names = (await Promise.all(placesOf(station, kind).map((place) => filesAt(place, home, terminal.folder)))).flat();
    for (const name of names.filter((file) => !known.has(file))) {
      terminal.progress?.(`Looking through ${name}`);
      known.set(name, { name, ...(await catalogueOf(() => ({ name, bytes: workspace.read(name) }))) });
    }
    return names.map((name) => known.get(name) as Archive);
  };
  const archives = { surface: await load('surface'), upperAir: await load('upperAir'), oneMinute: await load('oneMinute') };
  return { id: basename(home), station, archives, beside: await filesUnder(home) };
}

/** The job reads what was assembled, which is written together with its results. */
function staged(given: readonly Output[], target: Workspace): Workspace {
  const locate = locateAmong(given.map(({ name }) => name));
  return {
    locate: async (name) => locate(name),
    read: (existing) => streamOf(given.find(({ name }) => name === existing)?.chunks ?? []),
    write: (outputs) => target.write([...given, ...outputs]),
  };
}

/** Without `years`, every year that the archives complete is run. */
export async function* runStation(
  file: string,
  years: readonly number[] | undefined,
  out: string,
  options: JobOptions,
  terminal: Terminal,
): AsyncIterable<StationRun> {
  const workspace = new FolderWorkspace(terminal.folder);
  const home = dirname(resolve(terminal.folder, file));
  const described = await readDescription({ name: file, bytes: workspace.read(file) });
  const given = Object.entries({ rules: options.rules, cavokClear: options.cavokClear, keepFlagged: options.keepFlagged }).filter(
    ([, value]) => value,
  );
  const stock = await loadStock({ ...described, ...Object.fromEntries(given) }, home, terminal);
  const failure = (text: string): StationRun => ({
    succeeded: false,
    manifests: [],
    diagnostics: inputError('E42', { file }, text).diagnostics,
  });
  const faults = faultsOf(stock);
  if (faults.length > 0) yield { succeeded: false, manifests: [], diagnostics: faults };
  const prospects = (years ?? yearsOf(stock)).flatMap((year) =>
    variantsOf(stock.station).map((variant) => planYear(stock, year, variant)),
  );
  const whole = prospects.filter(({ waitingFor }) => waitingFor.length === 0);
  for (const { job, plan, waitingFor } of prospects) {
    const lack = `${job} lacks ${waitingFor.join('; and ')}.`;
    if (!years && waitingFor.length > 0 && whole.length > 0) terminal.out(`Not run: ${lack}`);
    else if (!plan || (!years && waitingFor.length > 0))
      yield failure(`${lack} Add that${plan ? ', or name the year with --years to run it as it is' : ''}.`);
    else {
      const { outputs, cautions } = await assemble(plan, {
        archive: (name) => workspace.read(name),
        beside: (name) => workspace.read(join(home, name)),
        changed: (name) => inputError('E08', { file: name }, 'The file changed while it was being read. Run again.'),
      });
      const folder = join(out, job).replaceAll('\\', '/');
      const result = await runJob(
        Object.keys(plan.decks),
        staged(outputs, new FolderWorkspace(resolve(terminal.folder, folder))),
        { ...options, cautions },
      );
      const inFolder = (said: Diagnostic): Diagnostic =>
        outputs.some(({ name }) => name === said.place.file)
          ? { ...said, place: { ...said.place, file: `${folder}/${said.place.file}` } }
          : said;
      yield { ...result, folder, diagnostics: result.diagnostics.map(inFolder) };
    }
  }
}
