/** Which files a deck reads and writes. */
import type { Deck } from './deck.ts';
import type { Preparation } from './preparation.ts';
import { allSources } from './sources.ts';
import type { FileName } from './values.ts';

export interface FileUse extends FileName {
  /** A log is the MESSAGES or REPORT file. */
  readonly use: 'read' | 'write' | 'log';
  /** An input that an earlier stage writes. */
  readonly isStageFile: boolean;
  /** A step before the decks may write a file that a deck reads, if both say the same of it here. */
  readonly holds?: 'hourly winds' | 'surface characteristics' | undefined;
}

/** The files that go beside NAME.SFC. */
export function companionFiles({ surfaceFile }: Preparation): { manifest: string; meteorologyPathway: string; report: string } {
  const stem = surfaceFile.name.replace(/(?<=[^/])\.[^./]*$/, '');
  return { manifest: `${stem}.manifest.json`, meteorologyPathway: `${stem}.me.inp`, report: `${stem}.report.html` };
}

/** Every file that a deck names, in the order in which the work comes to it. */
export function fileUses({ sources, merging, preparation, messageFile, reportFile, debugFile }: Deck): FileUse[] {
  const stageFiles = [preparation?.merged, ...allSources(sources).flatMap(({ extract, assessed }) => [extract, assessed])];
  const uses: FileUse[] = [];
  const add = (use: FileUse['use'], ...files: (FileName | undefined)[]): void => {
    for (const file of files)
      if (file) uses.push({ name: file.name, place: file.place, use, isStageFile: stageFiles.includes(file) });
  };
  const read = (holds: FileUse['holds'], file: FileName | undefined): void => {
    if (file) uses.push({ name: file.name, place: file.place, use: 'read', isStageFile: false, holds });
  };
  for (const { data, extract, assessed } of allSources(sources)) {
    add('read', data ?? extract);
    add('write', data && extract, (data ?? extract) && assessed);
  }
  if (merging || (preparation && !preparation.merged)) {
    for (const { data, extract, assessed } of allSources(sources)) add('read', (data ?? extract) ? undefined : assessed);
    read('hourly winds', sources.airport?.oneMinute);
  }
  add('write', merging?.output);
  if (preparation) {
    const { merged, sites, airportSites, trials, surfaceFile, profileFile } = preparation;
    add('read', merged);
    const named = [...sites, ...airportSites].flatMap(({ given }) => ('name' in given ? given : []));
    for (const file of [...named, ...(trials.rainfall?.files ?? [])]) read('surface characteristics', file);
    add('write', surfaceFile, profileFile);
    add('write', ...Object.values(companionFiles(preparation)).map((name) => ({ name, place: surfaceFile.place })));
  }
  add('log', messageFile, reportFile, debugFile);
  return uses;
}
