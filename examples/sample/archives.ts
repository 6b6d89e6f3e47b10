/** Writes the made-up weather in the layouts of real archives. */
import { calendarDate, hourEnding, hourStarting, isoDate, type Period } from '../../core/observations/calendar.ts';
import { noise, weatherAt } from './weather.ts';

/** The station's number and place are those of Des Moines, so that the ASOS table knows it. Its weather is not. */
export const STATION = { wban: '14933', location: '41.534N 93.653W', clockShift: 6, elevation: 292 } as const;

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];

export const digits = (value: number, width: number): string => String(Math.round(value)).padStart(width, '0');
const signed = (value: number, width: number): string => (value < 0 ? '-' : '+') + digits(Math.abs(value), width);
const cell = (value: number | string): string => String(typeof value === 'number' ? Math.round(value) : value).padStart(7);

/** The UTC hours that cover the local days, with a day to spare at each end. */
export function* utcHours({ first, last }: Period): Generator<number> {
  for (let hour = (first - 1) * 24; hour < (last + 2) * 24; hour++) yield hour;
}

/** In whole tenths of m/s, °C, hPa and mm, but the direction in degrees, the cloud in eighths and the ceiling in m. */
type Report = Record<
  'day' | 'hour' | 'direction' | 'speed' | 'temperature' | 'dewPoint' | 'seaLevel' | 'station' | 'rain' | 'oktas' | 'ceiling',
  number
>;

/** One report an hour, at 54 minutes past, stamped in UTC. One in a hundred is lost. */
export function* reports(seed: number, period: Period): Generator<Report> {
  const tenths = (value: number): number => Math.sign(value) * Math.round(Math.abs(value) * 10) + 0;
  for (const utcHour of utcHours(period)) {
    if (noise(seed, 20, utcHour) < 0.01) continue;
    const { temperature, dewPoint, pressure, speed, direction, oktas, rain } = weatherAt(seed, utcHour + 1 - STATION.clockShift);
    const knots = Math.floor(speed / 0.51444);
    yield {
      ...hourStarting(utcHour),
      direction: knots < 3 ? 999 : Math.round(direction / 10) * 10 || 360,
      speed: knots < 3 ? 0 : Math.round(knots * 5.1444),
      temperature: tenths(temperature),
      dewPoint: tenths(dewPoint),
      seaLevel: tenths(pressure + 35),
      station: tenths(pressure),
      rain: tenths(rain),
      oktas,
      ceiling: oktas > 4 ? 1500 : 22000,
    };
  }
}

export function* isdLines(seed: number, period: Period): Generator<string> {
  for (const report of reports(seed, period)) {
    const { day, hour, direction, speed, temperature, dewPoint, seaLevel, station, rain, oktas, ceiling } = report;
    const wind = `${digits(direction, 3)}5${speed === 0 ? 'C' : 'N'}${digits(speed, 4)}5`;
    const added = `ADDAA101${digits(rain, 4)}95GF1${digits(oktas, 2)}991999999999999999999MA1${digits(seaLevel, 5)}5${digits(station, 5)}5REMMET009GENERATED`;
    const control = `${digits(added.length, 4)}725460${STATION.wban}${isoDate(day).replaceAll('-', '')}${digits(hour, 2)}547`;
    const air = `${signed(temperature, 4)}5${signed(dewPoint, 4)}5${digits(seaLevel, 5)}5`;
    yield `${control}+41534-093653FM-15+0292KDSM V020${wind}${digits(ceiling, 5)}59N0160935N5${air}${added}`;
  }
}

export interface Level {
  readonly pressure: number;
  /** Metres above the ground. */
  readonly height: number;
  readonly temperature: number;
  readonly direction: number;
  readonly speed: number;
}

/** A morning's ascent starts with an inversion. */
export function ascent(seed: number, utcHour: number): Level[] {
  const ground = weatherAt(seed, utcHour - STATION.clockShift);
  const inversion = utcHour % 24 === 12 ? 4 - ground.oktas / 3 : 0;
  let pressure = ground.pressure;
  return Array.from({ length: 22 }, (_, level) => {
    const temperature =
      ground.temperature + (level > 0 ? inversion : 0) - level * 1.6 + noise(seed, 21 + level, utcHour) * Math.min(level, 1);
    if (level > 0) pressure *= Math.exp(-260 / (29.3 * (temperature + 274)));
    return {
      pressure,
      height: level * 260,
      temperature,
      direction: (ground.direction + level * 3) % 360,
      speed: ground.speed + level * 0.6,
    };
  });
}

/** Soundings at 00 and 12 UTC. */
export function* fslLines(seed: number, period: Period): Generator<string> {
  for (const utcHour of utcHours(period)) {
    if (utcHour % 12 !== 0) continue;
    const { day, hour } = hourStarting(utcHour);
    const { year, month, dayOfMonth } = calendarDate(day);
    const levels = ascent(seed, utcHour);
    yield `${[254, hour, dayOfMonth].map(cell).join('')}      ${MONTHS[month - 1]}    ${year}`;
    yield `${[1, STATION.wban, 72546].map(cell).join('')}  41.53N 93.65W   292  99999`;
    yield [2, 99999, 99999, 99999, levels.length + 4, 99999, 3].map(cell).join('');
    yield `${cell(3)}           DSM${' '.repeat(14)}  99999     ms`;
    for (const { pressure, height, temperature, direction, speed } of levels) {
      const values = [pressure * 10, height + STATION.elevation, temperature * 10, temperature * 10 - 60, direction, speed * 10];
      yield [height === 0 ? 9 : 5, ...values].map(cell).join('');
    }
  }
}

export function* aerminuteLines(seed: number, { first, last }: Period): Generator<string> {
  yield `AERMINUTE Version 15272  WBAN: ${STATION.wban}    Call sign: KDSM    IFW: Y 01/15/2007 5-MIN USED: N`;
  for (let at = first * 24 + 1; at <= (last + 1) * 24; at++) {
    const { day, hour } = hourEnding(at);
    const { year, month, dayOfMonth } = calendarDate(day);
    const { speed, direction } = noise(seed, 50, day) < 0.1 ? { speed: 999, direction: 999 } : weatherAt(seed, at);
    const stamp = [year % 100, month, dayOfMonth, hour].map((part) => String(part).padStart(3)).join('');
    yield `${stamp}${speed.toFixed(2).padStart(8)}${(Math.round(direction) || 360).toFixed(1).padStart(7)}`;
  }
}

/** The columns of `towerLines`. */
export const TOWER_COLUMNS = 'OSYR OSMO OSDY OSHR OSMN TT01 WD01 WS01 SA01 TT02 WD02 WS02 SA02';

/** A mast with levels at 10 and 50 m, as a logger exports it. */
export function* towerLines(seed: number, { first, last }: Period, perHour: number): Generator<string> {
  for (let minute = first * 1440 + 60 / perHour; minute <= (last + 1) * 1440; minute += 60 / perHour) {
    const { day, hour } = minute % 1440 === 0 ? hourEnding(minute / 60) : hourStarting(Math.floor(minute / 60));
    const { year, month, dayOfMonth } = calendarDate(day);
    const { temperature, direction, speed } = weatherAt(seed, minute / 60);
    const sigma = 8 + 12 * noise(seed, 51, minute);
    const values = [
      temperature,
      direction,
      speed * 0.9,
      sigma,
      temperature - 0.3,
      (direction + 6) % 360,
      speed * 1.25,
      sigma * 0.7,
    ];
    yield [year % 100, month, dayOfMonth, hour, minute % 60, ...values.map((value) => value.toFixed(2))].join(',');
  }
}
