/** Turns a reply with a failing status into an error for the user. */
import { STATUS_CODES } from 'node:http';
import { DataError } from '../../formats/data-error.ts';
import { decode } from '../../formats/decode.ts';
import { formatDuration } from '../../formats/format-number.ts';
import { Masker } from '../../formats/mask.ts';
import { MAX_RETRY_AFTER_MS, RetryLater } from '../source-kind.ts';
import { excerptOf } from './error-excerpt.ts';
import { bodyOf, charsetOf, headerOf, type Reply } from './reply.ts';
import type { Request } from './request.ts';

const MAX_BODY_BYTES = 16 * 1024;
/** The status alone makes a useful error, so a slow body is not waited for. */
const BODY_TIMEOUT_MS = 1000;

export function statusLine(status: number): string {
  return `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();
}

/** Masks the request's credentials in text from the server. */
export function maskCredentials(text: string, { credentials }: Request): string {
  const masker = new Masker();
  for (const secret of credentials) masker.add(secret);
  return masker.text(text);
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

/**
 * Reads `Retry-After`. A date is compared with the server's own clock, which need not agree with
 * ours.
 */
function retryAfterMs(reply: Reply): number {
  const header = headerOf(reply, 'retry-after') ?? '';
  const now = Date.parse(headerOf(reply, 'date') ?? '') || Date.now();
  const isDate = /^[a-z]/i.test(header);
  return Math.min(isDate ? Date.parse(header) - now : Number(header) * 1000, MAX_RETRY_AFTER_MS);
}

export async function statusError(reply: Reply): Promise<Error> {
  const { request, response } = reply;
  const status = response.statusCode ?? 0;
  const line = statusLine(status);
  const excerpt = maskCredentials(
    excerptOf(maskCredentials(await readBodyStart(reply), request)),
    request,
  );
  const addsDetail = !line.toLowerCase().includes(excerpt.toLowerCase().replace(/\.$/, ''));
  let message = addsDetail ? `${line}: ${excerpt}` : line;
  if (request.hasDroppedHeaders && (status === 401 || status === 403)) {
    message += ` (from ${request.url.origin}, another origin, which gets no auth or headers)`;
  }
  const wait = retryAfterMs(reply);
  if (!(wait > 0)) return new DataError(message);
  return new RetryLater(`${message} (retry after ${formatDuration(wait / 1000)})`, wait);
}
