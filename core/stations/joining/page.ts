/** The report page of joined years. Its charts are drawn from the joined surface file, as AERMOD will read it. */

import { group } from 'd3-array';
import { readSurfaceFile } from '../../aermod/surface-reader.ts';
import { describeOptions } from '../../report/facts.ts';
import { figuresOfFile } from '../../report/figures.ts';
import { contentOfRun, reportPage } from '../../report/page/report-page.ts';
import { stationFacts } from '../../report/places.ts';
import type { Output } from '../../stages/work/workspace.ts';
import { streamOf } from '../../text/bytes.ts';
import type { JoinedManifest } from './manifest.ts';

type Year = JoinedManifest['years'][number];

function factsOfYear({ stations, places, names, rules, options, choices }: Year): Record<string, string> {
  return {
    ...stationFacts(stations, places, names),
    Rules: `AERMET ${rules}`,
    Options: describeOptions(options),
    ...(options.useAirport && { Anemometer: `${options.anemometerHeight} m` }),
    ...(options.oneMinuteWinds && { 'One-minute winds': 'used' }),
    ...choices,
  };
}

/** A fact that is not the same in all years is given with its years, one value a line. */
function factsOf(years: readonly Year[]): Record<string, string> {
  const all = years.flatMap((own) =>
    Object.entries(factsOfYear(own)).map(([label, value]) => ({ year: own.year, label, value })),
  );
  const facts: Record<string, string> = {};
  for (const [label, ofLabel] of group(all, (fact) => fact.label)) {
    const lines = [...group(ofLabel, ({ value }) => value)].map(([value, having]) =>
      having.length === years.length ? value : `${having.map(({ year }) => year).join(', ')}: ${value}`,
    );
    facts[label] = lines.join('\n');
  }
  return facts;
}

export async function joinedPage(manifest: JoinedManifest, surface: Output): Promise<string> {
  const { years, land } = manifest;
  const { figures } = figuresOfFile(await readSurfaceFile({ name: surface.name, bytes: streamOf(surface.chunks) }));
  const facts = { ...factsOf(years), ...(land && { 'Land cover': `as used for ${years.at(-1)?.year}` }) };
  // Each year's own page has its audits and decks.
  return reportPage({ name: surface.name, facts, figures, ...contentOfRun(manifest, []) });
}
