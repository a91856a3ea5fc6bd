/**
 * Parses text that holds a secret. A parser may cut a secret into cells, fields or lines, where it is
 * no longer recognised; and a mask in the text could break the format, or move its columns. So the
 * text is parsed twice: as it is, and with its secrets blanked in a way that keeps its layout. The
 * masked value has the shape of the first result, and a mask wherever the second differs.
 */
import { DataError, messageOf } from '../../formats/data-error.ts';
import { MASK, type Masker, mapLeaves, replaceMatches } from '../../formats/mask.ts';
import { type DataRecord, isRecord } from '../../formats/record.ts';
import { createTable, isTable, mergeColumns } from '../../formats/table.ts';
import { textWidth } from '../../screen/width.ts';
import { type MaskedValue, maskedValue } from './masked-value.ts';

/** A letter, one cell wide, that data hardly ever has. */
const BLANK = '\u01c2';
/** The characters by which formats divide a line. They are left as they are in blanked text. */
const DELIMITERS = String.raw` \t,;|"'=:`;
const TO_BLANK = new RegExp(String.raw`(\x1b\[[0-?]*[@-~])|\\[^\r\n]|[^${DELIMITERS}\r\n]`, 'gu');
const BLANKED_RUN = new RegExp(`${BLANK}(?:[${BLANK}${DELIMITERS}]*${BLANK})?`, 'g');
const MASKS_AND_DELIMITERS = new RegExp(String.raw`\x1b\[[0-?]*[@-~]|[*${DELIMITERS}]`, 'g');

function blankMatch(matched: string): string {
  // A number becomes another number, since JSON or `types` may allow nothing else in its place.
  if (/^-?\d[\d.]*$/.test(matched))
    return matched.replace(/\d/g, /[02-9]/.test(matched) ? '1' : '2');
  return matched.replace(
    TO_BLANK,
    (token, colour?: string) => colour ?? BLANK.repeat(textWidth(token)),
  );
}

/** The text with its secrets blanked, line for line. An excerpt may begin or end within a secret. */
export function blankSecrets(text: string, masker: Masker, isExcerpt = false): string {
  const matches = masker.find(text, isExcerpt);
  return matches.length === 0 ? text : replaceMatches(text, matches, blankMatch);
}

/** Blanks consecutive lines or records of a stream. Returns undefined if they hold no secret. */
export function blankLines(texts: readonly string[], masker: Masker): string[] | undefined {
  if (masker.count === 0) return undefined;
  const joined = texts.join('\n');
  const blanked = blankSecrets(joined, masker, true);
  if (blanked === joined) return undefined;
  const lines = blanked.split('\n');
  let end = 0;
  return texts.map((text) => {
    const start = end;
    end += text.split('\n').length;
    return lines.slice(start, end).join('\n');
  });
}

function maskText(real: string, blanked: string, masker: Masker): string {
  if (real === blanked) return real;
  const whole = masker.text(real);
  if (!blanked.includes(BLANK)) return whole === real ? MASK : whole;
  if (blankSecrets(real, masker) === blanked) return whole;
  // Masking the real text also hides a secret's delimiters, so it is preferred if it misses nothing.
  const masked = blanked.replace(BLANKED_RUN, MASK);
  const isComplete =
    whole.replace(MASKS_AND_DELIMITERS, '') === masked.replace(MASKS_AND_DELIMITERS, '');
  return isComplete ? whole : masked;
}

/** For a part that blanking changed beyond comparison: masks all that could be cut from a secret. */
function maskWords(real: unknown, masker: Masker): unknown {
  const maskLeaf = (leaf: unknown): unknown => {
    if (typeof leaf === 'string') return masker.words(leaf);
    return typeof leaf === 'number' && masker.words(String(leaf)) !== String(leaf) ? MASK : leaf;
  };
  return mapLeaves(real, maskLeaf, (key) => masker.words(key));
}

/** The blanked name of each real one. Names that blanking changed are paired in order. */
function pairNames(real: readonly string[], blanked: readonly string[]): (string | undefined)[] {
  const [inReal, inBlanked] = [new Set(real), new Set(blanked)];
  const changed = blanked.filter((name) => !inReal.has(name));
  const isPaired = real.length === blanked.length;
  return real.map((name) => (inBlanked.has(name) ? name : isPaired ? changed.shift() : undefined));
}

function maskName(real: string, blanked: string | undefined, masker: Masker): string {
  return blanked === undefined ? masker.words(real) : maskText(real, blanked, masker);
}

function maskRecord(real: DataRecord, blanked: DataRecord, masker: Masker): DataRecord {
  const keys = Object.keys(real);
  const blankedKeys = pairNames(keys, Object.keys(blanked));
  let isSame = true;
  const entries = keys.map((key, index) => {
    const other = blankedKeys[index];
    const name = maskName(key, other, masker);
    const item =
      other === undefined
        ? maskWords(real[key], masker)
        : maskDifferences(real[key], blanked[other], masker);
    isSame &&= name === key && Object.is(item, real[key]);
    return [name, item] as const;
  });
  return isSame ? real : Object.fromEntries(entries);
}

function maskList(real: unknown[], blanked: unknown[], masker: Masker): unknown[] {
  const items = real.map((item, index) => maskDifferences(item, blanked[index], masker));
  const isSame = items.every((item, index) => Object.is(item, real[index]));
  if (!isTable(real)) return isSame ? real : items;
  const names = real.columns.map(({ name }) => name);
  const others = pairNames(names, isTable(blanked) ? blanked.columns.map(({ name }) => name) : []);
  const columns = real.columns.map((column, index) => ({
    ...column,
    name: maskName(column.name, others[index], masker),
  }));
  if (isSame && columns.every(({ name }, index) => name === names[index])) return real;
  return createTable(items, mergeColumns(columns));
}

/** Masks what differs between two parses. `blanked` is undefined if the blanked text did not parse. */
export function maskDifferences(real: unknown, blanked: unknown, masker: Masker): unknown {
  if (Object.is(real, blanked)) return real;
  if (typeof real === 'number') return MASK;
  if (typeof real === 'string' && typeof blanked === 'string')
    return maskText(real, blanked, masker);
  if (isRecord(real) && isRecord(blanked)) return maskRecord(real, blanked, masker);
  if (Array.isArray(real) && Array.isArray(blanked) && real.length === blanked.length)
    return maskList(real, blanked, masker);
  return maskWords(real, masker);
}

/** The result of parsing blanked text, or undefined if that fails. */
export function tryBlanked<Result>(parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

/** Parses a text into both forms. One that holds no secret is parsed once. */
export async function parseMasked(
  text: string,
  parse: (text: string) => Promise<unknown>,
  masker: Masker,
  isExcerpt = false,
): Promise<MaskedValue> {
  const blanked = blankSecrets(text, masker, isExcerpt);
  const real = await parse(text).catch((error: unknown) => {
    // The error may quote a cell that is one word of a secret.
    throw blanked === text ? error : new DataError(masker.words(messageOf(error)));
  });
  const masked =
    blanked === text
      ? real
      : maskDifferences(real, await parse(blanked).catch(() => undefined), masker);
  // A format's own escapes, such as YAML's, can hide a secret from the scan of the text.
  return maskedValue(masker.value(masked), real);
}
