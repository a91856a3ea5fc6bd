/** Reading what a server sent. */
import type { IncomingMessage } from 'node:http';
import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { DataError } from '../../formats/data-error.ts';
import { decoderFor } from '../../formats/decode.ts';
import { connectionFailure } from './failure.ts';
import type { Request } from './request.ts';

export interface Reply {
  /** The request that it answers, which is the last if there were redirects. */
  readonly request: Request;
  readonly response: IncomingMessage;
}

export const ACCEPTS_COMPRESSION = { 'accept-encoding': 'gzip, deflate, br' };

const MOST_LAYERS = 3;

function expanderFor(coding: string, first: Buffer): Transform {
  if (coding === 'br') return createBrotliDecompress();
  if (coding.endsWith('gzip')) return createGunzip();
  if (coding !== 'deflate') throw new DataError(`the reply is compressed with ${coding}`);
  // Some servers leave out the zlib wrapper, whose first byte ends in 8.
  return ((first[0] ?? 0) & 0x0f) === 8 ? createInflate() : createInflateRaw();
}

/** Expands only as fast as it is read. No bytes at all, as after HEAD, are no mistake. */
async function* expanded(chunks: AsyncGenerator<Buffer>, coding: string): AsyncGenerator<Buffer> {
  const first = await chunks.next();
  if (first.done) return;
  const expander = expanderFor(coding, first.value);
  expander.write(first.value);
  // An error also ends the expander, and so is thrown from here.
  yield* pipeline(Readable.from(chunks, { objectMode: false }), expander, () => {});
}

async function* received(response: IncomingMessage): AsyncGenerator<Buffer> {
  yield* response;
}

/** The body, expanded. To stop reading early closes the connection. */
export async function* bodyOf({ request, response }: Reply): AsyncGenerator<Buffer> {
  const header = response.headers['content-encoding']?.toLowerCase() ?? '';
  const codings = header.match(/\b(?:gzip|deflate|br|zstd|compress)\b/g) ?? [];
  try {
    if (codings.length > MOST_LAYERS) throw new DataError('the reply is compressed too many times');
    yield* codings.reduceRight(expanded, received(response));
  } catch (error) {
    throw connectionFailure(error, request.url);
  } finally {
    response.destroy();
  }
}

/** Lets go of a reply whose body is of no use, and keeps its connection if that is free already. */
export function discard({ response }: Reply): void {
  if (response.complete) response.resume();
  else response.destroy();
}

/** A header's text. Node gives a character for each byte. */
export function headerOf({ response }: Reply, name: string): string | undefined {
  const value = response.headers[name];
  return value === undefined ? undefined : Buffer.from(String(value), 'latin1').toString();
}

/** A charset that nobody knows counts as none: the user could do nothing about it. */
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
