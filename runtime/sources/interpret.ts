import type { common } from '../../schema/sources.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { decode } from '../formats/decode.ts';
import { parseSample } from '../formats/parse.ts';
import type { Sample } from './kind.ts';

export type Common = Resolved<typeof common>;

/** Gives a function that takes each sample of a source to its value: decode, `parse`, then `jq`. */
export function interpreter(options: Common): (sample: Sample) => Promise<unknown> {
  let last: { readonly bytes: Uint8Array; readonly value: unknown } | undefined;
  const dependsOnTime = /\bnow\b/.test(options.jq ?? '');

  async function reshape(value: unknown): Promise<unknown> {
    return options.jq === undefined ? value : (await import('./jq.ts')).applyJq(options.jq, value);
  }

  return async (sample) => {
    if ('value' in sample) {
      const { value } = sample;
      const isToParse = typeof value === 'string' && options.parse !== 'auto';
      return reshape(isToParse ? parseSample(value, options) : value);
    }
    const { bytes, encoding, advice, label } = sample;
    // The same value again, not an equal one, so that nothing downstream is worked out anew.
    if (last && !dependsOnTime && Buffer.compare(last.bytes, bytes) === 0) return last.value;
    const value = await reshape(parseSample(decode(bytes, encoding, advice), options, label));
    last = { bytes, value };
    return value;
  };
}
