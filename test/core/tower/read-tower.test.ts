import { describe, expect, test } from 'vitest';
import { parseDeck } from '../../../core/deck/deck.ts';
import { readDeckLines } from '../../../core/deck/statements.ts';
import { Log } from '../../../core/messages/log.ts';
import { formatDiagnostic } from '../../../core/messages/message.ts';
import { checkValues } from '../../../core/tower/mistakes/values.ts';
import { openTable } from '../../../core/tower/open-table.ts';
import { readTower } from '../../../core/tower/read-tower.ts';
import { text, textFile } from '../../support/records.ts';

const READ = 'READ 1 OSYR OSMO OSDY OSHR TT01 WD01 WS01';
const FREE = [READ, 'FORMAT 1 FREE'];
const FIXED = [READ, 'FORMAT 1 (4I3,3F7.2)'];
const TWO_LINES = ['READ 1 OSYR OSMO OSDY OSHR TT01', 'READ 2 WD01 WS01', 'FORMAT 1 FREE', 'FORMAT 2 FREE'];

/** Each row is an observation's hour, and its values. */
async function read(content: string | string[], statements = FREE) {
  const start = ['ONSITE', 'DATA T', 'QAOUT Q', 'LOCATION 1 41N 93W 0 300', 'THRESHOLD 0.3', 'OSHEIGHTS 10'];
  const { sources } = parseDeck('S1.INP', await readDeckLines(textFile(text([...start, ...statements]))));
  const log = new Log();
  const file = await openTable(textFile(Array.isArray(content) ? text(content) : content), log);
  const { layout } = sources.tower.table;
  const { observations } = await readTower(file, layout, undefined, ({ day }) => day, log);
  checkValues(observations, layout.columns, [], file.name, log);
  return { rows: observations.map(({ hour, values }) => [hour, ...values]), said: log.diagnostics.map(formatDiagnostic) };
}

const HOURS = [1, 2, 3, 4];
const CSV = HOURS.map((hour) => `20,6,10,${hour},18.5,170,3.25`);
const COLUMNS = HOURS.map((hour) => ` 20  6 10  ${hour}  18.50 170.00   3.25`);
const PAIRS = HOURS.flatMap((hour) => [`20 6 10 ${hour} 18.5`, '170 3.25']);
const ROWS = HOURS.map((hour) => [hour, 18.5, 170, 3.25]);
const parted = (delimiter: string, point = '.') => CSV.map((line) => line.replaceAll(',', delimiter).replaceAll('.', point));
const warning = (line: number, cause: string) => [expect.stringMatching(new RegExp(`^DATA:${line}: warning: .*${cause}`))];

describe('these give the same observations, and no warning', () => {
  test.each([
    ['commas', CSV, FREE],
    ['fixed columns', COLUMNS, FIXED],
    ['two lines each', PAIRS, TWO_LINES],
    ['values that run on', PAIRS, FREE],
    ['semicolons and decimal commas', parted(';', ','), FREE],
    ['tabs and decimal commas', parted('\t', ','), FREE],
    ['blanks and decimal commas', parted(' ', ','), FREE],
    ['quotes', parted('","', ',').map((line) => `"${line}"`), FREE],
    ['titles', ['"TOA5","Mast 2"', 'Year,Month,Day,Hour,T,Dir,Speed', ',,,,°C,deg,m/s', ...CSV], FREE],
    ['titles that come again', ['Export of 1 July', ...CSV.slice(2), 'Export of 1 June', ...CSV.slice(0, 3)], FREE],
    ['empty rows', [...CSV.slice(0, 2), ',,,,,,', ...CSV.slice(2), ';;;'], FREE],
    ['spare columns, and a remark', CSV.map((line, index) => `${line},12.6${index === 1 ? ',mast was serviced' : ''}`), FREE],
    ['no last line end', CSV.join('\n'), FREE],
  ])('%s', async (_, content, statements) => {
    expect(await read(content, statements)).toEqual({ rows: ROWS, said: [] });
  });
});

describe('a missing value', () => {
  test.each(['', 'NaN', '"NAN"', '#N/A', '99'])('may be written as %j, also in the last cell', async (cell) => {
    for (const delimiter of [',', ';', '\t']) {
      const lines = parted(delimiter).with(1, [20, 6, 10, 2, cell, 170, cell].join(delimiter));
      expect(await read(lines)).toEqual({ rows: ROWS.with(1, [2, Number.NaN, 170, Number.NaN]), said: [] });
    }
  });

  test('with a code that no RANGE declares becomes missing, and the cure is given', async () => {
    const said = warning(2, 'TT01 is -999.*RANGE TT -30 < 40 -999');
    expect(await read(CSV.with(1, '20,6,10,2,-999,170,3.25'))).toEqual({ rows: ROWS.with(1, [2, Number.NaN, 170, 3.25]), said });
  });

  test('is not made of a value that is merely outside its RANGE', async () => {
    expect(await read(['20,6,10,1,45,170,55'])).toEqual({ rows: [[1, 45, 170, 55]], said: [] });
  });
});

describe('an observation that is not whole is left out, with its line', () => {
  test.each([
    ['too few cells', CSV.with(1, '20,6,10,2,18.5,17'), FREE, 2, 2],
    ['too few cells before an earlier date', [CSV[2], '20,6,10,4,18.5', CSV[0], CSV[1]], FREE, 4, 2],
    ['a cut before the spare columns', CSV.map((line) => `${line},12.6`).with(1, CSV[1].slice(0, -1)), FREE, 2, 2],
    ['a file that ends in its last value', CSV.join('\n').slice(0, -1), FREE, 4, 4],
    ['a cut in a fixed field', COLUMNS.with(1, COLUMNS[1].slice(0, -1)), FIXED, 2, 2],
    ['a cut between fixed fields', COLUMNS.with(1, COLUMNS[1].slice(0, -7)), FIXED, 2, 2],
    ['a lost second line', PAIRS.toSpliced(3, 1), TWO_LINES, 2, 3],
    ['a slip in the first date', CSV.with(0, '2O,6,10,1,18.5,170,3.25'), FREE, 1, 1],
  ])('%s', async (_, content, statements, hour, line) => {
    expect(await read(content, statements)).toEqual({ rows: ROWS.toSpliced(hour - 1, 1), said: warning(line, 'left out: 1,') });
  });

  test('two rows on one line', async () => {
    expect(await read([CSV[0], CSV[1] + CSV[2], CSV[3]])).toEqual({ rows: [ROWS[0], ROWS[3]], said: warning(2, '13 cells') });
  });
});

describe('an ambiguous file has its cause named', () => {
  test.each([
    ['decimal commas', parted(',', ',').map((line) => line.replace('170', '17')), FREE],
    ['two tabs in a row', parted('\t').map((line) => line.replace('\t170', '\t\t17')), FREE],
    ['blank fields', COLUMNS.map((line) => line.replace('18.50', '     ')), FIXED],
  ])('%s', async (cause, content, statements) => {
    expect((await read(content, statements)).said).toEqual(warning(1, cause));
  });

  test.each([
    [['mast,18.5,170'], FREE, 'no line starts with a date'],
    [['10,6,2020,1,18.5,170,3.25'], FREE, 'are not a date'],
    [COLUMNS, [READ, 'FORMAT 1 (4I3,3F9.2)'], 'parts of two numbers'],
    [[], FREE, 'it is empty'],
  ])('%j is refused', async (content, statements, cause) => {
    await expect(read(content, statements)).rejects.toThrow(cause);
  });
});
