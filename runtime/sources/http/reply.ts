/** Reads the headers and the decompressed body of an HTTP response. */
import type { IncomingMessage } from 'node:http';
import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { DataError } from '../../formats/data-error.ts';
import { decoderFor } from '../../formats/decode.ts';
import { connectionError } from './connection-error.ts';
import type { Request } from './request.ts';

export interface Reply {
  /** The request that was answered: the last one, if there were redirects. */
  readonly request: Request;
  readonly response: IncomingMessage;
}

export const ACCEPTS_COMPRESSION = { 'accept-encoding': 'gzip, deflate, br' };

const MAX_CODINGS = 3;

function createDecompressor(coding: string, first: Buffer): Transform {
  if (coding === 'br') return createBrotliDecompress();
  if (coding.endsWith('gzip')) return createGunzip();
  if (coding !== 'deflate') throw new DataError(`the reply is compressed with ${coding}`);
  // Some servers leave out the zlib wrapper, whose first byte ends in 8.
  return ((first[0] ?? 0) & 0x0f) === 8 ? createInflate() : createInflateRaw();
}

/** Decompresses only as fast as the output is read. An empty body, as after HEAD, is not an error. */
async function* decompress(chunks: AsyncGenerator<Buffer>, coding: string): AsyncGenerator<Buffer> {
  const first = await chunks.next();
  if (first.done) return;
  const decompressor = createDecompressor(coding, first.value);
  decompressor.write(first.value);
  // A pipeline error also destroys the decompressor, and so is thrown from here.
  yield* pipeline(Readable.from(chunks, { objectMode: false }), decompressor, () => {});
}

async function* received(response: IncomingMessage): AsyncGenerator<Buffer> {
  yield* response;
}

/** Yields the decompressed body. Stopping early closes the connection. */
export async function* bodyOf({ request, response }: Reply): AsyncGenerator<Buffer> {
  const header = response.headers['content-encoding']?.toLowerCase() ?? '';
  const codings = header.match(/\b(?:gzip|deflate|br|zstd|compress)\b/g) ?? [];
  try {
    if (codings.length > MAX_CODINGS) throw new DataError('the reply is compressed too many times');
    yield* codings.reduceRight(decompress, received(response));
  } catch (error) {
    throw connectionError(error, request);
  } finally {
    response.destroy();
  }
}

/** Discards a reply's body. The connection is kept if the whole body has already arrived. */
export function discard({ response }: Reply): void {
  if (response.complete) response.resume();
  else response.destroy();
}

/** A header's value, decoded as UTF-8. Node decodes headers as Latin-1. */
export function headerOf({ response }: Reply, name: string): string | undefined {
  const value = response.headers[name];
  return value === undefined ? undefined : Buffer.from(String(value), 'latin1').toString();
}

/** An unknown charset is ignored, as the user could do nothing about it. */
export function charsetOf(reply: Reply): string | undefined {
  const name = /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(
    headerOf(reply, 'content-type') ?? '',
  )?.[1];
  try {
    return name === undefined ? undefined : decoderFor(name).encoding;
  } catch {
    return undefined;
  }
}
