/** The page's map of the land cover, with true north up, and the sectors and their circle drawn on it. */
import { type Sector, widthOf } from '../../land/site/site.ts';
import type { LandMap, LandSummary } from '../../land/summary.ts';
import { html, legend, type Markup } from './html.ts';

/** The circle's radius, and how far the picture reaches from its centre, in the picture's units. */
const [CIRCLE, EDGE] = [160, 196];
const NO_CLASS = '#ffffff';

/** After the colours of USGS's own maps, so that the map looks familiar. */
// biome-ignore format: a table
const COLOURS: Readonly<Record<number, string>> = {
  11: '#466b9f', 12: '#d1def8', 21: '#dec5c5', 22: '#d99282', 23: '#eb0000', 24: '#ab0000', 31: '#b3ac9f', 32: '#8f8a80',
  33: '#75507b', 41: '#68ab5f', 42: '#1c5f2c', 43: '#b5c58f', 51: '#af963c', 52: '#ccb879', 61: '#b05a8c', 71: '#dfdfc2',
  72: '#d1d182', 73: '#a3cc51', 74: '#82ba9e', 81: '#dcd939', 82: '#ab6c28', 83: '#c99a5b', 84: '#e8d1a0', 85: '#f09c36',
  90: '#b8d9eb', 91: '#a5cde3', 92: '#92c1db', 93: '#7fb5d3', 94: '#79aac6', 95: '#6c9fb8', 96: '#5f94ad', 97: '#5289a2',
  98: '#55b0b0', 99: '#3f9a9a',
};

/** A line along each run of a class's cells. */
function runsOf(code: number, rows: LandMap['rows']): string {
  const wanted = String(code);
  let path = '';
  for (const [y, row] of rows.entries()) {
    let start = 0;
    for (let x = 0; x <= row.length / 2; x++) {
      if (row.startsWith(wanted, 2 * x)) continue;
      if (x > start) path += `M${start} ${y}H${x}`;
      start = x + 1;
    }
  }
  return path;
}

function cells({ rows, classes, cellWidth, cellHeight, east, north, rotation }: LandMap, radius: number): Markup {
  const toGrid = `rotate(${-rotation}) scale(${CIRCLE / radius}) translate(${east - cellWidth / 2} ${-north}) scale(${cellWidth} ${cellHeight})`;
  const paths = classes.map(({ code }) => html`<path stroke="${COLOURS[code] ?? NO_CLASS}" d="${runsOf(code, rows)}"/>`);
  return html`<g transform="${toGrid}" stroke-width="1.04" shape-rendering="crispEdges">${paths}</g>`;
}

function pointAt(bearing: number, distance: number): [x: string, y: string] {
  const angle = (bearing * Math.PI) / 180;
  return [(distance * Math.sin(angle)).toFixed(1), (-distance * Math.cos(angle)).toFixed(1)];
}

function sectorLines(sectors: readonly Sector[]): Markup {
  const spokes = sectors.length > 1 ? sectors.map(({ start }) => `M0 0L${pointAt(start, CIRCLE).join(' ')}`).join('') : '';
  const outline = html`<circle r="${CIRCLE}"/><path d="${spokes}"/>`;
  const numbers = sectors.map((sector, index) => {
    const [x, y] = pointAt(sector.start + widthOf(sector) / 2, CIRCLE + 16);
    return html`<circle cx="${x}" cy="${y}" r="10" fill="#fff" stroke="#1b1f24"/><text x="${x}" y="${y}" dy="4">${index + 1}</text>`;
  });
  return html`<g fill="none"><g stroke="#fff" stroke-width="4">${outline}</g><g stroke="#1b1f24" stroke-width="1.5">${outline}</g></g>${numbers}`;
}

export function landMap({ map, radius, sectors }: LandSummary): Markup {
  const unclassed = 1 - map.classes.reduce((sum, { share }) => sum + share, 0);
  const key = map.classes.map(({ code, name }) => [name, COLOURS[code] ?? NO_CLASS] as const);
  const caption = `The circle's radius is ${radius / 1000} km. True north is up.`;
  return html`<div><figure><figcaption>Land cover and sectors <small>${caption}</small></figcaption>
<svg style="border-radius:50%" role="img" aria-label="Map of the land cover around the site, with the sectors. ${caption}" viewBox="${-EDGE} ${-EDGE} ${2 * EDGE} ${2 * EDGE}" text-anchor="middle">${cells(map, radius)}${sectorLines(sectors)}</svg></figure>
${legend(unclassed > 0.005 ? [...key, ['No data', NO_CLASS]] : key)}</div>`;
}
