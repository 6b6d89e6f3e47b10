/** The page's account of what a diff against EPA's program would show, and of the soundings that stood in. */

import type { StandIn } from '../../hourly/preparer.ts';
import { spokenHour } from '../../observations/calendar.ts';
import type { Departure } from '../departures.ts';
import type { Content, Markup } from './html.ts';
import { html, section, table, unbroken } from './html.ts';

function describeRun({ first, last }: Departure['runs'][number]): string {
  if (first === last) return spokenHour(first);
  return `${spokenHour(first)} to ${first.slice(0, 10) === last.slice(0, 10) ? Number(last.slice(11)) : spokenHour(last)}`;
}

export function departuresSection(departures: readonly Departure[]): Markup {
  const title = "Departures from EPA's program";
  if (departures.length === 0) return section('departures', title, html`<p>None that we know of took effect in these hours.</p>`);
  const rows = departures.map(({ text, hours, first, runs }) => {
    const list = runs.map(describeRun).join('; ') || `From ${spokenHour(first)}`;
    return [
      text,
      unbroken(hours),
      runs.length > 3 ? html`<details><summary>From ${spokenHour(first)}</summary>${list}</details>` : list,
    ];
  });
  return section(
    'departures',
    title,
    html`<p class="quiet">A diff against EPA's output may show these hours, and the mixing heights of the hours that follow them.</p>`,
    table(title, ['What differs', unbroken('Hours'), 'When'], rows, 'text'),
  );
}

export function standInTable(mornings: readonly StandIn[]): Content {
  const rows = mornings.map(({ morning, station, from }) => [morning, station, from]);
  const label = `Mornings with a substituted sounding: ${mornings.length}`;
  return (
    mornings.length > 0 &&
    html`<details ${mornings.length <= 20 && 'open'}><summary>${label}</summary>${table(label, ['Morning', 'Station', 'Its morning'], rows)}</details>`
  );
}
