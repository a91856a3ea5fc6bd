/** Turns a sample's bytes into text: expands gzip, refuses other binary formats, and decodes. */
import { isGzip, rejectKnownBinary, rejectUnknownBinary } from '../../formats/binary.ts';
import { codeOf, DataError, messageOf } from '../../formats/data-error.ts';
import { decode, sniffEncoding } from '../../formats/decode.ts';
import type { Sample } from '../source-kind.ts';
import { collectBytes } from './collect-bytes.ts';

/** Each chunk is one trip to zlib's thread, so the default of 16 kB is slow for a large file. */
const CHUNK_BYTES = 256 * 1024;

/** Expands every member of gzip data, off the main thread. Stops as soon as it passes the limit. */
async function gunzip(bytes: Uint8Array, maxBytes: number): Promise<Buffer> {
  const { createGunzip } = await import('node:zlib');
  try {
    return await collectBytes(createGunzip({ chunkSize: CHUNK_BYTES }).end(bytes), maxBytes);
  } catch (error) {
    if (error instanceof DataError) throw error;
    const problem = codeOf(error) === 'Z_BUF_ERROR' ? 'cut short' : `damaged: ${messageOf(error)}`;
    throw new DataError(`the gzip data is ${problem}`);
  }
}

export async function decodeSample(
  { bytes: given, encoding, advice }: Extract<Sample, { bytes: Uint8Array }>,
  maxBytes: number,
): Promise<string> {
  const bytes = isGzip(given) ? await gunzip(given, maxBytes) : given;
  rejectKnownBinary(bytes);
  if ((encoding ?? sniffEncoding(bytes)) === undefined) rejectUnknownBinary(bytes);
  return decode(bytes, encoding, advice);
}
