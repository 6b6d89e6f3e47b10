/** Damaged minutes, control files and rasters end in a sound result or in one of our errors. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isdLines } from '../../examples/sample/archives.ts';
import { DEFLATE } from '../../examples/sample/geotiff.ts';
import { text } from '../../examples/sample/job.ts';
import { LAND_CONTROL, LAYERS, landJob, rasterAround } from '../../examples/sample/land.ts';
import { fiveMinuteLines, minutesControl, oneMinuteLines } from '../../examples/sample/minutes.ts';
import { runFiles, THREE_DAYS } from '../support/jobs.ts';
import { JUNE, lzw, packBits } from '../support/raw-data.ts';
import { damaged, damages } from './damage.ts';

const MORE = 'SURFDATA STARTING\nISD\nSURFDATA FINISHED\n$&\nCOMPFILE C.CSV\nSUB5FILE S.CSV\n1_5_FILE B.CSV';
const MINUTES = {
  'MINUTE.INP': minutesControl(JUNE, ['ONE'], ['FIVE']).replace('OUTFILES STARTING', MORE),
  ONE: text([...oneMinuteLines(1, THREE_DAYS)].slice(0, 130)),
  FIVE: text([...fiveMinuteLines(1, THREE_DAYS)].slice(0, 40)),
  ISD: text([...isdLines(1, THREE_DAYS)].slice(25, 35)),
};
const LAND = landJob();

async function expectSound(files, control) {
  const { succeeded, diagnostics, written, said } = await runFiles(files, [control]);
  const results = Object.entries(written).filter(([name]) => !name.endsWith('.rejected.txt'));
  expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!succeeded);
  expect(results.length > 0).toBe(succeeded);
  expect(said.join('\n')).not.toMatch(/undefined|\[object|^: /m);
  for (const [, content] of results) expect(content.replace(/^\*\*.*/gm, '')).not.toMatch(/NaN|Infinity|undefined/);
}

test.each(Object.keys(MINUTES))('minutes with a damaged %s', async (name) => {
  const property = fc.asyncProperty(damages, (harms) =>
    expectSound({ ...MINUTES, [name]: damaged(MINUTES[name], harms) }, 'MINUTE.INP'),
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('land cover with a damaged control file', async () => {
  const property = fc.asyncProperty(damages, (harms) =>
    expectSound({ ...LAND, 'LAND.INP': damaged(LAND_CONTROL, harms) }, 'LAND.INP'),
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each([
  ['plain strips', { stripRows: 90 }],
  ['deflated BigTIFF', { tile: 256, compression: DEFLATE, predictor: true, bigTiff: true }],
  ['LZW', { stripRows: 180, compression: { code: 5, pack: lzw }, bigEndian: true, bits: 16 }],
  ['PackBits', { tile: 256, compression: { code: 32773, pack: packBits } }],
])('land cover with a damaged raster: %s', async (_, options) => {
  const clean = rasterAround(LAYERS['LAND.TIF'], 360, options);
  const control = LAND_CONTROL.replace(/.*(MPRV|CNPY).*\n/g, '');
  const within = (min, max) => fc.noBias(fc.integer({ min, max }));
  // Most harm goes to the header, which is at the file's end.
  const header = { arbitrary: within(clean.length - 400, clean.length - 1), weight: 6 };
  const harm = fc.tuple(
    fc.oneof(header, within(0, 15), within(0, clean.length - 1)),
    fc.oneof(fc.constantFrom(0, 1, 255), within(0, 255)),
  );
  const property = fc.asyncProperty(fc.array(harm, { minLength: 1, maxLength: 3 }), (harms) => {
    const bytes = Buffer.from(clean);
    for (const [at, value] of harms) bytes[at] = value;
    return expectSound({ 'LAND.INP': control, 'LAND.TIF': bytes }, 'LAND.INP');
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});
