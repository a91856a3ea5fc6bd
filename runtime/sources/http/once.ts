import { openConnections } from './connections.ts';
import { bodyOf } from './reply.ts';
import { buildRequest, parseUrl, type RequestOptions } from './request.ts';
import { send } from './send.ts';

/** Sends a request for its effect. On connections of its own, it is never sent twice. */
export async function sendOnce(
  url: string,
  options: RequestOptions,
  signal: AbortSignal,
): Promise<void> {
  const { exchange, close } = openConnections({ keepAlive: false });
  try {
    const reply = await send(buildRequest(parseUrl(url), options), exchange, signal);
    // A server may take a hang-up for a wish to cancel, so the reply is heard out.
    for await (const _ of bodyOf(reply));
  } finally {
    close();
  }
}
