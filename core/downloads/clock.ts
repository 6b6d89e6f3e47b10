/** The clock of local standard time at a place. */

import timeZoneAt from '@photostructure/tz-lookup';
import type { Position } from '../observations/station.ts';

const MOST_HOURS_AHEAD = 12;

function hoursAheadOfUtc(timeZone: string, time: number): number {
  const parts = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }).format(time);
  const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(parts) ?? [];
  return Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60);
}

/** Summer time sets a clock ahead, so standard time is the lesser of January's and July's. AERMET takes whole hours, up to 12. */
export function standardClock({ latitude, longitude }: Position, year: number): { utcOffset: number; ground: string } {
  const zone = timeZoneAt(latitude, longitude);
  const exact = Math.min(...[0, 6].map((month) => hoursAheadOfUtc(zone, Date.UTC(year, month, 15))));
  const utcOffset = Math.min(Math.round(exact), MOST_HOURS_AHEAD) + 0;
  const ground = `standard time in ${zone}`;
  return { utcOffset, ground: utcOffset === exact ? ground : `the nearest that AERMET takes to ${exact}, which is ${ground}` };
}
