import { gzipSync } from 'node:zlib';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { KEYWORDS } from '../../../core/deck/keywords.ts';
import { dayNumber } from '../../../core/observations/calendar.ts';
import { TOWER_COLUMNS, towerLines } from '../../../examples/sample/archives.ts';
import { text } from '../../../examples/sample/job.ts';
import { runStation } from '../../../library/index.ts';
import { folderWith } from '../../support/records-folder.ts';
import { STATION, thinStation } from '../../support/stations.ts';

const MAST = 'stations/k/my mast.csv';
const LAND = 'stations/k/land.out';
const DECK_WORDS = new RegExp(
  `\\b(${Object.values(KEYWORDS).flatMap(Object.keys).join('|')}|METPREP|decks?|S\\d\\.INP)\\b|<\\w+>`,
);

const usual = thinStation();
const { surface, upperAir } = JSON.parse(usual[STATION]);
const variables = TOWER_COLUMNS.split(' ');
const mast = text(towerLines(1, { first: dayNumber(2020, 1, 1), last: dayNumber(2020, 1, 3) }, 1));
const land = 'FREQ_SECT ANNUAL 1\nSECTOR 1 0 360\nSITE_CHAR 1 1 0.2 1.0 0.1\n';
const sectors = (...bounds) => ({ sectors: bounds.map(([from, to]) => ({ from, to, landUse: 'urban' })) });
const tower = (changes = {}) => ({
  tower: {
    ...{ id: '1', latitude: 41.6, longitude: -93.7, elevation: 300, data: 'my mast.csv', threshold: 0.3, heights: [10, 50] },
    ...{ records: [{ variables }], missingCodes: { WS: -999 }, surfaceCharacteristics: 'land.out' },
    ...changes,
  },
});
const reading = (...more) => ({ records: [{ variables: [...variables, ...more] }] });

async function run(changes, files = {}) {
  const given = { ...usual, [STATION]: thinStation(changes)[STATION], [MAST]: mast, [LAND]: land, ...files };
  const { folder, contents } = await folderWith(given);
  const result = await runStation(STATION, { folder, years: [2020] });
  for (const { text, place } of result.diagnostics.filter(({ place }) => place.file !== LAND))
    expect(`${place.file} ${text}`).not.toMatch(DECK_WORDS);
  const lineOf = (field) => {
    const path = field.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key));
    const nodes = path.map((_, at) => findNodeAtLocation(parseTree(given[STATION]), path.slice(0, at + 1)));
    return given[STATION].slice(0, nodes.findLast(Boolean)?.offset ?? 0).split('\n').length;
  };
  return { ...result, lineOf, contents };
}

