/** The last files of a run. Whoever finds a manifest may trust that all it lists is there. */
import { type DeckResult, lineage, type Manifest, manifestOf } from '../report/manifest.ts';
import { reportPage } from '../report/page/report-page.ts';
import { linesToBytes } from '../text/writer.ts';
import { fileRecord } from './work/job-files.ts';
import type { Output } from './work/workspace.ts';

/** A page and a manifest for each METPREP deck, in the order in which to write them. */
export function publish(results: readonly DeckResult[]): { manifests: Manifest[]; outputs: Output[] } {
  const manifests: Manifest[] = [];
  const pages: Output[] = [];
  for (const result of results) {
    if (!result.prepared) continue;
    const { summary, figures } = result.prepared;
    const facts = { ...result.prepared.facts, ...result.background?.choices };
    const chain = lineage(result, results);
    const manifest = manifestOf(chain, summary, result.rules);
    const { files, completeness, inputs, warnings, nonRegulatory } = manifest;
    const run = {
      departures: manifest.departures ?? [],
      // A run that the first release began lacks these.

      substitutedMornings: summary.substitutedMornings ?? [],
      tower: summary.tower,
      water: summary.water,
      audits: chain.flatMap(({ audits }) => audits),
      decks: chain.map(({ deck, text }) => ({ name: deck, text })),
      minutes: chain.flatMap(({ minutes }) => minutes ?? []),
      land: chain.flatMap(({ land }) => land ?? []),
      downloads: manifest.downloads ?? [],
    };
    const page = {
      name: files.report,
      chunks: [
        Buffer.from(
          reportPage({
            name: files.surface.replace(/^.*\//, ''),
            facts,
            completeness,
            figures,
            inputs,
            warnings,
            nonRegulatory,
            run,
          }),
        ),
      ],
    };
    pages.push(page);
    manifests.push({ ...manifest, outputs: [...manifest.outputs, fileRecord(page)] });
  }
  const last = manifests.map((manifest) => ({
    name: manifest.files.manifest,
    chunks: linesToBytes([JSON.stringify(manifest, null, 2)]),
  }));
  return { manifests, outputs: [...pages, ...last] };
}
