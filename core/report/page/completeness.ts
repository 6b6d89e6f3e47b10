/** The page's verdict, and its table of quarters. A part of a quarter may fail, but never passes. */

import type { Completeness, Quarter } from '../../aermod/completeness.ts';
import { completeShare, describeParts, isCompleteEnough, isWholeQuarter, quarterName } from '../../aermod/completeness.ts';
import { type Content, html, type Markup, table } from './html.ts';

function mark(quarter: Quarter): Content {
  if (!isCompleteEnough(quarter)) return html`<strong class="fail">Fail</strong>`;
  return isWholeQuarter(quarter) ? 'Pass' : 'Part only';
}

export function completenessTable({ quarters, hours, calm, missing }: Completeness): Markup {
  const rows = quarters.map((own) => [quarterName(own), own.hours, own.calm, own.missing, completeShare(own), mark(own)]);
  const all = ['All', hours, calm, missing, completeShare({ hours, missing }), ''];
  return html`<div id="completeness">${table('Completeness by quarter', ['Quarter', 'Hours', 'Calm', 'Missing', 'Complete', 'At 90 %'], [...rows, all])}
<p class="quiet">Counted as AERMOD counts, over the hours in the file. A calm hour is not missing.</p></div>`;
}

function finding({ quarters }: Completeness): { kind: 'pass' | 'part' | 'fail'; word: string; text: string } {
  const failed = quarters.filter((quarter) => !isCompleteEnough(quarter)).length;
  if (failed > 0) {
    const which = quarters.length === 1 ? 'The one quarter' : `${failed} of ${quarters.length} quarters`;
    return { kind: 'fail', word: 'Fail.', text: `${which} ${failed === 1 ? 'is' : 'are'} under 90 % complete.` };
  }
  if (quarters.every(isWholeQuarter)) return { kind: 'pass', word: 'Pass.', text: 'Every quarter is at least 90 % complete.' };
  if (!quarters.some(isWholeQuarter)) return { kind: 'part', word: 'Not judged.', text: '' };
  return { kind: 'part', word: 'Partly judged.', text: 'Every whole quarter is at least 90 % complete.' };
}

/** `warnings` is their number, where that is known. */
export function verdict(completeness: Completeness, warnings: number | undefined): Markup {
  const { kind, word, text } = finding(completeness);
  const said = warnings === 1 ? 'There is 1 warning.' : `There are ${warnings || 'no'} warnings.`;
  const sentences = [text, describeParts(completeness), warnings !== undefined && said].filter(Boolean);
  return html`<p class="verdict ${kind}"><strong>${word}</strong> ${sentences.join(' ')}</p>`;
}