// biome-ignore format: a table
test.each([
  ['surfaceCharacteristics.sectors.1.from', 'Sector 2 starts at 190, but sector 1 ends at 180. Make them meet.', { surfaceCharacteristics: sectors([0, 180], [190, 360]) }],
  ['surfaceCharacteristics.sectors.0.from', 'Sector 1 starts at 0, but sector 2 ends at 350.', { ...tower(), surfaceCharacteristics: sectors([0, 180], [180, 350]) }],
  ['tower.surfaceCharacteristics.sectors.0', 'Sector 1 starts where it ends.', tower({ surfaceCharacteristics: sectors([5, 5], [5, 5]) })],
  ['upperAir.substitution', 'Add secondUpperAir, or write NO_SEC_UA.', { upperAir: { ...upperAir, substitution: 'SUBUA_SEC1' } }],
  ['upperAir.substitution', 'Set upperAir.substitution to SUBUA_SEC1 or SUBUA', { upperAir: { ...upperAir, substitution: 'NO_SEC_UA' }, secondUpperAir: upperAir }],
  ['upperAir.days', 'Add upperAir.substitution, or remove it.', { upperAir: { ...upperAir, days: { from: -2, to: 0 } } }],
  ['upperAir.archives', 'secondUpperAir.archives has no soundings of station 7', { secondUpperAir: { ...upperAir, id: '7' } }],
  ['surface.anemometerHeight', 'surface.anemometerHeight is 3 m, and the list of ASOS stations has 10', { surface: { ...surface, anemometerHeight: 3 } }],
  ['surfaceCharacteristics.sectors.1', 'Sector 2 overlaps another.', { surfaceCharacteristics: sectors([0, 300], [300, 200], [200, 0]) }],
  ['surfaceCharacteristics', 'lacks absent.out, beside station.json', { surfaceCharacteristics: 'absent.out' }],
  ['surfaceCharacteristics', 'name a file for each year in surfaceCharacteristics', { surfaceCharacteristics: 'land.out' }, { [LAND]: land.replace('ANNUAL 1', 'ANNUAL 1 2019') }],
  ['surfaceCharacteristics', 'or correct the latitude and longitude', { surfaceCharacteristics: 'land.out' }, { [LAND]: `** Center Latitude: 30\n** Center Longitude: -90\n${land}` }],
  ['surface.anemometerHeight', 'surface.anemometerHeight puts the anemometer at 33 m', { surface: { ...surface, anemometerHeight: 33 } }],
  ['surface.elevation', 'taken as 958 m, but its archives give 292 m', { surface: { ...surface, elevation: 958 } }],
  ['surface.latitude', 'but surface.archives put the station at', { surface: { ...surface, latitude: 45 } }],
  ['surface.archives', 'surface.archives gives no data for 3', {}],
  ['surface.archives', 'Check that the data cover the year.', {}],
  ['surface.archives', 'surface.archives gives no data for 3', { rules: '21112' }],
  ['surface.archives', "so the year's last 6 hours are missing", {}, { 'archives/a/2021': usual['archives/a/2020'] }],
  ['upperAir.window', 'Widen upperAir.window, add "UASELECT SUNRISE" to methods', { rules: '21112', upperAir: { ...upperAir, window: { from: 4, to: 5 } } }],
  ['upperAir.window.to', 'The window ends at -1, before it starts at 3.', { upperAir: { ...upperAir, window: { from: 3, to: -1 } } }],
  ['upperAir.longitude', 'upperAir.longitude does not fit a utcOffset of 2', { utcOffset: 2, surface: { ...surface, longitude: 0 }, upperAir: { ...upperAir, longitude: -40 } }],
  ['utcOffset', 'utcOffset is -9, but a station at 93.653W usually has -6. The weather will not fit the sun. Write -6,', { utcOffset: -9 }],
  ['utcOffset', 'with a utcOffset of -9, where -6 is usual', { utcOffset: -9, rules: '21112' }],
  ['methods.1', 'NOPERS has no effect', { methods: ['WIND_DIR NORAND', 'TEMP NOPERS'] }],
  ['methods.1', 'The method CCVR has no effect', { ...tower(), methods: ['STABLEBL BULKRN', 'CCVR SUB_CC'] }],
  ['variants.0.methods.0', "Give a tower's DT01 in tower.records", { variants: [{ name: 'b', methods: ['STABLEBL BULKRN'] }] }],
  ['tower.records.0.variables', 'names an unknown variable, "WSO1". Did you mean WS01?', tower(reading('WSO1'))],
  ['tower.records.0.variables', 'tower.records.0.variables lacks OSYR', tower({ records: [{ variables: variables.filter((name) => name !== 'OSYR') }] })],
  ['tower.records.0.variables', 'Add HT01 to tower.records, or give tower.heights.', tower({ heights: null })],
  ['tower.records.1.variables', 'OSYR must be in the first of tower.records', tower({ records: [{ variables }, { variables: ['OSYR'] }] })],
  ['tower.records.0.format', 'tower.records.0.format cannot be used', tower({ records: [{ variables, format: '(4Q2)' }] })],
  ['tower.heights', 'tower.heights gives 3 heights, but tower.records has 2 levels.', tower({ heights: [1, 2, 3] })],
  ['tower.heights', 'tower.heights must give up to 99 heights', tower({ heights: [50, 10] })],
  ['tower.heights', 'tower.heights is empty.', tower({ heights: [] })],
  ['tower.observationsPerHour', 'Add OSMN to the first of tower.records.', tower({ observationsPerHour: 4, records: [{ variables: variables.filter((name) => name !== 'OSMN') }] })],
  ['tower.observationsPerHour', 'tower.observationsPerHour must divide an hour', tower({ observationsPerHour: 7 })],
  ['tower.temperatureLayers', 'needs its heights. Give them in tower.temperatureLayers.', tower(reading('DT01'))],
  ['tower.temperatureLayers.0', 'In tower.temperatureLayers.0, the upper height must be', tower({ temperatureLayers: [{ lower: 10, upper: 2 }] })],
  ['tower.missingCodes.XY', 'names an unknown variable, "XY"', tower({ missingCodes: { XY: -9 } })],
  ['tower.data', "Name that year's data in tower.data.", tower(), { [MAST]: text(towerLines(1, { first: 17000, last: 17001 }, 1)) }],
  ['tower.data', 'tower.data gives no data for 363 of the 366 days', tower()],
  ['tower.data', 'and that tower.useAirport is not false.', tower({ useAirport: false })],
  ['tower.records', 'Check that tower.records describes it.', tower(), { [MAST]: 'no numbers here\n' }],
])('a message at %s says: %s', async (field, words, changes, files = {}) => {
  const { diagnostics, lineOf } = await run(changes, files);
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ place: { file: STATION, line: lineOf(field), field }, text: expect.stringContaining(words) }),
  );
});

