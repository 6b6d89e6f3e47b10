/** Finds a date and a time of day in a line, as loggers and spreadsheets write them. */

/** Three numbers as they were written. */
export interface WrittenDate {
  readonly text: string;
  readonly numbers: readonly [number, number, number];
  /** They are year, month and day, beyond doubt. Otherwise someone must say what their order is. */
  readonly isInOrder: boolean;
}

export interface WrittenClock {
  readonly text: string;
  /** Since midnight. NaN if it is no time of day. */
  readonly minutes: number;
  /** Hours ahead of UTC, where the time says so. */
  readonly utcOffset: number | undefined;
}

/** What stands in a line where its date and its time were. */
export const DATE_MARK = '@date';
export const CLOCK_MARK = '@clock';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = `(?:${MONTHS.join('|')})[a-z]*\\.?`;
const SPELLINGS = [
  String.raw`\d{1,4}(?<mark>[-/.])\d{1,2}\k<mark>\d{1,4}`,
  String.raw`\d{1,4}\.?[- /]?${MONTH}[- /]?\d{1,4}`,
  String.raw`${MONTH}[- /]\d{1,2},?[- /]\d{2,4}`,
];
const COMPACT = /(?<=^|[\s,;"])((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:T?([0-2]\d)(?:([0-5]\d)([0-5]\d)?)?(Z)?)?(?=$|[\s,;"])/;
const DATE = new RegExp(String.raw`(?<=^|[\s,;])"?(?<date>${SPELLINGS.join('|')})(?:[T_:](?=\d)|"|(?=$|[\s,;]))`, 'i');
const TIME = String.raw`(\d\d?)(?:[:h](\d\d)(?::(\d\d(?:\.\d+)?))?|(?= ?[ap]\.?m\b))(?: ?([ap])\.?m\.?)?`;
/** After a blank, an offset must not look like a value. */
const OFFSET = String.raw`Z|[+-]\d\d(?::?\d\d)?| [+-](?:0\d:?|1\d:)[03]0| UTC| GMT`;
/** Such a name stands for different offsets in different countries, so it is passed over. */
const STANDARD_ZONE = ' (?:[ECMPHL]|AK)ST';
const CLOCK = new RegExp(String.raw`(?<=^|[\s,;])"?${TIME}(?:(${OFFSET})|${STANDARD_ZONE})?"?(?=$|[\s,;])`, 'i');
/** A logger's stamp may miss its minute by this many seconds. */
const SLACK_SECONDS = 5;

function writtenDate(text: string): WrittenDate {
  const month = MONTHS.findIndex((name) => text.toLowerCase().includes(name)) + 1;
  const [first = 0, second = 0, third = 0] = (text.match(/\d+/g) ?? []).map(Number);
  if (month === 0) return { text, numbers: [first, second, third], isInOrder: first > 99 };
  return { text, numbers: first > 31 ? [first, month, second] : [second, month, first], isInOrder: true };
}

/** Hours ahead of UTC, from -06:00 or Z. */
export function offsetOf(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) + Number(minutes) / 60);
}

function writtenClock([text, hourText, minute = '0', second = '0', half, zone]: RegExpExecArray): WrittenClock {
  const written = Number(hourText);
  const hour = half ? (written % 12) + (/p/i.test(half) ? 12 : 0) : written;
  const seconds = (hour * 60 + Number(minute)) * 60 + Number(second);
  const minutes = Math.round(seconds / 60);
  const isTime = Number(minute) < 60 && minutes <= 1440 && !(half && written > 12);
  return {
    text: text.replaceAll('"', ''),
    minutes: isTime && Math.abs(seconds - minutes * 60) <= SLACK_SECONDS ? minutes : Number.NaN,
    utcOffset: zone === undefined ? undefined : offsetOf(zone),
  };
}

/** 201504130100 becomes 2015-04-13 01:00:00. */
function spelledOut(text: string): string {
  return text.replace(COMPACT, (_, year, month, day, hour, minute = '00', second = '00', zone = '') => {
    return `${year}-${month}-${day}${hour ? ` ${hour}:${minute}:${second}${zone}` : ''}`;
  });
}

export interface Stamped {
  /** The line, with marks in the place of its first date and its first time. */
  readonly rest: string;
  readonly date: WrittenDate | undefined;
  readonly clock: WrittenClock | undefined;
}

export function findStamp(line: string): Stamped {
  const text = DATE.test(line) ? line : spelledOut(line);
  const date = DATE.exec(text);
  const isJoined = date !== null && /[T_:]$/i.test(date[0]);
  const dated = date ? text.replace(DATE, isJoined ? `${DATE_MARK} ` : DATE_MARK) : text;
  const clock = CLOCK.exec(dated);
  return {
    rest: clock ? dated.replace(CLOCK, CLOCK_MARK) : dated,
    date: date ? writtenDate(date.groups?.date ?? '') : undefined,
    clock: clock ? writtenClock(clock) : undefined,
  };
}
