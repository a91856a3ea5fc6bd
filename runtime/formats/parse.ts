/** Chooses the format of a sample, and calls its parser. */
import type { Static } from 'typebox';
import type { common } from '../../schema/sources/common.ts';
import { stripEscapes } from '../screen/ansi.ts';
import { columnsReader } from './columns.ts';
import type { CsvOptions } from './csv/detect-layout.ts';
import { DataError } from './data-error.ts';
import { TooDeepError } from './depth-limit.ts';
import { isTruncatedJson, parseJson, readJson } from './json.ts';
import { parseJsonLines } from './jsonl.ts';
import { parsePairs } from './pairs.ts';
import { parseTable, type TableOptions } from './parse-table.ts';
import { parseMetrics } from './prometheus.ts';
import { findTomlOnlyLine } from './suggest-parse.ts';
import type { PageReader } from './table-page.ts';
import { parseLines, parseText } from './text.ts';
import { NumberSamples } from './values/number-samples.ts';
import { parseYaml } from './yaml.ts';

export type Format = Static<typeof common>['parse'];

export interface ParseOptions extends CsvOptions, TableOptions {
  readonly parse: Format;
}

/** `regex` is absent: a user's pattern runs in a worker, where it can be stopped. */
const PARSERS: Record<
  Exclude<Format, 'regex'>,
  (text: string, options: ParseOptions) => unknown
> = {
  auto: parseAuto,
  text: parseText,
  lines: parseLines,
  number: (text, { decimal }) => new NumberSamples(decimal).read(text),
  json: (text) => parseJson(stripEscapes(text)),
  jsonl: parseJsonLines,
  yaml: parseYaml,
  toml: async (text) => (await import('./toml.ts')).parseToml(text),
  xml: async (text) => (await import('./xml.ts')).parseXml(text),
  feed: async (text) => (await import('./feed.ts')).parseFeed(text),
  csv: async (text, options) => parseTable(text, await tableReader('csv', options), options),
  columns: (text, options) => parseTable(text, columnsReader(options), options),
  pairs: parsePairsUnlessToml,
  prometheus: (text) => parseMetrics(stripEscapes(text)),
  log: async (text) => (await import('./log/reader.ts')).parseLog(text),
};

/** Formats by file extension, or by the end of a content type. */
const FORMAT_BY_LABEL: readonly (readonly [RegExp, Format])[] = [
  [/[./+]json$/i, 'json'],
  [/[./-](?:jsonl|ndjson|jsonlines)$/i, 'jsonl'],
  [/[./+-]ya?ml$/i, 'yaml'],
  [/[./][ct]sv$|\/tab-separated-values$/i, 'csv'],
  [/\.prom$|\/openmetrics-text$/i, 'prometheus'],
];
const TABLE_OPTIONS = ['separator', 'header', 'skip', 'table', 'types'] as const;
const PROMETHEUS_TYPE = /^text\/plain\s*;(?:.*;)?\s*version="?(?:0\.0\.4|1\.0\.0)\b/i;

/** The format to read a sample as. `label` is its file name or content type, if it has one. */
export function formatOf({ parse }: ParseOptions, label = ''): Format {
  if (parse !== 'auto') return parse;
  if (PROMETHEUS_TYPE.test(label)) return 'prometheus';
  const bare = /^[\w-]+\/[\w.+-]+(?=\s*;)/.exec(label)?.[0] ?? label.replace(/\.gz$/i, '');
  return FORMAT_BY_LABEL.find(([pattern]) => pattern.test(bare))?.[1] ?? parse;
}

export function hasHeader({ parse }: Pick<ParseOptions, 'parse'>): boolean {
  return parse === 'columns' || parse === 'csv';
}

/**
 * Rejects table options for other formats. Validation cannot, as it does not know what `auto`
 * resolves to.
 */
export function checkTableOptions(parse: Format, options: ParseOptions): void {
  const unused = TABLE_OPTIONS.find((key) => options[key] !== undefined);
  if (unused === undefined || hasHeader({ parse })) return;
  throw new DataError(`${unused} has an effect only on a table: set parse to csv or columns`);
}

export async function tableReader(format: Format, options: ParseOptions): Promise<PageReader> {
  return format === 'csv' ? (await import('./csv.ts')).csvReader(options) : columnsReader(options);
}

/** How many lines of titles and header precede the rows, in a table that starts with this text. */
export async function countHeaderLines(opening: string, options: ParseOptions): Promise<number> {
  const read = await tableReader(options.parse, options);
  return Math.max(options.skip ?? 0, read(opening.split('\n').slice(0, -1), 'open').headerLines);
}

export async function parseAs(
  format: Exclude<Format, 'regex'>,
  text: string,
  options: ParseOptions,
): Promise<unknown> {
  try {
    return await PARSERS[format](text, options);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new DataError('this is nested too deeply, or one value in it is too long, to be read');
  }
}

/** Refuses TOML that `pairs` would misread. An INI file with a list in brackets is still read. */
async function parsePairsUnlessToml(text: string): Promise<unknown> {
  const line = findTomlOnlyLine(text);
  if (line === undefined) return parsePairs(text);
  const { parseToml } = await import('./toml.ts');
  try {
    parseToml(text);
  } catch {
    return parsePairs(text);
  }
  throw new DataError(`line ${line} is TOML, which pairs would misread: set parse: toml`);
}

function parseAuto(given: string): unknown {
  const text = stripEscapes(given);
  if (!/^\s*[{[]/.test(text)) return parseText(given);
  try {
    return readJson(text);
  } catch (error) {
    if (error instanceof TooDeepError) throw error;
    // Text that starts unmistakably as JSON, and is valid up to its end, is truncated JSON: report
    // that.
    const isJson =
      /^\s*(?:\{\s*"|\[\s*[{["]|\[\s*-?[\d.]+,)/.test(text) && isTruncatedJson(error, text);
    return isJson ? parseJson(text) : parseText(given);
  }
}
