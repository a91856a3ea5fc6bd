/** Detects the encoding of bytes, and decodes them to text. */
import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { DataError } from './data-error.ts';

const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, ...bytes: number[]])[] = [
  ['utf-32le', 0xff, 0xfe, 0, 0],
  ['utf-32be', 0, 0, 0xfe, 0xff],
  ['utf-8', 0xef, 0xbb, 0xbf],
  ['utf-16le', 0xff, 0xfe],
  ['utf-16be', 0xfe, 0xff],
];

/** Bytes 0x80 to 0x9f. Some Node 20 releases decode Windows-1252 as Latin-1, which has controls here. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A valid multi-byte UTF-8 sequence, in bytes that were read as Latin-1. */
const VALID_UTF8 = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const NOT_ASCII = new RegExp(
  String.raw`${VALID_UTF8.source}|[\xe0-\xf4][\x80-\xbf]{1,2}|[\x80-\xff]`,
  'g',
);

const XML_ENCODING = /^\s*<\?xml\s[^>]*\bencoding\s*=\s*["']([\w.:-]+)/;

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Detects an encoding from a byte-order mark, or from the alternating zeros of UTF-16. */
export function sniffEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, ...mark]) =>
    mark.every((byte, at) => bytes[at] === byte),
  );
  if (marked) return marked[0];
  const start = bytes.subarray(0, 512);
  if (start.length < 4 || !start.includes(0)) return undefined;
  const zeros = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length / (start.length / 2);
  if (zeros(1) > 0.4 && zeros(0) < 0.05) return 'utf-16le';
  return zeros(0) > 0.4 && zeros(1) < 0.05 ? 'utf-16be' : undefined;
}

/**
 * The code page that an XML declaration names. A file that was saved again as UTF-8 often keeps its
 * old declaration, so valid UTF-8 wins, except over ISO-2022, whose bytes are all ASCII.
 */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = XML_ENCODING.exec(asBuffer(bytes).toString('latin1', 0, 200))?.[1];
  if (name === undefined || /^utf/i.test(name)) return undefined;
  return /^iso-2022/i.test(name) || !isUtf8(bytes) ? name : undefined;
}

export function decoderFor(encoding: string): TextDecoder {
  if (encoding.startsWith('utf-32'))
    throw new DataError('UTF-32 is not supported: save it as UTF-8');
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new DataError(`unknown encoding "${encoding}": try utf-8, utf-16le or windows-1252`);
  }
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = decoderFor(encoding);
  if (decoder.encoding !== 'windows-1252') return decoder.decode(bytes);
  return decodeWindows1252(asBuffer(bytes).toString('latin1'));
}

/** Decodes bytes to text. A byte-order mark wins over `encoding`, and that over an XML declaration. */
export function decode(bytes: Uint8Array, encoding?: string, advice?: string): string {
  const known = sniffEncoding(bytes) ?? encoding ?? declaredEncoding(bytes);
  return known === undefined ? decodeUnknownEncoding(bytes, advice) : decodeAs(bytes, known);
}

/**
 * Decodes bytes of unknown encoding. Invalid UTF-8 is read as Windows-1252 if its accents stand
 * among plain letters. Otherwise it is another code page: an error if `advice` says how to name
 * one, and else read as damaged UTF-8.
 */
export function decodeUnknownEncoding(bytes: Uint8Array, advice?: string): string {
  // V8 copies Latin-1 several times faster than it decodes UTF-8.
  if (isAscii(bytes)) return asBuffer(bytes).toString('latin1');
  if (isUtf8(bytes)) return asBuffer(bytes).toString();
  const latin = asBuffer(bytes).toString('latin1');
  const invalidBytes = latin.replace(VALID_UTF8, '').replace(/[\x00-\x7f]+/g, '').length;
  const isMostlyUtf8 = (latin.match(VALID_UTF8)?.length ?? 0) >= invalidBytes;
  const foreign = isMostlyUtf8 ? -1 : latin.search(/[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]/);
  if (foreign < 0) return latin.replace(NOT_ASCII, isMostlyUtf8 ? decodeMixed : decodeWindows1252);
  if (advice === undefined) return asBuffer(bytes).toString();
  const line = latin.slice(0, foreign).split('\n').length;
  throw new DataError(`line ${line} is neither UTF-8 nor Windows-1252: ${advice}`);
}

export function decodeWindows1252(latin: string): string {
  return latin.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/**
 * A lone byte among UTF-8 was pasted from Windows-1252. A longer sequence is UTF-8, possibly
 * truncated.
 */
function decodeMixed(latin: string): string {
  return latin.length === 1 ? decodeWindows1252(latin) : Buffer.from(latin, 'latin1').toString();
}
