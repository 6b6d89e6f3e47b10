/** The page's account of what the hours were made from. */

import { PRODUCT } from '../../version.ts';
import type { Background, CutFrom, DeckResult, DownloadRecord, FileRecord } from '../manifest.ts';
import { type Content, html, type Markup, section, table } from './html.ts';

/** It starts open, so that it prints. */
function fileTable(label: string, heading: readonly string[], rows: readonly Content[][]): Markup {
  return html`<details open><summary>${label}: ${rows.length}</summary>${table(label, heading, rows, 'files')}</details>`;
}

/** Each archive once, under its own name, with the inputs that were cut from it. */
function archiveTable(cutFrom: readonly CutFrom[]): Markup | false {
  const inputs = new Map<string, Set<string>>();
  for (const { input, archives } of cutFrom)
    for (const archive of archives)
      inputs.set(archive, (inputs.get(archive) ?? new Set<string>()).add(input.replace(/^.*\//, '')));
  const rows = [...inputs].map(([archive, names]) => [archive, [...names].join(', ')]);
  return rows.length > 0 && fileTable('Archives', ['Archive', 'Read as'], rows);
}

function downloadTable(downloads: readonly DownloadRecord[]): Markup | false {
  const rows = downloads.map(({ address, date, sha256 }) => [
    address,
    html`<span class="whole">${date.slice(0, 10)}</span>`,
    html`<code>${sha256}</code>`,
  ]);
  return rows.length > 0 && fileTable('Downloads', ['Downloaded from', 'On', 'SHA-256'], rows);
}

export function provenanceSection(
  inputs: readonly FileRecord[],
  { cutFrom = [], downloads = [] }: Background = {},
  decks: readonly DeckResult[] = [],
): Markup {
  const rows = inputs.map(({ name, bytes, sha256 }) => [
    name,
    html`<span class="whole">${bytes}</span>`,
    html`<code>${sha256}</code>`,
  ]);
  return section(
    'provenance',
    'Provenance',
    archiveTable(cutFrom),
    fileTable('Inputs', ['Input', 'Bytes', 'SHA-256'], rows),
    downloadTable(downloads),
    decks.map(({ deck, text }) => html`<details open><summary>${deck}</summary><pre>${text}</pre></details>`),
    html`<p class="quiet">This page was made by ${PRODUCT}.</p>`,
  );
}
