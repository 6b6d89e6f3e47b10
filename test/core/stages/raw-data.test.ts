import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { findChain } from '../../../core/stages/chain.ts';
import { inspectRaw } from '../../../core/stages/inspect-raw.ts';
import { recogniseTask } from '../../../core/stages/programs.ts';
import { streamOf } from '../../../core/text/bytes.ts';
import { text } from '../../../examples/sample/job.ts';
import { landJob } from '../../../examples/sample/land.ts';
import { fiveMinuteLines, minutesControl, oneMinuteLines } from '../../../examples/sample/minutes.ts';
import { edit, runFiles, smallJob, surfaceHours, THREE_DAYS } from '../../support/jobs.ts';
import { JUNE } from '../../support/raw-data.ts';

const { 'MINUTE.DAT': _, ...DECK } = edit(smallJob({ decks: 1 }), 'S1.INP', /FREQ_SECT[\s\S]*/, 'AERSURF LAND.OUT\n');
const JOB = {
  ...DECK,
  ...landJob(),
  'MINUTE.INP': minutesControl(JUNE, ['ONE.DAT'], ['FIVE.DAT']),
  'ONE.DAT': text(oneMinuteLines(1, THREE_DAYS)),
  'FIVE.DAT': text(fiveMinuteLines(1, THREE_DAYS)),
};
JOB['LAND.ZIP'] = zipSync({ 'a.xml': Buffer.from('<a/>'), 'a.tiff': JOB['LAND.TIF'] });
const CONTROLS = ['S1.INP', 'LAND.INP', 'MINUTE.INP'];
const open = (name, content = JOB[name]) => ({ name, bytes: streamOf([Buffer.from(content)]) });

test('the steps run before the deck that reads them, and stale results are made afresh', async () => {
  const { said, written, manifests, decks } = await runFiles({ ...JOB, 'LAND.OUT': 'stale' }, CONTROLS);
  const [manifest] = manifests;
  expect(said).toEqual([]);
  expect(JSON.parse(JSON.stringify(decks.slice(0, 2)))).toEqual(decks.slice(0, 2));
  expect(manifest.decks).toEqual(['MINUTE.INP', 'LAND.INP', 'S1.INP']);
  expect(manifest.inputs.map(({ name }) => name)).toEqual(expect.arrayContaining(['ONE.DAT', 'CANOPY.TIF']));
  const hour = surfaceHours(written['SAMPLE.SFC'])[12];
  expect(hour.windFlag).toBe('ADJ-A1');
  expect(manifest.land[0].periods[5].roughness).toContain(hour.roughness);
  expect(manifest.minutes[0].months).toMatchObject([{ month: '2020-06', hours: 720, valid: 73 }]);
  expect(written['SAMPLE.report.html']).toMatch(
    /One-minute winds.*10\.1 %.*Map of the land cover.*Snow on the ground<dd>January/s,
  );
});

test('one control file at a time gives the same hours', async () => {
  let files = JOB;
  for (const name of CONTROLS.toReversed()) files = { ...files, ...(await runFiles(files, [name])).written };
  expect(files['SAMPLE.SFC']).toBe((await runFiles(JOB, CONTROLS)).written['SAMPLE.SFC']);
});

test('a mistake in an early step is the only error, and nothing of the job is written', async () => {
  const { said, written } = await runFiles(edit(JOB, 'LAND.INP', 'NAD83', 'NAD27'), CONTROLS);
  expect([said, written]).toEqual([[expect.stringMatching(/^LAND.INP:3: error/)], {}]);
});

test("a step may not write over another of a deck's inputs", async () => {
  const { said } = await runFiles(edit(JOB, 'MINUTE.INP', 'MINUTE.CSV', 'SURFACE.ISD'), CONTROLS);
  expect(said).toEqual([expect.stringMatching(/SURFACE.ISD is an input of this run/)]);
});

test('a heap of files is ordered by what each writes and reads', async () => {
  const names = Object.keys(JOB);
  const tasks = (await Promise.all(names.map((name) => recogniseTask(open(name))))).filter(Boolean);
  expect(findChain(tasks, names).decks).toEqual(['MINUTE.INP', 'LAND.INP', 'S1.INP']);
  const lacking = names.filter((name) => name !== 'CANOPY.TIF');
  expect(findChain(tasks, lacking).waitingFor).toEqual(['CANOPY.TIF, which LAND.INP reads']);
  expect(await recogniseTask(open('aermod.inp', 'CO STARTING\n   TITLEONE A\n   MODELOPT CONC\nCO FINISHED\n'))).toBeUndefined();
});

test('inspect knows minute files and rasters', async () => {
  const ranges = async (name) => ({
    name,
    size: JOB[name].length,
    read: async (at, length) => JOB[name].subarray(at, at + length),
  });
  const inspect = async (name) =>
    (
      await inspectRaw(
        () => open(name),
        () => ranges(name),
      )
    )?.join('\n');
  expect(await inspect('ONE.DAT')).toMatch(
    /one-minute.*14933, KDSM, clock shift 6 h.*2020-06-10 to 2020-06-12.*garbled records: cut/s,
  );
  expect(await inspect('FIVE.DAT')).toMatch(/five-minute.*clock shift 6 h/s);
  expect(await inspect('LAND.TIF')).toMatch(/360 by 360 cells of 30 m, 10.8 by 10.8 km around 41.534N 93.653W/);
  expect(await inspect('LAND.ZIP')).toMatch(/360 by 360 cells/);
  expect(await inspect('SURFACE.ISD')).toBeUndefined();
});
