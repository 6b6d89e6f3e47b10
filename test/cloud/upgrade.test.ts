import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDescription } from '../../core/stations/description/read.ts';
import { variantsOf } from '../../core/stations/description/variants.ts';
import { VERSION } from '../../core/version.ts';
import { settingsOf } from '../../functions/stations/basis.ts';
import { nextSecond, stationFiles, useCloud } from '../support/cloud.ts';
import { smallJob } from '../support/jobs.ts';
import { textFile } from '../support/records.ts';

const bench = useCloud();

/** Changes the deployed copies of the bundles as a new release would: another version, and other words in the decks. */
async function release(version: string) {
  for (const lambda of bench.cloud.functions) {
    const folder = new URL('.', lambda.bundle);
    for (const file of readdirSync(folder).map((name) => new URL(name, folder))) {
      const code = readFileSync(file, 'utf8').replace(new RegExp(`(version:\\s*)"${VERSION}"`), `$1"${version}"`);
      writeFileSync(file, code.replaceAll('SF.IQA', 'SF.NEW'));
    }
    await lambda.close();
  }
}

test('a new release reruns, rescans and announces nothing, and runs what changes afterwards', async () => {
  const files = { ...stationFiles('k'), ...stationFiles('old') };
  const job = smallJob({ decks: 1 });
  await bench.put(files);
  await nextSecond();
  await bench.cloud.runYearly({ year: 2020 });
  const events = await bench.put(job, 'inbox/decks/');
  await bench.startedBy(async () => bench.cloud.deliver(events[0]));
  // This one is as release 0.1.0 left its records.
  const key = `state/old-2020-default/${(await bench.status('old-2020-default')).run}/record.json`;
  const { basis, written, ...record } = (await bench.cloud.store.readJson(key)).value;
  await bench.cloud.store.writeJson(key, record);

  await release('9.9.9');
  const [announced, reads] = [bench.cloud.announced.length, bench.watch('s3:GetObject')];
  expect(await bench.startedBy(() => bench.cloud.runYearly({ year: 2020 }))).toEqual([]);
  expect(await bench.startedBy(async () => events.map((event) => bench.cloud.deliver(event)))).toEqual([]);
  expect(await bench.drop(files)).toEqual([]);
  expect(bench.cloud.announced.slice(announced).map((event) => event['detail-type'])).toEqual(['Yearly Run Finished']);
  expect(reads.filter((key) => key.startsWith('archives/'))).toEqual([]);

  const lower = files['stations/old/station.json'].replace('"anemometerHeight": 10', '"anemometerHeight": 8');
  expect(await bench.drop({ 'stations/old/station.json': lower })).toEqual(['old-2020-default']);
  const results = await bench.results('old-2020-default');
  expect([JSON.parse(results['old-2020-default.manifest.json']).product.version, 'SF.NEW' in results]).toEqual(['9.9.9', true]);
  await nextSecond();
  expect(await bench.startedBy(() => bench.run('decks', job))).toEqual(['decks']);
});

// Records in users' buckets hold this. A default that is added to station.json's schema would change it.
test('what a station.json means keeps its fingerprint', async () => {
  const { station } = await readDescription(textFile(readFileSync('test/fixtures/release-1/bucket/stations/done/station.json')));
  expect(settingsOf(station, 2020, variantsOf(station)[0])).toMatchInlineSnapshot(`"f2a639f8a7758b8d00fd"`);
});
