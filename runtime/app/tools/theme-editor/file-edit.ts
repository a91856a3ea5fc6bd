/** Changes one value in a theme file's text, where and how the file's own format has it. */
import { COLOR_NAMES } from '../../../../schema/names.ts';
import { parseDocument } from '../../../config/document.ts';
import { Problems, type SourceFile } from '../../../config/problem.ts';
import { parseConf } from '../../../config/theme/flat.ts';
import { type Scheme, schemeOf, slotsOf, uncommentSlots } from '../../../config/theme/foreign.ts';
import { isConf, parseTheme } from '../../../config/theme.ts';
import { child, type MapTree, textOf } from '../../../config/tree.ts';
import { DataError } from '../../../formats/data-error.ts';
import { formatColor, isRgb, parseColor } from '../../../screen/color.ts';
import { styleWords } from '../../../screen/style-words.ts';
import type { ThemeSpec } from '../../../theme/theme.ts';
import { labelOf, type Role } from './roles.ts';
import { quoted, setInYaml, splice } from './yaml-edit.ts';

/** `spec` is what the file loads as now. A value that it has no place for is a DataError. */
export function withValue(file: SourceFile, spec: ThemeSpec, role: Role, value: string): string {
  const problems = new Problems();
  const written = isConf(file.name)
    ? parseConf(file, problems)
    : parseDocument(uncommentSlots(file), 'theme', problems);
  if (!written) throw new DataError(`${file.name} is not a theme`);
  const scheme = schemeOf(written);
  if (scheme) return inScheme(file, written, scheme, role, value);
  const { group, name } = role;
  const series = spec.series.map((old, index) => (String(index) === name ? value : old));
  // A preset has no room for one level of its own, so it is spelt out.
  const isPreset =
    group === 'levels' && textOf(child(parseTheme(file, problems), group)) !== undefined;
  const levels = { ...spec.levels, [name]: value };
  if (isConf(file.name)) {
    if (group === 'series') return inConfSeries(file.text, written, Number(name), series);
    if (isPreset) return spellOutLevels(file.text, written, levels);
    return inConf(file.text, written, flatKey(written, role), value);
  }
  if (isPreset) return setInYaml(file.text, [group], levels);
  if (group === 'series') {
    return child(written, group)
      ? setInYaml(file.text, [group, name], value)
      : setInYaml(file.text, [group], series);
  }
  const key = flatKey(written, role);
  const isFlat = [...written.entries.keys()].some(
    (other) => other.includes('.') || (other !== 'border' && COLOR_NAMES.some((c) => c === other)),
  );
  const isAtTop = written.entries.has(key) || (isFlat && !written.entries.has(group));
  return setInYaml(file.text, isAtTop ? [key] : [group, name], value);
}

/** The key that a flat file has, or would have, for a role. Of two, the later one counts. */
function flatKey(written: MapTree, { group, name }: Role): string {
  const dotted = `${group}.${name}`;
  if (group !== 'colors') return dotted;
  // `border` alone may be the kind of line.
  const word = textOf(child(written, name)) ?? '';
  const isColor = parseColor(word) !== undefined || COLOR_NAMES.some((known) => known === word);
  const bare = name === 'border' && !isColor ? dotted : name;
  return [...written.entries.keys()].findLast((key) => key === dotted || key === bare) ?? bare;
}

function confText(value: string, old = ''): string {
  if (old.startsWith('"') || /[^ -~]/.test(value)) return quoted(value);
  return old.startsWith("'") ? `'${value}'` : value;
}

function inConf(text: string, written: MapTree, key: string, value: string): string {
  const place = written.entries.get(key)?.value.place;
  if (place) return splice(text, place, confText(value, text.slice(place.start, place.end)));
  const end = text.trimEnd().length;
  const equals = /^[\w.-]+=/m.test(text) ? '=' : ' = ';
  const line = key + equals + confText(value);
  return splice(text, { start: end, end }, end === 0 ? line : `\n${line}`);
}

function inConfSeries(text: string, written: MapTree, index: number, series: string[]): string {
  const place = child(written, 'series')?.place;
  if (!place) return inConf(text, written, 'series', series.join(', '));
  let span = { start: place.start, end: place.start };
  for (const word of styleWords(text.slice(place.start, place.end)).slice(0, index + 1)) {
    const start = text.indexOf(word, span.end);
    span = { start, end: start + word.length };
  }
  return splice(text, span, confText(series[index] ?? '', text.slice(span.start, span.end)));
}

function spellOutLevels(text: string, written: MapTree, levels: ThemeSpec['levels']): string {
  const entry = written.entries.get('levels');
  if (!entry) return text;
  const equals = text.slice(entry.key.end, entry.value.place.start);
  const lines = Object.entries(levels).map(
    ([name, style]) => `levels.${name}${equals}${confText(style)}`,
  );
  return splice(text, { start: entry.key.start, end: entry.value.place.end }, lines.join('\n'));
}

function inScheme(
  file: SourceFile,
  written: MapTree,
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
  const place = slotsOf(written).get(key.toLowerCase())?.value.place;
  if (!place) return setInYaml(file.text, [key], hex);
  // Only the digits change, so the slot keeps its quotes, its case and its `#` or lack of one.
  const old = file.text.slice(place.start, place.end);
  const digits = /[A-F]/.test(old) ? hex.slice(1).toUpperCase() : hex.slice(1);
  return splice(file.text, place, old.replace(/[\da-f]{3,6}/i, digits));
}
