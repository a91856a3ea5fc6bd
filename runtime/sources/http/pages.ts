/** Reads a URL again and again: each of its pages, and of those only what has changed. */
import { collect, tooLarge } from '../parsing/collect-bytes.ts';
import type { Exchange } from './connections.ts';
import { nextLink } from './links.ts';
import { ACCEPTS_COMPRESSION, bodyOf, charsetOf, discard, headerOf, type Reply } from './reply.ts';
import { asGet, type Headers, movedTo, type Request } from './request.ts';
import { isSuccess, send } from './send.ts';

export interface Content {
  readonly bytes: Uint8Array;
  readonly label?: string;
  readonly encoding?: string;
}

interface Page {
  readonly content: Content;
  readonly links?: string;
  /** The headers that ask whether it has changed, if the server gave a way to. */
  readonly conditions?: Headers;
}

function conditionsOf(reply: Reply): Headers | undefined {
  const [tag, modified] = [headerOf(reply, 'etag'), headerOf(reply, 'last-modified')];
  // A second change within the second of this one would have the same date, and never show.
  const isSettled = modified !== undefined && modified !== headerOf(reply, 'date');
  if (reply.request.method !== 'GET' || (tag === undefined && !isSettled)) return undefined;
  return {
    ...(tag !== undefined && { 'if-none-match': tag }),
    ...(isSettled && { 'if-modified-since': modified }),
  };
}

async function readPage(
  reply: Reply,
  known: Page | undefined,
  maxBytes: number,
  spent: number,
): Promise<Page> {
  const links = headerOf(reply, 'link');
  if (known && reply.response.statusCode === 304) {
    discard(reply);
    if (spent + known.content.bytes.length > maxBytes) throw tooLarge(maxBytes);
    return { ...known, links: links ?? known.links };
  }
  const bytes = await collect(bodyOf(reply), maxBytes, spent);
  // These have no body, whatever type they name.
  const isBare = reply.request.method === 'HEAD' || reply.response.statusCode === 204;
  const content = {
    bytes,
    label: isBare ? undefined : headerOf(reply, 'content-type'),
    encoding: charsetOf(reply),
  };
  return { content, links, conditions: conditionsOf(reply) };
}

/** The next page is asked for as this one was, except that no body goes to another origin. */
function nextRequest(request: Request, { links = '' }: Page): Request | undefined {
  const link = nextLink(links);
  if (link === undefined) return undefined;
  const next = movedTo(request, link);
  return next.url.origin === request.url.origin ? next : asGet(next);
}

export function pageReader(
  exchange: Exchange,
  mostPages: number,
  maxBytes: number,
): (first: Request, signal: AbortSignal) => Promise<Content[]> {
  /** The last reading's pages, by the URL that each came from in the end. */
  let known = new Map<string, Page>();
  const conditionsAt = (url: URL): Headers | undefined => known.get(url.href)?.conditions;
  const usualHeaders = (url: URL): Headers => ({ ...ACCEPTS_COMPRESSION, ...conditionsAt(url) });
  const isWelcome = (status: number, { url }: Request): boolean =>
    isSuccess(status) || (status === 304 && conditionsAt(url) !== undefined);

  return async (first, signal) => {
    const pages = new Map<string, Page>();
    let request: Request | undefined = { ...first, usualHeaders };
    let spent = 0;
    while (request && !pages.has(request.url.href)) {
      const reply = await send(request, exchange, signal, isWelcome);
      const { href } = reply.request.url;
      if (pages.has(href)) {
        discard(reply);
        break;
      }
      const page = await readPage(reply, known.get(href), maxBytes, spent);
      pages.set(href, page);
      spent += page.content.bytes.length;
      request = pages.size < mostPages ? nextRequest(reply.request, page) : undefined;
    }
    known = new Map([...pages].filter(([, { conditions }]) => conditions));
    return [...pages.values()].map(({ content }) => content);
  };
}
