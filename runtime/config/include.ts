import { basename } from 'node:path';
import { checks } from '../../schema/generated/checks.js';
import { hasBinding } from '../expressions/template.ts';
import { parseDocument } from './document.ts';
import { type LoadContext, pathFrom, readSourceFile, realPath } from './files.ts';
import { MAX_BYTES, MAX_DEPTH, TOO_DEEP, TOO_LARGE_EXPANDED } from './limits.ts';
import { child, type Entry, isNull, itemsOf, list, type MapTree, map, textOf } from './tree.ts';
import { validateMap } from './validate.ts';

/** Keys whose entries are merged across files. Any other key is replaced whole. */
const MERGED_KEYS = [
  'vars',
  'secrets',
  'sources',
  'templates',
  'pages',
  'dialogs',
  'keys',
  'alerts',
  'plugins',
];

function merge(documents: readonly MapTree[], main: MapTree): MapTree {
  const entries = new Map<string, Entry>();
  for (const [key, entry] of documents.flatMap((document) => [...document.entries])) {
    if (isNull(entry.value)) continue;
    const earlier = MERGED_KEYS.includes(key) ? entries.get(key)?.value : undefined;
    let { value } = entry;
    if (earlier?.kind === 'map' && value.kind === 'map') {
      value = map([...earlier.entries, ...value.entries], value.place);
    } else if (earlier?.kind === 'list' && value.kind === 'list') {
      value = list([...earlier.items, ...value.items], value.place);
    }
    entries.set(key, { key: entry.key, value });
  }
  return map(entries, main.place);
}

/**
 * Merges a dashboard's top level over those of the files that it includes. Returns undefined if any
 * is unreadable, because every name that it defines would be reported as unknown.
 */
export function readWithIncludes(main: MapTree, context: LoadContext): MapTree | undefined {
  const { problems } = context;
  const documents: MapTree[] = [];
  const seen = new Set<string>();
  let size = 0;

  function visit(document: MapTree, chain: readonly string[]): boolean {
    const { file } = document.place;
    validateMap(document, [checks.files.dashboard], 'a dashboard', problems);
    size += document.size;
    if (size > MAX_BYTES) {
      problems.error(document.place, TOO_LARGE_EXPANDED);
      return false;
    }
    const results = itemsOf(child(document, 'include')).map((item) => {
      const written = textOf(item);
      if (written === undefined || size > MAX_BYTES) return false;
      const name = pathFrom(file.name, written);
      const path = realPath(name);
      const names = [...chain.slice(chain.indexOf(path)), path].map((link) => basename(link));
      if (hasBinding(written)) problems.error(item.place, 'include cannot hold a binding');
      else if (chain.length > MAX_DEPTH) problems.error(item.place, TOO_DEEP);
      else if (chain.includes(path)) {
        problems.error(item.place, `files include each other in a cycle: ${names.join(' → ')}`);
      } else {
        if (seen.has(path)) return true;
        seen.add(path);
        const included = readSourceFile(name, context, item.place);
        const parsed = included && parseDocument(included, 'dashboard', problems);
        return parsed !== undefined && visit(parsed, [...chain, path]);
      }
      return false;
    });
    documents.push(document);
    return results.every(Boolean);
  }

  const isComplete = visit(main, [realPath(main.place.file.path)]);
  const top = documents.at(-1);
  return isComplete && top ? merge(documents, top) : undefined;
}
