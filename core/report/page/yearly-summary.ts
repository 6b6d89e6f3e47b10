/** What an organisation's yearly run came to, as JSON, as CSV and as a page. docs/stations.md describes it. */

import { type Completeness, completeShare, isCompleteEnough } from '../../aermod/completeness.ts';
import { PRODUCT } from '../../version.ts';
import { type Content, html, page, section } from './html.ts';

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
    /** These three are absent where release 0.1.0 did the joining. */
    readonly report?: string;
    readonly manifest?: string;
    /** The quarters of all these years that are under 90 % complete. */
    readonly incomplete?: Completeness['quarters'];
  } | null;
}

export interface StudyOutcome {
  readonly study: string;
  /** Null where study.json could not be read. */
  readonly station: string | null;
  readonly outcome: 'succeeded' | 'failed' | 'waiting' | 'running';
  /** Why it did not succeed. */
  readonly message: string | null;
  /** The key of aermod.out. */
  readonly listing: string | null;
}

/** Of stations, and then of their variants. `incomplete` ones succeeded, but have a quarter under 90 % in a joined year. */
export type YearlyCounts = Record<'stations' | StationOutcome['outcome'] | 'incomplete', number>;

export interface YearlySummary {
  /** Of this format. */
  readonly version: 1;
  readonly year: number;
  readonly counts: YearlyCounts;
  readonly stations: readonly StationOutcome[];
  readonly studies: readonly StudyOutcome[];
}

const QUARTERS = [1, 2, 3, 4];

/** Those of the joined years before the last, which has columns of its own. */
function earlierIncomplete({ joined }: StationOutcome): string[] {
  const earlier = joined?.incomplete?.filter(({ year }) => year < joined.lastYear) ?? [];
  return earlier.map((quarter) => `${quarter.year} Q${quarter.quarter} (${completeShare(quarter)})`);
}

function isIncomplete(row: StationOutcome): boolean {
  return earlierIncomplete(row).length > 0 || (row.completeness?.quarters.some((quarter) => !isCompleteEnough(quarter)) ?? false);
}

export function summarise(year: number, stations: readonly StationOutcome[], studies: readonly StudyOutcome[]): YearlySummary {
  const counts = {
    stations: new Set(stations.map(({ station }) => station)).size,
    succeeded: 0,
    failed: 0,
    waiting: 0,
    skipped: 0,
    incomplete: stations.filter(isIncomplete).length,
  };
  for (const { outcome } of stations) counts[outcome]++;
  return { version: 1, year, counts, stations, studies };
}

