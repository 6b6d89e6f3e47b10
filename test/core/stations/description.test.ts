import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/messages/message.ts';
import { groundOf, usualSeasons } from '../../../core/stations/description/land-use.ts';
import { readDescription } from '../../../core/stations/description/read.ts';
import { publishedSchema } from '../../../core/stations/description/schema.ts';
import { sampleStation } from '../../../examples/sample/stations.ts';
import { textFile } from '../../support/records.ts';

const station = sampleStation('archives/a/', 'archives/b/');
const read = async (text) => (await readDescription(textFile(text))).station;

test('the published schema is the one in use', async () => {
  await expect(`${JSON.stringify(publishedSchema(), null, 2)}\n`).toMatchFileSnapshot('../../../docs/station.schema.json');
});

test.each([
  ['a byte-order mark and CRLF', `\ufeff${station.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${station}`, 'utf16le')],
  ['curly quotes', station.replace('"version"', '“version”')],
  ['a comment and a trailing comma', station.replace('{\n', '{ // ours\n').replace(/\n}/, ',\n}')],
])('%s change nothing', async (_, text) => {
  expect(await read(text)).toEqual(JSON.parse(station));
});

test('a number may stand for a quoted one', async () => {
  const changes = { rules: 24142, name: 66, surfaceCharacteristics: 2020, variants: [{ name: 2, methods: [] }] };
  expect(await read(sampleStation(1, [2, 'b'], changes).replace('"14933"', '14933'))).toMatchObject({
    rules: '24142',
    name: '66',
    surface: { id: '14933', archives: '1' },
    upperAir: { archives: ['2', 'b'] },
    surfaceCharacteristics: '2020',
    variants: [{ name: '2' }],
  });
});

test('null for an optional field is the same as leaving it out', async () => {
  const bare = JSON.parse(station);
  const nulls = (...keys) => Object.fromEntries(keys.map((key) => [key, null]));
  const full = {
    ...bare,
    ...nulls('$schema', 'name', 'lastYear', 'rules', 'oneMinute', 'tower', 'methods', 'variants', 'cavokClear', 'keepFlagged'),
    surface: { ...bare.surface, asos: null },
    upperAir: { ...bare.upperAir, window: null },
    surfaceCharacteristics: {
      sectors: bare.surfaceCharacteristics.sectors.map((sector) => ({ moisture: null, ...sector })),
      seasons: null,
      snow: bare.surfaceCharacteristics.snow,
    },
  };
  expect(await read(JSON.stringify(full))).toEqual(bare);
});

test.each([
  ['"firstYear": 2020,', '"firstYear": 2020, "rules": 24143,', /^DATA:4: error: rules must be one of "21112", .*"24143"/],
  ['"firstYear": 2020,', '"firstYear": 2020, "rules": true,', /^DATA:4: error: rules must be one of "21112", .*true/],
  ['"14933"', 'null', /^DATA:6: error: surface.id is missing/],
  ['"14933"', '1.5', /^DATA:6: error: surface.id must be 1 to 8 letters/],
  ['"archives/a/"', '[]', /^DATA:11: error: surface.archives must be at least 1 in length/],
  ['"upperAir": {', '"surface": { "id": 1 }, "upperAir": {', /^DATA:13: error: surface is given twice. Remove one.\n(?!.*twice)/],
  ['"firstYear": 2020,', '"firstYear": 2020', /^DATA:5: error: .*comma expected/],
  ['"firstYear": 2020,', '', /^DATA:1: error: firstYear is missing/],
  ['"firstYear": 2020,', '"firstYear": 2020, "firstYear": 2021,', /^DATA:4: error: firstYear is given twice/],
  [
    '"firstYear": 2020,',
    '"firstYear": 2020, "varients": [],',
    /^DATA:4: error: varients is not known here. Did you mean variants\?$/,
  ],
  [
    '"firstYear": 2020,',
    '"firstYear": 2020, "variants": ["adjusted"],',
    /^DATA:4: error: variants.0 must be one of "default", "adjusted-ustar"/,
  ],
  ['"version": 1', '"version": 2', /^DATA:2: error: version must be one of 1/],
  ['-6', '6', /^DATA:3: error: utcOffset is 6, but .* usually has -6/],
  [/(?<=upperAir.*)-93.653/s, '93.653', /^DATA:\d+: error: upperAir.longitude is 93.653, but that of surface is -93.653/],
  ['archives/a/', 'archives\\a\\', /^DATA:\d+: error: .*Write paths with \//],
  ['41.534', '141.534', /^DATA:7: error: surface.latitude must be at most 90/],
  [
    '"anemometerHeight": 10',
    '"anemometerHeight": "10"',
    /^DATA:10: error: surface.anemometerHeight must be a number, without quotes/,
  ],
  ['"anemometerHeight": 10', '"anemometerHeight": null', /^DATA:10: error: surface.anemometerHeight is missing/],
  ['"14933"', '"1\\nJOB"', /^DATA:6: error: surface.id must be 1 to 8 letters/],
  ['"cultivated"', '"farm"', /^DATA:25: error: surfaceCharacteristics.sectors.0.landUse must be one of "water"/],
  [/^[^$]*/, '', /^DATA: error: The file is not a station/],
])('%s as %s is refused with its line', async (from, to, message) => {
  await expect(read(station.replace(from, to))).rejects.toThrow(message);
});

test('any damage gives a station or one of our errors', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(station.length),
      fc.nat(12),
      fc.constantFrom('', '{', '[', '"', 'null', ',', '1e999', '\0', '"__proto__":1,', '['.repeat(4000)),
      async (at, cut, added) => {
        const outcome = await read(station.slice(0, at) + added + station.slice(at + cut)).catch((error) => error);
        expect(outcome instanceof InputError || outcome.version === 1).toBe(true);
      },
    ),
    { numRuns: 300 },
  );
});

test("land use follows the guide's tables, and the seasons the hemisphere", () => {
  expect(groundOf('deciduous-forest', 'dry', 'summer')).toEqual({ albedo: 0.12, bowenRatio: 0.6, roughness: 1.3 });
  expect(groundOf('grassland', 'wet', 'winter')).toEqual({ albedo: 0.6, bowenRatio: 0.5, roughness: 0.001 });
  expect(
    usualSeasons(41)
      .map((season) => season.slice(0, 2))
      .join(' '),
  ).toBe('wi wi sp sp sp su su su au au au wi');
  expect(
    usualSeasons(-35)
      .map((season) => season.slice(0, 2))
      .join(' '),
  ).toBe('su su au au au wi wi wi sp sp sp su');
});
