import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type YAMLMap } from 'yaml';
import { describeUnknown } from '../expressions/suggestions.ts';
import { scalarValue } from '../formats/yaml.ts';
import { findExceededLimit, TOO_MANY_TOKENS } from '../formats/yaml-limits.ts';
import {
  MAX_BYTES,
  MAX_DEPTH,
  MAX_NODES,
  TOO_DEEP,
  TOO_LARGE_EXPANDED,
  TOO_MANY_NODES,
} from './limits.ts';
import { type Place, type Problems, type SourceFile, startOf } from './problem.ts';
import { type Entry, itemsOf, list, map, scalar, type Tree, textOf } from './tree.ts';
import { colorIsComment, NEEDS_DOLLAR, NEEDS_QUOTES, reportYamlErrors } from './yaml-errors.ts';

const BOUND_KEY = 'a key cannot hold a binding. If this is one value, put it in quotes';

interface ParseState {
  readonly file: SourceFile;
  readonly problems: Problems;
  readonly anchors: Map<string, { readonly tree: Tree; readonly depth: number }>;
  /** The number of lists and maps that aliases have expanded to so far. */
  aliasedCount: number;
  deepest: number;
  isAborted: boolean;
}

/**
 * Parses YAML or JSON to a tree. Returns undefined after a syntax error, an unknown anchor or an
 * exceeded limit.
 */
export function parseTree(file: SourceFile, problems: Problems): Tree | undefined {
  const exceeded = findExceededLimit(file.text, MAX_DEPTH);
  if (exceeded) {
    const { limit, offset } = exceeded;
    const message = limit === 'depth' ? TOO_DEEP : `${TOO_MANY_TOKENS}: read data with a source`;
    problems.error({ file, start: offset, end: offset + 1 }, message);
    return undefined;
  }
  const options = { prettyErrors: false, uniqueKeys: false, logLevel: 'error' } as const;
  const document = parseDocument(file.text, options);
  if (document.errors.length > 0) {
    reportYamlErrors(file, document.errors, problems);
    return undefined;
  }
  for (const { code, pos } of document.warnings) {
    const place = { file, start: pos[0], end: pos[1] };
    if (code === 'TAG_RESOLVE_FAILED')
      problems.error(place, 'a value that starts with ! needs quotes');
  }
  const anchors = new Map();
  const state = { file, problems, anchors, aliasedCount: 0, deepest: 0, isAborted: false };
  const tree = convert(document.contents, startOf(file), 0, state);
  return state.isAborted ? undefined : tree;
}

function abort(place: Place, message: string, state: ParseState): Tree {
  if (!state.isAborted) state.problems.error(place, message);
  state.isAborted = true;
  return scalar(null, place);
}

function convert(node: unknown, parentPlace: Place, depth: number, state: ParseState): Tree {
  if (!isNode(node) || !node.range || state.isAborted) return scalar(null, parentPlace);
  const place = { file: state.file, start: node.range[0], end: node.range[1] };
  if (depth > MAX_DEPTH) return abort(place, TOO_DEEP, state);
  if (isAlias(node)) return resolveAlias(node.source, place, depth, state);
  const deepestBefore = state.deepest;
  state.deepest = depth;
  let tree: Tree;
  if (isMap(node)) tree = convertMap(node, place, depth, state);
  else if (isSeq(node)) {
    const items = node.items.map((item) => convert(item, place, depth + 1, state));
    tree = list(items, place);
  } else {
    const value = scalarValue(node);
    const isPlain = value === null || ['string', 'number', 'boolean'].includes(typeof value);
    tree = scalar(
      isPlain ? value : node.source,
      place,
      typeof node.value === 'string' ? undefined : node.source,
    );
    if (value === null) reportColorComment(place, state);
    else if (typeof value === 'string' && node.type === 'PLAIN') warnNumberComment(place, state);
  }
  if (node.anchor) state.anchors.set(node.anchor, { tree, depth: state.deepest - depth });
  state.deepest = Math.max(state.deepest, deepestBefore);
  return tree.size > MAX_BYTES ? abort(place, TOO_LARGE_EXPANDED, state) : tree;
}

function resolveAlias(name: string, place: Place, depth: number, state: ParseState): Tree {
  const anchor = state.anchors.get(name);
  if (!anchor) return abort(place, describeUnknown('anchor', name, state.anchors.keys()), state);
  state.aliasedCount += anchor.tree.collectionCount;
  state.deepest = Math.max(state.deepest, depth + anchor.depth);
  if (state.aliasedCount > MAX_NODES) return abort(place, TOO_MANY_NODES, state);
  return state.deepest > MAX_DEPTH ? abort(place, TOO_DEEP, state) : anchor.tree;
}

function reportColorComment({ file, start }: Place, { problems }: ParseState): void {
  const found = /^([ \t]*)(#(?:[\da-f]{3}){1,2})\b/i.exec(file.text.slice(start, start + 80));
  if (!found) return;
  const [whole, space = '', color = ''] = found;
  const place = { file, start: start + space.length, end: start + whole.length };
  problems.error(place, colorIsComment(color));
}

/** Warns when YAML takes a number for a comment, as in `title: Build #12`. */
function warnNumberComment({ file, end }: Place, { problems }: ParseState): void {
  const [, number] = /^ (#\d+)\b/.exec(file.text.slice(end, end + 20)) ?? [];
  if (number === undefined) return;
  const place = { file, start: end + 1, end: end + 1 + number.length };
  problems.warn(
    place,
    `YAML reads ${number} as a comment: to keep it, put the whole value in quotes`,
  );
}

function convertMap(node: YAMLMap, place: Place, depth: number, state: ParseState): Tree {
  const { problems, file } = state;
  const entries = new Map<string, Entry>();
  const merged = new Map<string, Entry>();
  for (const pair of node.items) {
    const key = convert(pair.key, place, depth + 1, state);
    // The key `null` has no text as a value, but is named as it is written.
    const name = textOf(key) ?? (key.kind === 'scalar' ? key.raw : undefined) ?? '';
    const isBraces = key.kind === 'map' && file.text.startsWith('{{', place.start);
    if (isBraces || name.includes('${{')) {
      const message = isBraces ? NEEDS_DOLLAR : name.includes('}}') ? BOUND_KEY : NEEDS_QUOTES;
      problems.error(place, message);
      // Return a binding, which is valid for any option, so that the error is not reported twice.
      return scalar('${{ null }}', place);
    }
    const value = convert(pair.value, key.place, depth + 1, state);
    if (state.isAborted) break;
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
