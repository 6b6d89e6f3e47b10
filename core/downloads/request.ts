/** One attempt to get one address. */

import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { getProxyForUrl } from 'proxy-from-env';
import { VERSION } from '../version.ts';
import { routeOf } from './addresses.ts';

const SILENCE_SECONDS = 60;
const MOST_REDIRECTS = 5;
/** A file is in memory until it has been checked. The longest records of soundings have a fifth of this. */
const MOST_BYTES = 512 * 1024 * 1024;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Body {
  readonly chunks: readonly Uint8Array[];
  readonly headers: IncomingHttpHeaders;
  /** The server did not say where the body ends, so a broken connection looks like its end. */
  readonly isOpenEnded: boolean;
}

export interface Refusal {
  readonly kind: 'refused';
  /** As in "the server answered 503". */
  readonly reason: string;
  readonly mayPass: boolean;
  /** As Retry-After asks. */
  readonly waitSeconds?: number | undefined;
}

export type Answer = ({ readonly kind: 'body' } & Body) | { readonly kind: 'absent' } | { readonly kind: 'unchanged' } | Refusal;

export interface Asking {
  readonly mirror: URL | undefined;
  readonly headers: Readonly<Record<string, string>>;
  /** Hears of each further count of bytes. */
  onBytes(count: number): void;
}

export function refused(reason: string, mayPass: boolean, waitSeconds?: number): Refusal {
  return { kind: 'refused', reason, mayPass, waitSeconds };
}

/** HTTPS_PROXY, HTTP_PROXY and NO_PROXY count, in either case. */
function agentFor(url: URL): http.Agent | undefined {
  const proxy = getProxyForUrl(url.href);
  if (!proxy) return undefined;
  return url.protocol === 'https:' ? new HttpsProxyAgent(proxy) : new HttpProxyAgent(proxy);
}

function open(url: URL, headers: Asking['headers'], signal: AbortSignal): Promise<IncomingMessage> {
  const options = { agent: agentFor(url), headers: { 'user-agent': `aermet-cloud/${VERSION}`, ...headers }, signal };
  return new Promise((resolve, reject) =>
    (url.protocol === 'https:' ? https : http).get(url, options, resolve).on('error', reject),
  );
}

/** Retry-After is a number of seconds, or a date. */
function secondsIn(retryAfter = ''): number | undefined {
  const seconds = /^\d+$/.test(retryAfter) ? Number(retryAfter) : (Date.parse(retryAfter) - Date.now()) / 1000;
  return seconds >= 0 ? seconds : undefined;
}

function withoutBody({ statusCode = 0, headers }: IncomingMessage): Answer {
  if (statusCode === 404 || statusCode === 410) return { kind: 'absent' };
  if (statusCode === 304) return { kind: 'unchanged' };
  return refused(`the server answered ${statusCode}`, PASSING_STATUSES.includes(statusCode), secondsIn(headers['retry-after']));
}

async function readBody(response: IncomingMessage, onBytes: Asking['onBytes']): Promise<Answer> {
  const { headers } = response;
  const isOpenEnded = headers['content-length'] === undefined && headers['transfer-encoding'] === undefined;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MOST_BYTES) return refused('the file is over 512 MiB', false);
    chunks.push(chunk);
    onBytes(chunk.length);
  }
  // NOAA keeps empty files for some months that have no data.
  return headers['content-length'] === '0' ? { kind: 'absent' } : { kind: 'body', chunks, headers, isOpenEnded };
}

async function follow(address: string, { mirror, headers, onBytes }: Asking, signal: AbortSignal): Promise<Answer> {
  let next = new URL(address);
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    const url = routeOf(next, mirror);
    if (!url) return refused(`the server sent us on to ${next.origin}, which is not asked`, false);
    const response = await open(url, headers, signal);
    const {
      statusCode = 0,
      headers: { location },
    } = response;
    if (statusCode === 200) return readBody(response, onBytes);
    response.destroy();
    if (!REDIRECTS.includes(statusCode) || location === undefined) return withoutBody(response);
    next = new URL(location, url);
  }
  return refused('the server sends us round in a circle', false);
}

export async function ask(address: string, asking: Asking): Promise<Answer> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), SILENCE_SECONDS * 1000);
  const onBytes = (count: number): void => {
    timer.refresh();
    asking.onBytes(count);
  };
  try {
    return await follow(address, { ...asking, onBytes }, silence.signal);
  } catch (error) {
    if (silence.signal.aborted) return refused(`the server was silent for ${SILENCE_SECONDS} s`, true);
    const cause = error instanceof Error && 'code' in error ? error.code : error;
    return refused(cause === 'ECONNRESET' ? 'the connection was cut' : `the connection failed with ${cause}`, true);
  } finally {
    clearTimeout(timer);
  }
}
