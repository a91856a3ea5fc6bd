import type { Static } from 'typebox';
import type { common } from '../../schema/sources/common.ts';
import type { formatOptions } from '../../schema/sources/formats.ts';
import { stripEscapes } from '../screen/ansi.ts';
import { parseColumns } from './columns.ts';
import { DataError, quote } from './data-error.ts';
import { isCutShort, parseJson, readJson } from './json.ts';
import { parseJsonLines } from './jsonl.ts';
import { lastNumber } from './number.ts';
import { parseLines, parseText } from './text.ts';
import { parseYaml } from './yaml.ts';

export type Format = Static<typeof common>['parse'];

export type ParseOptions = Pick<Static<typeof common>, keyof typeof formatOptions | 'decimal'>;

/** `regex` is missing because a user's pattern has to run where it can be stopped. */
const FORMATS: Record<
  Exclude<Format, 'regex'>,
  (text: string, options: ParseOptions) => unknown
> = {
  auto: guess,
  text: parseText,
  lines: parseLines,
  number: parseNumber,
  json: (text) => parseJson(stripEscapes(text)),
  jsonl: parseJsonLines,
  yaml: parseYaml,
  columns: (text) => parseColumns(text),
};

/** File extensions, and the ends of content types. */
const LABELS: readonly (readonly [RegExp, Format])[] = [
  [/[./+]json$/i, 'json'],
  [/[./-](?:jsonl|ndjson|jsonlines)$/i, 'jsonl'],
  [/[./+-]ya?ml$/i, 'yaml'],
];

/** The format to read a sample as. `label` is its file name or content type, if it has one. */
export function formatOf({ parse }: ParseOptions, label = ''): Format {
  return parse === 'auto' ? (LABELS.find(([pattern]) => pattern.test(label))?.[1] ?? parse) : parse;
}

export function parseAs(
  format: Exclude<Format, 'regex'>,
  text: string,
  options: ParseOptions,
): unknown {
  return FORMATS[format](text, options);
}

function parseNumber(text: string, { decimal }: ParseOptions): number | null {
  const number = lastNumber(text, decimal);
  const line = stripEscapes(text).trim().split('\n').at(-1) ?? '';
  if (number === null && line !== '') throw new DataError(`expected a number, not ${quote(line)}`);
  return number;
}

function guess(text: string): unknown {
  if (!/^\s*[{[]/.test(text)) return parseText(text);
  try {
    return readJson(text);
  } catch (error) {
    // Text that opens as only JSON does, and is sound as far as it goes, is JSON that was cut off.
    const isJson = /^\s*(?:\{\s*"|\[\s*[{["]|\[\s*-?[\d.]+,)/.test(text) && isCutShort(error, text);
    return isJson ? parseJson(text) : parseText(text);
  }
}
