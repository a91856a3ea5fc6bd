import { DataError } from '../formats/data-error.ts';
import { formatBytes } from '../formats/quantity.ts';

export function tooLarge(maxBytes: number): DataError {
  const limit = formatBytes(maxBytes).replace('iB', 'B');
  return new DataError(`the sample is over the limit of ${limit}; max-bytes changes it`);
}

/** All of a stream's bytes, or a refusal as soon as they pass the limit. */
export async function collect(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes: number,
): Promise<Buffer> {
  const kept: Uint8Array[] = [];
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    if (total > maxBytes) throw tooLarge(maxBytes);
    kept.push(chunk);
  }
  return Buffer.concat(kept, total);
}
