import { DataError } from '../../formats/data-error.ts';
import type { Exchange } from './connections.ts';
import { refusalOf } from './refusal.ts';
import { discard, headerOf, type Reply } from './reply.ts';
import { asGet, movedTo, type Request } from './request.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 10;

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

/**
 * Sends a request and follows its redirects. Gives the reply, whose body the caller must read or
 * discard, or else throws the cause in the user's words.
 */
export async function send(
  first: Request,
  exchange: Exchange,
  signal: AbortSignal,
  isWelcome: (status: number, request: Request) => boolean = isSuccess,
): Promise<Reply> {
  let request = first;
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    signal.throwIfAborted();
    const reply = { request, response: await exchange(request, signal) };
    const status = reply.response.statusCode ?? 0;
    if (isWelcome(status, request)) return reply;
    const location = REDIRECTS.includes(status) ? headerOf(reply, 'location') : undefined;
    if (location === undefined) throw await refusalOf(reply);
    discard(reply);
    const becomesGet = status === 303 || (status < 303 && request.method === 'POST');
    request = movedTo(becomesGet ? asGet(request) : request, location);
  }
  throw new DataError(`${first.url.host}: more than ${MOST_REDIRECTS} redirects`);
}
