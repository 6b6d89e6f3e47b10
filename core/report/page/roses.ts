/** Charts by direction: the wind, and the roughness that it met. */

import { least, max, sum, ticks } from 'd3-array';
import { arc } from 'd3-shape';
import { COMPASS, SEASONS } from '../../aermod/completeness.ts';
import { type Figures, meansOf, type SeasonFigures, SPEED_BOUNDS } from '../figures.ts';
import { type Content, decimal, figuresTable, html, legend, type Markup, percent, section } from './html.ts';

/** Viridis, which runs from light to dark for every kind of colour vision. */
const SPEED_COLOURS = ['#fde725', '#7ad151', '#22a884', '#2a788e', '#414487', '#440154'];
const SPEED_LABELS = [
  ...SPEED_BOUNDS.map((bound, index) => (index === 0 ? `under ${bound}` : `${SPEED_BOUNDS[index - 1]}–${bound}`)),
  `from ${SPEED_BOUNDS.at(-1)}`,
];
const POINT_ANGLE = (2 * Math.PI) / COMPASS.length;
const wedge = arc().digits(1);

type Rose = Pick<SeasonFigures, 'hours' | 'calm' | 'rose'>;

/** `stacks` gives, for each point of the compass, the lengths of its pieces from the middle out. */
function polarChart(
  label: string,
  stacks: readonly (readonly number[])[],
  colours: readonly string[],
  top: number,
  radius: number,
  unit: string,
): Markup {
  if (top === 0) return html`<p class="quiet">No hour has a wind with a direction.</p>`;
  const scale = (value: number): number => 4 + ((radius - 4) * value) / top;
  const rings = ticks(0, top, radius > 100 ? 3 : 2).filter((tick) => tick > 0);
  const pieces = stacks.flatMap((lengths, point) =>
    lengths.map((length, index) => {
      const before = sum(lengths.slice(0, index));
      const angles = { startAngle: (point - 0.45) * POINT_ANGLE, endAngle: (point + 0.45) * POINT_ANGLE };
      return (
        length > 0 &&
        html`<path fill="${colours[index]}" d="${wedge({ ...angles, innerRadius: scale(before), outerRadius: scale(before + length) }) ?? ''}"/>`
      );
    }),
  );
  // The rings are labelled where the chart is emptiest.
  const clearest = least([2, 6, 10, 14], (point) => sum(stacks.slice(point - 1, point + 2).flat())) ?? 2;
  const at = (distance: number, point: number): Content =>
    html`x="${decimal(distance * Math.sin(point * POINT_ANGLE), 1)}" y="${decimal(4 - distance * Math.cos(point * POINT_ANGLE), 1)}"`;
  const half = radius + 18;
  return html`<svg role="img" aria-label="${label}" viewBox="${-half} ${-half} ${2 * half} ${2 * half}" text-anchor="middle">
<g fill="none" stroke="#d5d9de"><path d="M${-radius} 0H${radius}M0 ${-radius}V${radius}"/>${rings.map((ring) => html`<circle r="${decimal(scale(ring), 1)}"/>`)}</g>
<g stroke="#fff" stroke-width=".4">${pieces}</g>${[0, 4, 8, 12].map((point) => html`<text ${at(radius + 10, point)}>${COMPASS[point]}</text>`)}
<g stroke="#fff" stroke-width="2.5" paint-order="stroke">${rings.map((ring) => html`<text ${at(scale(ring), clearest)}>${ring}${unit}</text>`)}</g>
</svg>`;
}

function shares({ hours, rose }: Rose): number[][] {
  return rose.map((counts) => counts.map((count) => (100 * count) / (hours || 1)));
}

function roseFigure(name: string, rose: Rose, top: number, radius: number): Markup {
  const chart = polarChart(`Wind rose, ${name}`, shares(rose), SPEED_COLOURS, top, radius, ' %');
  return html`<figure><figcaption>${name} <small>${percent(rose.calm, rose.hours)} calm</small></figcaption>${chart}</figure>`;
}

function roseTable(name: string, { rose, calm }: Rose): Markup {
  const rows = rose.map((counts, point) => [COMPASS[point], ...counts, sum(counts)]);
  return figuresTable(
    `Hours by direction and speed, ${name}`,
    ['From', ...SPEED_LABELS, 'All'],
    [...rows, ['Calm', ...SPEED_LABELS.map(() => ''), calm]],
  );
}

function presentSeasons({ seasons }: Figures): (SeasonFigures & { name: string })[] {
  return seasons.map((season, index) => ({ ...season, name: SEASONS[index] ?? '' })).filter(({ hours }) => hours > 0);
}

export function windSection(figures: Figures): Markup {
  const seasons = presentSeasons(figures);
  const whole: Rose = {
    hours: sum(seasons, ({ hours }) => hours),
    calm: sum(seasons, ({ calm }) => calm),
    rose: COMPASS.map((_, point) => SPEED_LABELS.map((_label, speed) => sum(seasons, ({ rose }) => rose[point]?.[speed]))),
  };
  const topOf = (roses: readonly Rose[]): number => max(roses.flatMap(shares), (lengths) => sum(lengths)) ?? 0;
  const apart = seasons.length > 1 ? seasons : [];
  return section(
    'wind',
    'Wind',
    html`<p class="quiet">The share of all hours, by the direction that the wind comes from.</p>`,
    legend(SPEED_LABELS.map((label, index) => [`${label} m/s`, SPEED_COLOURS[index] ?? ''])),
    html`<div class="pair">${roseFigure('Whole period', whole, topOf([whole]), 180)}<div class="quad">${apart.map((season) => roseFigure(season.name, season, topOf(apart), 90))}</div></div>`,
    roseTable('whole period', whole),
    apart.map((season) => roseTable(season.name, season)),
  );
}

export function roughnessSection(figures: Figures): Markup {
  const seasons = presentSeasons(figures).map(({ name, roughness }) => ({ name, lengths: meansOf(roughness) }));
  const top = max(seasons.flatMap(({ lengths }) => lengths)) ?? 0;
  // The sea's roughness is a fraction of a millimetre.
  const [unit, perMetre] = top < 0.01 ? [' mm', 1000] : [' m', 1];
  const charts = seasons.map(({ name, lengths }) => {
    const chart = polarChart(
      `Roughness length, ${name}`,
      lengths.map((length) => [length * perMetre || 0]),
      ['#2a788e'],
      top * perMetre,
      90,
      unit,
    );
    return html`<figure><figcaption>${name}</figcaption>${chart}</figure>`;
  });
  return section(
    'roughness',
    'Roughness by sector',
    html`<p class="quiet">The mean roughness length of the hours with a wind from each direction.</p>`,
    html`<div class="pair"><div class="quad">${charts.slice(0, 2)}</div><div class="quad">${charts.slice(2)}</div></div>`,
    figuresTable(
      'Roughness length in m',
      ['From', ...seasons.map(({ name }) => name)],
      COMPASS.map((point, index) => [point, ...seasons.map(({ lengths }) => decimal(lengths[index] ?? 0, 4))]),
    ),
  );
}
