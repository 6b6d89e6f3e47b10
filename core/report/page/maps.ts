/** Day-by-hour maps: one column a day, and one row an hour. */

import { range, sum } from 'd3-array';
import { plural } from '../../messages/message.ts';
import { calendarDate, dayNumber, isoDate, type Period } from '../../observations/calendar.ts';
import { type Figures, SOURCES, VERDICTS } from '../figures.ts';
import { figuresTable, html, legend, Markup, MONTHS, section } from './html.ts';

type Day = Figures['days'][number];
type Key = readonly [label: string, colour: string, ofAllHours: string];

/** Okabe and Ito's colours, with the ordinary case pale. */
const SOURCE_KEYS: Readonly<Record<(typeof SOURCES)[number], Key>> = {
  airport: ["Airport's hourly report", '#a9d8f5', "has its wind from the airport's hourly report"],
  'one-minute': ['One-minute mean', '#0072b2', 'has its wind from one-minute means'],
  tower: ['Tower or model', '#f0c866', 'has its wind from the tower or model'],
  none: ['No wind', '#000000', 'lacks a wind'],
  unknown: ['Not said in the file', '#bbbbbb', 'has a wind whose source the file does not say'],
};
const VERDICT_KEYS: Readonly<Record<(typeof VERDICTS)[number], Key>> = {
  usable: ['Usable', '#eef0f2', 'is usable: none is calm or missing'],
  calm: ['Calm', '#56b4e9', 'is calm'],
  'wind speed': ['No wind', '#000000', 'lacks a wind'],
  'wind direction': ['No direction', '#cc79a7', 'lacks a wind direction'],
  temperature: ['No temperature', '#d55e00', 'lacks a temperature'],
  'cloud cover': ['No cloud', '#0072b2', 'lacks a cloud cover'],
  'convective height': ['No sounding or morning flux', '#e69f00', "lacks a sounding or the morning's flux"],
  turbulence: ['No u*', '#009e73', 'lacks u*'],
};
/** Over water an hour needs no cloud cover, so that is not why it has no fluxes. */
const NO_FLUXES: Key = ['No fluxes', '#0072b2', 'lacks fluxes'];
/** A period of up to this many days is one strip. A longer one has a strip for each year. */
const ONE_STRIP_DAYS = 400;

/** Runs of hours with one code. */
const RUNS = /(.)\1*/g;

/** Draws a stroke for each run of hours in a day, in its code's path, and counts the hours by month. */
function draw(
  days: readonly Day[],
  field: 'sources' | 'verdicts',
  first: number,
  codeCount: number,
  months: Map<string, number[]>,
): string[] {
  const pens = Array.from({ length: codeCount }, () => ({ path: '', x: 0, y: 0 }));
  let counts: number[] = [];
  let monthEnd = Number.NEGATIVE_INFINITY;
  days.forEach((day) => {
    if (day.day > monthEnd) {
      const { year, month } = calendarDate(day.day);
      monthEnd = dayNumber(month === 12 ? year + 1 : year, (month % 12) + 1, 1) - 1;
      counts = pens.map(() => 0);
      months.set(isoDate(day.day).slice(0, 7), counts);
    }
    const x = day.day - first;
    let start = 0;
    day[field].match(RUNS)?.forEach((run) => {
      const code = run.charCodeAt(0) - 48;
      const pen = pens[code];
      start += run.length;
      if (!pen) return;
      pen.path += `m${x - pen.x} ${start - run.length - pen.y}v${run.length}`;
      pen.x = x;
      pen.y = start;
      counts[code] = (counts[code] ?? 0) + run.length;
    });
  });
  return pens.map(({ path }) => path);
}

function dateLabels({ first, last }: Period): Markup[] {
  const length = last - first + 1;
  const { year, month: firstMonth } = calendarDate(first);
  const starts = Array.from(
    { length: 15 },
    (_, count) => dayNumber(year + Math.floor((firstMonth + count - 1) / 12), ((firstMonth + count - 1) % 12) + 1, 1) - first,
  );
  const marked = (length > 100 ? starts : range(0, length, Math.ceil(length / 6)))
    .filter((index) => index >= 0 && index < length * 0.95)
    .map((index) => ({ index, ...calendarDate(first + index) }));
  return marked.map(
    ({ index, month, dayOfMonth }) =>
      html`<span style="left:${((100 * index) / length).toFixed(1)}%">${length <= 100 && `${dayOfMonth} `}${MONTHS[month - 1]}</span>`,
  );
}

