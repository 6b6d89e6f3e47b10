import { describe, expect, test } from 'vitest';
import { command } from '../../cli/command.ts';
import { SAMPLE_DECKS, writeFolder } from '../../examples/sample/job.ts';
import { edit, smallJob } from '../support/jobs.ts';
import { folderWith } from '../support/records-folder.ts';

const job = smallJob();
const doubtful = edit(job, 'MINUTE.DAT', '14933', '14922');

describe('run', () => {
  test('writes the files, and says which rules it used', async () => {
    const { run, contents } = await folderWith(job);
    const out = [
      expect.stringContaining('21112'),
      expect.stringMatching(
        /^2020-06-10 to 2020-06-12: 72 hours, \d+ calm, \d+ missing. The worst quarter, 2020 Q2, is \d+.\d % complete.* only a part of 2020 Q2/,
      ),
      'For AERMOD: SAMPLE.SFC, SAMPLE.PFL, SAMPLE.me.inp',
      'For review: SAMPLE.report.html',
    ];
    expect(await run('run', ...SAMPLE_DECKS)).toEqual({ code: 0, out, err: [] });
    expect((await contents())['SAMPLE.SFC']).toContain('VERSION: 21112');
  });

  test('expands a wildcard itself, as Windows does not', async () => {
    const { run, contents } = await folderWith(job);
    expect((await run('run', 'S?.INP')).code).toBe(0);
    expect(JSON.parse((await contents())['SAMPLE.manifest.json']).decks).toEqual(SAMPLE_DECKS);
    expect((await run('inspect', '*.FSL')).out[0]).toBe('UPPER.FSL: FSL');
  });

  test('prints the manifest with --json', async () => {
    const { run, contents } = await folderWith(job);
    const { out } = await run('run', '--json', ...SAMPLE_DECKS);
    expect(`${out.join('')}\n`).toBe((await contents())['SAMPLE.manifest.json']);
  });

  test('shows progress to a person who is watching', async () => {
    const { folder } = await folderWith(job);
    const shown = [];
    await command(['run', 'S1.INP'], { folder, out: () => {}, err: () => {}, progress: (line) => shown.push(line) });
    expect(shown).toEqual(expect.arrayContaining(['Running S1.INP', 'Reading SURFACE.ISD: 0 MB']));
  });

  test('fails on a warning only with --strict', async () => {
    const { run, contents } = await folderWith(doubtful);
    expect((await run('run', '--strict', ...SAMPLE_DECKS)).code).toBe(1);
    expect(await contents()).not.toHaveProperty(['SAMPLE.SFC']);
    expect(await run('run', ...SAMPLE_DECKS)).toMatchObject({
      code: 0,
      err: [expect.stringMatching(/^MINUTE.DAT:2: warning: /)],
    });
  });

  test('that fails leaves earlier results as they were', async () => {
    const { folder, run, contents } = await folderWith(job);
    await run('run', ...SAMPLE_DECKS);
    const { 'S2.MSG': _, 'S2.RPT': __, ...before } = await contents();
    const changes = { 'SURFACE.ISD': smallJob({ seed: 2 })['SURFACE.ISD'], 'MINUTE.DAT': '<html>' };
    await writeFolder(folder, changes);
    expect((await run('run', ...SAMPLE_DECKS)).code).toBe(1);
    expect(await contents()).toMatchObject({ ...before, ...changes });
  });
});

test.each([
  [job, 0, 0],
  [doubtful, 0, 1],
  [{ ...job, 'UPPER.FSL': '' }, 1, 1],
])('check reads the data and writes nothing (%#)', async (files, code, messages) => {
  const { run, contents } = await folderWith(files);
  expect(await run('check', ...SAMPLE_DECKS)).toMatchObject({ code, err: { length: messages } });
  expect(await contents()).toEqual(files);
});

const COMMANDS = ['get', 'find', 'fetch', 'init', 'run', 'check', 'inspect', 'report', 'diff', 'submit', 'status', 'retry'];

test.each(COMMANDS)('%s has its own help, with an example', async (name) => {
  const { run } = await folderWith({});
  expect((await run(name, '--help')).out[0]).toMatch(
    new RegExp(`^Usage: aermet-cloud ${name} .*Examples?:\n  aermet-cloud ${name} `, 's'),
  );
  expect((await run('--help')).out[0]).toContain(`\n  ${name} `);
});

describe('the exit code', () => {
  test.each([
    [['run', 'NONE.INP'], 1, 'There is no file NONE.INP'],
    [['run', 'S3.INP'], 1, 'Run the deck that writes it first'],
    [[], 2, 'Name a command'],
    [['rnu'], 2, 'Did you mean run?'],
    [['run'], 2, 'Name at least one deck'],
    [['run', '--fast', 'S1.INP'], 2, '--fast'],
    [['run', '--rules', '1', 'S1.INP'], 2, '--rules takes'],
  ])('of %j is %i', async (argv, code, cause) => {
    const { run } = await folderWith(job);
    expect(await run(...argv)).toEqual({ code, out: [], err: [expect.stringContaining(cause)] });
  });

  test('of a fault of the program is 3', async () => {
    const { folder } = await folderWith(job);
    const err = [];
    const out = () => {
      throw new Error('broken');
    };
    expect(await command(['check', 'S1.INP'], { folder, out, err: (line) => err.push(line) })).toBe(3);
    expect(err).toEqual([expect.stringContaining('a fault of the program')]);
  });
});
