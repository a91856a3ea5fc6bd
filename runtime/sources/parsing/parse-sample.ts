/** Turns a sample into a source's value: decode, parse, mask, downsample, redact, jq. */
import { loneMessage, outputLines } from '../../formats/columns/output-lines.ts';
import { DataError } from '../../formats/data-error.ts';
import type { Masker } from '../../formats/mask.ts';
import { checkTableOptions, formatOf, parseAs } from '../../formats/parse.ts';
import { field } from '../../formats/record.ts';
import { describeNoMatch } from '../../formats/regex.ts';
import { concatTables, toRow, withRows } from '../../formats/table.ts';
import { parseLines, splitLines } from '../../formats/text.ts';
import { NumberSamples } from '../../formats/values/number-samples.ts';
import type { Clock } from '../scheduling/clock.ts';
import type { Metrics } from '../scheduling/metrics.ts';
import type { Sample } from '../source-kind.ts';
import { createDownsampler } from '../streams/downsample.ts';
import type { CommonOptions } from './common-options.ts';
import { decodeSample } from './decode-sample.ts';
import { parseMasked } from './masked-parse.ts';
import {
  applyToBoth,
  type MaskedValue,
  maskedValue,
  maskWhole,
  unmaskedOf,
} from './masked-value.ts';
import { redact } from './redact.ts';

/** The options and services that parsing a source's samples needs. */
export interface ParseContext {
  readonly common: CommonOptions;
  readonly clock: Clock;
  readonly metrics: Metrics;
  readonly masker: Masker;
  /** Keeps the samples of `parse: number` in one unit. */
  readonly numbers?: NumberSamples;
}

export interface ParsedSample extends MaskedValue {
  readonly warning?: string;
  /** The unit of a value that is a number. */
  readonly unit?: string;
}

/** The sample of a derived source, whose bindings were evaluated in both forms. */
export class DerivedInput {
  constructor(readonly forms: MaskedValue) {}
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
  { common: options, numbers }: Pick<ParseContext, 'common' | 'numbers'>,
  label?: string,
): Promise<unknown> {
  const format = formatOf(options, label);
  checkTableOptions(format, options);
  if (format === 'number' && numbers) return numbers.read(text);
  return format === 'regex' ? matchRecords([text], options) : parseAs(format, text, options);
}

export async function redactBoth(
  parsed: MaskedValue,
  { common, masker }: ParseContext,
): Promise<MaskedValue> {
  return common.redact ? applyToBoth(parsed, (value) => redact(value, common), masker) : parsed;
}

/** Runs the steps that follow `redact`, for samples and streams alike. */
export async function reshape(
  redacted: MaskedValue,
  { common: { jq, 'jq-vars': vars }, masker }: ParseContext,
): Promise<MaskedValue> {
  if (jq === undefined) return redacted;
  const { applyJq } = await import('./jq.ts');
  // Only a `for-each` source's own program has variables here. Others run as a pipeline step.
  const shownVars = masker.value(vars);
  const shown = { data: redacted.value, vars: shownVars };
  const hasSecret = redacted.unmasked !== undefined || shownVars !== vars;
  const input = maskedValue(shown, hasSecret ? { data: unmaskedOf(redacted), vars } : shown);
  const run = (form: unknown): Promise<unknown> =>
    applyJq(jq, field(form, 'data'), vars && toRow(field(form, 'vars')));
  // A program can put together, or decode, a secret that its input did not show.
  return maskWhole(await applyToBoth(input, run, masker), masker);
}

/** Runs all the steps that follow parsing. */
export async function finishValue(parsed: MaskedValue, steps: ParseContext): Promise<MaskedValue> {
  return reshape(await redactBoth(parsed, steps), steps);
}

/** Adds the state that reading one source's successive samples needs. */
export function forSamples(steps: ParseContext): ParseContext {
  const { parse, decimal } = steps.common;
  return parse === 'number' ? { ...steps, numbers: new NumberSamples(decimal) } : steps;
}

/** Adds the unit of a number, unless it is masked or `jq` may have changed it. */
export function withUnit(result: MaskedValue, { common, numbers }: ParseContext): ParsedSample {
  const isNumber = common.jq === undefined && typeof result.value === 'number';
  const unit = isNumber ? numbers?.unit : undefined;
  return unit === undefined ? result : { ...result, unit };
}

function joinPages(pages: readonly unknown[]): unknown {
  return pages.every((page) => typeof page === 'string') ? pages.join('\n') : concatTables(pages);
}

async function parseValue(input: MaskedValue, steps: ParseContext): Promise<MaskedValue> {
  const { common, masker } = steps;
  const real = unmaskedOf(input);
  if (typeof real !== 'string' || common.parse === 'auto') return maskWhole(input, masker);
  const parseText = (text: unknown): Promise<unknown> => parseSourceText(String(text), steps);
  // Where masking the real text hides all that the masked text does, the format can be kept whole.
  if (input.value === real || input.value === masker.text(real))
    return parseMasked(real, parseText, masker);
  return maskWhole(await applyToBoth(input, parseText, masker), masker);
}

