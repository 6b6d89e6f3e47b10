/** Looks up when a station became ASOS, and how high its anemometer is. */
import { ASOS_TABLE } from './asos-table.ts';
import { dayNumber } from './calendar.ts';

export interface AsosStation {
  readonly wban: number;
  readonly callSign: string;
  readonly commissioned: number;
  /** m; NaN where unknown. */
  readonly anemometerHeight: number;
}

let rows: string[][] | undefined;

/** Finds a station by its WBAN number, or else by its call sign of three or four letters. */
export function findAsosStation(wban: number, callSign = ''): AsosStation | undefined {
  rows ??= ASOS_TABLE.trim()
    .split(/[|\n]/)
    .map((row) => row.trim().split(' '));
  const row =
    rows.find(([number]) => Number(number) === wban) ??
    rows.find(([, call = '']) => call === callSign || call === `K${callSign}`);
  if (!row) return undefined;
  const [number, call = '', date = '', height] = row;
  return {
    wban: Number(number),
    callSign: call,
    commissioned: dayNumber(Number(date.slice(0, 4)), Number(date.slice(4, 6)), Number(date.slice(6))),
    anemometerHeight: Number(height) > 0 ? Number(height) : Number.NaN,
  };
}

/** Whether the hour that ends at a local instant was measured by ASOS (guide 5.2). */
export function isAfterCommissioning(station: AsosStation | undefined, localInstant: number): boolean {
  return station !== undefined && localInstant > station.commissioned * 24;
}
