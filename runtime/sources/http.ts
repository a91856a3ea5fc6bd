import type * as schema from '../../schema/sources/network.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { openConnections } from './http/connections.ts';
import { createPageReader } from './http/pagination.ts';
import { buildRequest, parseUrl } from './http/request.ts';
import { streamReply } from './http/streaming.ts';
import type { SourceKind } from './source-kind.ts';

export const http: SourceKind<Resolved<typeof schema.http>> = {
  every: 10_000,
  open(options, { maxBytes }) {
    const request = buildRequest(parseUrl(options.http), options);
    const connections = openConnections();
    if (options.stream) return streamReply(request, connections, maxBytes);
    const readPages = createPageReader(connections.exchange, options.pages ?? 1, maxBytes);
    return {
      async read(signal) {
        const pages = await readPages(request, signal);
        // With `pages`, the value has the same shape however many there turn out to be.
        return options.pages === undefined && pages[0] ? pages[0] : { pages };
      },
      close: connections.close,
    };
  },
};
