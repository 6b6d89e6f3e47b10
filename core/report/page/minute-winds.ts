/** The page's account of the winds that were made from raw minutes. */
import type { MinutesSummary, MonthOfWinds } from '../../minutes/account.ts';
import { figuresTable, html, legend, type Markup, percent, section, table, unbroken } from './html.ts';

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [440, 170, 40, 10, 20];
const [FROM_ONE, WITH_FIVE] = ['#0072b2', '#56b4e9'];
const MOST_LABELS = 6;

function withWind({ valid, calm }: MonthOfWinds): number {
  return valid + calm;
}

function chart(months: readonly MonthOfWinds[]): Markup {
  const step = (WIDTH - LEFT - 20) / months.length;
  const width = Math.min(step * 0.8, 40).toFixed(1);
  const x = (index: number): number => LEFT + (index + 0.5) * step;
  const y = (share: number): number => TOP + (1 - share) * (HEIGHT - TOP - BOTTOM);
  const bar = (index: number, share: number, colour: string): Markup =>
    html`<path stroke="${colour}" stroke-width="${width}" d="M${x(index).toFixed(1)} ${y(0)}V${y(share).toFixed(1)}"/>`;
  const grid = [0, 0.25, 0.5, 0.75, 1].map(
    (share) =>
      html`<path stroke="#e3e6ea" d="M${LEFT} ${y(share)}H${WIDTH - 20}"/><text text-anchor="end" x="${LEFT - 5}" y="${y(share) + 4}">${share * 100} %</text>`,
  );
  const bars = months.map((month, index) => [
    bar(index, withWind(month) / month.hours, WITH_FIVE),
    bar(index, (withWind(month) - month.withFiveMinutes) / month.hours, FROM_ONE),
    index % Math.ceil(months.length / MOST_LABELS) === 0 &&
      html`<text x="${x(index).toFixed(1)}" y="${HEIGHT - 5}">${month.month}</text>`,
  ]);
  return html`<svg role="img" aria-label="Share of hours with a wind from minutes, by month" viewBox="0 0 ${WIDTH} ${HEIGHT}" text-anchor="middle">${grid}${bars}</svg>`;
}

function shares({ months }: MinutesSummary): Markup {
  const rows = months.map((month) => [
    month.month,
    month.hours,
    month.valid,
    month.calm,
    percent(withWind(month), month.hours),
    month.withFiveMinutes,
  ]);
  const key = legend([
    ['One-minute winds alone', FROM_ONE],
    ['With five-minute winds', WITH_FIVE],
  ]);
  return html`<div><figure><figcaption>Hours with a wind from minutes</figcaption>${chart(months)}</figure>
${months.some(({ withFiveMinutes }) => withFiveMinutes > 0) && key}
${figuresTable('Hours by month, as a table', ['Month', 'Hours', 'Valid', 'Calm', 'Share', 'With five-minute'], rows)}</div>`;
}

function losses({ rejected, oddities, departures, hoursLostToGarbling }: MinutesSummary): Markup {
  const findings = (label: string, list: MinutesSummary['oddities']): Markup | false =>
    list.length > 0 &&
    table(
      label,
      [label, unbroken('Hours')],
      list.map(({ text, hours }) => [text, unbroken(hours)]),
      'text',
    );
  const causes = rejected.map(({ cause, garbled, records }) => [garbled ? `garbled: ${cause}` : cause, records]);
  return html`<div>${findings("Oddities of AERMINUTE's method, which are followed", oddities)}
${findings('Departures from AERMINUTE', departures)}
<p class="quiet">Hours without a wind that have garbled records: ${hoursLostToGarbling}.</p>
${causes.length > 0 && figuresTable('Records that give no wind', ['Cause', 'Records'], causes)}</div>`;
}

export function minuteWindsSection(summaries: readonly MinutesSummary[]): Markup | false {
  const parts = summaries.map((summary) => {
    const sensor = summary.iceFreeDate ? `an ice-free sensor from ${summary.iceFreeDate}` : 'a cup anemometer throughout';
    return html`<p class="quiet">Station ${summary.wban} ${summary.callSign}, with ${sensor}.</p><div class="pair">${shares(summary)}${losses(summary)}</div>`;
  });
  return parts.length > 0 && section('minutes', 'One-minute winds', parts);
}
