/** Builds a request from a source's or an action's options. */
import { validateHeaderName } from 'node:http';
import type { TObject } from 'typebox';
import type { requestOptions } from '../../../schema/sources/network.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { oneLine, withoutCredentials } from '../../expressions/url.ts';
import { DataError, quote } from '../../formats/data-error.ts';
import { stringifyExactly } from '../../formats/long-integers.ts';
import { type DataRecord, isRecord } from '../../formats/record.ts';
import { findCredentials, maskCredentials } from './credentials.ts';
import { loginOf } from './login.ts';
import type { OkStatus } from './ok-status.ts';

export type RequestOptions = Resolved<TObject<typeof requestOptions>>;

/** With names in lower case. */
export type Headers = Readonly<Record<string, string>>;

export interface Request {
  /** Without credentials, which are moved to `headers`. */
  readonly url: URL;
  readonly method: string;
  /** The headers that the user set. Only `CROSS_ORIGIN_HEADERS` are sent on to another origin. */
  readonly headers: Headers;
  /** Defaults that `headers` override. A function, as they may depend on where a redirect has led. */
  readonly defaultHeaders?: (url: URL) => Headers;
  readonly body?: Buffer;
  readonly ca?: string;
  readonly insecure: boolean;
  /** The paths of a client certificate, its key and a Unix socket: all for this origin only. */
  readonly cert?: string;
  readonly key?: string;
  readonly socket?: string;
  readonly redirects?: boolean;
  readonly okStatus?: OkStatus;
  /** Secrets to mask in error messages, in case the server echoes them. */
  readonly credentials: readonly string[];
  /** Some of the user's headers were dropped on the way to another origin. */
  readonly hasDroppedHeaders?: boolean;
}

export const FORM_CONTENT_TYPE = 'application/x-www-form-urlencoded';

/** Headers that describe only the data's format, and so cannot hold a credential. */
const CROSS_ORIGIN_HEADERS = ['accept', 'content-type'];

export function parseUrl(written: string, schemes = ['http', 'https']): URL {
  const scheme = /^(\w+):\/\//.exec(written)?.[1]?.toLowerCase() ?? '';
  if (schemes.includes(scheme) && URL.canParse(written)) return new URL(written);
  const hint = written.includes('%') ? '; a bound value is encoded unless it begins the URL' : '';
  const expected = `${schemes[0]}:// or ${schemes[1]}://`;
  throw new DataError(
    `"${withoutCredentials(written)}" is not a URL that starts with ${expected}${hint}`,
  );
}

export function authorization(auth: NonNullable<RequestOptions['auth']>): string {
  const { bearer, username = '', password = '' } = auth;
  if (bearer !== undefined) return `Bearer ${oneLine(bearer)}`;
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

function withoutLoginOrHash(url: URL): URL {
  return Object.assign(new URL(url), { username: '', password: '', hash: '' });
}

function normaliseHeaders(written: Headers): Record<string, string> {
  const entries = Object.entries(written).map(([name, value]) => {
    try {
      validateHeaderName(name);
    } catch {
      throw new DataError(`${quote(name)} cannot be the name of a header`);
    }
    return [name.toLowerCase(), oneLine(value)];
  });
  return Object.fromEntries(entries);
}

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : stringifyExactly(value);
}

/** The parameters of a query or a form. A list repeats its name. */
function toParameters(fields: DataRecord): URLSearchParams {
  const pairs = Object.entries(fields).flatMap(([name, value]) =>
    [value].flat().map((item): [string, string] => [name, asText(item ?? '')]),
  );
  return new URLSearchParams(pairs);
}

function bodyText(body: unknown, type: string): string {
  if (typeof body === 'string') return body;
  if (/^multipart\//i.test(type))
    throw new DataError(`a form can be sent only as ${FORM_CONTENT_TYPE}`);
  if (!type.toLowerCase().startsWith(FORM_CONTENT_TYPE)) return stringifyExactly(body);
  if (!isRecord(body)) throw new DataError('the body of a form is a map, or text');
  return toParameters(body).toString();
}

export function buildRequest(address: URL, options: RequestOptions): Request {
  const { body, query = {}, ca, insecure, cert, key, socket, redirects, 'ok-status': ok } = options;
  if (key !== undefined && cert === undefined)
    throw new DataError('key has an effect only with cert');
  const url = withoutLoginOrHash(address);
  // Leave the URL's own query as it is. Use `%20`, as not every server reads `+` as a space.
  const added = toParameters(query).toString().replaceAll('+', '%20');
  url.search = [url.search.slice(1), added].filter(Boolean).join('&');

  const headers = normaliseHeaders(options.headers ?? {});
  const auth = options.auth ?? loginOf(address);
  if (auth) headers.authorization ??= authorization(auth);
  const credentials = findCredentials(url, headers, body);
  const okStatus = ok === undefined ? undefined : [ok].flat();
  const request = {
    url,
    headers,
    ca,
    insecure,
    cert,
    key,
    socket,
    redirects,
    okStatus,
    credentials,
  };
  if (body === undefined) return { ...request, method: options.method ?? 'GET' };

  headers['content-type'] ??=
    typeof body === 'string' ? 'text/plain; charset=utf-8' : 'application/json';
  const bytes = Buffer.from(bodyText(body, headers['content-type']));
  return { ...request, method: options.method ?? 'POST', body: bytes };
}

/**
 * Points a request at an address that a server gave. Any header may hold a key, so most are dropped
 * if the origin changes.
 */
export function redirectTo(request: Request, location: string): Request {
  // A WebSocket is opened by an HTTP request to the same address.
  const target = location.replace(/^ws(?=s?:)/i, 'http');
  const url = URL.canParse(target, request.url.href) ? new URL(target, request.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    const shown = quote(withoutCredentials(maskCredentials(location, request)));
    throw new DataError(`${request.url.host} points to ${shown}, which is not an HTTP address`);
  }
  if (url.origin === request.url.origin) return { ...request, url: withoutLoginOrHash(url) };
  const all = Object.entries(request.headers);
  const kept = all.filter(([name]) => CROSS_ORIGIN_HEADERS.includes(name));
  const hasDroppedHeaders = request.hasDroppedHeaders || kept.length < all.length;
  return {
    ...request,
    url: withoutLoginOrHash(url),
    headers: Object.fromEntries(kept),
    hasDroppedHeaders,
    cert: undefined,
    key: undefined,
    socket: undefined,
  };
}

export function asGet(request: Request): Request {
  const kept = Object.entries(request.headers).filter(([name]) => !name.startsWith('content-'));
  const method = request.method === 'HEAD' ? 'HEAD' : 'GET';
  return { ...request, method, body: undefined, headers: Object.fromEntries(kept) };
}
