import { DataError, messageOf } from '../../formats/data-error.ts';
import { Masker } from '../../formats/mask.ts';
import { openConnections } from './connections.ts';
import { accountOf } from './credentials.ts';
import { bodyOf } from './reply.ts';
import { buildRequest, parseUrl, type RequestOptions } from './request.ts';
import { send } from './send.ts';

/**
 * Sends an action's request. It uses new connections, so no stale one can cause it to be sent
 * twice.
 */
export async function sendOnce(
  url: string,
  options: RequestOptions,
  signal: AbortSignal,
): Promise<void> {
  const request = buildRequest(parseUrl(url), options);
  const { exchange, close } = openConnections({ keepAlive: false });
  try {
    const reply = await send(request, exchange, signal);
    // Read the body to its end, as a server may treat an early disconnect as a cancellation.
    for await (const _ of bodyOf(reply));
  } catch (error) {
    const masker = new Masker().with(accountOf(request).credentials);
    throw new DataError(masker.message(messageOf(error)));
  } finally {
    close();
  }
}
