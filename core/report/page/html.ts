/** The building blocks of every page. */

import { STYLE } from './style.ts';

/** Markup is made only by `html`, which escapes every value that is not itself markup. So users' text stays text. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function render(content: Content): string {
  if (typeof content === 'number') return String(content);
  if (typeof content === 'string')
    return !/[&<>"']/.test(content) ? content : content.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
  if (content instanceof Markup) return content.text;
  let text = '';
  if (content) for (let index = 0; index < content.length; index++) text += render(content[index]);
  return text;
}

export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  let text = parts[0] ?? '';
  for (let index = 0; index < values.length; index++) text += render(values[index]) + parts[index + 1];
  return new Markup(text);
}

/** The first cell of each row names it. A table that is too wide scrolls, also by keyboard. */
export function table(
  label: string,
  heading: readonly Content[],
  rows: readonly (readonly Content[])[],
  kind = 'numbers',
): Markup {
  const body = rows.map(([first, ...rest]) => html`<tr><th scope="row">${first}${rest.map((cell) => html`<td>${cell}`)}`);
  const head = heading.map((cell) => html`<th scope="col">${cell}`);
  return html`<div class="scroll" tabindex="0" role="group" aria-label="${label}"><table class="${kind}"><thead><tr>${head}<tbody>${body}</table></div>`;
}

/** A chart's figures, folded away under it. */
export function figuresTable(label: string, heading: readonly Content[], rows: readonly (readonly Content[])[]): Markup {
  return html`<details><summary>${label}</summary>${table(label, heading, rows)}</details>`;
}

export function section(id: string, title: string, ...content: Content[]): Markup {
  return html`<section id="${id}"><h2>${title}</h2>${content}</section>`;
}

/** Text that is not to be broken across lines. */
export function unbroken(content: Content): Markup {
  return html`<span class="whole">${content}</span>`;
}

export function factList(facts: Readonly<Record<string, string>>): Markup {
  return html`<dl>${Object.entries(facts).map(([label, value]) => html`<dt>${label}<dd>${value}`)}</dl>`;
}

export function legend(entries: readonly (readonly [label: string, colour: string])[]): Markup {
  return html`<ul class="legend">${entries.map(([label, colour]) => html`<li><i style="background:${colour}"></i>${label}`)}</ul>`;
}

export function percent(part: number, whole: number): string {
  return whole > 0 ? `${((100 * part) / whole).toFixed(1)} %` : '–';
}

export function decimal(value: number, decimals: number): string {
  return Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '') : '–';
}

export const MONTHS: readonly string[] = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** A page that can load nothing and run nothing. */
export function page(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>${title}</title><style>${new Markup(STYLE)}</style>
<main>${body}</main></html>
`.text;
}
