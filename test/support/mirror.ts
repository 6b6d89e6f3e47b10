/** A mirror of the sample's station with thin years, which lasts as long as the test. */
import { onTestFinished } from 'vitest';
import { isoDate } from '../../core/observations/calendar.ts';
import { type SampleHoldings, sampleHoldings, startMirror } from '../../examples/sample/mirror.ts';
import { endsOf } from './stations.ts';

const THIN: SampleHoldings = {
  ghcnh: [2020, 2021, 2022],
  isd: [2020, 2021, 2022],
  years: [2020, 2021],
  archive: endsOf,
  // January and December have three days each.
  minutes: ({ first, last }) =>
    ({ '01': { first, last: first + 2 }, '12': { first: last - 2, last } })[isoDate(first).slice(5, 7)],
};

export async function mirrorWith(changes: Partial<SampleHoldings> = {}) {
  const holdings = sampleHoldings({ ...THIN, ...changes });
  const mirror = await startMirror(holdings);
  onTestFinished(() => mirror.close());
  /** Answers in the mirror's place for the first `times` requests whose path matches. */
  function fault(pattern: RegExp, answer, times = Number.POSITIVE_INFINITY) {
    const earlier = mirror.intercept;
    let count = 0;
    mirror.intercept = (path, response, request) => {
      if (!pattern.test(path) || count++ >= times) return earlier(path, response, request);
      answer(response, Buffer.from(holdings(path) ?? ''), request);
      return true;
    };
  }
  const asked = (pattern: RegExp) => mirror.asked.filter(({ path }) => pattern.test(path));
  return { url: mirror.url, mirror, fault, asked };
}

export const answerWith =
  (status: number, headers = {}, body = '') =>
  (response) =>
    response.writeHead(status, headers).end(body);

export function cutShort(response, content: Buffer) {
  response
    .writeHead(200, { 'content-length': content.length })
    .write(content.subarray(0, content.length >> 1), () => response.destroy());
}