async function parse(sample: Sample, steps: ParseContext): Promise<MaskedValue> {
  if ('pages' in sample) {
    const pages = await Promise.all(sample.pages.map((page) => parse(page, steps)));
    const value = joinPages(pages.map((page) => page.value));
    const hasSecret = pages.some(({ unmasked }) => unmasked !== undefined);
    return hasSecret ? { value, unmasked: joinPages(pages.map(unmaskedOf)) } : { value };
  }
  if ('bytes' in sample && sample.isLenient) {
    const strict = { ...sample, isLenient: false };
    return parse(strict, steps)
      .catch(() => parse(strict, { ...steps, common: { ...steps.common, parse: 'text' } }))
      .catch(() => ({ value: null }));
  }
  if ('bytes' in sample)
    return parseMasked(
      await decodeSample(sample, steps.common['max-bytes']),
      (text) => parseSourceText(text, steps, sample.label),
      steps.masker,
    );
  const { value } = sample;
  return parseValue(value instanceof DerivedInput ? value.forms : { value }, steps);
}

/** Applies the `sample` option, keeping the same rows of both forms. */
function downsample(parsed: MaskedValue, { common, clock }: ParseContext): MaskedValue {
  const shouldKeep = createDownsampler(common.sample, clock);
  if (!shouldKeep) return parsed;
  const isKept: boolean[] = [];
  const keptRows = (rows: unknown): unknown =>
    Array.isArray(rows)
      ? withRows(
          rows,
          rows.filter((_, index) => (isKept[index] ??= shouldKeep())),
        )
      : rows;
  const value = keptRows(parsed.value);
  return maskedValue(value, parsed.unmasked === undefined ? value : keptRows(parsed.unmasked));
}

function countRecords({ value }: MaskedValue): number {
  return Array.isArray(value) ? value.length : 1;
}

function sizeOf(sample: Sample): number {
  if ('pages' in sample) return sample.pages.reduce((sum, page) => sum + sizeOf(page), 0);
  return 'bytes' in sample ? sample.bytes.length : (sample.size ?? 0);
}

async function textOf(sample: Sample, steps: ParseContext): Promise<string> {
  if ('pages' in sample)
    return (await Promise.all(sample.pages.map((page) => textOf(page, steps)))).join('\n');
  if ('bytes' in sample) return decodeSample(sample, steps.common['max-bytes']);
  const value = sample.value instanceof DerivedInput ? sample.value.forms.value : sample.value;
  return typeof value === 'string' ? value : '';
}

/** The warning for a sample whose text gave no records, if that needs explaining. */
async function explainNoRecords(sample: Sample, steps: ParseContext): Promise<string | undefined> {
  const { parse } = steps.common;
  if (parse !== 'regex' && parse !== 'columns') return undefined;
  const text = await textOf(sample, steps);
  if (parse === 'regex') return describeNoMatch(parseLines(text.trim()).length);
  const message = loneMessage(outputLines(splitLines(steps.masker.text(text))));
  return message && `no table: ${await redact(message, steps.common)}`;
}

function hasSameBytes(a: Sample, b: Sample): boolean {
  if ('bytes' in a && 'bytes' in b)
    return a.label === b.label && Buffer.compare(a.bytes, b.bytes) === 0;
  if (!('pages' in a && 'pages' in b) || a.pages.length !== b.pages.length) return false;
  return a.pages.every((page, index) => b.pages[index] && hasSameBytes(page, b.pages[index]));
}

/** Whether the same bytes may give another value later. */
export function dependsOnTime({ jq = '' }: CommonOptions): boolean {
  return /\bnow\b/.test(jq);
}

/** Returns a function that turns each sample of a source into its value. */
export function createSampleParser(
  context: ParseContext,
): (sample: Sample) => Promise<ParsedSample> {
  const steps = forSamples(context);
  const { common: options, metrics } = steps;
  const isTimed = dependsOnTime(options);
  let last:
    | { readonly sample: Sample; readonly records: number; readonly result: ParsedSample }
    | undefined;

  return async (sample) => {
    // Return the identical value, not an equal one, so that nothing downstream is recomputed.
    if (last && hasSameBytes(last.sample, sample)) {
      metrics.count(last.records, sizeOf(sample));
      return last.result;
    }
    metrics.count(0, sizeOf(sample));
    const parsed = await parse(sample, steps);
    const records = countRecords(parsed);
    if (Array.isArray(parsed.value) && (options.parse === 'log' || options.givesLogRecords))
      metrics.countLevels(parsed.value, true);
    const kept = downsample(parsed, steps);
    metrics.count(records, 0, records - countRecords(kept));
    const warning = records === 0 && (await explainNoRecords(sample, steps));
    const finished = withUnit(await finishValue(kept, steps), steps);
    const result = warning ? { ...finished, warning } : finished;
    last = 'value' in sample || isTimed ? undefined : { sample, records, result };
    return result;
  };
}