function strips(days: readonly Day[]): { name: string; period: Period }[] {
  const [first, last] = [days[0]?.day ?? 0, days.at(-1)?.day ?? 0];
  const [firstYear, lastYear] = [calendarDate(first).year, calendarDate(last).year];
  if (last - first < ONE_STRIP_DAYS)
    return [{ name: firstYear === lastYear ? `${firstYear}` : `${firstYear}–${lastYear}`, period: { first, last } }];
  return Array.from({ length: lastYear - firstYear + 1 }, (_, index) => firstYear + index).map((year) => ({
    name: `${year}`,
    period: { first: dayNumber(year, 1, 1), last: dayNumber(year, 12, 31) },
  }));
}

/** A map of one colour says no more than a sentence. The hours without a wind are on the other map, and count as no colour. */
function inOneSentence(keys: readonly Key[], totals: readonly number[]): Markup | undefined {
  const present = keys.filter((_, code) => totals[code]);
  const [only, ...others] = present.length > 1 ? present.filter((key) => key !== SOURCE_KEYS.none) : present;
  if (!only || others.length > 0) return undefined;
  const count = totals[keys.indexOf(only)] ?? 0;
  const rest = sum(totals) - count;
  return rest === 0
    ? html`<p>Each of the ${count} hours ${only[2]}.</p>`
    : html`<p>Apart from ${plural(rest, 'hour')} without a wind, each hour ${only[2]}.</p>`;
}

function map(title: string, days: readonly Day[], field: 'sources' | 'verdicts', keys: readonly Key[]): Markup[] {
  const months = new Map<string, number[]>();
  const figures = strips(days).map(({ name, period }) => {
    const within = days.filter(({ day }) => day >= period.first && day <= period.last);
    const paths = draw(within, field, period.first, keys.length, months).map(
      (path, code) => path && html`<path stroke="${keys[code]?.[1]}" d="${new Markup(path)}"/>`,
    );
    return html`<figure><figcaption><small>${name}</small></figcaption><div class="map"><div class="hours"><span>1</span><span>12</span><span>24</span></div>
<svg role="img" aria-label="${title}, ${name}" viewBox="-.5 0 ${period.last - period.first + 1} 24" preserveAspectRatio="none" shape-rendering="crispEdges">${paths}</svg>
<div class="dates">${dateLabels(period)}</div></div></figure>`;
  });
  const totals = keys.map((_, code) => sum(months.values(), (counts) => counts[code]));
  const sentence = inOneSentence(keys, totals);
  if (sentence) return [sentence];
  const shown = <T>(cells: readonly T[]): T[] => cells.filter((_, code) => keys[code] !== SOURCE_KEYS.unknown || totals[code]);
  return [
    html`<p class="quiet">One column a day, with its hours from top to bottom.</p>`,
    legend(keys.flatMap(([label, colour], code) => (totals[code] ? [[`${label}: ${totals[code]}`, colour] as const] : []))),
    ...figures,
    figuresTable(
      `${title}: hours by month`,
      ['Month', ...shown(keys).map(([label]) => label)],
      [...[...months].map(([month, counts]) => [month, ...shown(counts)]), ['All', ...shown(totals)]],
    ),
  ];
}

export function mapSections({ days }: Figures, isOverWater: boolean): Markup[] {
  const [missing, sources] = ['What is missing, and why', 'Where the wind came from'];
  const verdictKeys = VERDICTS.map((verdict) => (isOverWater && verdict === 'cloud cover' ? NO_FLUXES : VERDICT_KEYS[verdict]));
  const sourceKeys = SOURCES.map((source) => SOURCE_KEYS[source]);
  return [
    section('missing', missing, map(missing, days, 'verdicts', verdictKeys)),
    section('sources', sources, map(sources, days, 'sources', sourceKeys)),
  ];
}
