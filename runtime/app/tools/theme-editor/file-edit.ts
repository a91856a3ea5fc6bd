/** Changes one value in a theme file's text, following the conventions of the file's format. */
import { COLOR_NAMES } from '../../../../schema/names.ts';
import { parseDocument } from '../../../config/document.ts';
import { Problems, type SourceFile } from '../../../config/problem.ts';
import {
  type Scheme,
  schemeOf,
  slotsOf,
  uncommentSlots,
} from '../../../config/theme/color-schemes.ts';
import { parseConf } from '../../../config/theme/flat-format.ts';
import { isConf, parseTheme } from '../../../config/theme.ts';
import { child, type MapTree, textOf } from '../../../config/tree.ts';
import { DataError } from '../../../formats/data-error.ts';
import { formatColor, isRgb, parseColor } from '../../../screen/color.ts';
import { styleWords } from '../../../screen/style-words.ts';
import type { ThemeSpec } from '../../../theme/theme.ts';
import { labelOf, type Role } from './roles.ts';
import { quoted, setInYaml, splice } from './yaml-edit.ts';

/**
 * Returns the edited text. `spec` is the file's current theme. Throws a DataError if the format
 * cannot hold the value.
 */
export function setThemeValue(
  file: SourceFile,
  spec: ThemeSpec,
  role: Role,
  value: string,
): string {
  const problems = new Problems();
  const tree = isConf(file.name)
    ? parseConf(file, problems)
    : parseDocument(uncommentSlots(file), 'theme', problems);
  if (!tree) throw new DataError(`${file.name} is not a theme`);
  const scheme = schemeOf(tree);
  if (scheme) return setInScheme(file, tree, scheme, role, value);
  const { group, name } = role;
  const series = spec.series.map((old, index) => (String(index) === name ? value : old));
  // A preset cannot override a single level, so it is expanded into all of its levels.
  const isPreset =
    group === 'levels' && textOf(child(parseTheme(file, problems), group)) !== undefined;
  const levels = { ...spec.levels, [name]: value };
  if (isConf(file.name)) {
    if (group === 'series') return setInConfSeries(file.text, tree, Number(name), series);
    if (isPreset) return expandLevels(file.text, tree, levels);
    return setInConf(file.text, tree, flatKey(tree, role), value);
  }
  if (isPreset) return setInYaml(file.text, [group], levels);
  if (group === 'series') {
    return child(tree, group)
      ? setInYaml(file.text, [group, name], value)
      : setInYaml(file.text, [group], series);
  }
  const key = flatKey(tree, role);
  const isFlat = [...tree.entries.keys()].some(
    (other) => other.includes('.') || (other !== 'border' && COLOR_NAMES.some((c) => c === other)),
  );
  const isAtTop = tree.entries.has(key) || (isFlat && !tree.entries.has(group));
  return setInYaml(file.text, isAtTop ? [key] : [group, name], value);
}

/**
 * The key that a flat file has, or would have, for a role. If both spellings are present, the later
 * wins.
 */
function flatKey(tree: MapTree, { group, name }: Role): string {
  const dotted = `${group}.${name}`;
  if (group !== 'colors') return dotted;
  // A bare `border` key may hold the line style, and not a colour.
  const word = textOf(child(tree, name)) ?? '';
  const isColor = parseColor(word) !== undefined || COLOR_NAMES.some((known) => known === word);
  const bare = name === 'border' && !isColor ? dotted : name;
  return [...tree.entries.keys()].findLast((key) => key === dotted || key === bare) ?? bare;
}

function formatConfValue(value: string, old = ''): string {
  if (old.startsWith('"') || /[^ -~]/.test(value)) return quoted(value);
  return old.startsWith("'") ? `'${value}'` : value;
}

function setInConf(text: string, tree: MapTree, key: string, value: string): string {
  const place = tree.entries.get(key)?.value.place;
  if (place) return splice(text, place, formatConfValue(value, text.slice(place.start, place.end)));
  const end = text.trimEnd().length;
  const equals = /^[\w.-]+=/m.test(text) ? '=' : ' = ';
  const line = key + equals + formatConfValue(value);
  return splice(text, { start: end, end }, end === 0 ? line : `\n${line}`);
}

function setInConfSeries(text: string, tree: MapTree, index: number, series: string[]): string {
  const place = child(tree, 'series')?.place;
  if (!place) return setInConf(text, tree, 'series', series.join(', '));
  let span = { start: place.start, end: place.start };
  for (const word of styleWords(text.slice(place.start, place.end)).slice(0, index + 1)) {
    const start = text.indexOf(word, span.end);
    span = { start, end: start + word.length };
  }
  return splice(text, span, formatConfValue(series[index] ?? '', text.slice(span.start, span.end)));
}

function expandLevels(text: string, tree: MapTree, levels: ThemeSpec['levels']): string {
  const entry = tree.entries.get('levels');
  if (!entry) return text;
  const equals = text.slice(entry.key.end, entry.value.place.start);
  const lines = Object.entries(levels).map(
    ([name, style]) => `levels.${name}${equals}${formatConfValue(style)}`,
  );
  return splice(text, { start: entry.key.start, end: entry.value.place.end }, lines.join('\n'));
}

function setInScheme(
  file: SourceFile,
  tree: MapTree,
  scheme: Scheme,
  role: Role,
  value: string,
): string {
  const { group, name } = role;
  const slotKeys = { colors: scheme.roles[name], series: scheme.series[Number(name)] };
  const key = group === 'colors' || group === 'series' ? slotKeys[group] : undefined;
  if (key === undefined) {
    throw new DataError(`${scheme.name} has no ${labelOf(role)}: edit a copy, made with --from`);
  }
  const color = parseColor(value);
  if (color === undefined || !isRgb(color))
    throw new DataError(`${scheme.name} takes only colours such as #3498db`);
  const hex = formatColor(color);
  const place = slotsOf(tree).get(key.toLowerCase())?.value.place;
  if (!place) return setInYaml(file.text, [key], hex);
  // Only the digits change, so the slot keeps its quotes, its case and its `#` or lack of one.
  const old = file.text.slice(place.start, place.end);
  const digits = /[A-F]/.test(old) ? hex.slice(1).toUpperCase() : hex.slice(1);
  return splice(file.text, place, old.replace(/[\da-f]{3,6}/i, digits));
}
