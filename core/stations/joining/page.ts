/** The report page of joined years. Its charts are drawn from the joined surface file, as AERMOD will read it. */

import { readSurfaceFile } from '../../aermod/surface-reader.ts';
import { figuresOfFile } from '../../report/figures.ts';
import { reportPage } from '../../report/page/report-page.ts';
import type { Output } from '../../stages/work/workspace.ts';
import { streamOf } from '../../text/bytes.ts';
import type { JoinedManifest } from './manifest.ts';

type Year = JoinedManifest['years'][number];

function optionsOf({ options }: Year): string {
  const words = {
    'ADJ_U*': options.adjustFrictionVelocity,
    BULKRN: options.bulkRichardson,
    SUBNWS: options.useAirport,
    'random directions': options.useAirport && options.randomiseDirections,
    'no ASOS correction': !options.correctAsosSpeeds,
    'soundings around sunrise': options.soundingBySunrise,
    'substituted soundings': (options.soundingSubstitution ?? 'none') !== 'none',
    'CAVOK as clear': options.cavokClear,
    'flagged values kept': options.keepFlagged,
  };
  const used = Object.entries(words).filter(([, isUsed]) => isUsed);
  return used.map(([word]) => word).join(', ') || 'none';
}

/** Null where a year has no such thing. */
const FACTS: Readonly<Record<string, (year: Year) => string | null>> = {
  Airport: ({ stations }) => stations.surface,
  Soundings: ({ stations }) => stations.upperAir,
  Tower: ({ stations }) => stations.onsite,
  Rules: ({ rules }) => `AERMET ${rules}`,
  Options: optionsOf,
  Anemometer: ({ options }) => (options.useAirport ? `${options.anemometerHeight} m` : null),
  'One-minute winds': ({ options }) => (options.oneMinuteWinds ? 'used' : null),
};

/** A fact that is not the same in all years is given with its years. */
function factsOf(years: readonly Year[]): Record<string, string> {
  const facts: Record<string, string> = {};
  const labels = new Set(years.flatMap(({ choices = {} }) => Object.keys(choices)));
  const chosen: typeof FACTS = Object.fromEntries(
    [...labels].map((label) => [label, ({ choices }: Year) => choices?.[label] ?? null]),
  );
  for (const [label, factOf] of Object.entries({ ...FACTS, ...chosen })) {
    const values = [...new Set(years.map(factOf))];
    const yearsWith = (value: string): number[] => years.filter((year) => factOf(year) === value).map(({ year }) => year);
    const told = values
      .filter((value) => value !== null)
      .map((value) => (values.length > 1 ? `${value} in ${yearsWith(value).join(', ')}` : value));
    if (told.length > 0) facts[label] = told.join('; ');
  }
  return facts;
}

export async function joinedPage(manifest: JoinedManifest, surface: Output): Promise<string> {
  const {
    years,
    completeness,
    inputs,
    warnings,
    departures,
    substitutedMornings,
    minutes = [],
    land = [],
    downloads = [],
    tower,
    water,
    nonRegulatory,
  } = manifest;
  const { figures } = figuresOfFile(await readSurfaceFile({ name: surface.name, bytes: streamOf(surface.chunks) }));
  // Each year's own page has its audits and decks.
  const run = { audits: [], decks: [], departures, substitutedMornings, minutes, land, downloads, tower, water };
  const facts = { ...factsOf(years), ...(land.length > 0 && { 'Land cover': `shown as in ${years.at(-1)?.year}` }) };
  return reportPage({ name: surface.name, facts, completeness, figures, inputs, warnings, nonRegulatory, run });
}