export function describeStudies(studies: readonly StudyOutcome[]): string {
  const having = (wanted: StudyOutcome['outcome']): number => studies.filter(({ outcome }) => outcome === wanted).length;
  const running = having('running') > 0 ? `, ${having('running')} still running` : '';
  return `Studies: ${having('succeeded')} succeeded, ${having('failed')} failed, ${having('waiting')} waiting${running}.`;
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
    'earlier_quarters_under_90_percent',
  ];
  const rows = stations.map((row) => {
    const { station, name, variant, outcome, completeness, joined, message, warnings, files } = row;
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
      earlierIncomplete(row).join(', '),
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

function outcomeMark(outcome: string): Content {
  const needsAttention = outcome === 'failed' || outcome === 'waiting';
  return needsAttention ? html`<strong class="fail whole">${outcome}</strong>` : html`<span class="whole">${outcome}</span>`;
}

function shareMark(quarter: Completeness['quarters'][number] | undefined): Content {
  if (!quarter) return '';
  const share = completeShare(quarter);
  return isCompleteEnough(quarter)
    ? html`<span class="whole">${share}</span>`
    : html`<strong class="fail whole">${share} ✗</strong>`;
}

function joinedLinks({
  firstYear,
  lastYear,
  report,
  surface,
  profile,
  manifest,
}: NonNullable<StationOutcome['joined']>): Content {
  const span = firstYear === lastYear ? `${lastYear}` : `${firstYear}–${lastYear}`;
  const links = Object.entries({ Report: report, SFC: surface, PFL: profile, Manifest: manifest });
  return html`<span class="whole">${span}<br>${links.map(([text, key]) => key && html` ${link(key, text)}`)}</span>`;
}

/** A line of a table, and what is said under it. */
interface Entry {
  readonly cells: readonly Content[];
  readonly remarks: readonly Content[];
}

const remark = (text: string | null): Content[] => (text ? [html`<p class="said">${text}</p>`] : []);

/** One warning is shown. More are folded away, so that a long list of stations stays short. */
function warningRemarks(warnings: readonly string[]): Content[] {
  if (warnings.length <= 1) return warnings.flatMap(remark);
  return [html`<details><summary class="said">${warnings.length} warnings</summary>${warnings.flatMap(remark)}</details>`];
}

function stationEntry(row: StationOutcome): Entry {
  const { station, name, variant, outcome, message, warnings, completeness, files, joined } = row;
  const earlier = earlierIncomplete(row).join(', ');
  return {
    cells: [
      html`${station}${name ? html`<br><span class="quiet">${name}</span>` : ''}`,
      html`<span class="whole">${variant ?? ''}</span>`,
      outcomeMark(outcome),
      ...QUARTERS.map((number) => shareMark(completeness?.quarters.find(({ quarter }) => quarter === number))),
      files ? html`<span class="whole">${link(files.report, 'Report')}</span>` : '',
      joined ? joinedLinks(joined) : '',
    ],
    remarks: [
      ...remark(message),
      ...(earlier
        ? [html`<p class="said"><strong class="fail">Under 90 % in earlier joined years: ${earlier}</strong></p>`]
        : []),
      ...warningRemarks(warnings),
    ],
  };
}

function studyEntry({ study, station, outcome, message, listing }: StudyOutcome): Entry {
  const cells = [study, station ?? '', outcomeMark(outcome), listing ? link(listing, 'aermod.out') : ''];
  return { cells, remarks: remark(message) };
}

/** Remarks get a row of their own across the table, and wrap within the window however wide the table is. */
function entryTable(label: string, heading: readonly string[], entries: readonly Entry[]): Content {
  const rows = entries.map(({ cells: [first, ...rest], remarks }) => {
    const open = remarks.length > 0 && html` style="border:0"`;
    const under = html`<tr><td colspan="${heading.length}"><div style="max-width:min(62rem,100vw - 5rem);margin-left:1rem">${remarks}</div>`;
    return html`<tr><th scope="row"${open}>${first}${rest.map((cell) => html`<td${open}>${cell}`)}${open && under}`;
  });
  const head = heading.map((cell) => html`<th scope="col">${cell}`);
  return html`<div class="scroll" tabindex="0" role="group" aria-label="${label}"><table class="stations" style="width:100%"><thead><tr>${head}<tbody>${rows}</table></div>`;
}

function stationRank(row: StationOutcome): number {
  const { outcome, warnings } = row;
  return [
    outcome === 'failed',
    outcome === 'waiting',
    isIncomplete(row),
    warnings.length > 0,
    outcome === 'succeeded',
    true,
  ].indexOf(true);
}

function studiesSection(studies: readonly StudyOutcome[]): Content {
  const rank = ({ outcome }: StudyOutcome): number => ['failed', 'waiting', 'running', 'succeeded'].indexOf(outcome);
  const entries = studies.toSorted((one, other) => rank(one) - rank(other)).map(studyEntry);
  return section('studies', 'AERMOD studies', entryTable('Studies', ['Study', 'Station', 'Outcome', 'Listing'], entries));
}

/** What needs attention comes first. */
export function summaryPage({ year, counts, stations, studies }: YearlySummary): string {
  const heading = ['Station', 'Variant', 'Outcome', ...QUARTERS.map((quarter) => `Q${quarter}`), `${year}`, 'Joined years'];
  const entries = stations.toSorted((one, other) => stationRank(one) - stationRank(other)).map(stationEntry);
  const needsAttention =
    counts.failed + counts.waiting + counts.incomplete > 0 || studies.some(({ outcome }) => outcome !== 'succeeded');
  const hasStudies = studies.length > 0;
  return page(`Weather for AERMOD, ${year}`, [
    html`<h1>Weather for AERMOD, ${year}</h1><p class="verdict ${needsAttention && 'fail'}">${describeCounts(counts)}${hasStudies && html`<br><a href="#studies">${describeStudies(studies)}</a>`}</p>`,
    html`<p class="quiet">Q1 to Q4 are the shares of the hours of ${year} that AERMOD does not count as missing. What needs attention comes first.</p>`,
    entryTable('Stations', heading, entries),
    hasStudies && studiesSection(studies),
    html`<p class="quiet">This page was made by ${PRODUCT}.</p>`,
  ]);
}
