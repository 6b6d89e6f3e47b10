/** npm run bench. docs/performance.md describes its parts and options. */

import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchAirport } from './airport.ts';
import { benchArchives } from './archives.ts';
import { benchFunctions } from './functions.ts';
import { benchJobs } from './jobs.ts';
import { benchLand, benchMinutes } from './raw-data.ts';
import { benchStations } from './stations.ts';

const WORD = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: WORD, node: WORD, 'epa-21112': WORD, 'epa-24142': WORD, job: { ...WORD, multiple: true }, stations: WORD },
});
// npm runs a script in the package's root, and says where it was called from.
const fromHere = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
const settings = { node: values.node ? fromHere(values.node) : process.execPath, runs: Number(values.runs ?? 5) };
const epa = {
  21112: values['epa-21112'] && fromHere(values['epa-21112']),
  24142: values['epa-24142'] && fromHere(values['epa-24142']),
};

const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  jobs: () => benchJobs({ ...settings, epa, folders: (values.job ?? []).map(fromHere) }),
  functions: () => benchFunctions(settings),
  archives: () => benchArchives(settings),
  minutes: () => benchMinutes(settings),
  land: () => benchLand(settings),
  airport: () => benchAirport(settings),
  stations: () => benchStations((values.stations ?? '20,100,200').split(',').map(Number)),
};

const version = execFileSync(settings.node, ['--version'], { encoding: 'utf8' }).trim();
console.log(`Node ${version} on ${availableParallelism()} cores of ${cpus()[0]?.model}; medians of ${settings.runs} runs\n`);
for (const name of positionals.length > 0 ? positionals : ['jobs', 'functions']) {
  const part = PARTS[name];
  if (!part) throw new Error(`There is no part ${name}. Name any of ${Object.keys(PARTS).join(', ')}.`);
  await part();
}
