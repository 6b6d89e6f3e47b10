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
  readonly from: TowerRecord;
  /** Those that have a value. */
  readonly hours: number;
  readonly value: number;
}

/** How many records in a row, from the one at `start`, have values within `width` of one another. */
function steadyHours(records: readonly TowerRecord[], start: number, { index, name }: Column, width: number): number {
  const value = records[start]?.values[index] ?? MISSING;
  let low = 0;
  let high = 0;
  for (let hours = 1; ; hours++) {
    const next = records[start + hours];
    const last = records[start + hours - 1];
    if (!last || !next || instant(next) - instant(last) > 1 + LONGEST_GAP) return hours;
    const change = (next.values[index] ?? MISSING) - value;
    const apart = name === 'WD' ? change - 360 * Math.round(change / 360) : change;
    low = Math.min(low, apart);
    high = Math.max(high, apart);
    if (!(high - low <= width + ROUNDING)) return hours;
  }
}

function spellsOf(records: readonly TowerRecord[], column: Column, width: number, least: number): Spell[] {
  const spells: Spell[] = [];
  for (let start = 0; start < records.length; ) {
    const hours = steadyHours(records, start, column, width);
    const from = hours >= least && records[start];
    if (from) spells.push({ from, hours, value: from.values[column.index] ?? MISSING });
    start += from ? hours : 1;
  }
  return spells;
}

function stuckSpells(all: readonly TowerRecord[], column: Column, { threshold, overWater }: TowerLayout): Spell[] {
  const criterion = CRITERIA[column.name];
  // The sea holds the air's temperature steady for days.
  if (!criterion || (overWater && column.name === 'TT')) return [];
  const { hours, steady, still } = criterion;
  const records = all.filter(({ values }) => isPresent(values[column.index] ?? MISSING));
  const isCalm = ({ value }: Spell): boolean => (column.name === 'WS' ? value <= threshold : column.name === 'WD' && value === 0);
  const isSeized = (spell: Spell): boolean => column.name === 'WS' && spell.hours >= CALM_HOURS;
  const long = spellsOf(records, column, steady, hours * FAR_LONGER).filter((spell) => column.name === 'WS' || !isCalm(spell));
  const unmoving = spellsOf(records, column, still, hours).filter((spell) => !isCalm(spell) || isSeized(spell));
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
    return `${column.label} stays near ${Number(longest.value.toFixed(2))} for ${longest.hours} hours from ${spokenHour(isoHour(instant(longest.from)))}${others}`;
  });
  if (findings.length === 0) return;
  const meaning = "By the screening criteria of EPA's monitoring guidance, such a sensor may be stuck or iced.";
  log.tell('W57', { file }, `${findings.join('; ')}. ${meaning} The values are used. If it was, make them missing in the file.`);
}
