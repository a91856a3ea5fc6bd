/** Recognises files that are not text, so that they are named and not shown as noise. */
import { isUtf8 } from 'node:buffer';
import { DataError } from './data-error.ts';

/** Enough to hold every signature, and the first few names in a zip archive. */
const HEAD_BYTES = 4096;
/** The share of control characters from which unknown bytes are binary. Random bytes have 8%. */
const MIN_CONTROL_SHARE = 0.02;

const SAVE_AS_CSV = 'save the sheet as CSV';
const USE_IMAGE_WIDGET = 'the image widget shows a PNG or JPEG file';
const RUN_IT = 'to read its output, give it as a command';
const viaCommand = (example: string): string => `read it with a command, such as ${example}`;

/** Each pattern is matched against the first bytes, read as Latin-1. The first match wins. */
const SIGNATURES: readonly (readonly [pattern: RegExp, name: string, advice: string])[] = [
  [/^PK\x03\x04.*opendocument\.spreadsheet/s, 'an OpenDocument workbook (ods)', SAVE_AS_CSV],
  [/^PK\x03\x04.*xl\/(?:work|_rels|styles|theme|shared)/s, 'an Excel workbook (xlsx)', SAVE_AS_CSV],
  [/^PK(?:\x03\x04|\x05\x06)/, 'a zip archive', viaCommand('unzip -p FILE NAME')],
  [/^\xd0\xcf\x11\xe0/, 'an Excel workbook (xls) or another Office file', SAVE_AS_CSV],
  [/^.{257}ustar(?:\0| {2}\0)/s, 'a tar archive', viaCommand('tar -xOf FILE NAME')],
  [/^7z\xbc\xaf\x27\x1c/, 'a 7z archive', viaCommand('7z e -so FILE NAME')],
  [/^\x1f\x8b/, 'a gzip archive', viaCommand('gzip -dc FILE')],
  [/^\xfd7zXZ\0/, 'an xz archive', viaCommand('xz -dc FILE')],
  [/^\x28\xb5\x2f\xfd/, 'a zstd archive', viaCommand('zstd -dc FILE')],
  [/^BZh[1-9](?:1AY&SY|\x17rE8P)/, 'a bzip2 archive', viaCommand('bzip2 -dc FILE')],
  [/^SQLite format 3\0/, 'a SQLite database', viaCommand('sqlite3 -json FILE QUERY')],
  [/^PAR1\x15/, 'a Parquet file', viaCommand(`duckdb -json -c "from 'FILE'"`)],
  [/^%PDF-\d.*\d obj\b/s, 'a PDF document', viaCommand('pdftotext -layout FILE -')],
  [/^\x89PNG\r\n/, 'a PNG image', USE_IMAGE_WIDGET],
  [/^\xff\xd8\xff/, 'a JPEG image', USE_IMAGE_WIDGET],
  [/^GIF8[79]a.*\0/s, 'a GIF image', USE_IMAGE_WIDGET],
  [/^RIFF.{4}WEBP/s, 'a WebP image', USE_IMAGE_WIDGET],
  [/^BM.{4}\0{4}/s, 'a BMP image', USE_IMAGE_WIDGET],
  [/^(?:II\*\0|MM\0\*)/, 'a TIFF image', USE_IMAGE_WIDGET],
  [/^(?:\x7fELF|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe|MZ.*PE\0\0)/s, 'an executable', RUN_IT],
];

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function headOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, HEAD_BYTES)).toString('latin1');
}

/** A zip archive lists its members at its end, which for a large one is beyond its head. */
function zipDirectoryOf(bytes: Uint8Array, head: string): string {
  return head.startsWith('PK\x03\x04') ? headOf(bytes.subarray(-HEAD_BYTES)) : '';
}

/** Throws if the bytes begin as a known binary format does. */
export function rejectKnownBinary(bytes: Uint8Array): void {
  const head = headOf(bytes);
  const text = head + zipDirectoryOf(bytes, head);
  const [, name, advice] = SIGNATURES.find(([pattern]) => pattern.test(text)) ?? [];
  if (name !== undefined) throw new DataError(`this is ${name}, not text: ${advice}`);
}

/**
 * Throws if bytes of unknown encoding are no kind of text. Zeros alone do not decide that, as
 * `find -print0` and /proc write them in text.
 */
export function rejectUnknownBinary(bytes: Uint8Array): void {
  if (!bytes.subarray(0, HEAD_BYTES).includes(0) || isUtf8(bytes)) return;
  const head = headOf(bytes);
  const controls = head.match(/[\x01-\x06\x10-\x1a\x1c-\x1f]/g)?.length ?? 0;
  if (controls >= head.length * MIN_CONTROL_SHARE)
    throw new DataError('this is binary data, not text: read it with a command that prints text');
}

/** Throws if a stream begins as a binary format does. Only whole samples are decompressed. */
export function rejectBinaryStream(head: Uint8Array): void {
  if (isGzip(head))
    throw new DataError(
      'gzip cannot be followed or streamed: leave out follow or stream, or pipe it through gzip -dc',
    );
  rejectKnownBinary(head);
}
