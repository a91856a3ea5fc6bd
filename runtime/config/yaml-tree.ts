import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type YAMLMap } from 'yaml';
import { unknown } from '../expressions/mistake.ts';
import { scalarValue } from '../formats/yaml.ts';
import { limitPassed, TOO_MANY_TOKENS } from '../formats/yaml-limits.ts';
import { MAX_BYTES, MAX_DEPTH, MAX_NODES, TOO_DEEP, TOO_HEAVY, TOO_MANY } from './limits.ts';
import { type Place, type Problems, type SourceFile, startOf } from './problem.ts';
import { colorIsComment, NEEDS_DOLLAR, NEEDS_QUOTES, reportSyntax } from './syntax.ts';
import { type Entry, itemsOf, list, map, scalar, type Tree, textOf } from './tree.ts';

const BOUND_KEY = 'a key cannot hold a binding. If this is one value, put it in quotes';

interface Reading {
  readonly file: SourceFile;
  readonly problems: Problems;
  readonly anchors: Map<string, { readonly tree: Tree; readonly depth: number }>;
  /** Lists and maps that aliases have repeated so far. */
  repeated: number;
  deepest: number;
  isRefused: boolean;
}

/** Reads YAML, or JSON, which is YAML too. Gives nothing if the file is past making sense of. */
export function parseTree(file: SourceFile, problems: Problems): Tree | undefined {
  const passed = limitPassed(file.text, MAX_DEPTH);
  if (passed) {
    const { limit, offset } = passed;
    const message = limit === 'depth' ? TOO_DEEP : `${TOO_MANY_TOKENS}: read data with a source`;
    problems.error({ file, start: offset, end: offset + 1 }, message);
    return undefined;
  }
  const options = { prettyErrors: false, uniqueKeys: false, logLevel: 'error' } as const;
  const document = parseDocument(file.text, options);
  if (document.errors.length > 0) {
    reportSyntax(file, document.errors, problems);
    return undefined;
  }
  for (const { code, pos } of document.warnings) {
    const place = { file, start: pos[0], end: pos[1] };
    if (code === 'TAG_RESOLVE_FAILED')
      problems.error(place, 'a value that starts with ! needs quotes');
  }
  const anchors = new Map();
  const reading = { file, problems, anchors, repeated: 0, deepest: 0, isRefused: false };
  const tree = convert(document.contents, startOf(file), 0, reading);
  return reading.isRefused ? undefined : tree;
}

function refuse(place: Place, message: string, reading: Reading): Tree {
  if (!reading.isRefused) reading.problems.error(place, message);
  reading.isRefused = true;
  return scalar(null, place);
}

function convert(node: unknown, around: Place, depth: number, reading: Reading): Tree {
  if (!isNode(node) || !node.range || reading.isRefused) return scalar(null, around);
  const place = { file: reading.file, start: node.range[0], end: node.range[1] };
  if (depth > MAX_DEPTH) return refuse(place, TOO_DEEP, reading);
  if (isAlias(node)) return resolveAlias(node.source, place, depth, reading);
  const deepestBefore = reading.deepest;
  reading.deepest = depth;
  let tree: Tree;
  if (isMap(node)) tree = convertMap(node, place, depth, reading);
  else if (isSeq(node)) {
    const items = node.items.map((item) => convert(item, place, depth + 1, reading));
    tree = list(items, place);
  } else {
    const value = scalarValue(node);
    const isPlain = value === null || ['string', 'number', 'boolean'].includes(typeof value);
    tree = scalar(
      isPlain ? value : node.source,
      place,
      typeof value === 'string' ? undefined : node.source,
    );
    if (value === null) noticeColorComment(place, reading);
    else if (typeof value === 'string' && node.type === 'PLAIN')
      noticeNumberComment(place, reading);
  }
  if (node.anchor) reading.anchors.set(node.anchor, { tree, depth: reading.deepest - depth });
  reading.deepest = Math.max(reading.deepest, deepestBefore);
  return tree.weight > MAX_BYTES ? refuse(place, TOO_HEAVY, reading) : tree;
}

function resolveAlias(name: string, place: Place, depth: number, reading: Reading): Tree {
  const anchor = reading.anchors.get(name);
  if (!anchor) return refuse(place, unknown('anchor', name, reading.anchors.keys()), reading);
  reading.repeated += anchor.tree.collections;
  reading.deepest = Math.max(reading.deepest, depth + anchor.depth);
  if (reading.repeated > MAX_NODES) return refuse(place, TOO_MANY, reading);
  return reading.deepest > MAX_DEPTH ? refuse(place, TOO_DEEP, reading) : anchor.tree;
}

function noticeColorComment({ file, start }: Place, { problems }: Reading): void {
  const found = /^([ \t]*)(#(?:[\da-f]{3}){1,2})\b/i.exec(file.text.slice(start, start + 80));
  if (!found) return;
  const [whole, space = '', color = ''] = found;
  const place = { file, start: start + space.length, end: start + whole.length };
  problems.error(place, colorIsComment(color));
}

/** As in `title: Build #12`. */
function noticeNumberComment({ file, end }: Place, { problems }: Reading): void {
  const [, number] = /^ (#\d+)\b/.exec(file.text.slice(end, end + 20)) ?? [];
  if (number === undefined) return;
  const place = { file, start: end + 1, end: end + 1 + number.length };
  problems.warn(
    place,
    `YAML reads ${number} as a comment: to keep it, put the whole value in quotes`,
  );
}

function convertMap(node: YAMLMap, place: Place, depth: number, reading: Reading): Tree {
  const { problems, file } = reading;
  const entries = new Map<string, Entry>();
  const merged = new Map<string, Entry>();
  for (const pair of node.items) {
    const key = convert(pair.key, place, depth + 1, reading);
    const name = textOf(key) ?? '';
    const isBraces = key.kind === 'map' && file.text.startsWith('{{', place.start);
    if (isBraces || name.includes('${{')) {
      const message = isBraces ? NEEDS_DOLLAR : name.includes('}}') ? BOUND_KEY : NEEDS_QUOTES;
      problems.error(place, message);
      // As a binding it fits any option, so the mistake is not reported again.
      return scalar('${{ null }}', place);
    }
    const value = convert(pair.value, key.place, depth + 1, reading);
    if (reading.isRefused) break;
    const earlier = entries.get(name);
    if (key.kind !== 'scalar') problems.error(key.place, 'a key should be a word');
    else if (earlier) {
      const line = file.text.slice(0, earlier.key.start).split('\n').length;
      problems.error(key.place, `duplicate key "${name}": it is already set on line ${line}`);
    } else if (name !== '<<' || !isScalar(pair.key) || pair.key.type !== 'PLAIN') {
      entries.set(name, { key: key.place, value });
    } else {
      for (const base of itemsOf(value).toReversed()) {
        if (base.kind !== 'map') problems.error(key.place, '<< merges a map, or a list of maps');
        else for (const entry of base.entries) merged.set(...entry);
      }
    }
  }
  return map([...merged, ...entries], place);
}
