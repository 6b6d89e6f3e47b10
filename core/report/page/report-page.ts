/** NAME.report.html: one page, which needs no other file. */

import { type Completeness, completeShare, isCompleteEnough } from '../../aermod/completeness.ts';
import { nonRegulatoryNotice } from '../../deck/trials.ts';
import type { StandIn } from '../../hourly/preparer.ts';
import type { LandSummary } from '../../land/summary.ts';
import { type Diagnostic, formatPlace } from '../../messages/message.ts';
import type { MinutesSummary } from '../../minutes/account.ts';
import { describePeriod } from '../../observations/calendar.ts';
import { PRODUCT } from '../../version.ts';
import type { Departure } from '../departures.ts';
import type { Figures } from '../figures.ts';
import type { AuditTable, DownloadRecord, FileRecord } from '../manifest.ts';
import type { TowerAccount } from '../tower-account.ts';
import type { WaterMonth } from '../water-account.ts';
import { cyclesSection } from './cycles.ts';
import { departuresSection, standInTable } from './departures.ts';
import { html, type Markup, page, percent, section, table } from './html.ts';
import { landCoverSection } from './land-cover.ts';
import { mapSections } from './maps.ts';
import { minuteWindsSection } from './minute-winds.ts';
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
  readonly run?: {
    readonly audits: readonly AuditTable[];
    readonly decks: readonly { readonly name: string; readonly text: string }[];
    readonly departures: readonly Departure[];
    readonly substitutedMornings: readonly StandIn[];
    readonly tower?: TowerAccount | undefined;
    readonly water?: readonly WaterMonth[] | undefined;
    readonly minutes?: readonly MinutesSummary[];
    readonly land?: readonly LandSummary[];
    readonly downloads?: readonly DownloadRecord[];
  };
}

function completenessSection({ quarters, hours, calm, missing }: Completeness): Markup {
  const rows = quarters.map((quarter) => [
    `${quarter.year} Q${quarter.quarter}`,
    ...[quarter.hours, quarter.calm, quarter.missing, completeShare(quarter)],
    isCompleteEnough(quarter) ? 'Pass' : html`<strong class="fail">Fail</strong>`,
  ]);
  const all = ['All', hours, calm, missing, completeShare({ hours, missing }), ''];
  return html`<div id="completeness">${table('Completeness by quarter', ['Quarter', 'Hours', 'Calm', 'Missing', 'Complete', 'At 90 %'], [...rows, all])}
<p class="quiet">Counted as AERMOD counts, over the hours in the file. A calm hour is not missing.</p></div>`;
}

function verdict({ quarters }: Completeness, warnings: number | undefined): Markup {
  const failed = quarters.filter((quarter) => !isCompleteEnough(quarter)).length;
  const finding =
    failed === 0
      ? 'Every quarter is at least 90 % complete.'
      : `${failed} of ${quarters.length} quarters ${failed === 1 ? 'is' : 'are'} under 90 % complete.`;
  const said = warnings === undefined ? '' : warnings === 1 ? 'There is 1 warning.' : `There are ${warnings || 'no'} warnings.`;
  return html`<p class="verdict ${failed > 0 && 'fail'}"><strong>${failed === 0 ? 'Pass.' : 'Fail.'}</strong> ${finding} ${said}</p>`;
}

function substitutions({ completeness: { hours }, figures: { filled }, run }: PageContent): Markup {
  const rows = [['Cloud cover', filled.cloud] as const, ['Temperature', filled.temperature] as const].map(([what, count]) => [
    what,
    count,
    percent(count, hours),
  ]);
  const audits = run?.audits.map(
    ({ title, rows: [heading = [], ...rest] }) => html`<h3>${title}</h3>${table(title, heading, rest)}`,
  );
  return section(
    'substitutions',
    run ? 'Substitutions and audit' : 'Substitutions',
    table('Gaps filled', ['Filled from the hours around', 'Hours', 'Share'], rows),
    standInTable(run?.substitutedMornings ?? []),
    audits,
    run?.audits.length
      ? html`<p class="quiet">Codes and bounds are in the units of RANGE, such as tenths of °C. A value outside its bounds is still used.</p>`
      : undefined,
  );
}

function downloadTable(downloads: readonly DownloadRecord[]): Markup | false {
  const rows = downloads.map(({ address, date, sha256 }) => [
    address,
    html`<span class="whole">${date.slice(0, 10)}</span>`,
    html`<code>${sha256}</code>`,
  ]);
  return rows.length > 0 && table('Downloads', ['Downloaded from', 'On', 'SHA-256'], rows, 'text');
}

function provenance({ inputs, run }: PageContent): Markup {
  const rows = inputs.map(({ name, bytes, sha256 }) => [name, bytes, html`<code>${sha256}</code>`]);
  const decks = run?.decks.map(({ name, text }) => html`<details open><summary>${name}</summary><pre>${text}</pre></details>`);
  return section(
    'provenance',
    'Provenance',
    table('Inputs', ['Input', 'Bytes', 'SHA-256'], rows, 'text'),
    downloadTable(run?.downloads ?? []),
    decks,
    html`<p class="quiet">This page was made by ${PRODUCT}.</p>`,
  );
}

export function reportPage(content: PageContent): string {
  const { name, facts, completeness, figures, run, nonRegulatory = [] } = content;
  const period = describePeriod({ first: figures.days[0]?.day ?? 0, last: figures.days.at(-1)?.day ?? 0 });
  const warnings = content.warnings.map(({ place, text }) => html`<li><code>${formatPlace(place)}</code> ${text}`);
  return page(`${name}: weather for AERMOD`, [
    html`<h1>${name}</h1><p class="quiet">Weather for AERMOD, ${period}</p>`,
    nonRegulatory.length > 0 && html`<p class="verdict fail"><strong>${nonRegulatoryNotice(nonRegulatory)}</strong></p>`,
    verdict(completeness, run || warnings.length > 0 ? warnings.length : undefined),
    warnings.length > 0 && html`<ul class="warnings" aria-label="Warnings">${warnings}</ul>`,
    html`<div class="pair"><div><dl>${Object.entries(facts).map(([label, value]) => html`<dt>${label}<dd>${value}`)}</dl></div>${completenessSection(completeness)}</div>`,
    windSection(figures),
    towerSection(run?.tower),
    waterSection(run?.water),
    minuteWindsSection(run?.minutes ?? []),
    mapSections(figures),
    cyclesSection(figures),
    roughnessSection(figures),
    landCoverSection(run?.land ?? []),
    substitutions(content),
    run && departuresSection(run.departures),
    provenance(content),
  ]);
}
