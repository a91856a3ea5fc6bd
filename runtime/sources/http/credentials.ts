/** Finds the credentials in a request, so that no error quotes them. */
import { Masker } from '../../formats/mask.ts';
import { isRecord } from '../../formats/record.ts';
import type { Account } from '../source-kind.ts';
import { loginOf, percentDecode } from './login.ts';
import { proxyFor } from './proxy.ts';

/** The parts of a request that this module reads. */
interface Request {
  readonly url: URL;
  readonly socket?: string;
  readonly credentials: readonly string[];
}

/** Matches a name in lower case, with a hyphen between its words. */
const CREDENTIAL_NAME =
  /(?:token|secret|passw(?:or)?d|passphrase|credentials?|signature|cookie|authorization|(?:api|access)key)\b|\b(?:key|auth|pass|pwd|sig|jwt|session|appid)\b/;
const STANDARD_HEADER = /^(?:accept|content-|cache-|sec-|user-agent$|host$|origin$|referer$)/;
/** The value of any other header is taken for a credential from this length up. */
const MIN_UNNAMED_LENGTH = 8;
/** A long mix of upper case, lower case and digits, as in the path of a webhook. */
const RANDOM_TOKEN = /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)[\w:.-]{20,}$/;
/** Shorter credentials are masked only in the server's words, as they would also match ours. */
const MIN_MASKED_LENGTH = 4;

function isCredentialName(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1-$2').replaceAll('_', '-');
  return CREDENTIAL_NAME.test(words.toLowerCase());
}

/** The values, at any depth of a body or a message, of the fields that are named as credentials. */
export function credentialsInData(data: unknown, name = ''): string[] {
  if (Array.isArray(data)) return data.flatMap((item) => credentialsInData(item, name));
  if (isRecord(data))
    return Object.entries(data).flatMap(([key, item]) => credentialsInData(item, key));
  if (typeof data !== 'string' && typeof data !== 'number') return [];
  const text = String(data);
  if (isCredentialName(name)) return [text.replace(/^bearer +/i, '')];
  // The text may itself be JSON or a form.
  const fields = text.matchAll(/"([\w-]+)"\s*:\s*"([^"]*)"|(?:^|&)([\w-]+)=([^&]*)/g);
  return [...fields].flatMap(([, key, value, formKey = '', formValue = '']) =>
    isCredentialName(key ?? formKey) ? [value ?? percentDecode(formValue)] : [],
  );
}

function credentialsInAuthorization(header: string): string[] {
  const token = header.replace(/^\w+ +/, '');
  if (!/^basic /i.test(header)) return [token];
  const [name = '', ...rest] = Buffer.from(token, 'base64').toString().split(':');
  // With no password, the user name is the secret.
  return [token, rest.join(':') || name];
}

function credentialsInHeader([name, value]: readonly [string, string]): string[] {
  if (name.endsWith('authorization')) return credentialsInAuthorization(value);
  if (name === 'cookie') {
    const values = value.split(';').map((pair) => pair.slice(pair.indexOf('=') + 1).trim());
    return [value, ...values.filter(({ length }) => length >= MIN_MASKED_LENGTH)];
  }
  // Browsers cannot set a WebSocket's headers, so some servers take a token as a subprotocol.
  if (name === 'sec-websocket-protocol')
    return value.split(/[\s,]+/).filter((protocol) => RANDOM_TOKEN.test(protocol));
  const mayBeOne = value.length >= MIN_UNNAMED_LENGTH && !STANDARD_HEADER.test(name);
  return mayBeOne || isCredentialName(name) ? [value] : [];
}

export function findCredentials(
  url: URL,
  headers: Readonly<Record<string, string>>,
  body: unknown,
): string[] {
  const inUrl = [...url.pathname.split('/'), ...url.searchParams.values()];
  return [
    ...Object.entries(headers).flatMap(credentialsInHeader),
    ...[...url.searchParams].flatMap(([name, value]) => (isCredentialName(name) ? [value] : [])),
    ...inUrl.filter((part) => RANDOM_TOKEN.test(part)),
    ...credentialsInData(body),
  ].filter(Boolean);
}

function proxyCredentials(url: URL): string[] {
  try {
    const proxy = proxyFor(url);
    const login = proxy && loginOf(proxy);
    if (!login) return [];
    const encoded = Buffer.from(`${login.username}:${login.password}`).toString('base64');
    return credentialsInAuthorization(`Basic ${encoded}`);
  } catch {
    // Nothing is sent to a proxy that is set wrongly, and routing the request reports it.
    return [];
  }
}

function allCredentials({ credentials, url }: Request): string[] {
  return [...credentials, ...proxyCredentials(url)];
}

/** Masks the request's credentials in text from the server. Call it before the text is cut short. */
export function maskCredentials(text: string, request: Request): string {
  return new Masker().with(allCredentials(request)).text(text);
}

export function accountOf(request: Request): Account {
  return {
    id: JSON.stringify([request.socket ?? request.url.origin, request.credentials]),
    credentials: allCredentials(request).filter(({ length }) => length >= MIN_MASKED_LENGTH),
  };
}
