/**
 * Sets one value in YAML or JSON text, in place. Serialising the document again would lose its
 * formatting.
 */
import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type YAMLMap } from 'yaml';
import { DataError } from '../../../formats/data-error.ts';

export type Value = string | string[] | { [key: string]: Value };

interface Span {
  readonly start: number;
  readonly end: number;
}

export function splice(text: string, { start, end }: Span, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

/** Quotes a string, escaping it to ASCII, which every encoding can hold. */
export function quoted(word: string): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(word).replace(/[\x7f-\uffff]/g, escaped);
}

/** A node's range in the text, without the line break that ends a block. */
function spanOf(text: string, node: unknown): Span {
  const [start = 0, end = 0] = (isNode(node) && node.range) || [];
  return { start, end: start + text.slice(start, end).trimEnd().length };
}

const lineEnd = (text: string, at: number): number => `${text}\n`.indexOf('\n', at);
const columnOf = (text: string, at: number): number => at - text.lastIndexOf('\n', at - 1) - 1;

function scalarText(word: string, isInFlow: boolean): string {
  const isPlain = (isInFlow ? /^[a-z][\w-]*$/i : /^[a-z](?:[\w,:#-]*\w)?$/i).test(word);
  return isPlain && !/^(?:true|false|null)$/i.test(word) ? word : quoted(word);
}

/** Formats a value on one line. With `isJson`, every string is quoted. */
function flowText(value: Value, isJson: boolean): string {
  if (typeof value === 'string') return isJson ? quoted(value) : scalarText(value, true);
  if (Array.isArray(value)) return `[${value.map((item) => flowText(item, isJson)).join(', ')}]`;
  const pairs = Object.entries(value).map((pair) => pair.map((part) => flowText(part, isJson)));
  return `{ ${pairs.map((pair) => pair.join(': ')).join(', ')} }`;
}

/** Formats the text after a key's colon, for a block map at this column. */
function blockText(value: Value, column: number): string {
  if (typeof value === 'string') return ` ${scalarText(value, false)}`;
  if (Array.isArray(value)) return ` ${flowText(value, false)}`;
  return Object.entries(value)
    .map(([key, inner]) => blockEntry(key, inner, column + 2))
    .join('');
}

function blockEntry(key: string, value: Value, column: number): string {
  return `\n${' '.repeat(column)}${scalarText(key, true)}:${blockText(value, column)}`;
}

function addEntry(text: string, map: YAMLMap, key: string, value: Value, isJson: boolean): string {
  const whole = spanOf(text, map);
  const last = map.items.at(-1);
  const lastKey = spanOf(text, last?.key);
  if (!map.flow) {
    const end = lineEnd(text, Math.max(lastKey.end, spanOf(text, last?.value).end));
    return splice(text, { start: end, end }, blockEntry(key, value, columnOf(text, whole.start)));
  }
  const entry = `${flowText(key, isJson)}: ${flowText(value, isJson)}`;
  if (!last) return splice(text, { start: whole.start + 1, end: whole.start + 1 }, entry);
  const { end } = spanOf(text, last.value ?? last.key);
  const gap = /\n[ \t]*$/.exec(text.slice(0, lastKey.start))?.[0] ?? ' ';
  return splice(text, { start: end, end }, `,${gap}${entry}`);
}

/** `column` is the indent of the block that holds the node; undefined inside brackets. */
function replaceNode(
  text: string,
  node: unknown,
  value: Value,
  { column, isJson }: { column?: number; isJson: boolean },
): string {
  const span = spanOf(text, node);
  const old = text.slice(span.start, span.end);
  if (column !== undefined && typeof value === 'object' && !Array.isArray(value)) {
    const end = lineEnd(text, span.end);
    const start = text.slice(0, span.start).trimEnd().length;
    const withBlock = splice(text, { start: end, end }, blockText(value, column));
    return old === '' ? withBlock : splice(withBlock, { start, end: span.end }, '');
  }
  let formatted = flowText(value, isJson || old.startsWith('"'));
  if (typeof value === 'string' && old.startsWith("'") && /^[ -&(-~]*$/.test(value))
    formatted = `'${value}'`;
  else if (typeof value === 'string' && column !== undefined && !old.startsWith('"'))
    formatted = scalarText(value, false);
  if (old !== '') return splice(text, span, formatted);
  const before = text[span.start - 1] === ' ' ? '' : ' ';
  return splice(text, span, before + formatted + (text[span.end] === '#' ? ' ' : ''));
}

/**
 * Creates any maps missing along the path. An alias at the path's end is replaced, and its anchor
 * left alone.
 */
export function setInYaml(text: string, path: readonly string[], value: Value): string {
  const document = parseDocument(text, { uniqueKeys: false, logLevel: 'error' });
  const isJson = isMap(document.contents) && document.contents.flow === true;
  let node: unknown = document.contents;
  let column: number | undefined;
  for (const [depth, key] of path.entries()) {
    const from = (start: number): Value =>
      path.slice(start).reduceRight<Value>((inner, name) => ({ [name]: inner }), value);
    const parent = isAlias(node) ? node.resolve(document) : node;
    if (!isMap(parent) && !isSeq(parent))
      return replaceNode(text, node, from(depth), { column, isJson });
    column = parent.flow ? undefined : columnOf(text, spanOf(text, parent).start);
    if (isSeq(parent)) node = parent.items[Number(key)];
    else {
      const pair = parent.items.find((item) => isScalar(item.key) && item.key.value === key);
      if (!pair) return addEntry(text, parent, key, from(depth + 1), isJson);
      node = pair.value;
    }
    if (!node) throw new DataError(`give "${key}" a value in the file first`);
  }
  return replaceNode(text, node, value, { column, isJson });
}
