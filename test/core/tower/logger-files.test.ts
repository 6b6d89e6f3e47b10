/** Towers as loggers and spreadsheets save them, in a deck, and the warnings for their likely mistakes. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dayNumber, isoDate } from '../../../core/observations/calendar.ts';
import { towerLines } from '../../../examples/sample/archives.ts';
import { edit, runFiles, smallJob, surfaceHours } from '../../support/jobs.ts';
import { workbook } from '../../support/workbook.ts';

const NAMES = ['Temp', 'Dir', 'Speed', 'Sigma', 'Temp 50', 'Dir 50', 'Speed 50', 'Sigma 50'];
const [TT, WD, WS] = [0, 1, 2];
const two = (number) => String(number).padStart(2, '0');

function mast({ rate = 1, decks = 1, period = { first: dayNumber(2020, 6, 10), last: dayNumber(2020, 6, 14) } } = {}) {
  const job = smallJob({ decks, towerRate: rate, period, oneMinute: false });
  const rows = [...towerLines(1, period, rate)].map((line) => {
    const [year, month, day, hour, minute, ...values] = line.split(',').map(Number);
    const at = new Date(Date.UTC(2000 + year, month - 1, day, hour, minute));
    const [date, clock] = at.toISOString().split(/T|:00\.000Z/);
    return { year, month, day, hour, minute, values, at, date, clock, parts: date.split('-') };
  });
  const run = (file, read = 'OSYR OSMO OSDY OSHR OSMN', changed = job) => {
    const deck = changed['S1.INP'].replace('OSYR OSMO OSDY OSHR OSMN', read);
    const saved = Array.isArray(file) ? `${file.join('\n')}\n` : file;
    return runFiles({ ...changed, 'S1.INP': deck, 'TOWER.CSV': saved }, ['S1.INP', 'S2.INP', 'S3.INP'].slice(0, decks));
  };
  return { job, rows, run };
}

const results = ({ written }) => [written['SAMPLE.SFC'], written['SAMPLE.PFL']];
const plain = ({ year, month, day, hour, minute, values }) => [year, month, day, hour, minute, ...values].join();
const us = ({ parts: [year, month, day] }) => `${+month}/${+day}/${year}`;
const amPm = ({ at }) => `${at.getUTCHours() % 12 || 12}:${two(at.getUTCMinutes())} ${at.getUTCHours() < 12 ? 'AM' : 'PM'}`;

// biome-ignore format: a table
const SPELLINGS = {
  'ISO': ['OSYR OSMO OSDY OSHR OSMN', (row) => `${row.date} ${row.clock},${row.values}`],
  'ISO with T and its zone': ['OSYR OSMO OSDY OSHR OSMN', (row) => `${row.date}T${row.clock}:00-06:00,${row.values}`],
  'ISO, whatever the order on READ': ['OSMO OSDY OSYR OSHR OSMN', (row) => `"${row.date} ${row.clock}:00",${row.values}`],
  'an offset after a blank': ['OSYR OSMO OSDY OSHR OSMN', (row) => `${row.date} ${row.clock}:00 -0600,${row.values}`],
  'the name of its zone': ['OSYR OSMO OSDY OSHR OSMN', (row) => `${row.date} ${row.clock} CST,${row.values}`],
  'a semicolon in a note of numbers': ['OSYR OSMO OSDY OSHR OSMN', (row) => plain(row) + (row.hour === 5 ? ',12;13' : '')],
  'digits alone': ['OSYR OSMO OSDY OSHR OSMN', (row) => `${(row.date + row.clock).replace(/\D/g, '')},${row.values}`],
  'US, with AM and PM': ['OSMO OSDY OSYR OSHR OSMN', (row) => `${us(row)} ${amPm(row)},${row.values}`],
  'US, with no time at midnight': ['OSMO OSDY OSYR OSHR OSMN', (row) => `${us(row)}${row.clock === '00:00' ? '' : ` ${row.clock}`},${row.values}`],
  'European': ['OSDY OSMO OSYR OSHR OSMN', (row) => `${row.parts.toReversed().join('.')} ${row.clock};${row.values.join(';').replaceAll('.', ',')}`],
  'a month by name': ['OSDY OSMO OSYR OSHR OSMN', (row) => `${row.parts[2]}-Jun-20\t${row.clock}\t${row.values.join('\t')}`],
  'a time before its date': ['OSHR OSMN OSMO OSDY OSYR', (row) => `${row.clock} ${us(row)} ${row.values.join(' ')}`],
  'numbers and a time': ['OSYR OSMO OSDY OSHR OSMN', (row) => `${row.year},${row.month},${row.day},${row.hour}:${two(row.minute)},${row.values}`],
  'hours as hundreds': ['OSYR OSMO OSDY OSHR OSMN', (row) => `${row.year},${row.month},${row.day},${row.hour * 100 + row.minute},${row.values}`],
  'notes of any kind': ['OSYR OSMO OSDY OSHR OSMN', (row) => plain(row) + (['', ',iced; "thawed" by 10:30', ",5 birds, O'Hara's, 1,2,3,4"][row.hour - 5] ?? ',ok')],
};

describe.each([
  { rate: 1, decks: 1 },
  { rate: 4, decks: 3 },
])('at $rate an hour in $decks decks, a file', (options) => {
  const { rows, run } = mast(options);
  const clean = run(rows.map(plain));
  const expectClean = async (result) => {
    expect(result.said).toEqual([]);
    expect(results(result)).toEqual(results(await clean));
  };

  test.each(Object.entries(SPELLINGS))('with %s gives the plain result', async (_, [read, write]) =>
    expectClean(await run(rows.map(write), read)),
  );

  test('in TOA5 gives the plain result, also when two are joined', async () => {
    const units = ['Deg C', 'Deg', 'meters/second', 'Deg'];
    const head = [
      ['TOA5', 'Mast', 'CR1000', 1, 2, 3, 4, 'T'],
      ['TIMESTAMP', 'RECORD', ...NAMES],
      ['TS', 'RN', ...units, ...units],
      ['', '', ...NAMES.map(() => 'Avg')],
    ];
    const lines = rows.map((row, at) => `"${row.date} ${row.clock}:00",${at % 90},${row.values}`);
    const titles = head.map((cells) => cells.map((cell) => `"${cell}"`).join());
    await expectClean(
      await run([...titles, ...lines.slice(0, 50), ...titles, ...lines.slice(50)], 'OSYR OSMO OSDY OSHR OSMN US01'),
    );
  });

  test('as a workbook with a title to the left of its table gives the plain result', async () =>
    expectClean(await run(workbook({ One: [['A mast'], ...rows.map(({ at, values }) => [null, at, ...values])] }))));

  test('with headings that are easy to mistake gives the plain result', async () =>
    expectClean(await run([`yr,mo,dy,hr,mn,${NAMES.with(3, 'Dir StDev')}`, ...rows.map(plain)])));

  test('as a workbook of several sheets gives the plain result', async () => {
    const sheet = (part) => [[null, 'Time', ...NAMES], ...part.map(({ at, values }) => [null, at, ...values])];
    await expectClean(await run(workbook({ About: [['A mast']], One: sheet(rows.slice(0, 50)), Two: sheet(rows.slice(50)) })));
  });
});

describe('a timestamp', () => {
  const { rows, run } = mast();
  const HOURLY = 'OSYR OSMO OSDY OSHR';

  test('has its minutes of zero passed over, and ends the last day at 00:00', async () => {
    const { written, said } = await run(rows.map(SPELLINGS.ISO[1]), HOURLY);
    expect(said).toEqual([]);
    expect(surfaceHours(written['SAMPLE.SFC']).at(-1)).toMatchObject({ day: 14, hour: 24, windFlag: 'NAD-OS' });
  });

  // biome-ignore format: a table
  test.each([
    [HOURLY, (row) => `${us(row)} ${row.clock},${row.values}`, /^TOWER.CSV:1: error: .*6\/10\/2020 is ambiguous.*OSMO OSDY OSYR/],
    ['OSDY OSMO OSYR OSHR', (row) => `${us(row)} ${row.clock},${row.values}`, /^TOWER.CSV:72: error: .*6\/13\/2020 is ambiguous.*Write OSMO OSDY OSYR/],
    [HOURLY, (row) => `${row.date} ${row.clock.replace(':00', ':30')},${row.values}`, /^TOWER.CSV:1: error: .*needs OSMN/],
  ])('is refused where READ %s cannot take it', async (read, write, message) =>
    expect((await run(rows.map(write), read)).said).toEqual([expect.stringMatching(message)]),
  );

  test('with days up to 12 is still found to be in the wrong order', async () => {
    const { said } = await run(
      rows.slice(0, 60).map((row) => `${us(row)} ${row.clock},${row.values}`),
      'OSDY OSMO OSYR OSHR',
    );
    expect(said).toEqual([expect.stringMatching(/ambiguous.*swapped/)]);
  });

  test('that is damaged anywhere costs at most its own row, and never a crash', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.values(SPELLINGS)),
        fc.nat(24),
        fc.constantFrom(...' ,;:/"x9-'),
        async ([read, write], at, mark) => {
          const lines = rows.map(write);
          lines[30] = lines[30].slice(0, at) + mark + lines[30].slice(at + 1);
          const { succeeded, said, written } = await run(lines, read);
          if (!succeeded) {
            expect(said.at(-1)).toMatch(/^TOWER.CSV:\d+: error/);
            return;
          }
          const fromTower = surfaceHours(written['SAMPLE.SFC']).filter(({ windFlag }) => windFlag === 'NAD-OS');
          expect(fromTower.length).toBeGreaterThanOrEqual(rows.length - 2);
        },
      ),
    ));
});

test('a damaged workbook is refused by name', async () => {
  const { rows, run } = mast();
  const whole = workbook({ One: rows.map(({ at, values }) => [at, ...values]) });
  expect((await run(whole.subarray(0, whole.length - 200))).said).toEqual([
    expect.stringMatching(/^TOWER.CSV: error: .*damaged workbook/),
  ]);
});

describe('one warning is given for', () => {
  const { job, rows, run } = mast();
  const changed = (column, change) =>
    rows.map((row, at) =>
      plain({ ...row, values: row.values.map((value, place) => (place % 4 === column ? change(value, at).toFixed(2) : value)) }),
    );
  const headed = (names) => [['yr', 'mo', 'dy', 'hr', 'mn', ...names].join(), ...rows.map(plain)];
  const later = (hours, zone = '') =>
    rows.map(({ at, values }) => `${new Date(+at + hours * 3_600_000).toISOString().slice(0, 16)}${zone},${values}`);
  const wider = edit(job, 'S1.INP', /(ONSITE[\s\S]*?)XDATES.*/, '$1');

  // biome-ignore format: a table
  test.each([
    ['a unit in the heading', headed(NAMES.with(WS, 'WS_mph_Avg')), /:1: .*"WS_mph_Avg" is in mph, but WS01 is read in m\/s/],
    ['a heading in another order', headed(NAMES.with(TT, 'Wind Speed').with(WS, 'AirTC')), /"Wind Speed" as TT01.*"AirTC" as WS01/],
    ['a gust and a battery', headed(NAMES.with(TT, 'BattV').with(WS, 'WS_Gust')), /"BattV" as TT01.*"WS_Gust" as WS01/],
    ['a unit joined to its name', headed(NAMES.with(TT, 'TEMPF').with(WS, 'WSKT')), /"TEMPF" is in Fahrenheit.*"WSKT" is in knots/],
    ['a heading parted by blanks', ['Date Time T WD WS (mph) SA T WD WS SA', ...rows.map((row) => `${row.date} ${row.clock} ${row.values.join(' ')}`)], /is in mph, but WS01/],
    ['one name over a date and a time', ['Time T WD WS_mph SA T WD WS SA', ...rows.map((row) => `${row.date} ${row.clock} ${row.values.join(' ')}`)], /is in mph, but WS01/],
    ['a vane turned by a little under 30°', changed(WD, (value) => (value + 28) % 360), /steadily 2\d° clockwise/],
    ['a sheltered tower in knots', changed(WS, (value) => value * 1.6 / 0.9), /as if they were in knots or mph/],
    ['a stuck thermometer with gaps', changed(TT, (value, at) => (at >= 30 && at < 50 ? [5, 5, 5, 5, 99][at % 5] : value)), /TT01 stays near 5 for 16 hours/],
    ['a seized anemometer', changed(WS, (value, at) => (at >= 30 && at < 56 ? 0 : value)), /WS01 stays near 0 for 26 hours/],
    ['a row of units in brackets', ['Date Time T WD WS SA T WD WS SA', 'ymd hm (C) (deg) (kt) (deg) (C) (deg) (m/s) (deg)', ...rows.map((row) => `${row.date} ${row.clock} ${row.values.join(' ')}`)], /is in knots, but WS01/],
    ['a heading over AM and PM', ['Date Time T WD WS_mph SA T WD WS SA', ...rows.map((row) => `${row.date} ${amPm(row)} ${row.values.join(' ')}`)], /is in mph, but WS01/],
    ['Fahrenheit', changed(TT, (value) => value * 1.8 + 20), /TT01 has a median of .* fit Fahrenheit/],
    ['Kelvin', changed(TT, (value) => value + 273.15), /fit Kelvin/],
    ['a variable outside its range', changed(3, (value) => value + 60), /SA01 .* 100 % of its values are outside 0 to 35/],
    ['hours that begin', later(-1), /name the start of each period.*clock shift of -1/],
    ['a clock on UTC', later(6), /runs 6 hours behind the airport's, as if its clock were UTC.*shift of 6/],
    ['a turned vane', changed(WD, (value) => (value + 320) % 360), /steadily (39|4[01])° anticlockwise/],
    ['speeds in mph', changed(WS, (value) => value * 2.237 / 0.9), /times the airport's.*as if they were in mph/],
    ['few winds', changed(WS, (value, at) => (at % 3 ? value : 99)), /a wind in only 66 % of the hours/],
    ['a stuck thermometer', changed(TT, (value, at) => (at >= 30 && at < 50 ? 5 : value)), /TT01 stays near 5 for 20 hours from 2020-06-11 hour 7/],
  ])('%s', async (_, lines, message) => expect((await run(lines, undefined, wider)).said).toEqual([expect.stringMatching(message)]));

  test('directions in radians', async () =>
    expect((await run(changed(WD, (value) => value / 57.3))).said[0]).toMatch(/WD01 .* fit radians/));

  test("a logger's record number that READ leaves out", async () => {
    const lines = [`TIMESTAMP,RECORD,${NAMES}`, ...rows.map((row, at) => `${row.date} ${row.clock},${at},${row.values}`)];
    expect((await run(lines)).said[0]).toMatch(/:1: .*"RECORD" as TT01.*US01/);
  });

  test('heights in feet', async () => {
    const lines = [`yr,mo,dy,hr,mn,Height (ft),${NAMES}`, ...rows.map((row) => plain({ ...row, values: [33, ...row.values] }))];
    const { said } = await run(lines, 'OSYR OSMO OSDY OSHR OSMN HT01');
    expect(said).toContainEqual(expect.stringMatching(/is in ft, but HT01 is read in m/));
  });

  test('pressures in whole hPa', async () => {
    const { said } = await run(
      rows.map((row) => plain(row).replace(/^(\d+,){5}/, '$&982.5,')),
      'OSYR OSMO OSDY OSHR OSMN PRES',
    );
    expect(said).toEqual([expect.stringMatching(/fit hPa, but it is read in tenths of hPa/)]);
  });

  test('times that say that they are in UTC', async () =>
    expect((await run(later(6, 'Z'), undefined, wider)).said[0]).toMatch(/say that they are in UTC.*about 6/));

  test('a clock that goes forward for daylight saving', async () => {
    const spring = mast({ period: { first: dayNumber(2020, 3, 6), last: dayNumber(2020, 3, 10) } });
    const lines = spring.rows.filter(({ day, hour }) => day !== 8 || hour !== 2).map(plain);
    expect((await spring.run(lines)).said).toEqual([
      expect.stringContaining(`${isoDate(dayNumber(2020, 3, 8))}, when clocks go forward`),
    ]);
  });
});

test('a sound year gets no warning, and its page has the tower by quarter and beside the airport', async () => {
  const { rows, run } = mast({ period: { first: dayNumber(2020, 1, 1), last: dayNumber(2020, 12, 31) } });
  const lines = rows.map((row) => plain(row.month === 5 ? { ...row, values: row.values.with(TT, 99) } : row));
  const { said, manifests, written } = await run(lines);
  const { variables, besideAirport } = manifests[0].tower;
  expect(said).toEqual([]);
  expect(variables[0]).toEqual({ name: 'temperature', height: 10, present: [91 * 24, 60 * 24, 92 * 24, 92 * 24] });
  expect([besideAirport.temperature.lag, Math.round(Math.abs(besideAirport.direction.turn))]).toEqual([0, 0]);
  expect(written['SAMPLE.report.html']).toMatch(/Temperature, 10 m.*65.9 %, fails.*The tower beside the airport/s);
});
