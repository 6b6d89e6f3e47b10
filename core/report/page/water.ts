/** The page's account of a site over water. */

import type { Spread, WaterMonth } from '../water-account.ts';
import type { Markup } from './html.ts';
import { decimal, html, percent, section, table } from './html.ts';

function spreadCells({ count, sum, least, most }: Spread, scale: number, decimals: number): string[] {
  if (least === null || most === null) return ['', ''];
  const shown = (value: number): string => decimal(value * scale, decimals);
  return [shown(sum / count), `${shown(least)} to ${shown(most)}`];
}

export function waterSection(months: readonly WaterMonth[] = []): Markup | false {
  const heading = ['Month', 'Hours', 'Convective', 'Air less sea, K', 'Its range', 'Roughness, mm', 'Its range'];
  const rows = months.map(({ month, hours, convective, difference, roughness }) => [
    month,
    hours,
    percent(convective, hours),
    ...spreadCells(difference, 1, 1),
    ...spreadCells(roughness, 1000, 3),
  ]);
  return (
    months.length > 0 &&
    section(
      'water',
      'Over water',
      html`<p class="quiet">Means of the hours that have fluxes. Air that is cooler than the sea is convective, by night too. The surface file prints a roughness under 0.05 mm as 0.</p>`,
      table('Air and sea by month', heading, rows),
    )
  );
}
