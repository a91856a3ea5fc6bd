import { basename } from 'node:path';
import { checks } from '../../schema/generated/checks.js';
import { hasBinding } from '../expressions/template.ts';
import { check } from './check.ts';
import { parseDocument } from './document.ts';
import { type Loading, pathFrom, readSource, realPath } from './files.ts';
import { MAX_BYTES, MAX_DEPTH, TOO_DEEP, TOO_HEAVY } from './limits.ts';
import { child, type Entry, isNull, itemsOf, list, type MapTree, map, textOf } from './tree.ts';

/** Keys whose members add up across files. Any other key is replaced whole. */
const ADDING_UP = [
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
    const under = ADDING_UP.includes(key) ? entries.get(key)?.value : undefined;
    let { value } = entry;
    if (under?.kind === 'map' && value.kind === 'map') {
      value = map([...under.entries, ...value.entries], value.place);
    } else if (under?.kind === 'list' && value.kind === 'list') {
      value = list([...under.items, ...value.items], value.place);
    }
    entries.set(key, { key: entry.key, value });
  }
  return map(entries, main.place);
}

/**
 * A dashboard's top level, over those of the files that it includes. Gives nothing if any of them is
 * unreadable: the names that it defines would all be reported as unknown.
 */
export function readWithIncludes(main: MapTree, loading: Loading): MapTree | undefined {
  const { problems } = loading;
  const documents: MapTree[] = [];
  const seen = new Set<string>();
  let weight = 0;

  function visit(document: MapTree, chain: readonly string[]): boolean {
    const { file } = document.place;
    check(document, [checks.files.dashboard], 'a dashboard', problems);
    weight += document.weight;
    if (weight > MAX_BYTES) {
      problems.error(document.place, TOO_HEAVY);
      return false;
    }
    const results = itemsOf(child(document, 'include')).map((item) => {
      const written = textOf(item);
      if (written === undefined || weight > MAX_BYTES) return false;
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
        const included = readSource(name, loading, item.place);
        const parsed = included && parseDocument(included, 'dashboard', problems);
        return parsed !== undefined && visit(parsed, [...chain, path]);
      }
      return false;
    });
    documents.push(document);
    return results.every(Boolean);
  }

  const isWhole = visit(main, [realPath(main.place.file.path)]);
  const top = documents.at(-1);
  return isWhole && top ? merge(documents, top) : undefined;
}
