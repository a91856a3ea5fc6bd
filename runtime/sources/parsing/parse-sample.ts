/** Turns a sample into a source's value: decode, parse, downsample, redact, jq, mask. */
import { DataError } from '../../formats/data-error.ts';
import type { Masker } from '../../formats/mask.ts';
import { checkTableOptions, formatOf, parseAs } from '../../formats/parse.ts';
import { concatTables, withRows } from '../../formats/table.ts';
import type { Clock } from '../scheduling/clock.ts';
import type { Metrics } from '../scheduling/metrics.ts';
import type { Sample } from '../source-kind.ts';
import { createDownsampler } from '../streams/downsample.ts';
import type { CommonOptions } from './common-options.ts';
import { decodeSample } from './decode-sample.ts';
import { redact } from './redact.ts';

/** The options and services that parsing a source's samples needs. */
export interface ParseContext {
  readonly common: CommonOptions;
  readonly clock: Clock;
  readonly metrics: Metrics;
  readonly masker: Masker;
}

export interface ParseResult {
  /** The value with secrets masked, as everything that is shown or written must be. */
  readonly value: unknown;
  /** The value before masking, for other sources. Absent if masking changed nothing. */
  readonly unmasked?: unknown;
  readonly warning?: string;
}

export async function matchRecords(
  texts: readonly string[],
  { pattern }: CommonOptions,
): Promise<unknown[]> {
  if (pattern === undefined) throw new DataError('parse: regex needs a pattern');
  return (await import('./regex.ts')).matchAll(pattern, texts);
}

export async function parseSourceText(
  text: string,
  options: CommonOptions,
  label?: string,
): Promise<unknown> {
  const format = formatOf(options, label);
  checkTableOptions(format, options);
  return format === 'regex' ? matchRecords([text], options) : parseAs(format, text, options);
}

export async function applyJqOption(value: unknown, { jq }: CommonOptions): Promise<unknown> {
  return jq === undefined ? value : (await import('./jq.ts')).applyJq(jq, value);
}

/** Applies redaction, jq and masking to a stream's parsed value. */
export async function finishStreamValue(
  parsed: unknown,
  { common, masker }: ParseContext,
): Promise<unknown> {
  const redacted = common.redact ? await redact(parsed, common) : parsed;
  return masker.value(await applyJqOption(redacted, common));
}

function joinPages(pages: readonly unknown[]): unknown {
  return pages.every((page) => typeof page === 'string') ? pages.join('\n') : concatTables(pages);
}

async function parse(sample: Sample, options: CommonOptions): Promise<unknown> {
  if ('pages' in sample)
    return joinPages(await Promise.all(sample.pages.map((page) => parse(page, options))));
  if ('bytes' in sample)
    return parseSourceText(await decodeSample(sample, options['max-bytes']), options, sample.label);
  const { value } = sample;
  return typeof value === 'string' && options.parse !== 'auto'
    ? parseSourceText(value, options)
    : value;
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
export function dependsOnTime({ jq = '' }: CommonOptions): boolean {
  return /\bnow\b/.test(jq);
}

/** Returns a function that turns each sample of a source into its value. */
export function createSampleParser(steps: ParseContext): (sample: Sample) => Promise<ParseResult> {
  const { common: options, clock, metrics, masker } = steps;
  const isTimed = dependsOnTime(options);
  let last:
    | { readonly sample: Sample; readonly records: number; readonly result: ParseResult }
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
    const shouldKeep = createDownsampler(options.sample, clock);
    if (Array.isArray(value) && options.parse === 'log') metrics.countLevels(value, true);
    if (Array.isArray(value) && shouldKeep) value = withRows(value, value.filter(shouldKeep));
    metrics.count(records, 0, Array.isArray(value) ? records - value.length : 0);
    if (options.redact) value = await redact(value, options);
    const unmasked = await applyJqOption(value, options);
    const masked = masker.value(unmasked);
    const result = masked === unmasked ? { value: masked } : { value: masked, unmasked };
    last = 'value' in sample || isTimed ? undefined : { sample, records, result };
    return result;
  };
}
