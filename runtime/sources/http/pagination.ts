/** Polls a URL: follows its `Link` pages, and uses conditional requests to skip unchanged ones. */

import { collectBytes, tooLarge } from '../parsing/collect-bytes.ts';
import { describeRateLimit } from '../scheduling/backoff.ts';
import { RateLimited } from '../source-kind.ts';
import type { Exchange } from './connections.ts';
import { nextLink } from './link-header.ts';
import { isSuccess } from './ok-status.ts';
import { quotaWait } from './rate-limit.ts';
import { ACCEPTS_COMPRESSION, bodyOf, charsetOf, discard, headerOf, type Reply } from './reply.ts';
import { asGet, type Headers, type Request, redirectTo } from './request.ts';
import { isOk, send } from './send.ts';

export interface Content {
  readonly bytes: Uint8Array;
  readonly label?: string;
  readonly encoding?: string;
  /** The status said that there is no content. */
  readonly isEmpty: boolean;
  /** For a page that has not changed, the status that it first came with. */
  readonly status: number;
}

export interface Pages {
  readonly contents: readonly Content[];
  readonly quotaWait?: number;
}

const NO_CONTENT_STATUSES = [204, 205];

interface Page {
  readonly content: Content;
  readonly links?: string;
  /** The headers for a conditional request, if the server sent an ETag or a usable date. */
  readonly conditions?: Headers;
}

function conditionsOf(reply: Reply): Headers | undefined {
  const [tag, modified] = [headerOf(reply, 'etag'), headerOf(reply, 'last-modified')];
  // A date in the current second is unusable: another change in that second would never show.
  const isDateUsable = modified !== undefined && modified !== headerOf(reply, 'date');
  if (reply.request.method !== 'GET' || (tag === undefined && !isDateUsable)) return undefined;
  return {
    ...(tag !== undefined && { 'if-none-match': tag }),
    ...(isDateUsable && { 'if-modified-since': modified }),
  };
}

/** The content type of a gzip file says nothing of the format within, but its name does. */
function labelOf(reply: Reply): string | undefined {
  const { pathname } = reply.request.url;
  const type = headerOf(reply, 'content-type');
  const isOpaque = type === undefined || /gzip|octet-stream/i.test(type);
  return isOpaque && /\.gz$/i.test(pathname) ? pathname : type;
}

async function readPage(
  reply: Reply,
  cached: Page | undefined,
  maxBytes: number,
  usedBytes: number,
): Promise<Page> {
  const links = headerOf(reply, 'link');
  if (cached && reply.response.statusCode === 304) {
    discard(reply);
    if (usedBytes + cached.content.bytes.length > maxBytes) throw tooLarge(maxBytes);
    return { ...cached, links: links ?? cached.links };
  }
  const bytes = await collectBytes(bodyOf(reply), maxBytes, usedBytes);
  const status = reply.response.statusCode ?? 0;
  const isEmpty = NO_CONTENT_STATUSES.includes(status);
  // These responses have no body, whatever content type they name.
  const isBodiless = reply.request.method === 'HEAD' || isEmpty;
  const content = {
    bytes,
    isEmpty,
    status,
    label: isBodiless ? undefined : labelOf(reply),
    encoding: charsetOf(reply),
  };
  return isSuccess(status) ? { content, links, conditions: conditionsOf(reply) } : { content };
}

/** The next page is requested in the same way, except that no body is sent to another origin. */
function nextRequest(request: Request, { links = '' }: Page): Request | undefined {
  const link = nextLink(links);
  if (link === undefined) return undefined;
  const next = redirectTo(request, link);
  return next.url.origin === request.url.origin ? next : asGet(next);
}

export function createPageReader(
  exchange: Exchange,
  maxPages: number,
  maxBytes: number,
): (first: Request, signal: AbortSignal) => Promise<Pages> {
  /** The previous sample's pages, by their URL after redirects. */
  let cached = new Map<string, Page>();
  const conditionsAt = (url: URL): Headers | undefined => cached.get(url.href)?.conditions;
  const defaultHeaders = (url: URL): Headers => ({ ...ACCEPTS_COMPRESSION, ...conditionsAt(url) });
  const isAccepted = (status: number, request: Request): boolean =>
    isOk(status, request) || (status === 304 && conditionsAt(request.url) !== undefined);

  return async (first, signal) => {
    const pages = new Map<string, Page>();
    let request: Request | undefined = { ...first, defaultHeaders };
    let usedBytes = 0;
    let wait: number | undefined;
    while (request && !pages.has(request.url.href)) {
      if (wait !== undefined) throw new RateLimited(describeRateLimit(wait), wait);
      const reply = await send(request, exchange, signal, isAccepted);
      // An error status that `ok-status` accepts is a result, and asks for no wait.
      wait = (reply.response.statusCode ?? 0) < 400 ? quotaWait(reply) : undefined;
      const { href } = reply.request.url;
      if (pages.has(href)) {
        discard(reply);
        break;
      }
      const page = await readPage(reply, cached.get(href), maxBytes, usedBytes);
      pages.set(href, page);
      usedBytes += page.content.bytes.length;
      const mayReadMore = pages.size < maxPages;
      request = mayReadMore ? nextRequest(reply.request, page) : undefined;
      // A full last page stays the same when another is added, and a 304 need not give the new link.
      if (mayReadMore && !request) pages.set(href, { ...page, conditions: undefined });
    }
    cached = new Map([...pages].filter(([, { conditions }]) => conditions));
    return { contents: [...pages.values()].map(({ content }) => content), quotaWait: wait };
  };
}
