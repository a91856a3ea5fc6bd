/** Flat themes: `key = value` files, and dotted or top-level keys in any format. */
import { COLOR_NAMES } from '../../../schema/names.ts';
import { parseColor } from '../../screen/color.ts';
import { styleWords } from '../../screen/style-words.ts';
import { narrow, type Place, type Problems, type SourceFile, startOf } from '../problem.ts';
import {
  child,
  type Entry,
  entriesOf,
  list,
  type MapTree,
  map,
  scalar,
  type Tree,
} from '../tree.ts';

function unquote(text: string): string {
  if (/^'.*'$/.test(text)) return text.slice(1, -1);
  try {
    return text.startsWith('"') ? String(JSON.parse(text)) : text;
  } catch {
    return text;
  }
}

function confValue(key: string, text: string, place: Place): Tree {
  if (key === 'version') return scalar(Number(text), place, text);
  if (key !== 'series') return scalar(unquote(text), place);
  const colors = styleWords(text).map((word) => scalar(unquote(word), narrow(place, word)));
  return list(colors, place);
}

/**
 * Parses `key = value` lines. `#` starts a comment only at the start of a line, because it also
 * starts a colour.
 */
export function parseConf(file: SourceFile, problems: Problems): MapTree {
  const entries = new Map<string, Entry>();
  for (const { 0: line, index: start } of file.text.matchAll(/[^\s#;].*|[#;].*/g)) {
    if (/^[#;]/.test(line)) continue;
    const place = { file, start, end: start + line.trimEnd().length };
    const equals = line.indexOf('=');
    const [name, text] = [line.slice(0, Math.max(0, equals)).trim(), line.slice(equals + 1).trim()];
    if (name === '') {
      problems.error(place, 'expected "key = value"');
      continue;
    }
    const key = { file, start, end: start + name.length };
    const value = confValue(name, text, { ...place, start: place.end - text.length });
    if (entries.has(name)) problems.error(key, `duplicate key "${name}"`);
    entries.set(name, { key, value });
  }
  return map(entries, startOf(file));
}

/** Moves `primary` and `styles.title` from the top level of a flat theme to where they belong. */
export function nestFlatKeys(tree: MapTree): MapTree {
  const entries = new Map<string, Entry>();
  const moved: [group: string, name: string, entry: Entry][] = [];
  for (const [key, entry] of tree.entries) {
    const isColor = COLOR_NAMES.some((name) => name === key);
    const [, group, name] = /^(colors|styles|levels)\.(.+)$/.exec(key) ?? [];
    const isBorderKind = key === 'border' && isKindOfBorder(entry.value);
    if (isColor && !isBorderKind) moved.push(['colors', key, entry]);
    else if (group && name) moved.push([group, name, entry]);
    else entries.set(key, entry);
  }
  for (const [group, name, entry] of moved) {
    const members = entriesOf(child(map(entries, tree.place), group));
    entries.set(group, { key: entry.key, value: map([...members, [name, entry]], entry.key) });
  }
  return map(entries, tree.place);
}

/** `border` names both a colour and a kind of line; the value tells which. */
function isKindOfBorder(value: Tree): boolean {
  const word = value.kind === 'scalar' ? String(value.value) : '';
  const isColorName = COLOR_NAMES.some((name) => name === word);
  return /^[a-z]+$/.test(word) && !isColorName && parseColor(word) === undefined;
}
