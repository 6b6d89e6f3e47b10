import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Log } from '../../../core/messages/log.ts';
import { emptySurfaceHour } from '../../../core/observations/surface-hour.ts';
import { RULES } from '../../../core/rules.ts';
import { readStageFile } from '../../../core/stage-files/layouts.ts';
import { NAMED_LAYOUT } from '../../../core/stage-files/named/layout.ts';
import { IN_MEMORY } from '../../../core/text/chunks.ts';
import { runFiles, smallJob, THREE_DAYS } from '../../support/jobs.ts';
import { textFile } from '../../support/records.ts';

const NAMES = { UPPERAIR: 'UA.OQA', SURFACE: 'SF.OQA', ONSITE: 'OS.OQA' };
const { written } = await runFiles(smallJob({ decks: 2, towerRate: 1 }), ['S1.INP', 'S2.INP']);
const KINDS = { UPPERAIR: 'soundings', SURFACE: 'airport', ONSITE: 'tower' };
const read = (pathway, content = written[NAMES[pathway]]) => readStageFile(textFile(content), KINDS[pathway], undefined);

const between = (least, most, parts = 10) => fc.integer({ min: least * parts, max: most * parts }).map((value) => value / parts);
const orMissing = (values) => fc.option(values, { nil: NaN });
const some = (values) => fc.array(values, { minLength: 1, maxLength: 5 });
const plain = (fields) => fc.record(fields, { noNullPrototype: true });
const stamp = { day: fc.integer({ min: THREE_DAYS.first, max: THREE_DAYS.last }), hour: between(1, 24, 1) };
const wind = { windDirection: orMissing(between(0, 360, 1)), windSpeed: orMissing(between(0, 90)) };

async function expectRoundTrip(pathway, records) {
  const file = await read(pathway);
  await fc.assert(
    fc.asyncProperty(some(records), fc.constantFrom('EXTRACT', 'QAOUT'), async (given, kind) => {
      const { header, rows } = NAMED_LAYOUT.codecs[KINDS[pathway]].write({ ...file, records: given }, kind, {
        rules: RULES[24142],
        log: new Log(),
        spool: IN_MEMORY,
      });
      const bytes = Buffer.concat([...header, ...rows]);
      const back = await read(pathway, bytes);
      expect([back.records, back.origin.program]).toEqual([given, 24142]);
      expect({ ...back.source.station, place: 0 }).toEqual({ ...file.source.station, place: 0 });
    }),
  );
}

describe('what is written is read back', () => {
  test('of soundings', async () => {
    const air = { temperature: orMissing(between(-90, 50)), dewPoint: orMissing(between(-150, 40)) };
    const level = plain({ pressure: between(300, 1080), height: between(0, 9000, 1), ...air, ...wind });
    await expectRoundTrip('UPPERAIR', plain({ ...stamp, levels: some(level) }));
  });

  test('of an airport', async () => {
    const cover = orMissing(between(0, 10, 1));
    const hour = plain({
      ...stamp,
      ...wind,
      asos: fc.boolean(),
      precipitation: orMissing(between(0, 200, 100)),
      seaLevelPressure: orMissing(between(900, 1080)),
      stationPressure: orMissing(between(600, 1080)),
      totalCloud: cover,
      opaqueCloud: cover,
      asosCloud: cover,
      weatherCode: between(0, 3, 1),
      temperature: orMissing(between(-30, 55)),
      dewPoint: orMissing(between(-80, -20)),
      humidity: orMissing(between(0, 100, 1)),
    });
    await expectRoundTrip(
      'SURFACE',
      hour.map((fields) => ({ ...emptySurfaceHour(0, 0), ...fields })),
    );
  });

  test('of a tower', async () => {
    const { source, records } = await read('ONSITE');
    const values = source.layout.columns.map(({ name, index }) =>
      /^(OS|HT)/.test(name) ? fc.constant(records[0].values[index]) : orMissing(between(0, 40, 1000)),
    );
    await expectRoundTrip('ONSITE', plain({ ...stamp, yearInFull: fc.constant(true), values: fc.tuple(...values) }));
  });
});

test('a sounding with an absurd number is refused', async () => {
  await expect(read('UPPERAIR', written['UA.OQA'].replace(/\S+\n$/, '1e30\n'))).rejects.toThrow('impossible');
});

test("a tower's unknown column is refused with its file and line", async () => {
  const content = written['OS.OQA'].replace(/^(DATE .*)WSNN/m, '$1WIND');
  await expect(read('ONSITE', content)).rejects.toThrow(/^DATA:12: error: .*WIND/);
});

describe.each(Object.entries(NAMES))('a named file of %s', (pathway, name) => {
  test.each([
    ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
    ['blank lines', (text) => text.replaceAll('\n', '\n\n')],
    ['tabs', (text) => text.replace(/ +/g, '\t')],
    ['no last line end', (text) => text.trimEnd()],
  ])('gives the same with %s', async (_, change) => {
    expect((await read(pathway, change(written[name]))).records).toEqual((await read(pathway)).records);
  });

  test.each([
    ['stops inside its last number', (text) => text.slice(0, -3), 'cut short'],
    ['lacks a value', (text) => text.replace(/ +\S+\n$/, '\n'), 'fewer values'],
    ['has a value too many', (text) => text.replace(/\n$/, ' 1.0\n'), 'more values'],
    ['has no column names', (text) => text.replace(/^DATE .*\n/m, ''), 'damaged'],
  ])('is refused if it %s', async (_, change, cause) => {
    await expect(read(pathway, change(written[name]))).rejects.toThrow(cause);
  });
});
