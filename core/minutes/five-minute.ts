/** The wind in a five-minute record, which holds a METAR. */
import { calendarDate, hourEnding } from '../observations/calendar.ts';
import type { Line } from '../text/line.ts';
import { FIVE_MINUTE_DIGITS } from './direction-digits.ts';
import { type Cause, minuteOfDay, type RecordKind, TOO_MANY_KNOTS, type Wind, windOf } from './record.ts';

const WIND_COLUMN = 67;
const WIND_COLUMN_AFTER_AUTO = 72;
const UTC_COLUMN = 61;
/** As in 16010KT or 16010G1. */
const GROUP_WIDTH = 7;

/** A direction in whole tens is spread by a fixed digit, so that hourly means do not gather on the tens. */
function spread(degrees: number, minute: number): number {
  const { day, hour } = hourEnding(Math.ceil(minute / 60));
  const slot = (minute / 5 + 11) % 12;
  const digit = Number(FIVE_MINUTE_DIGITS.charAt(((calendarDate(day).month - 1) * 24 + hour - 1) * 12 + slot));
  const direction = degrees + digit - 4;
  return direction > 360 ? direction - 360 : direction;
}

function causeWithoutGroup(text: string, group: string): Cause {
  if (group.startsWith('VRB')) return 'variable';
  if (/ COR \d{5}(KT|G)/.test(text)) return 'corrected';
  if (group.length < GROUP_WIDTH) return 'cut';
  return /\dKT/.test(text) ? 'shifted' : 'missing';
}

function wind(line: Line, minute: number): Wind | Cause {
  if (minute % 5 !== 0) return 'start';
  const text = line.text(1, line.length);
  if (!text.includes('5-MIN')) return line.length < WIND_COLUMN ? 'cut' : 'stray';
  const column = text.includes('AUTO') ? WIND_COLUMN_AFTER_AUTO : WIND_COLUMN;
  const group = line.text(column, GROUP_WIDTH);
  if (!/^\d{5}(KT|.?G)/.test(group)) return causeWithoutGroup(text, group);
  const degrees = 10 * line.digits(column, 2);
  const knots = line.digits(column + 2, 3);
  if (degrees > 360 || knots >= TOO_MANY_KNOTS) return 'range';
  return degrees === 0 || knots === 0 ? 'calm' : windOf(spread(degrees, minute), knots);
}

export const FIVE_MINUTE: RecordKind = {
  name: 'five-minute',
  keyword: 'DAT5FILE',
  wind,
  utcMinute: (line) => minuteOfDay(line, UTC_COLUMN),
};
