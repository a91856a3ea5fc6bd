import type * as schema from '../../schema/sources/network.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { openConnections } from './http/connections.ts';
import { accountOf } from './http/credentials.ts';
import { type Content, createPageReader } from './http/pagination.ts';
import { buildRequest, parseUrl } from './http/request.ts';
import { streamReply } from './http/streaming.ts';
import type { Sample, SourceContext, SourceKind } from './source-kind.ts';

/** The formats that read no bytes as an empty list or text. In the others, no content is null. */
const FORMATS_WITH_EMPTY_VALUE = [
  'text',
  'lines',
  'jsonl',
  'csv',
  'columns',
  'pairs',
  'regex',
  'log',
  'prometheus',
];

function toSample(
  contents: readonly Content[],
  isPaged: boolean,
  { format = 'auto' }: SourceContext,
): Sample {
  const pages = contents.filter(({ isEmpty }) => !isEmpty);
  // With `pages`, the value has the same shape however many there turn out to be.
  if (pages[0]) return isPaged ? { pages } : pages[0];
  if (FORMATS_WITH_EMPTY_VALUE.includes(format)) return { bytes: new Uint8Array() };
  return { value: isPaged ? [] : null };
}

export const http: SourceKind<Resolved<typeof schema.http>> = {
  every: 10_000,
  open(options, context) {
    const request = buildRequest(parseUrl(options.http), options);
    const connections = openConnections();
    if (options.stream) return streamReply(request, connections, context);
    const readPages = createPageReader(connections.exchange, options.pages ?? 1, context.maxBytes);
    // A health check is about the status, whatever the body turns out to be.
    const isLenient = request.okStatus !== undefined && (context.format ?? 'auto') === 'auto';
    let status: number | undefined;
    return {
      async read(signal) {
        status = undefined;
        const { contents, quotaWait } = await connections.timed(() => readPages(request, signal));
        status = contents.at(-1)?.status;
        const pages = contents.map((content) => ({ ...content, isLenient }));
        return { ...toSample(pages, options.pages !== undefined, context), quotaWait };
      },
      get code() {
        return status ?? connections.lastStatus();
      },
      get duration() {
        return connections.lastDuration();
      },
      account: accountOf(request),
      close: connections.close,
    };
  },
};
