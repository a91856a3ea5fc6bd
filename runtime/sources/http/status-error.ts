/** Turns a reply with a failing status into an error for the user. */
import { STATUS_CODES } from 'node:http';
import { DataError } from '../../formats/data-error.ts';
import { decode } from '../../formats/decode.ts';
import { formatDuration } from '../../formats/format-number.ts';
import { CredentialsRefused, RateLimited, RetryLater } from '../source-kind.ts';
import { maskCredentials } from './credentials.ts';
import { excerptOf } from './error-excerpt.ts';
import { isSuccess } from './ok-status.ts';
import { hasUsedUpQuota, quotaWait, retryAfter } from './rate-limit.ts';
import { bodyOf, charsetOf, discard, type Reply } from './reply.ts';
import type { Request } from './request.ts';

const MAX_BODY_BYTES = 16 * 1024;
/** The status alone makes a useful error, so a slow body is not waited for. */
const BODY_TIMEOUT_MS = 1000;
/** The wait after a rate limit that names none. */
const DEFAULT_RATE_LIMIT_MS = 60_000;

export function statusLine(status: number): string {
  return `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();
}

/** The server's explanation, without credentials: those that decoding it reveals are masked too. */
export function maskedExcerptOf(body: string, request: Request): string {
  return maskCredentials(excerptOf(maskCredentials(body, request)), request);
}

async function readBodyStart(reply: Reply): Promise<string> {
  const timer = setTimeout(() => reply.response.destroy(), BODY_TIMEOUT_MS);
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of bodyOf(reply)) {
      bytes = Buffer.concat([bytes, chunk]).subarray(0, MAX_BODY_BYTES);
      if (bytes.length === MAX_BODY_BYTES) break;
    }
  } catch {
    // The bytes that arrived before the error are still worth showing.
  }
  clearTimeout(timer);
  try {
    return decode(bytes, charsetOf(reply));
  } catch {
    return '';
  }
}

/** GitHub and Google answer 403 to too many requests, at times with no header that says so. */
function isRateLimit(reply: Reply, excerpt: string): boolean {
  const status = reply.response.statusCode;
  if (status !== 403) return status === 429;
  return retryAfter(reply) !== undefined || hasUsedUpQuota(reply) || /rate.?limit/i.test(excerpt);
}

function refusalOf({ request, response }: Reply, message: string): Error | undefined {
  const status = response.statusCode;
  const hasCredentials = request.credentials.length > 0;
  if (status === 407 || (status === 401 && hasCredentials))
    return new CredentialsRefused(message, 'account');
  return status === 403 && hasCredentials ? new CredentialsRefused(message, 'resource') : undefined;
}

function withWait(message: string, wait: number): string {
  return `${message} (retry after ${formatDuration(Math.ceil(wait / 1000))})`;
}

export async function statusError(reply: Reply, wasRedirected: boolean): Promise<Error> {
  const { request, response } = reply;
  const status = response.statusCode ?? 0;
  const line = statusLine(status);
  if (request.okStatus && isSuccess(status)) {
    discard(reply);
    const advice = wasRedirected
      ? ' (after a redirect, which redirects: false would not follow)'
      : '';
    return new DataError(`${line}, but ok-status is ${request.okStatus.join(', ')}${advice}`);
  }
  const excerpt = maskedExcerptOf(await readBodyStart(reply), request);
  const addsDetail = !line.toLowerCase().includes(excerpt.toLowerCase().replace(/\.$/, ''));
  let message = addsDetail ? `${line}: ${excerpt}` : line;
  if (request.hasDroppedHeaders && (status === 401 || status === 403)) {
    message += ` (from ${request.url.origin}, another origin, which gets no auth or headers)`;
  }
  const isLimited = isRateLimit(reply, excerpt);
  const refusal = isLimited ? undefined : refusalOf(reply, message);
  if (refusal) return refusal;
  const quota = quotaWait(reply);
  const wait = retryAfter(reply) ?? quota ?? (isLimited ? DEFAULT_RATE_LIMIT_MS : 0);
  if (wait === 0) return new DataError(message);
  return isLimited || quota !== undefined
    ? new RateLimited(withWait(message, wait), wait)
    : new RetryLater(withWait(message, wait), wait);
}
