/** Turns a sample into a source's value: decode, parse, downsample, redact, jq, mask. */
import type { common } from '../../../schema/sources/common.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import { DataError } from '../../formats/data-error.ts';
import { decode } from '../../formats/decode.ts';
import type { Masker } from '../../formats/mask.ts';
import { formatOf, parseAs, refuseIdleOptions } from '../../formats/parse.ts';
import { concatTables, withRows } from '../../formats/table.ts';
import type { Sample } from '../kind.ts';
import type { Clock } from '../scheduling/clock.ts';
import type { Metrics } from '../scheduling/metrics.ts';
import { thinner } from '../streams/sampling.ts';
import { redact } from './redact.ts';

export type Common = Resolved<typeof common>;

/** The options and services that parsing a source's samples needs. */
export interface Steps {
  readonly common: Common;
  readonly clock: Clock;
  readonly metrics: Metrics;
  readonly masker: Masker;
}

export interface Result {
  /** The value with secrets masked, as everything that is shown or written must be. */
  readonly value: unknown;
  /** The value before masking, for other sources. Absent if masking changed nothing. */
  readonly revealed?: unknown;
}

export async function matchRecords(
  texts: readonly string[],
  { pattern }: Common,
): Promise<unknown[]> {
  if (pattern === undefined) throw new DataError('parse: regex needs a pattern');
  return (await import('./regex.ts')).matchAll(pattern, texts);
}

export async function parseText(text: string, options: Common, label?: string): Promise<unknown> {
  const format = formatOf(options, label);
  refuseIdleOptions(format, options);
  return format === 'regex' ? matchRecords([text], options) : parseAs(format, text, options);
}

export async function reshape(value: unknown, { jq }: Common): Promise<unknown> {
  return jq === undefined ? value : (await import('./jq.ts')).applyJq(jq, value);
}

/** Applies redaction, jq and masking to a stream's parsed value. */
export async function finish(parsed: unknown, { common, masker }: Steps): Promise<unknown> {
  const redacted = common.redact ? await redact(parsed, common) : parsed;
  return masker.value(await reshape(redacted, common));
}

function joinPages(pages: readonly unknown[]): unknown {
  return pages.every((page) => typeof page === 'string') ? pages.join('\n') : concatTables(pages);
}

async function parse(sample: Sample, options: Common): Promise<unknown> {
  if ('pages' in sample)
    return joinPages(await Promise.all(sample.pages.map((page) => parse(page, options))));
  if ('bytes' in sample)
    return parseText(decode(sample.bytes, sample.encoding, sample.advice), options, sample.label);
  const { value } = sample;
  return typeof value === 'string' && options.parse !== 'auto' ? parseText(value, options) : value;
}

function sizeOf(sample: Sample): number {
  if ('pages' in sample) return sample.pages.reduce((sum, page) => sum + sizeOf(page), 0);
  return 'bytes' in sample ? sample.bytes.length : (sample.size ?? 0);
}

function hasSameBytes(a: Sample, b: Sample): boolean {
  if ('bytes' in a && 'bytes' in b) return Buffer.compare(a.bytes, b.bytes) === 0;
  if (!('pages' in a && 'pages' in b) || a.pages.length !== b.pages.length) return false;
  return a.pages.every((page, index) => b.pages[index] && hasSameBytes(page, b.pages[index]));
}

/** Whether the same bytes may give another value later. */
export function dependsOnTime({ jq = '' }: Common): boolean {
  return /\bnow\b/.test(jq);
}

/** Returns a function that turns each sample of a source into its value. */
export function interpreter(steps: Steps): (sample: Sample) => Promise<Result> {
  const { common: options, clock, metrics, masker } = steps;
  const isTimed = dependsOnTime(options);
  let last:
    | { readonly sample: Sample; readonly records: number; readonly result: Result }
    | undefined;

  return async (sample) => {
    // Return the identical value, not an equal one, so that nothing downstream is recomputed.
    if (last && hasSameBytes(last.sample, sample)) {
      metrics.count(last.records, sizeOf(sample));
      return last.result;
    }
    metrics.count(0, sizeOf(sample));
    let value = await parse(sample, options);
    const records = Array.isArray(value) ? value.length : 1;
    const shouldKeep = thinner(options.sample, clock);
    if (Array.isArray(value) && options.parse === 'log') metrics.countLevels(value, true);
    if (Array.isArray(value) && shouldKeep) value = withRows(value, value.filter(shouldKeep));
    metrics.count(records, 0, Array.isArray(value) ? records - value.length : 0);
    if (options.redact) value = await redact(value, options);
    const revealed = await reshape(value, options);
    const masked = masker.value(revealed);
    const result = masked === revealed ? { value: masked } : { value: masked, revealed };
    last = 'value' in sample || isTimed ? undefined : { sample, records, result };
    return result;
  };
}
