import { expect, it } from 'vitest';
import { serve } from '../../../test/support/cli.ts';
import { openConnections } from './connections.ts';
import { buildRequest, parseUrl } from './request.ts';

it('times a request from when it is sent, and not the work before that', async () => {
  const request = buildRequest(parseUrl(await serve((_, response) => response.end())), {});
  const { exchange, timed, lastDuration, close } = openConnections();
  let otherWorkEndedAt = Infinity;
  setImmediate(() => {
    for (const start = performance.now(); performance.now() < start + 20; );
    otherWorkEndedAt = performance.now();
  });
  await timed(() => exchange(request, new AbortController().signal));
  expect(lastDuration()).toBeLessThan(performance.now() - otherWorkEndedAt);
  close();
});
