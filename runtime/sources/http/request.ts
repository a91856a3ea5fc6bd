/** From options as they are written to a request that is ready to send. */
import { validateHeaderName } from 'node:http';
import type { TObject } from 'typebox';
import type { requestOptions } from '../../../schema/sources/network.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import { oneLine, withoutCredentials } from '../../expressions/url.ts';
import { DataError, quote } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';

export type RequestOptions = Resolved<TObject<typeof requestOptions>>;

/** With names in lower case. */
export type Headers = Readonly<Record<string, string>>;

export interface Request {
  /** It holds no credentials. */
  readonly url: URL;
  readonly method: string;
  /** The user's own. They stay with the origin that they were written for. */
  readonly headers: Headers;
  /** Ours, which the user's override, and which may depend on where a redirect has led. */
  readonly usualHeaders?: (url: URL) => Headers;
  readonly body?: Buffer;
  readonly ca?: string;
  readonly insecure: boolean;
  /** What no message may show, should the server quote it. */
  readonly credentials: readonly string[];
  /** Some of the user's headers were left behind at another origin. */
  readonly isStripped?: boolean;
}

export const FORM = 'application/x-www-form-urlencoded';

/** These say what form the data takes, and nothing of who is asking. */
const HARMLESS = ['accept', 'content-type'];

export function parseUrl(written: string, schemes = ['http', 'https']): URL {
  const scheme = /^(\w+):\/\//.exec(written)?.[1]?.toLowerCase() ?? '';
  if (schemes.includes(scheme) && URL.canParse(written)) return new URL(written);
  const hint = written.includes('%') ? '; a bound value is encoded unless it begins the URL' : '';
  const expected = `${schemes[0]}:// or ${schemes[1]}://`;
  throw new DataError(
    `"${withoutCredentials(written)}" is not a URL that starts with ${expected}${hint}`,
  );
}

/** A `%` that begins no escape stands for itself. */
function unescaped(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}

export function loginOf({ username, password }: URL): RequestOptions['auth'] {
  if (username === '' && password === '') return undefined;
  return { username: unescaped(username), password: unescaped(password) };
}

export function authorization(auth: NonNullable<RequestOptions['auth']>): string {
  const { bearer, username = '', password = '' } = auth;
  if (bearer !== undefined) return `Bearer ${oneLine(bearer)}`;
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

function bare(url: URL): URL {
  return Object.assign(new URL(url), { username: '', password: '', hash: '' });
}

function ownHeaders(written: Headers): Record<string, string> {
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
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function bodyText(body: unknown, type: string): string {
  if (typeof body === 'string') return body;
  if (/^multipart\//i.test(type)) throw new DataError(`a form can be sent only as ${FORM}`);
  if (!type.toLowerCase().startsWith(FORM)) return JSON.stringify(body);
  if (!isRecord(body)) throw new DataError('the body of a form is a map, or text');
  const fields = Object.entries(body).flatMap(([name, value]) =>
    [value].flat().map((item): [string, string] => [name, asText(item ?? '')]),
  );
  return new URLSearchParams(fields).toString();
}

export function buildRequest(address: URL, options: RequestOptions): Request {
  const { body, query = {}, ca, insecure } = options;
  const url = bare(address);
  // What is written in the URL stays as it is, and not every server reads `+` as a space.
  const added = new URLSearchParams(query).toString().replaceAll('+', '%20');
  url.search = [url.search.slice(1), added].filter(Boolean).join('&');

  const headers = ownHeaders(options.headers ?? {});
  const auth = options.auth ?? loginOf(address);
  if (auth) headers.authorization ??= authorization(auth);
  // With no password, the name is the secret.
  const credentials = [auth?.password || auth?.username, headers.authorization?.split(' ').at(-1)];
  const request = {
    url,
    headers,
    ca,
    insecure,
    credentials: credentials.flatMap((it) => it || []),
  };
  if (body === undefined) return { ...request, method: options.method ?? 'GET' };

  headers['content-type'] ??=
    typeof body === 'string' ? 'text/plain; charset=utf-8' : 'application/json';
  const bytes = Buffer.from(bodyText(body, headers['content-type']));
  return { ...request, method: options.method ?? 'POST', body: bytes };
}

/** The same request for an address that a server gave. Any header may be a key, so few go abroad. */
export function movedTo(request: Request, location: string): Request {
  // A WebSocket is opened by an HTTP request to the same address.
  const target = location.replace(/^ws(?=s?:)/i, 'http');
  const url = URL.canParse(target, request.url.href) ? new URL(target, request.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    const shown = quote(withoutCredentials(location));
    throw new DataError(`${request.url.host} points to ${shown}, which is not an HTTP address`);
  }
  if (url.origin === request.url.origin) return { ...request, url: bare(url) };
  const all = Object.entries(request.headers);
  const kept = all.filter(([name]) => HARMLESS.includes(name));
  const isStripped = request.isStripped || kept.length < all.length;
  return { ...request, url: bare(url), headers: Object.fromEntries(kept), isStripped };
}

export function asGet(request: Request): Request {
  const kept = Object.entries(request.headers).filter(([name]) => !name.startsWith('content-'));
  const method = request.method === 'HEAD' ? 'HEAD' : 'GET';
  return { ...request, method, body: undefined, headers: Object.fromEntries(kept) };
}
