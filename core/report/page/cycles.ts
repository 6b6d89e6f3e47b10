/** The page's charts of the mean day. */
import { extent, nice, range, ticks } from 'd3-array';
import { line } from 'd3-shape';
import { SEASONS } from '../../aermod/completeness.ts';
import { CYCLES, type Figures, meansOf } from '../figures.ts';
import { decimal, figuresTable, html, type Markup, section } from './html.ts';

const TITLES: Readonly<Record<(typeof CYCLES)[number], readonly [title: string, decimals: number]>> = {
  heatFlux: ['Heat flux, W/m²', 1],
  frictionVelocity: ['Friction velocity u*, m/s', 3],
  convectiveHeight: ['Convective mixing height, m', 0],
  mechanicalHeight: ['Mechanical mixing height, m', 0],
};

/** Okabe and Ito's colours. The dashes tell the seasons apart without them. */
const STROKES = [
  ['#0072b2', 'none'],
  ['#009e73', '7 4'],
  ['#d55e00', '10 4 1 4'],
  ['#333333', '1 4'],
] as const;
const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [440, 200, 40, 10, 32];

interface Series {
  readonly season: number;
  readonly values: readonly number[];
}

function stroke(season: number, path: string): Markup {
  const [colour, dashes] = STROKES[season] ?? STROKES[0];
  return html`<path fill="none" stroke-width="2" stroke-linecap="round" stroke="${colour}" stroke-dasharray="${dashes}" d="${path}"/>`;
}

function chart(title: string, series: readonly Series[]): Markup {
  const [least, most] = extent(series.flatMap(({ values }) => values));
  if (least === undefined) return html`<p class="quiet">No hour has a value.</p>`;
  const [low, high] = nice(Math.min(least, 0), Math.max(most, 0) || 1, 4);
  const x = (hour: number): number => Math.round(LEFT + ((WIDTH - LEFT - 10) * (hour - 1)) / 23);
  const y = (value: number): number => Math.round(10 * (TOP + ((HEIGHT - TOP - BOTTOM) * (high - value)) / (high - low))) / 10;
  const path = line<number>((_, index) => x(index + 1), y).defined(Number.isFinite);
  const grid = ticks(low, high, 4).map(
    (tick) =>
      html`<path stroke="${tick === 0 ? '#8a929b' : '#e3e6ea'}" d="M${LEFT} ${y(tick)}H${x(24)}"/><text text-anchor="end" x="${LEFT - 5}" y="${y(tick) + 4}">${tick}</text>`,
  );
  const hours = [1, 6, 12, 18, 24].map((hour) => html`<text x="${x(hour)}" y="${HEIGHT - 17}">${hour}</text>`);
  return html`<svg role="img" aria-label="${title}, by hour and season" viewBox="0 0 ${WIDTH} ${HEIGHT}" text-anchor="middle">${grid}${hours}
<text x="${x(12.5)}" y="${HEIGHT - 3}">Hour ending, local standard time</text>${series.map(({ season, values }) => stroke(season, path(values) ?? ''))}</svg>`;
}

export function cyclesSection({ seasons }: Figures): Markup {
  const present = [...seasons.entries()].filter(([, { hours }]) => hours > 0);
  const figures = CYCLES.map((quantity) => {
    const [title, decimals] = TITLES[quantity];
    const series = present.map(([season, { cycles }]) => ({ season, values: meansOf(cycles[quantity]) }));
    const rows = range(24).map((index) => [index + 1, ...series.map(({ values }) => decimal(values[index] ?? 0, decimals))]);
    const numbers = figuresTable(`${title}, as a table`, ['Hour', ...series.map(({ season }) => SEASONS[season])], rows);
    return html`<div><figure><figcaption>${title}</figcaption>${chart(title, series)}</figure>${numbers}</div>`;
  });
  const key = present.map(
    ([season]) => html`<li><svg aria-hidden="true" viewBox="0 0 30 12">${stroke(season, 'M1 6H29')}</svg>${SEASONS[season]}`,
  );
  return section(
    'cycles',
    'Daily cycles',
    html`<p class="quiet">Means of the hours that have a value.</p><ul class="legend">${key}</ul><div class="pair">${figures}</div>`,
  );
}
