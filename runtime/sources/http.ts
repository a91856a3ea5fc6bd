import { STATUS_CODES } from 'node:http';
import { Agent, interceptors, request } from 'undici';
import type * as schema from '../../schema/sources/network.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { codeOf, DataError, messageOf } from '../formats/data-error.ts';
import { collect } from './collect.ts';
import type { Sample, SourceKind } from './kind.ts';

type Options = Resolved<typeof schema.http>;

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'connection refused',
  ECONNRESET: 'the connection was reset',
  ENOTFOUND: 'no such host',
  UND_ERR_SOCKET: 'the server closed the connection',
};

// The source's own timeout is the only one.
const dispatcher = new Agent({ headersTimeout: 0, bodyTimeout: 0, connectTimeout: 0 }).compose(
  interceptors.redirect({ maxRedirections: 10 }),
);

function urlOf({ http: written, query = {} }: Options): URL {
  if (!/^https?:\/\//i.test(written) || !URL.canParse(written)) {
    const hint = written.includes('%') ? '; a bound value is encoded unless it begins the URL' : '';
    throw new DataError(`"${written}" is not an http or https URL${hint}`);
  }
  const url = new URL(written);
  const added = Object.entries(query).map((pair) => pair.map(encodeURIComponent).join('='));
  url.search = [url.search.slice(1), ...added].filter(Boolean).join('&');
  return url;
}

async function fetchSample(
  options: Options,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Sample> {
  const url = urlOf(options);
  const isJson = options.body !== undefined && typeof options.body !== 'string';
  const body = typeof options.body === 'string' ? options.body : JSON.stringify(options.body);
  const own = Object.entries(options.headers ?? {}).map(([name, value]) => [
    name.toLowerCase(),
    value,
  ]);
  const headers = {
    'user-agent': 'tui-runner',
    ...(isJson && { 'content-type': 'application/json' }),
    ...Object.fromEntries(own),
  };
  const method = options.method ?? (body === undefined ? 'GET' : 'POST');
  try {
    const reply = await request(url, { method, headers, body, signal, dispatcher });
    if (reply.statusCode >= 300) {
      await reply.body.dump();
      throw new DataError(
        `HTTP ${reply.statusCode} ${STATUS_CODES[reply.statusCode] ?? ''}`.trim(),
      );
    }
    const type = String(reply.headers['content-type'] ?? '');
    return {
      bytes: await collect(reply.body, maxBytes),
      label: type,
      encoding: /charset="?([\w-]+)/i.exec(type)?.[1],
    };
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw new DataError(`${url.host}: ${REASONS[codeOf(error) ?? ''] ?? messageOf(error)}`);
  }
}

export const http: SourceKind<Options> = {
  every: 10_000,
  open: (options, { maxBytes }) => ({ read: (signal) => fetchSample(options, maxBytes, signal) }),
};
