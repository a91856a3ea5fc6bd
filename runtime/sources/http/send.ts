import { DataError } from '../../formats/data-error.ts';
import type { Exchange } from './connections.ts';
import { isOkStatus } from './ok-status.ts';
import { discard, headerOf, type Reply } from './reply.ts';
import { asGet, type Request, redirectTo } from './request.ts';
import { statusError } from './status-error.ts';

const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 10;

export function isOk(status: number, { okStatus }: Request): boolean {
  return isOkStatus(status, okStatus);
}

/**
 * Sends a request and follows its redirects. Returns the reply, whose body the caller must read or
 * discard, or throws an error worded for the user.
 */
export async function send(
  first: Request,
  exchange: Exchange,
  signal: AbortSignal,
  isAccepted: (status: number, request: Request) => boolean = isOk,
): Promise<Reply> {
  let request = first;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    signal.throwIfAborted();
    const reply = { request, response: await exchange(request, signal) };
    const status = reply.response.statusCode ?? 0;
    const isFollowed = request.redirects !== false && REDIRECT_STATUSES.includes(status);
    const location = isFollowed ? headerOf(reply, 'location') : undefined;
    if (location === undefined) {
      if (isAccepted(status, request)) return reply;
      throw await statusError(reply, count > 0);
    }
    discard(reply);
    const becomesGet = status === 303 || (status < 303 && request.method === 'POST');
    request = redirectTo(becomesGet ? asGet(request) : request, location);
  }
  throw new DataError(`${first.url.host}: more than ${MAX_REDIRECTS} redirects`);
}
