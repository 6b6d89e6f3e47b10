/** What an organisation's yearly run came to, as JSON, as CSV and as a page. docs/stations.md describes it. */

import { type Completeness, completeShare, isCompleteEnough } from '../../aermod/completeness.ts';
import { PRODUCT } from '../../version.ts';
import { type Content, html, page, table } from './html.ts';

export interface StationOutcome {
  readonly station: string;
  readonly name: string | null;
  /** Null where station.json could not be read. */
  readonly variant: string | null;
  /** 'waiting' lacks an input, and 'skipped' is outside the station's years. */
  readonly outcome: 'succeeded' | 'failed' | 'waiting' | 'skipped';
  /** Why it did not succeed. */
  readonly message: string | null;
  readonly warnings: readonly string[];
  readonly completeness: Completeness | null;
  /** Keys in the bucket. */
  readonly files: Readonly<Record<'surface' | 'profile' | 'meteorologyPathway' | 'report' | 'manifest', string>> | null;
  readonly joined: {
    readonly firstYear: number;
    readonly lastYear: number;
    readonly surface: string;
    readonly profile: string;
    readonly meteorologyPathway: string;
  } | null;
}

/** Of stations, and then of their variants. `incomplete` ones succeeded, but have a quarter under 90 %. */
export type YearlyCounts = Record<'stations' | StationOutcome['outcome'] | 'incomplete', number>;

export interface YearlySummary {
  /** Of this format. */
  readonly version: 1;
  readonly year: number;
  readonly counts: YearlyCounts;
  readonly stations: readonly StationOutcome[];
}

const QUARTERS = [1, 2, 3, 4];

const isIncomplete = ({ completeness }: StationOutcome): boolean =>
  completeness?.quarters.some((quarter) => !isCompleteEnough(quarter)) ?? false;

export function summarise(year: number, stations: readonly StationOutcome[]): YearlySummary {
  const counts = {
    stations: new Set(stations.map(({ station }) => station)).size,
    succeeded: 0,
    failed: 0,
    waiting: 0,
    skipped: 0,
    incomplete: stations.filter(isIncomplete).length,
  };
  for (const { outcome } of stations) counts[outcome]++;
  return { version: 1, year, counts, stations };
}

export function describeCounts({ stations, succeeded, failed, waiting, incomplete }: YearlyCounts): string {
  return `Stations: ${stations}. Jobs: ${succeeded} succeeded, ${failed} failed, ${waiting} waiting for data. With a quarter under 90 % complete: ${incomplete}.`;
}

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
function csvCell(value: string | number | null | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  return `"${(/^[\s]*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value).replaceAll('"', '""')}"`;
}

/** With a byte-order mark, by which spreadsheets know UTF-8. */
export function summaryCsv({ year, stations }: YearlySummary): string {
  const heading = [
    'station',
    'name',
    'year',
    'variant',
    'outcome',
    'hours',
    'calm',
    'missing',
    ...QUARTERS.map((quarter) => `q${quarter}_percent_complete`),
    'joined_years',
    'message',
    'warnings',
    'report',
  ];
  const rows = stations.map(({ station, name, variant, outcome, completeness, joined, message, warnings, files }) => {
    const shares = QUARTERS.map((number) => completeness?.quarters.find(({ quarter }) => quarter === number)).map(
      (quarter) => quarter && Number.parseFloat(completeShare(quarter)),
    );
    const years = joined && joined.lastYear - joined.firstYear + 1;
    return [
      station,
      name,
      year,
      variant,
      outcome,
      completeness?.hours,
      completeness?.calm,
      completeness?.missing,
      ...shares,
      years,
      message,
      warnings.join('\n'),
      files?.report,
    ]
      .map(csvCell)
      .join(',');
  });
  return `\ufeff${[heading.join(','), ...rows].join('\r\n')}\r\n`;
}

/** The page lies in yearly/<year>/. */
function link(key: string, text: string): Content {
  return html`<a href="../../${key.split('/').map(encodeURIComponent).join('/')}">${text}</a>`;
}

function pageRow({ station, name, variant, outcome, message, warnings, completeness, files, joined }: StationOutcome): Content[] {
  const shares = QUARTERS.map((number) => {
    const quarter = completeness?.quarters.find((found) => found.quarter === number);
    return (
      quarter &&
      (isCompleteEnough(quarter)
        ? html`<span class="whole">${completeShare(quarter)}</span>`
        : html`<strong class="fail whole">${completeShare(quarter)} ✗</strong>`)
    );
  });
  const said = [...(message ? [message] : []), ...warnings].map((text) => html`<p class="said">${text}</p>`);
  const span = joined && (joined.firstYear === joined.lastYear ? `${joined.lastYear}` : `${joined.firstYear}–${joined.lastYear}`);
  return [
    html`${station}${name ? html`<br><span class="quiet">${name}</span>` : ''}`,
    html`<span class="whole">${variant ?? ''}</span>`,
    outcome === 'failed' || outcome === 'waiting'
      ? html`<strong class="fail whole">${outcome}</strong>`
      : html`<span class="whole">${outcome}</span>`,
    ...shares,
    files ? html`<span class="whole">${link(files.report, 'Report')}</span>` : '',
    joined ? html`<span class="whole">${span ?? ''} ${link(joined.surface, 'SFC')} ${link(joined.profile, 'PFL')}</span>` : '',
    said,
  ];
}

/** What needs attention comes first. */
export function summaryPage({ year, counts, stations }: YearlySummary): string {
  const rank = (row: StationOutcome): number =>
    [
      row.outcome === 'failed',
      row.outcome === 'waiting',
      isIncomplete(row),
      row.warnings.length > 0,
      row.outcome === 'succeeded',
      true,
    ].indexOf(true);
  const heading = [
    'Station',
    'Variant',
    'Outcome',
    ...QUARTERS.map((quarter) => `Q${quarter}`),
    'Review',
    'Joined years',
    'Cause and warnings',
  ];
  return page(`Weather for AERMOD, ${year}`, [
    html`<h1>Weather for AERMOD, ${year}</h1><p class="verdict ${counts.failed + counts.waiting + counts.incomplete > 0 && 'fail'}">${describeCounts(counts)}</p>`,
    html`<p class="quiet">Q1 to Q4 are the shares of hours that AERMOD does not count as missing. What needs attention comes first.</p>`,
    table('Stations', heading, stations.toSorted((one, other) => rank(one) - rank(other)).map(pageRow), 'stations'),
    html`<p class="quiet">This page was made by ${PRODUCT}.</p>`,
  ]);
}
