/** The yearly summary as a page, with what needs attention first. */
import type { Quarter } from '../../aermod/completeness.ts';
import { completeShare, describeParts, isCompleteEnough, isWholeQuarter } from '../../aermod/completeness.ts';
import { PRODUCT } from '../../version.ts';
import type { Content } from './html.ts';
import { html, page, section, unbroken } from './html.ts';
import type { StationOutcome, StudyOutcome, YearlySummary } from './yearly-summary.ts';
import {
  describeCounts,
  describeStudies,
  earlierIncomplete,
  fourQuarters,
  isIncomplete,
  partQuarters,
  QUARTERS,
} from './yearly-summary.ts';

/** The page lies in yearly/<year>/. */
function link(key: string, text: string): Content {
  return html`<a href="../../${key.split('/').map(encodeURIComponent).join('/')}">${text}</a>`;
}

function outcomeMark(outcome: string): Content {
  const needsAttention = outcome === 'failed' || outcome === 'waiting';
  return needsAttention ? html`<strong class="fail whole">${outcome}</strong>` : unbroken(outcome);
}

function shareMark(quarter: Quarter | undefined): Content {
  if (!quarter) return '';
  const share = `${completeShare(quarter)}${isWholeQuarter(quarter) ? '' : ' of a part'}`;
  return isCompleteEnough(quarter) ? unbroken(share) : html`<strong class="fail whole">${share} ✗</strong>`;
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
      unbroken(variant ?? ''),
      outcomeMark(outcome),
      ...fourQuarters(row).map(shareMark),
      files ? unbroken(link(files.report, 'Report')) : '',
      joined ? joinedLinks(joined) : '',
    ],
    remarks: [
      ...remark(message),
      ...remark(completeness && describeParts(completeness)),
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
    isIncomplete(row) || partQuarters(row).length > 0,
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
    counts.failed + counts.waiting + counts.incomplete > 0 ||
    stations.some((row) => partQuarters(row).length > 0) ||
    studies.some(({ outcome }) => outcome !== 'succeeded');
  const hasStudies = studies.length > 0;
  return page(`Weather for AERMOD, ${year}`, [
    html`<h1>Weather for AERMOD, ${year}</h1><p class="verdict ${needsAttention && 'fail'}">${describeCounts(counts)}${hasStudies && html`<br><a href="#studies">${describeStudies(studies)}</a>`}</p>`,
    html`<p class="quiet">Q1 to Q4 are the shares of the hours of ${year} that AERMOD does not count as missing. What needs attention comes first.</p>`,
    entryTable('Stations', heading, entries),
    hasStudies && studiesSection(studies),
    html`<p class="quiet">This page was made by ${PRODUCT}.</p>`,
  ]);
}
