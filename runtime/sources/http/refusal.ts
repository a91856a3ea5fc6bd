/** A reply whose status says that the request failed, as an error. */
import { STATUS_CODES } from 'node:http';
import { DataError } from '../../formats/data-error.ts';
import { decode } from '../../formats/decode.ts';
import { Masker } from '../../formats/mask.ts';
import { formatDuration } from '../../formats/quantity.ts';
import { LONGEST_WAIT_MS, RetryLater } from '../kind.ts';
import { excerptOf } from './excerpt.ts';
import { bodyOf, charsetOf, headerOf, type Reply } from './reply.ts';
import type { Request } from './request.ts';

const MOST_BYTES = 16 * 1024;
/** The status is news enough, so a body that is slow to come is not waited for. */
const PATIENCE_MS = 1000;

export function statusLine(status: number): string {
  return `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();
}

/** A server's words, without the credentials that it was sent. */
export function masked(text: string, { credentials }: Request): string {
  const masker = new Masker();
  for (const secret of credentials) masker.add(secret);
  return masker.text(text);
}

async function startOf(reply: Reply): Promise<string> {
  const timer = setTimeout(() => reply.response.destroy(), PATIENCE_MS);
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of bodyOf(reply)) {
      bytes = Buffer.concat([bytes, chunk]).subarray(0, MOST_BYTES);
      if (bytes.length === MOST_BYTES) break;
    }
  } catch {
    // Whatever came before the fault is still worth showing.
  }
  clearTimeout(timer);
  try {
    return decode(bytes, charsetOf(reply));
  } catch {
    return '';
  }
}

/** A date is measured by the server's own clock, which need not agree with ours. */
function waitOf(reply: Reply): number {
  const asked = headerOf(reply, 'retry-after') ?? '';
  const now = Date.parse(headerOf(reply, 'date') ?? '') || Date.now();
  const isDate = /^[a-z]/i.test(asked);
  return Math.min(isDate ? Date.parse(asked) - now : Number(asked) * 1000, LONGEST_WAIT_MS);
}

export async function refusalOf(reply: Reply): Promise<Error> {
  const { request, response } = reply;
  const status = response.statusCode ?? 0;
  const line = statusLine(status);
  const excerpt = masked(excerptOf(masked(await startOf(reply), request)), request);
  const isNews = !line.toLowerCase().includes(excerpt.toLowerCase().replace(/\.$/, ''));
  let message = isNews ? `${line}: ${excerpt}` : line;
  if (request.isStripped && (status === 401 || status === 403)) {
    message += ` (from ${request.url.origin}, another origin, which gets no auth or headers)`;
  }
  const wait = waitOf(reply);
  if (!(wait > 0)) return new DataError(message);
  return new RetryLater(`${message} (retry after ${formatDuration(wait / 1000)})`, wait);
}
