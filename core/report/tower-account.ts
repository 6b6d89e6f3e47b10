/** A tower's own completeness, before any substitution, and how it compares with the airport. */

import { group, sum } from 'd3-array';
import type { Setting } from '../hourly/setting.ts';
import type { Log } from '../messages/log.ts';
import { calendarDate } from '../observations/calendar.ts';
import type { MergedDay, TowerRecord } from '../observations/merged-day.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { Column, TowerLayout } from '../tower/layout.ts';
import { findColumn, heightOfLevel, measures } from '../tower/layout.ts';
import { quantityOf } from '../tower/quantities.ts';
import type { TowerComparison } from './tower-comparison.ts';
import { compareWithAirport } from './tower-comparison.ts';

export interface TowerAccount {
  /** As "2020 Q1", with their hours. */
  readonly quarters: readonly { readonly name: string; readonly hours: number }[];
  /** For each variable and level, the hours of each quarter that have a value. `height` is in m. */
  readonly variables: readonly { readonly name: string; readonly height: number | null; readonly present: readonly number[] }[];
  readonly besideAirport: TowerComparison | null;
}

const LEAST_WINDS = 0.75;

function hasValue({ values }: TowerRecord, column: Column, layout: TowerLayout): boolean {
  if (isPresent(values[column.index] ?? MISSING)) return true;
  // A calm has no direction and no turbulence, and lacks nothing.
  const needsWind = column.variable.combine === 'direction' || column.variable.combine === 'root-mean-square';
  return needsWind && (values[findColumn(layout, 'WS', column.level)?.index ?? -1] ?? MISSING) < layout.threshold;
}

function quarterOf(day: number): string {
  const { year, month } = calendarDate(day);
  return `${year} Q${Math.ceil(month / 3)}`;
}

export function accountOfTower(days: readonly MergedDay[], { layout, preparation }: Setting): TowerAccount | undefined {
  if (!layout) return undefined;
  const quarters = [...group(days, ({ day }) => quarterOf(day))];
  const records = quarters.map(([, own]) => own.flatMap(({ tower }) => tower));
  const all = records.flat();
  const heights = Array.from({ length: layout.levelCount }, (_, index) => heightOfLevel(all, layout, index + 1));
  const variables = layout.columns.flatMap((column) => {
    const name = column.name === 'PAMT' ? 'precipitation' : quantityOf(column.name)?.noun;
    const present = records.map((own) => own.filter((record) => hasValue(record, column, layout)).length);
    return name ? { name, height: heights[column.level - 1] || null, present } : [];
  });
  return {
    quarters: quarters.map(([name, own]) => ({ name, hours: own.length * 24 })),
    variables,
    besideAirport: compareWithAirport(days, layout, heights, preparation.anemometerHeight),
  };
}

/** Without the airport's winds, the hours that the tower lacks are missing, and have a warning of their own. */
export function checkTowerWinds(days: readonly MergedDay[], { layout, tower, preparation }: Setting, log: Log): void {
  if (!layout || !tower || !preparation.methods.useAirport || !measures(layout, 'WS')) return;
  const levels = layout.columns.flatMap((speed) =>
    speed.name === 'WS' ? [[speed, findColumn(layout, 'WD', speed.level) ?? speed]] : [],
  );
  const hasWind = (record: TowerRecord): boolean =>
    levels.some((pair) => pair.every((column) => hasValue(record, column, layout)));
  const share = sum(days, (day) => day.tower.filter(hasWind).length) / (days.length * 24);
  // A tower without any has been warned of as its file was read.
  if (share >= LEAST_WINDS || share === 0) return;
  const seen = `The tower has a wind in only ${Math.floor(100 * share)} % of the hours, and the airport's stands in for the rest.`;
  log.tell(
    'W76',
    preparation.place,
    `${seen} EPA asks 90 % of a tower before any substitution. Check its file and dates, or use the airport alone.`,
  );
}

/** The quarters of several periods side by side. Each period's own page sets the tower beside the airport. */
export function joinTowerAccounts(accounts: readonly TowerAccount[]): TowerAccount | undefined {
  const variables = accounts.at(-1)?.variables.map(({ name, height }) => {
    const present = accounts.flatMap(
      (account) =>
        account.variables.find((own) => own.name === name && own.height === height)?.present ?? account.quarters.map(() => 0),
    );
    return { name, height, present };
  });
  return variables && { quarters: accounts.flatMap(({ quarters }) => quarters), variables, besideAirport: null };
}
