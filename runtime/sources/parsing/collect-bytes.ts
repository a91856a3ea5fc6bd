/** Collects the bytes of a sample, within the source's `max-bytes`. */
import { DataError } from '../../formats/data-error.ts';
import { formatBytes } from '../../formats/format-number.ts';

export class TooLargeError extends DataError {
  constructor(readonly limit: string) {
    super(`the sample is over the limit of ${limit}; max-bytes changes it`);
  }
}

export function tooLarge(maxBytes: number): DataError {
  return new TooLargeError(formatBytes(maxBytes).replace('iB', 'B'));
}

export interface ByteCollector {
  /** Throws as soon as the bytes pass the limit. */
  add(chunk: Uint8Array): undefined;
  /** Returns the bytes added since the last call, and clears them. */
  take(): Buffer;
}

/** `usedBytes` is how much of the limit other parts of the sample have taken. */
export function createByteCollector(maxBytes: number, usedBytes = 0): ByteCollector {
  const chunks: Uint8Array[] = [];
  let total = 0;
  return {
    add(chunk) {
      total += chunk.length;
      if (usedBytes + total > maxBytes) throw tooLarge(maxBytes);
      chunks.push(chunk);
    },
    take() {
      total = 0;
      return Buffer.concat(chunks.splice(0));
    },
  };
}

export async function collectBytes(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes: number,
  usedBytes = 0,
): Promise<Buffer> {
  const all = createByteCollector(maxBytes, usedBytes);
  for await (const chunk of chunks) all.add(chunk);
  return all.take();
}
