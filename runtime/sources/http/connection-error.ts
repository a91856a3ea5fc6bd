/** Words a network or TLS error for the user. */
import { codeOf, DataError, messageOf } from '../../formats/data-error.ts';

const REASONS: readonly (readonly [code: RegExp, reason: string])[] = [
  [/^ECONNREFUSED$/, 'connection refused'],
  [/^(?:ECONNRESET|EPIPE|ERR_STREAM_PREMATURE_CLOSE)$/, 'the connection was cut off'],
  [/^ENOENT$/, 'no such socket'],
  [/^EACCES$/, 'permission denied'],
  [/^ENOTFOUND$/, 'no such host'],
  [/^EAI_/, 'its name could not be looked up'],
  [/^E(?:HOST|NET)UNREACH$/, 'it cannot be reached'],
  [/^ETIMEDOUT$/, 'it does not answer'],
  [/^HPE_HEADER_OVERFLOW$/, 'the headers of the reply are too large'],
  [/^HPE_/, 'the reply is not HTTP'],
  [/^Z_|^ERR__ERROR_|^ERR_BROTLI/, 'the compressed reply is damaged or cut short'],
];

const UNTRUSTED = /SELF_SIGNED|^UNABLE_TO_(?:VERIFY|GET_ISSUER)|^CERT_(?:UNTRUSTED|SIGNATURE)/;

function certificateProblem(code: string, host: string): string | undefined {
  if (UNTRUSTED.test(code)) return 'is not trusted';
  if (code === 'CERT_HAS_EXPIRED') return 'has expired';
  if (code === 'CERT_NOT_YET_VALID') return 'is not valid yet';
  return code === 'ERR_TLS_CERT_ALTNAME_INVALID' ? `is not for ${host}` : undefined;
}

/** `advise` words the way round a certificate's problem, given whether trusting it would be one. */
export function describeConnectionError(
  error: unknown,
  host: string,
  advise: (isUntrusted: boolean) => string,
): string {
  const [code, message] = [codeOf(error) ?? '', messageOf(error)];
  const problem = certificateProblem(code, host);
  if (problem !== undefined) return `its certificate ${problem}${advise(UNTRUSTED.test(code))}`;
  // An OpenSSL message is a row of fields, of which only one is readable text.
  const tls = /:SSL routines:[^:]*:([^:]+)/.exec(message)?.[1];
  if (tls === undefined) return REASONS.find(([pattern]) => pattern.test(code))?.[1] ?? message;
  if (/certificate required/.test(tls)) return 'it requires a client certificate: set cert and key';
  return /wrong version number|packet length too long/.test(tls)
    ? 'it does not speak TLS: try the URL without its s'
    : `TLS failed: ${tls}`;
}

/** Names the peer by its socket or its host alone, as the rest of a URL may hold a key. */
export function connectionError(
  error: unknown,
  { url, socket }: { readonly url: URL; readonly socket?: string },
  isProxy = false,
): DataError {
  if (error instanceof DataError) return error;
  const advise = (isUntrusted: boolean): string => {
    const trust = isUntrusted ? 'set ca to the file of its authority, or ' : 'set ';
    return isProxy ? '' : `: ${trust}insecure: true to skip the check`;
  };
  const reason = describeConnectionError(error, url.hostname, advise);
  return new DataError(`${isProxy ? 'proxy ' : ''}${socket ?? url.host}: ${reason}`);
}
