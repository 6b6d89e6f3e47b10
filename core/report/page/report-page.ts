/** NAME.report.html: one page, which needs no other file. */

import type { Completeness } from '../../aermod/completeness.ts';
import { nonRegulatoryNotice } from '../../deck/trials.ts';
import { type Diagnostic, formatPlace } from '../../messages/message.ts';
import { describePeriod } from '../../observations/calendar.ts';
import type { Figures } from '../figures.ts';
import type { DeckResult, FileRecord, Manifest } from '../manifest.ts';
import { extremesSection, monthsSection } from './climate.ts';
import { completenessTable, verdict } from './completeness.ts';
import { cyclesSection } from './cycles.ts';
import { departuresSection, standInTable } from './departures.ts';
import { factList, html, type Markup, page, percent, section, table, unbroken } from './html.ts';
import { landCoverSection } from './land-cover.ts';
import { mapSections } from './maps.ts';
import { minuteWindsSection } from './minute-winds.ts';
import { provenanceSection } from './provenance.ts';
import { roughnessSection, windSection } from './roses.ts';
import { towerSection } from './tower.ts';
import { waterSection } from './water.ts';

export interface PageContent {
  readonly name: string;
  /** Stations, rules and options, by their labels. */
  readonly facts: Readonly<Record<string, string>>;
  readonly completeness: Completeness;
  readonly figures: Figures;
  readonly inputs: readonly FileRecord[];
  readonly warnings: readonly Diagnostic[];
  readonly nonRegulatory?: readonly string[] | undefined;
  /** Absent from the page of a surface file that is taken alone. */
  readonly run?: { readonly manifest: Manifest; readonly decks: readonly DeckResult[] };
}

export function contentOfRun(manifest: Manifest, decks: readonly DeckResult[]): Omit<PageContent, 'name' | 'facts' | 'figures'> {
  const { completeness, inputs, warnings, nonRegulatory } = manifest;
  return { completeness, inputs, warnings, nonRegulatory, run: { manifest, decks } };
}

function substitutions({ completeness: { hours }, figures: { filled }, run }: PageContent): Markup {
  const counts = { 'Cloud cover': filled.cloud, Temperature: filled.temperature };
  const rows = Object.entries(counts).map(([what, count]) => [what, count, percent(count, hours)]);
  const audits = (run?.decks ?? [])
    .flatMap((deck) => deck.audits)
    .map(({ title, rows: [heading = [], ...rest] }) => html`<h3>${title}</h3>${table(title, heading, rest)}`);
  return section(
    'substitutions',
    audits.length > 0 ? 'Substitutions and audit' : 'Substitutions',
    table('Gaps filled', ['Filled from the hours around', 'Hours', 'Share'], rows),
    standInTable(run?.manifest.substitutedMornings ?? []),
    audits,
    audits.length > 0 &&
      html`<p class="quiet">Codes and bounds are in the units of RANGE, such as tenths of °C. A value outside its bounds is still used.</p>`,
  );
}

export function reportPage(content: PageContent): string {
  const { name, facts, completeness, figures, run, nonRegulatory = [] } = content;
  const period = describePeriod({ first: figures.days[0]?.day ?? 0, last: figures.days.at(-1)?.day ?? 0 });
  const warnings = content.warnings.map(({ place, text }) => html`<li><code>${formatPlace(place)}</code> ${text}`);
  return page(`${name}: weather for AERMOD`, [
    html`<h1>${name}</h1><p class="quiet">Weather for AERMOD, ${unbroken(period)}</p>`,
    nonRegulatory.length > 0 && html`<p class="verdict fail"><strong>${nonRegulatoryNotice(nonRegulatory)}</strong></p>`,
    verdict(completeness, run || warnings.length > 0 ? warnings.length : undefined),
    warnings.length > 0 && html`<ul class="warnings" aria-label="Warnings">${warnings}</ul>`,
    html`<div class="pair head"><div>${factList(facts)}</div>${completenessTable(completeness)}</div>`,
    windSection(figures),
    figures.climate && [monthsSection(figures.climate), extremesSection(figures.climate)],
    towerSection(run?.manifest.tower),
    waterSection(run?.manifest.water),
    minuteWindsSection(run?.manifest.minutes ?? []),
    mapSections(figures, run?.manifest.water !== undefined),
    cyclesSection(figures),
    roughnessSection(figures),
    landCoverSection(run?.manifest.land ?? []),
    substitutions(content),
    run && departuresSection(run.manifest.departures),
    provenanceSection(content.inputs, run?.manifest, run?.decks),
  ]);
}
