/** One mast in each of its forms: its files beside station.json, and its description. */
import { dayNumber } from '../../core/observations/calendar.ts';
import { text } from '../../examples/sample/job.ts';
import { aqsLines, mastHours, toa5Lines } from '../../examples/sample/towers.ts';
import { workbook } from './workbook.ts';

export const MAST_PLACE = {
  ...{ id: '1', latitude: 41.6, longitude: -93.7, elevation: 300, threshold: 0.3 },
  surfaceCharacteristics: { sectors: [{ from: 0, to: 360, landUse: 'grassland' }], snow: [] },
};

const MEASURED = [
  ['temperature', 10],
  ['windDirection', 10],
  ['windSpeed', 10],
  ['windDirection', 50],
  ['windSpeed', 50],
];

const columns = (names, units = []) =>
  MEASURED.map(([variable, height], at) => ({ variable, height, column: names[at], unit: units[at] }));

export function mastForms(period = { first: dayNumber(2020, 1, 1), last: dayNumber(2020, 1, 3) }) {
  const hours = mastHours(1, period);
  const local = (end, back = 6) => new Date(end - back * 3_600_000);
  const plain = hours.map(({ end, values }) => {
    const start = local(end, 7);
    return [start.getUTCFullYear() % 100, start.getUTCMonth() + 1, start.getUTCDate(), start.getUTCHours() + 1, ...values].join(
      ' ',
    );
  });
  const names = ['Temp', 'Dir', 'Speed', 'High dir', 'High speed'];
  return {
    plain: {
      files: { 'mast.txt': text(plain) },
      tower: {
        data: 'mast.txt',
        heights: [10, 50],
        records: [{ variables: 'OSYR OSMO OSDY OSHR TT01 WD01 WS01 WD02 WS02'.split(' ') }],
      },
    },
    toa5: {
      files: { 'mast-1.dat': text(toa5Lines(hours.slice(0, 40))), 'mast-2.dat': text(toa5Lines(hours.slice(30))) },
      tower: {
        data: 'mast-*.dat',
        time: { columns: ['TIMESTAMP'], clock: 'UTC', stamps: 'end' },
        columns: columns(
          ['AirTF_10m', 'WindDir_10m', 'WS_10m', 'WindDir_50m', 'WS_50m'],
          ['F', 'degrees', 'mph', 'degrees', 'mph'],
        ),
      },
    },
    workbook: {
      files: {
        'mast.xlsx': workbook({ Mast: [['Start', ...names], ...hours.map(({ end, values }) => [local(end, 7), ...values])] }),
      },
      tower: {
        data: 'mast.xlsx',
        time: { columns: ['Start'], clock: 'standard', stamps: 'begin' },
        columns: columns(names, ['C', 'degrees', 'm/s', 'degrees', 'm/s']),
      },
    },
    aqs: {
      files: { 'aqs.csv': text(aqsLines(hours)) },
      tower: { data: ['aqs.csv'], columns: columns(['62101', '61102-1', '61101-1', '61102-2', '61101-2']) },
    },
  };
}
