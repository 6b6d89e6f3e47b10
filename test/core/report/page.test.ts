import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { dayNumber } from '../../../core/observations/calendar.ts';
import { sampleJob } from '../../../examples/sample/job.ts';
import { useBrowser, WITHOUT_BROWSER } from '../../support/browser.ts';
import { edit, runFiles, smallJob, surfaceHours } from '../../support/jobs.ts';

const job = sampleJob({ period: { first: dayNumber(2020, 2, 10), last: dayNumber(2020, 4, 20) }, towerRate: 0 });
const gappy = edit(job, 'UPPER.FSL', / {4}254 {5}12( {5}1\d {6}APR)/g, '    254     18$1');
const { written, manifests } = await runFiles(gappy);
const hours = surfaceHours(written['SAMPLE.SFC']);
const count = (test, among = hours) => among.filter(test).length;
const isCalm = ({ speed }) => speed === 0;
const isMissing = (hour) =>
  !isCalm(hour) &&
  (hour.speed >= 90 ||
    hour.direction > 900 ||
    hour.temperature > 900 ||
    hour.frictionVelocity < 0 ||
    hour.mechanicalHeight < 0 ||
    (hour.obukhovLength < 0 && hour.convectiveHeight < 0));

test('the manifest lists the page with its checksum', () => {
  const sha256 = createHash('sha256').update(written['SAMPLE.report.html']).digest('hex');
  expect(manifests[0].outputs).toContainEqual(expect.objectContaining({ name: manifests[0].files.report, sha256 }));
});

test('the page of five years is under 1 MB', async () => {
  const long = await runFiles(sampleJob({ decks: 1, period: { first: dayNumber(2016, 1, 1), last: dayNumber(2020, 12, 31) } }), [
    'S1.INP',
  ]);
  expect(Buffer.byteLength(long.written['SAMPLE.report.html'])).toBeLessThan(1e6);
});

describe.skipIf(WITHOUT_BROWSER)('in Chromium', () => {
  const open = useBrowser();

  test.each([1200, 360])('the page has no error, request or serious violation, %i pixels wide', async (width) => {
    expect((await open(written['SAMPLE.report.html'], width)).faults).toEqual([]);
  });

  test.each([1200, 800, 400])('pass or fail shows without scrolling, %i pixels wide', async (width) => {
    const { page } = await open(written['SAMPLE.report.html'], width);
    const hidden = await page.locator('#completeness .scroll').evaluate((box) => box.scrollWidth - box.clientWidth);
    expect(hidden).toBe(0);
  });

  test('a fault would be found', async () => {
    const { faults } = await open('<!doctype html><title>x</title><img src="none.png">');
    expect(faults).toEqual(expect.arrayContaining([expect.stringContaining('none.png'), 'image-alt']));
  });

  test('its figures are those of the surface file', async () => {
    const { page, rows } = await open(written['SAMPLE.report.html']);
    const quarters = [hours.filter(({ month }) => month <= 3), hours.filter(({ month }) => month > 3)];
    expect(
      (await rows('Completeness by quarter')).slice(0, 2).map(([, ...cells]) => [...cells.slice(0, 3).map(Number), cells[4]]),
    ).toEqual(
      quarters.map((own, index) => [own.length, count(isCalm, own), count(isMissing, own), index === 0 ? 'Part only' : 'Fail']),
    );
    expect(await page.locator('.verdict').textContent()).toContain('Fail. 1 of 2 quarters');

    const bounds = [0.001, 1.54, 3.09, 5.14, 8.23, 10.8, 90];
    const inCell =
      (point, speedClass) =>
      ({ speed, direction }) =>
        direction <= 360 &&
        Math.floor(((direction + 11.25) % 360) / 22.5) === point &&
        speed >= bounds[speedClass] &&
        speed < bounds[speedClass + 1];
    const rose = await rows('Hours by direction and speed, whole period');
    expect(rose.slice(0, 16).map((row) => row.slice(1, 7).map(Number))).toEqual(
      rose.slice(0, 16).map((_, point) => bounds.slice(1).map((_bound, speedClass) => count(inCell(point, speedClass)))),
    );

    const sources = ['-SFC', '-A1', '-OS', 'NAD'].map((flag) => count(({ windFlag }) => windFlag.endsWith(flag)));
    expect((await rows('Where the wind came from: hours by month')).at(-1).slice(1).map(Number)).toEqual(sources);
    expect((await rows('Gaps filled')).map(([, filled]) => Number(filled))).toEqual(
      [/CC/, /TT/].map((flag) => count(({ fillFlag }) => flag.test(fillFlag))),
    );

    const march = hours.filter(({ month, temperature }) => month === 3 && temperature < 900);
    const [temperatures] = await rows('Weather by month');
    expect(temperatures[1]).toMatch(/^\(.*\)$/);
    expect(
      Math.abs(temperatures[2] - (march.reduce((sum, hour) => sum + hour.temperature, 0) / march.length - 273.15)),
    ).toBeLessThan(0.11);
    const strongest = Math.max(...hours.map(({ speed }) => (speed < 90 ? speed : 0)));
    expect(Number.parseFloat((await rows('Extremes'))[2][1])).toBeCloseTo(strongest, 0);

    const noons = hours.filter(({ month, hour, heatFlux }) => month === 2 && hour === 12 && heatFlux > -999);
    const mean = noons.reduce((sum, { heatFlux }) => sum + heatFlux, 0) / noons.length;
    expect(Math.abs((await rows('Heat flux, W/m², as a table'))[11][1] - mean)).toBeLessThan(0.1);
  });

  test("users' text stays text", async () => {
    const hostile = '<img src=x onerror=alert(1)>';
    const files = edit(
      edit(smallJob(), 'S3.INP', 'SAMPLE.SFC', `"${hostile}.SFC"`),
      'S1.INP',
      /^/,
      `** </pre><script>${hostile}\n`,
    );
    const { page, faults } = await open((await runFiles(files)).written[`${hostile}.report.html`]);
    expect(faults).toEqual([]);
    expect(await page.locator('h1').textContent()).toBe(`${hostile}.SFC`);
    expect(await page.locator('img, script').count()).toBe(0);
  });
});
