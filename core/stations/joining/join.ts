/** Joins finished years into one set of AERMOD's files, with a manifest and a page, as a permit's five years need them. */

import { text } from 'node:stream/consumers';
import type { Manifest } from '../../report/manifest.ts';
import { fileRecord } from '../../stages/work/job-files.ts';
import type { Output } from '../../stages/work/workspace.ts';
import { textOutput } from '../../stages/work/workspace.ts';
import type { Bytes } from '../../text/bytes.ts';
import { type JoinedManifest, joinManifests, type YearManifest } from './manifest.ts';
import { joinedPage } from './page.ts';
import { joinText, type YearText } from './text.ts';

export interface FinishedYear extends YearManifest {
  /** Reads a file of its run. */
  read(name: string): Bytes;
}

export function joinedNames(stem: string): Manifest['files'] {
  return {
    surface: `${stem}.SFC`,
    profile: `${stem}.PFL`,
    meteorologyPathway: `${stem}.me.inp`,
    report: `${stem}.report.html`,
    manifest: `${stem}.manifest.json`,
  };
}

async function textOf({ year, manifest: { files }, read }: FinishedYear): Promise<YearText> {
  return {
    year,
    surface: await text(read(files.surface)),
    profile: await text(read(files.profile)),
    meteorologyPathway: await text(read(files.meteorologyPathway)),
  };
}

/** The years come in order and without a gap. The outputs are in the order in which to write them: the manifest last. */
export async function joinYears(
  years: readonly FinishedYear[],
  stem: string,
): Promise<{ manifest: JoinedManifest; outputs: Output[] }> {
  const names = joinedNames(stem);
  const texts: YearText[] = [];
  for (const year of years) texts.push(await textOf(year));
  const joined = joinText(texts, names);
  const surface = textOutput(names.surface, joined.surface);
  const forAermod = [
    surface,
    textOutput(names.profile, joined.profile),
    textOutput(names.meteorologyPathway, joined.meteorologyPathway),
  ];
  const withoutPage = joinManifests(years, names, forAermod.map(fileRecord));
  const page = textOutput(names.report, await joinedPage(withoutPage, surface));
  const manifest = { ...withoutPage, outputs: [...withoutPage.outputs, fileRecord(page)] };
  return { manifest, outputs: [...forAermod, page, textOutput(names.manifest, `${JSON.stringify(manifest, null, 2)}\n`)] };
}
