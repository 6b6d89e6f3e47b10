/** The last files of a run. Whoever finds a manifest may trust that all it lists is there. */

import type { Prepared } from '../report/manifest.ts';
import { type DeckResult, lineage, type Manifest, manifestOf } from '../report/manifest.ts';
import { contentOfRun, reportPage } from '../report/page/report-page.ts';
import { stationFacts } from '../report/places.ts';
import { linesToBytes } from '../text/writer.ts';
import { fileRecord } from './work/job-files.ts';
import type { Output } from './work/workspace.ts';
import { textOutput } from './work/workspace.ts';

function pageOf(manifest: Manifest, { figures, facts }: Prepared, chain: readonly DeckResult[]): Output {
  const { files, stations, places, names, choices } = manifest;
  const text = reportPage({
    name: files.surface.replace(/^.*\//, ''),
    facts: { ...stationFacts(stations, places, names), ...facts, ...choices },
    figures,
    ...contentOfRun(manifest, chain),
  });
  return textOutput(files.report, text);
}

/** A page and a manifest for each METPREP deck, in the order in which to write them. */
export function publish(results: readonly DeckResult[]): { manifests: Manifest[]; outputs: Output[] } {
  const manifests: Manifest[] = [];
  const pages: Output[] = [];
  for (const result of results) {
    if (!result.prepared) continue;
    const chain = lineage(result, results);
    const manifest = manifestOf(chain, result.prepared.summary, result.rules);
    const page = pageOf(manifest, result.prepared, chain);
    pages.push(page);
    manifests.push({ ...manifest, outputs: [...manifest.outputs, fileRecord(page)] });
  }
  const last = manifests.map((manifest) => ({
    name: manifest.files.manifest,
    chunks: linesToBytes([JSON.stringify(manifest, null, 2)]),
  }));
  return { manifests, outputs: [...pages, ...last] };
}
