import { constants, gzipSync, zstdCompressSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cutRaster } from '../../../core/land/raster/cut-raster.ts';
import { DEFLATE, geoTiff } from '../../../examples/sample/geotiff.ts';
import { LAYERS, landJob, rasterAround } from '../../../examples/sample/land.ts';
import { lzw, packBits, runLand } from '../../support/raw-data.ts';

const CENTRE = { latitude: 41.534, longitude: -93.653, place: { file: 'LAND.INP', line: 3 } };
const cellAt = LAYERS['CANOPY.TIF'];
const EXPECTED = Uint8Array.from({ length: 337 * 337 }, (_, index) => cellAt((index % 337) - 168, Math.floor(index / 337) - 168));
const ALBERS = { 1024: 1, 3072: 32767, 3075: 11, 3078: 29.5, 3079: 45.5, 3080: -96, 3081: 23 };
const raster = (options = {}, side = 360) => rasterAround(cellAt, side, options);
const PLAIN = raster();

async function cut(bytes, centre = CENTRE) {
  let bytesRead = 0;
  const read = async (offset, length) => {
    bytesRead += length;
    return bytes.subarray(offset, offset + length);
  };
  return { ...(await cutRaster({ name: 'A.TIF', size: bytes.length, read }, centre)), bytesRead };
}

/** Overwrites a tag's count (4) or value (8) in a little-endian TIFF. */
function patched(bytes, tag, field, value) {
  const copy = Buffer.from(bytes);
  let at = copy.readUInt32LE(4) + 2;
  while (copy.readUInt16LE(at) !== tag) at += 12;
  copy.writeUInt32LE(value, at + field);
  return copy;
}

test.each([
  ['plain strips', PLAIN],
  ['one strip', raster({ stripRows: 360 })],
  ['plain tiles', raster({ tile: 128 })],
  ['deflated tiles with a predictor', raster({ tile: 64, compression: DEFLATE, predictor: true })],
  ['LZW', raster({ stripRows: 200, compression: { code: 5, pack: lzw } })],
  ['PackBits', raster({ compression: { code: 32773, pack: packBits } })],
  [
    'ZSTD',
    raster({
      tile: 256,
      compression: {
        code: 50000,
        pack: (bytes) => zstdCompressSync(bytes, { params: { [constants.ZSTD_c_contentSizeFlag]: 0 } }),
      },
    }),
  ],
  [
    'big-endian 16 bits with a predictor',
    raster({ bits: 16, bigEndian: true, stripRows: 1, compression: DEFLATE, predictor: true }),
  ],
  ['BigTIFF', raster({ bigTiff: true, tile: 16 })],
  ['Albers by its parameters', raster({ keys: ALBERS })],
  ['gzip', gzipSync(PLAIN)],
  ['zip, with metadata', zipSync({ 'a.xml': Buffer.from('<a/>'), 'nlcd/a.tiff': PLAIN })],
])('%s give the same cells', async (_, bytes) => {
  expect(Buffer.compare((await cut(bytes)).cells, EXPECTED)).toBe(0);
});

test('only the window of a large raster is read', async () => {
  const bytes = raster({ tile: 128 }, 3000);
  const { cells, bytesRead } = await cut(bytes);
  expect(Buffer.compare(cells, EXPECTED)).toBe(0);
  expect(bytesRead).toBeLessThan(bytes.length / 30);
});

test('a site is placed on Albers, and true north leans toward the central meridian', async () => {
  const bytes = geoTiff(() => 71, { columns: 400, rows: 400, west: -614_400, north: 1_935_600 });
  const { site, north } = await cut(bytes, { ...CENTRE, latitude: 40.17444, longitude: -103.21444 });
  expect([site.x, site.y]).toEqual([expect.closeTo(-608_436, -0.3), expect.closeTo(1_929_628, -0.3)]);
  // The cone's constant times the longitude from 96 W.
  expect(north).toBeCloseTo(0.6029 * 7.21444, 2);
});

test.each([
  ['too small', raster({}, 330), /^LAND.INP:3: error: A.TIF does not cover the site: it lacks 90 m to the north and/],
  ['elsewhere', raster({ west: 0 }), /does not cover the site: its middle is at 41\.\d+, -95\.9/],
  ['in degrees', raster({ keys: { 1024: 2, 2048: 4326 } }), /not Albers or UTM.*gdalwarp/],
  ['on NAD27', raster({ keys: { 1024: 1, 3072: 5069 } }), /on NAD27/],
  ['with no place', raster({ keys: {} }), /does not say where it lies/],
  ['of tiny cells', raster({ cellSize: 0.001 }), /must be from 10 to 100 m/],
  ['in JPEG', patched(PLAIN, 259, 8, 7), /compression \(JPEG\) is not read/],
  ['cut short', PLAIN.subarray(0, 50_000), /damaged or cut short/],
  ['a web page', Buffer.from('<html>'), /web page/],
  ['empty', Buffer.alloc(0), /is empty/],
  ['one of two in a zip', zipSync({ 'a.tif': PLAIN, 'b.tif': PLAIN }), /holds 2 rasters/],
  ['with a vast list', patched(PLAIN, 273, 4, 2 ** 31), /header is damaged, or is over 32 MiB/],
  ['with vast tiles', patched(raster({ tile: 64, compression: DEFLATE }), 322, 8, 2 ** 30), /too large or too many/],
  [
    'with a tile that swells',
    raster({ tile: 256, compression: { code: 8, pack: () => DEFLATE.pack(Buffer.alloc(1e7)) } }),
    /damaged/,
  ],
])('a raster that is %s is refused', async (_, bytes, said) => {
  await expect(cut(bytes)).rejects.toThrow(said);
});

test("a failure to read is not blamed on the raster's bytes", async () => {
  const failure = new Error('The connection was reset');
  await expect(cutRaster({ name: 'A.TIF', size: 100, read: () => Promise.reject(failure) }, CENTRE)).rejects.toBe(failure);
});

test('layers must line up', async () => {
  const { first } = await cut(PLAIN);
  const said = async (options) => (await runLand({ ...landJob(), 'CANOPY.TIF': raster(options, 400) })).said;
  expect(await said({})).toEqual([]);
  expect(await said({ west: first.x - 15 - 32 * 30 + 8 })).toEqual([expect.stringMatching(/:6: warning: .*lie (8|22) m off/)]);
  expect(await said({ cellSize: 60 })).toEqual([expect.stringMatching(/:6: error: .*its cells are 60.00 m, not 30.00 m/)]);
});
