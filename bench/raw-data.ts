/** The steps before the decks: years of raw minutes, beside Node only reading them, and a site in a raster the size of a state. */
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFLATE } from '../examples/sample/geotiff.ts';
import { text, writeFolder } from '../examples/sample/job.ts';
import { LAND_CONTROL, LAYERS, rasterAround } from '../examples/sample/land.ts';
import { minutesControl, monthOf, oneMinuteLines } from '../examples/sample/minutes.ts';
import { COMMAND, inScratchFolder, type Measure, measureNode, median, type Settings, show } from './measure.ts';

const FIRST_YEAR = 2011;
const RASTER_SIDE = 20_000;

/** The commands take turns, so that all meet the same load. */
async function medians(settings: Settings, commands: readonly string[][], folder: string): Promise<Omit<Measure, 'output'>[]> {
  const runs = commands.map((): Measure[] => []);
  for (let run = 0; run < settings.runs; run++)
    for (const [index, command] of commands.entries()) runs[index]?.push(await measureNode(settings, command, folder));
  return runs.map((own) => ({
    seconds: median(own.map(({ seconds }) => seconds)),
    megabytes: median(own.map(({ megabytes }) => megabytes)),
  }));
}

async function megabytesOf(folder: string, names: readonly string[]): Promise<number> {
  const sizes = await Promise.all(names.map((name) => stat(join(folder, name))));
  return Math.round(sizes.reduce((sum, { size }) => sum + size, 0) / 1e6);
}

async function timeMinutes(settings: Settings, years: number, folder: string): Promise<(string | number)[]> {
  const months = Array.from({ length: 12 * years }, (_, index) => monthOf(FIRST_YEAR + Math.floor(index / 12), (index % 12) + 1));
  const names = months.map((_, index) => `${index + 1}.6405`);
  for (const [index, month] of months.entries())
    await writeFolder(folder, { [`${index + 1}.6405`]: text(oneMinuteLines(1, month)) });
  const period = { first: months[0]?.first ?? 0, last: months.at(-1)?.last ?? 0 };
  await writeFolder(folder, { 'MINUTE.INP': minutesControl(period, names) });
  const floorCommand = [join(import.meta.dirname, 'floor.cjs'), '0', ...names];
  const [ours, floor] = await medians(settings, [[COMMAND, 'run', '--strict', 'MINUTE.INP'], floorCommand], folder);
  if (!ours || !floor) return [];
  const times = [
    ours.seconds.toFixed(2),
    Math.round(ours.megabytes),
    floor.seconds.toFixed(2),
    (ours.seconds / floor.seconds).toFixed(1),
  ];
  return [years, await megabytesOf(folder, names), ...times];
}

export async function benchMinutes(settings: Settings): Promise<void> {
  const rows = [];
  for (const years of [1, 10]) rows.push(await inScratchFolder((folder) => timeMinutes(settings, years, folder)));
  show([['Years of minutes', 'In, MB', 'Time, s', 'Peak, MB', 'Only reading, s', 'Ratio'], ...rows]);
}

const STORAGE = { 'Deflate tiles': { tile: 512, compression: DEFLATE }, 'Plain strips': { stripRows: 1 } };

export async function benchLand(settings: Settings): Promise<void> {
  const rows = [];
  for (const [storage, options] of Object.entries(STORAGE)) {
    const row = await inScratchFolder(async (folder) => {
      for (const [name, cellAt] of Object.entries(LAYERS))
        await writeFolder(folder, { [name]: rasterAround(cellAt, RASTER_SIDE, options) });
      await writeFolder(folder, { 'LAND.INP': LAND_CONTROL });
      const measures = await medians(settings, [[COMMAND, 'run', '--strict', 'LAND.INP']], folder);
      const size = await megabytesOf(folder, Object.keys(LAYERS));
      return [storage, size, ...measures.flatMap(({ seconds, megabytes }) => [seconds.toFixed(2), Math.round(megabytes)])];
    });
    rows.push(row);
  }
  show([[`Three rasters of ${RASTER_SIDE} cells square`, 'In, MB', 'Time, s', 'Peak, MB'], ...rows]);
}
