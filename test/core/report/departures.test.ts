import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DEPARTURES } from '../../../core/messages/departures.ts';
import { DEPARTING_JOBS } from '../../support/departing-jobs.ts';
import { runFiles, smallJob } from '../../support/jobs.ts';
import { MAST, play } from '../hourly/scene.ts';

const decksOf = (files) => Object.keys(files).filter((name) => name.endsWith('.INP'));
const departuresOf = ({ manifests }) => manifests[0].departures;

test.each([1, 2, 3])('an ordinary job of %i decks has no departure', async (decks) => {
  const job = smallJob({ decks });
  expect(departuresOf(await runFiles(job, decksOf(job)))).toEqual([]);
});

describe.each(Object.entries(DEPARTING_JOBS))('%s', (kind, [files, first]) => {
  test('is in the manifest and on the page, with its first hour', async () => {
    const result = await runFiles(files, decksOf(files));
    expect(departuresOf(result)).toContainEqual(expect.objectContaining({ kind, first }));
    expect(result.written[result.manifests[0].files.report]).toContain(`We ${DEPARTURES[kind].ours.split("'")[0]}`);
  });

  test('reaches the last stage when each deck runs alone', async () => {
    const together = await runFiles(files, decksOf(files));
    let [folder, last] = [files, together];
    for (const deck of decksOf(files)) {
      last = await runFiles(folder, [deck], { rules: together.manifests[0].rules });
      folder = { ...folder, ...last.written };
    }
    expect(departuresOf(last)).toEqual(departuresOf(together));
  });
});

test("a tower's direction of 0.05° is north, as in EPA's 21112", async () => {
  const { hour } = await play({ tower: { all: MAST, 1: { WD01: 0.05 }, 2: { WD01: 0.06 } } });
  expect([hour(1).direction, hour(2).direction]).toEqual([360, 0.1]);
});

test('docs/differences.md shows the table of departures', async () => {
  const path = new URL('../../../docs/differences.md', import.meta.url).pathname;
  const rows = Object.entries(DEPARTURES).map(([name, { versions, theirs, ours }]) => {
    const which = versions.length === 3 ? 'all' : versions.join(', ');
    return `| \`${name}\` | ${which} | ${theirs} | ${ours} |\n`;
  });
  const table = /(?<=\| Kind \| Versions .*\n.*\n)(\|.*\n)*/;
  await expect(readFileSync(path, 'utf8').replace(table, rows.join(''))).toMatchFileSnapshot(path);
});

test("scattered hours pass through a named QA file on its first line, which alone EPA's program passes over", async () => {
  const job = smallJob({ decks: 2 });
  const lines = job['SURFACE.ISD'].split('\n');
  const changed = lines.map((line, at) =>
    at > 40 && at < 90 && at % 3 === 0 ? `${line.slice(0, 60)}VRB${line.slice(63)}` : line,
  );
  const result = await runFiles({ ...job, 'SURFACE.ISD': changed.join('\n') }, ['S1.INP'], { rules: '24142' });
  const [first, ...rest] = result.written['SF.OQA'].split('\n');
  expect([first.includes('Departure unreadable-value'), rest.join().includes('Departure')]).toEqual([true, false]);
  const [{ hours, runs }] = departuresOf(await runFiles({ ...job, ...result.written }, ['S2.INP']));
  const count = changed.filter((line, at) => line !== lines[at]).length;
  expect([hours, runs.length]).toEqual([count, count]);
});
