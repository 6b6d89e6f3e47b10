/** One mast's hours, saved in the ways in which users have them. */

import type { Period } from '../../core/observations/calendar.ts';
import { TOWER_COLUMNS, towerLines } from './archives.ts';

export interface MastHour {
  /** When it ends, in UTC. */
  readonly end: Date;
  /** °C, degrees and m/s at 10 m, and the same two of the wind at 50 m. */
  readonly values: readonly [temperature: number, direction: number, speed: number, highDirection: number, highSpeed: number];
}

const HOUR_MILLISECONDS = 3_600_000;

/** The sample's mast, six hours behind UTC. */
export function mastHours(seed: number, period: Period): MastHour[] {
  const names = TOWER_COLUMNS.split(' ');
  return [...towerLines(seed, period, 1)].map((line) => {
    const cells = line.split(',').map(Number);
    const cell = (name: string): number => cells[names.indexOf(name)] ?? 0;
    return {
      end: new Date(Date.UTC(2000 + cell('OSYR'), cell('OSMO') - 1, cell('OSDY'), cell('OSHR') + 6)),
      values: [cell('TT01'), cell('WD01'), cell('WS01'), cell('WD02'), cell('WS02')],
    };
  });
}

function stamp(time: number): string {
  return new Date(time).toISOString().slice(0, 19).replace('T', ' ');
}

function quoted(...cells: string[]): string {
  return cells.map((cell) => `"${cell}"`).join();
}

/** A Campbell logger's file, in mph and °F, on UTC. */
export function toa5Lines(hours: readonly MastHour[]): string[] {
  const mph = (speed: number): string => (speed / 0.44704).toFixed(3);
  return [
    quoted('TOA5', 'Mast', 'CR1000', '1', 'OS', 'CPU:mast.CR1', '2', 'Hourly'),
    quoted('TIMESTAMP', 'RECORD', 'BattV', 'AirTF_10m', 'WindDir_10m', 'WS_10m', 'WindDir_50m', 'WS_50m'),
    quoted('TS', 'RN', 'Volts', 'Deg F', 'Deg', 'miles/hour', 'Deg', 'miles/hour'),
    quoted('', '', 'Min', 'Avg', 'WVc', 'WVc', 'WVc', 'WVc'),
    ...hours.map(({ end, values: [temperature, direction, speed, highDirection, highSpeed] }, record) =>
      [
        quoted(stamp(end.getTime())),
        record,
        12.6,
        (temperature * 1.8 + 32).toFixed(3),
        direction,
        mph(speed),
        highDirection,
        mph(highSpeed),
      ].join(),
    ),
  ];
}

/** AirData's hourly export, in knots and °F. The wind at 50 m is a second monitor. */
export function aqsLines(hours: readonly MastHour[]): string[] {
  const knots = (speed: number): number => speed / 0.51444;
  const dateAndTime = (time: number): string => quoted(...stamp(time).slice(0, 16).split(' '));
  const rowsOf = (parameter: string, monitor: number, unit: string, value: (hour: MastHour) => number): string[] =>
    hours.map((hour) => {
      const [local, utc] = [7, 1].map((back) => dateAndTime(hour.end.getTime() - back * HOUR_MILLISECONDS));
      return [
        quoted('19', '153', '0030', parameter),
        monitor,
        41.6,
        -93.7,
        local,
        utc,
        value(hour).toFixed(3),
        quoted(unit, 'Mast, north'),
      ].join();
    });
  return [
    quoted(
      ...'State Code,County Code,Site Num,Parameter Code,POC,Latitude,Longitude,Date Local,Time Local,Date GMT,Time GMT,Sample Measurement,Units of Measure,Method Name'.split(
        ',',
      ),
    ),
    ...rowsOf('62101', 1, 'Degrees Fahrenheit', ({ values }) => values[0] * 1.8 + 32),
    ...rowsOf('61102', 1, 'Degrees Compass', ({ values }) => values[1]),
    ...rowsOf('61101', 1, 'Knots', ({ values }) => knots(values[2])),
    ...rowsOf('61102', 2, 'Degrees Compass', ({ values }) => values[3]),
    ...rowsOf('61101', 2, 'Knots', ({ values }) => knots(values[4])),
  ];
}
