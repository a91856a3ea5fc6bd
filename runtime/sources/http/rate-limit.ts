/** Reads how long a reply's headers ask the client to wait. */
import { MAX_RETRY_AFTER_MS } from '../source-kind.ts';
import { headerOf, type Reply } from './reply.ts';

interface Quota {
  readonly remaining?: string;
  readonly reset?: string;
}

/** Of the separate `remaining` and `reset` headers: the early IETF drafts', GitHub's and X's. */
const PREFIXES = ['ratelimit-', 'x-ratelimit-', 'x-rate-limit-'];
/** A reset from here up is a Unix time in seconds, and from a thousand times this in milliseconds. */
const MIN_UNIX_SECONDS = 1e9;
const NUMBER = /^\d+(?:\.\d+)?$/;

/** Returns NaN if the text is no time. The server's clock is used, as it need not agree with ours. */
function millisecondsUntil(text: string, reply: Reply, allowsUnixTime: boolean): number {
  const now = Date.parse(headerOf(reply, 'date') ?? '') || Date.now();
  if (!NUMBER.test(text)) {
    // HTTP dates are in GMT, but the obsolete asctime form does not say so.
    const zoned = /:\d\d \d{4}$/.test(text) ? `${text} GMT` : text;
    return /\d:\d\d/.test(text) ? Date.parse(zoned) - now : Number.NaN;
  }
  const number = Number(text);
  if (!allowsUnixTime || number < MIN_UNIX_SECONDS) return number * 1000;
  return (number < MIN_UNIX_SECONDS * 1000 ? number * 1000 : number) - now;
}

/**
 * Reads the `RateLimit` header: `limit=9, remaining=0, reset=30` in draft 7, and a list of
 * policies such as `"hour";r=0;t=30` in later ones.
 */
function combinedQuotas(header: string): Quota[] {
  const unquoted = header.replace(/"(?:[^"\\]|\\.)*"/g, '');
  const numberAt = (text: string, key: string): string | undefined =>
    new RegExp(String.raw`(?:^|[,;])\s*${key}=([\d.]+)`).exec(text)?.[1];
  const policies = unquoted
    .split(',')
    .map((policy) => ({ remaining: numberAt(policy, 'r'), reset: numberAt(policy, 't') }));
  return [
    { remaining: numberAt(unquoted, 'remaining'), reset: numberAt(unquoted, 'reset') },
    ...policies,
  ];
}

function quotasOf(reply: Reply): Quota[] {
  const separate = PREFIXES.map((prefix) => ({
    remaining: headerOf(reply, `${prefix}remaining`),
    reset: headerOf(reply, `${prefix}reset`),
  }));
  return [...separate, ...combinedQuotas(headerOf(reply, 'ratelimit') ?? '')];
}

function isUsedUp({ remaining = '' }: Quota): boolean {
  return /^(?:0(?:\.\d+)?|-\d+)$/.test(remaining);
}

export function hasUsedUpQuota(reply: Reply): boolean {
  return quotasOf(reply).some(isUsedUp);
}

/** The milliseconds until every used-up quota is renewed, if the reply says. */
export function quotaWait(reply: Reply): number | undefined {
  const isRefusal = reply.response.statusCode === 429;
  const waits = quotasOf(reply)
    .filter((quota) => isUsedUp(quota) || (isRefusal && quota.remaining === undefined))
    .map(({ reset = '' }) => millisecondsUntil(reset, reply, true))
    .filter((wait) => wait > 0);
  return waits.length > 0 ? Math.min(Math.max(...waits), MAX_RETRY_AFTER_MS) : undefined;
}

/** The milliseconds that `Retry-After` asks for, unless it is missing, malformed or past. */
export function retryAfter(reply: Reply): number | undefined {
  const wait = millisecondsUntil(headerOf(reply, 'retry-after') ?? '', reply, false);
  return wait >= 0 ? Math.min(wait, MAX_RETRY_AFTER_MS) : undefined;
}
