/** When a station's cup anemometer gave way to the ice-free (sonic) sensor, which has no starting threshold. */
import { findAsosStation } from '../observations/asos.ts';
import { dayNumber } from '../observations/calendar.ts';
import { ICE_FREE_TABLE } from './ice-free-table.ts';

/** The day for a WBAN number, or else for a call sign such as KDAL or PAFA; undefined if the table lacks the station. */
export function findIceFreeDay(wban: number, callSign = ''): number | undefined {
  const sign = findAsosStation(wban)?.callSign ?? callSign.toUpperCase();
  const dates = new Map(ICE_FREE_TABLE.split(/\s/).map((entry) => [entry.slice(0, -7), entry.slice(-6)]));
  const date = dates.get(sign.replace(/^K(?=...$)/, ''));
  return date ? dayNumber(2000 + Number(date.slice(0, 2)), Number(date.slice(2, 4)), Number(date.slice(4))) : undefined;
}
