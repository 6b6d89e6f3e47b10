/** The page's account of the surface characteristics that were made from rasters. */
import { MONTH_NAMES } from '../../land/site/site.ts';
import type { LandSummary } from '../../land/summary.ts';
import { factList, html, type Markup, section, table } from './html.ts';
import { landMap } from './land-map.ts';

const PERIOD_NAMES = { ANNUAL: ['Year'], SEASONAL: ['Winter', 'Spring', 'Summer', 'Autumn'], MONTHLY: MONTH_NAMES };

function choices({ latitude, longitude, legend, moisture, moistures = [moisture], arid, snowMonths }: LandSummary): Markup {
  return factList({
    Centre: `${latitude}, ${longitude}`,
    Classes: legend === '1992' ? 'NLCD 1992' : 'NLCD 2001 and later',
    Moisture: `${moistures.join(', ').toLowerCase()}${arid ? ', in an arid region' : ''}`,
    'Snow on the ground': snowMonths.join(', ') || 'in no month',
  });
}

function sectorTable({ sectors }: LandSummary): Markup {
  const rows = sectors.map(({ start, end, airport }, index) => [index + 1, `${start}°`, `${end}°`, airport ? 'yes' : 'no']);
  return table('Sectors', ['Sector', 'From', 'To', 'Airport'], rows);
}

function valueTable({ frequency, sectors, periods }: LandSummary): Markup {
  const heading = ['Period', 'Albedo', 'Bowen ratio', ...sectors.map((_, index) => `z₀ ${index + 1}`)];
  const rows = periods.map(({ albedo, bowen, roughness }, index) => [
    PERIOD_NAMES[frequency][index],
    albedo.toFixed(2),
    bowen.toFixed(2),
    ...roughness.map((metres) => metres.toFixed(3)),
  ]);
  return html`${table('Albedo, Bowen ratio and roughness', heading, rows)}
<p class="quiet">z₀ is each sector's roughness in m, from the circle. Albedo and Bowen ratio are from a square of 10 km.</p>`;
}

export function landCoverSection(summaries: readonly LandSummary[]): Markup | false {
  const parts = summaries.map((summary) => [
    summaries.length > 1 && html`<h3>${summary.secondary ? 'Secondary' : 'Primary'} site</h3>`,
    html`<div class="pair">${landMap(summary)}<div>${choices(summary)}${sectorTable(summary)}</div></div>`,
    valueTable(summary),
  ]);
  return parts.length > 0 && section('land', 'Land cover', parts);
}