const rows = mast.split('\n');
const withRow = (row) => ({ [MAST]: rows.with(4, row).join('\n') });

test.each([
  ['tower.records', 'Mend them, or check tower.records.', withRow(rows[4].replace(/[\d.]+$/, 'x1'))],
  ['tower.missingCodes', /in tower.missingCodes, as in: "\w\w": -7777 /, withRow(rows[4].replace(/-?[\d.]+$/, '-7777'))],
  ['tower.observationsPerHour', "Set tower.observationsPerHour to the logger's rate", withRow(`${rows[3]}1`)],
])("a message at a line of the tower's own file points to %s", async (field, words, files) => {
  const { diagnostics, lineOf } = await run(tower(), files);
  const [said] = diagnostics.filter(({ place }) => place.file === MAST);
  expect(said.place.line).toBe(5);
  expect(said.text).toMatch(words);
  expect(said.text).toContain(`(See ${STATION}:${lineOf(field)}.)`);
});

test("a fault of the tower's file as a whole names that file", async () => {
  const { diagnostics } = await run(tower(), { [MAST]: gzipSync(mast).subarray(0, 200) });
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ place: { file: MAST }, text: expect.stringContaining('cut short') }),
  );
});

test("a mistake in AERSURFACE's file keeps that file's own keywords", async () => {
  const { diagnostics } = await run({ surfaceCharacteristics: 'land.out' }, { [LAND]: land.replace('0 360', '0 350') });
  expect(diagnostics).toMatchObject([{ place: { file: LAND, line: 2 }, text: expect.stringMatching(/^SECTOR 1 ends at 350/) }]);
});

test('the manifest and the page say what the terminal does', async () => {
  const { diagnostics, contents, lineOf } = await run({ surface: { ...surface, anemometerHeight: 33 } });
  const files = await contents();
  const stem = 'results/k-2020-default/k-2020-default';
  expect(JSON.parse(files[`${stem}.manifest.json`]).warnings).toEqual(diagnostics);
  expect(files[`${stem}.report.html`]).toContain(
    `${STATION}:${lineOf('surface.anemometerHeight')}</code> surface.anemometerHeight puts`,
  );
});
