/** The page's account of what the hours were made from. */

import { group } from 'd3-array';
import { PRODUCT } from '../../version.ts';
import type { Background, CutFrom, DeckResult, DownloadRecord, FileRecord } from '../manifest.ts';
import { type Content, html, type Markup, section, table, unbroken } from './html.ts';

/** A longer list is folded away. Five years of minutes are 120 files. */
const [MOST_OPEN_ROWS, MOST_OPEN_NAMES] = [20, 6];

function fileTable(label: string, heading: readonly string[], rows: readonly Content[][]): Markup {
  const open = rows.length <= MOST_OPEN_ROWS && 'open';
  return html`<details ${open}><summary>${label}: ${rows.length}</summary>${table(label, heading, rows, 'files')}</details>`;
}

const baseName = (name: string): string => name.replace(/^.*\//, '');

function archiveList(archives: readonly string[]): Content {
  const lines = archives.map((archive) => html`<div>${archive}</div>`);
  if (archives.length <= MOST_OPEN_NAMES) return lines;
  const ends = [archives[0], archives.at(-1)].map((archive = '') => baseName(archive));
  return html`<details><summary>${archives.length} files, ${ends.join(' to ')}</summary>${lines}</details>`;
}

/** Joined years share one row for each input. */
function archiveTable(cutFrom: readonly CutFrom[]): Markup | false {
  const rows = [...group(cutFrom, ({ input }) => baseName(input))].map(([input, cuts]) => [
    input,
    archiveList([...new Set(cuts.flatMap(({ archives }) => archives))].sort()),
  ]);
  return rows.length > 0 && table('Archives', ['Input', 'Taken from'], rows, 'files');
}

function downloadTable(downloads: readonly DownloadRecord[]): Markup | false {
  const rows = downloads.map(({ address, date, sha256 }) => [address, unbroken(date.slice(0, 10)), html`<code>${sha256}</code>`]);
  return rows.length > 0 && fileTable('Downloads', ['Downloaded from', 'On', 'SHA-256'], rows);
}

export function provenanceSection(
  inputs: readonly FileRecord[],
  { cutFrom = [], downloads = [] }: Background = {},
  decks: readonly DeckResult[] = [],
): Markup {
  const rows = inputs.map(({ name, bytes, sha256 }) => [name, unbroken(`${bytes} bytes`), html`<code>${sha256}</code>`]);
  return section(
    'provenance',
    'Provenance',
    archiveTable(cutFrom),
    fileTable('Inputs', ['Input', 'Size', 'SHA-256'], rows),
    downloadTable(downloads),
    decks.map(({ deck, text }) => html`<details open><summary>${deck}</summary><pre>${text}</pre></details>`),
    html`<p class="quiet">This page was made by ${PRODUCT}.</p>`,
  );
}
