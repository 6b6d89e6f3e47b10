/** Finds sensors that are stuck, by table 8-4 of EPA's Meteorological Monitoring Guidance (EPA-454/R-99-005). */

import type { Log } from '../../messages/log.ts';
import { instant, isoHour, spokenHour } from '../../observations/calendar.ts';
import type { TowerRecord } from '../../observations/merged-day.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { Column, TowerLayout } from '../layout.ts';

interface Criterion {
  /** The guidance doubts a value that varies by no more than `steady` for so many hours. */
  readonly hours: number;
  readonly steady: number;
  /** Real weather can be that steady. It is not within this, the guidance's bound for three hours of wind, for so long. */
  readonly still: number;
}

const CRITERIA: Readonly<Record<string, Criterion>> = {
  WS: { hours: 12, steady: 0.5, still: 0.1 },
  WD: { hours: 18, steady: 10, still: 1 },
  TT: { hours: 12, steady: 0.5, still: 0.1 },
};

/** Nor is real weather steady, or calm, for this many times the guidance's hours. */
const FAR_LONGER = 3;
/** So many missing hours in a row do not end a spell. */
const LONGEST_GAP = 2;
/** Nor is it dead calm for a whole day. */
const CALM_HOURS = 24;
const ROUNDING = 1e-6;

interface Spell {
  /** An instant. */
  readonly from: number;
  /** Those that have a value. */
  readonly hours: number;
  readonly value: number;
}

/** The hours in which a column has a value, as instants, and those values. */
interface Series {
  readonly instants: number[];
  readonly values: number[];
  readonly isDirection: boolean;
}

function seriesOf(records: readonly TowerRecord[], { index, name }: Column): Series {
  const series: Series = { instants: [], values: [], isDirection: name === 'WD' };
  records.forEach((record) => {
    const value = record.values[index] ?? MISSING;
    if (!isPresent(value)) return;
    series.instants.push(instant(record));
    series.values.push(value);
  });
  return series;
}

/** How many values in a row, from the one at `start`, are within `width` of one another. */
function steadyHours({ instants, values, isDirection }: Series, start: number, width: number): number {
  let low = 0;
  let high = 0;
  let end = start + 1;
  for (; end < values.length && (instants[end] ?? 0) - (instants[end - 1] ?? 0) <= 1 + LONGEST_GAP; end++) {
    const change = (values[end] ?? MISSING) - (values[start] ?? MISSING);
    const apart = isDirection ? change - 360 * Math.round(change / 360) : change;
    low = Math.min(low, apart);
    high = Math.max(high, apart);
    if (high - low > width + ROUNDING) break;
  }
  return end - start;
}

function spellsOf(series: Series, width: number, least: number): Spell[] {
  const spells: Spell[] = [];
  for (let start = 0; start < series.values.length; ) {
    const hours = steadyHours(series, start, width);
    if (hours >= least) spells.push({ from: series.instants[start] ?? MISSING, hours, value: series.values[start] ?? MISSING });
    start += hours >= least ? hours : 1;
  }
  return spells;
}

function stuckSpells(records: readonly TowerRecord[], column: Column, { threshold, overWater }: TowerLayout): Spell[] {
  const criterion = CRITERIA[column.name];
  // The sea holds the air's temperature steady for days.
  if (!criterion || (overWater && column.name === 'TT')) return [];
  const { hours, steady, still } = criterion;
  const series = seriesOf(records, column);
  const isCalm = ({ value }: Spell): boolean => (column.name === 'WS' ? value <= threshold : column.name === 'WD' && value === 0);
  const isSeized = (spell: Spell): boolean => column.name === 'WS' && spell.hours >= CALM_HOURS;
  const long = spellsOf(series, steady, hours * FAR_LONGER).filter((spell) => column.name === 'WS' || !isCalm(spell));
  const unmoving = spellsOf(series, still, hours).filter((spell) => !isCalm(spell) || isSeized(spell));
  return unmoving.length > 0 ? unmoving : long;
}

/** `explained` are the columns that have had a warning. */
export function checkStuckSensors(
  records: readonly TowerRecord[],
  layout: TowerLayout,
  explained: readonly Column[],
  file: string,
  log: Log,
): void {
  const findings = layout.columns.flatMap((column) => {
    const spells = explained.includes(column) ? [] : stuckSpells(records, column, layout);
    const [longest] = spells.toSorted((one, other) => other.hours - one.hours);
    if (!longest) return [];
    const others = spells.length > 1 ? ` (the longest of ${spells.length} spells)` : '';
    return `${column.label} stays near ${Number(longest.value.toFixed(2))} for ${longest.hours} hours from ${spokenHour(isoHour(longest.from))}${others}`;
  });
  if (findings.length === 0) return;
  const meaning = "By the screening criteria of EPA's monitoring guidance, such a sensor may be stuck or iced.";
  log.tell('W57', { file }, `${findings.join('; ')}. ${meaning} The values are used. If it was, make them missing in the file.`);
}
