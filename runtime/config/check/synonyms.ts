/** Other tools' names for our keys and widget types, so that an error can suggest ours. */
import { checks } from '../../../schema/generated/checks.js';
import { joinWithOr } from '../../../schema/shape.ts';
import { stepHint } from '../../expressions/step-hints.ts';
import {
  closestMatch,
  describeUnknown,
  nearestWords,
  normalizeWord,
} from '../../expressions/suggestions.ts';

/** A map with no more keys than this has them all listed for an unknown one. */
const MAX_LISTED_KEYS = 6;

const synonymMap = (synonyms: Record<string, string>): ReadonlyMap<string, readonly string[]> =>
  new Map(Object.entries(synonyms).map(([ours, theirs]) => [ours, theirs.split(' ')]));

const KEY_SYNONYMS = synonymMap({
  data: 'value text content items rows values options choices',
  value: 'default initial checked selected',
  label: 'text name description',
  mask: 'password secret hidden',
  placeholder: 'hint',
  'on-press': 'on-click click action do',
  'on-select': 'on-click on-enter action',
  'on-submit': 'on-enter submit action',
  do: 'then action actions',
  when: 'if condition',
  keys: 'bindings keybindings shortcuts hotkeys',
  run: 'command cmd shell',
  notify: 'toast message',
  every: 'interval refresh rate period',
  http: 'url',
  command: 'cmd run exec shell',
  file: 'path',
  sql: 'postgres postgresql mysql sqlite database',
  size: 'width height',
  title: 'name label header heading',
  key: 'name field',
  follow: 'tail',
  layout: 'widgets panels children',
  children: 'widgets panels items tabs fields',
  parse: 'format',
  style: 'color',
  'for-each': 'each repeat for',
  template: 'use',
  kind: 'type variant',
  dotfiles: 'hidden show-hidden',
  'label-by': 'legend',
  'highlight-lines': 'highlight marks',
  username: 'user',
  bearer: 'token',
});

const TYPE_SYNONYMS = synonymMap({
  select: 'dropdown combobox picker',
  input: 'textbox textfield field password',
  checkbox: 'toggle switch',
  text: 'label paragraph',
  chart: 'graph plot line linechart area scatter timeseries',
  bars: 'barchart',
  pie: 'piechart',
  stat: 'number metric counter',
  row: 'hbox horizontal',
  column: 'vbox vertical box container panel stack',
  rule: 'divider separator',
});

function isSynonym(key: string, ours: string): boolean {
  return KEY_SYNONYMS.get(ours)?.includes(key) === true;
}

export function suggestKey(key: string, known: readonly string[]): string | undefined {
  // Synonyms win over spelling: `width` means `size`, although it is close to `with`.
  return known.find((ours) => isSynonym(key, ours)) ?? closestMatch(key, known);
}

/** The key that `key` should be nested under, if it was written one level too high. */
export function parentKeyOf(key: string, known: readonly string[]): string | undefined {
  const isOfSource = ['every', 'parse', 'jq'].includes(key) || Object.hasOwn(checks.sources, key);
  if (isOfSource && known.includes('source')) return 'source';
  return Object.hasOwn(checks.actions, key) && known.includes('do') ? 'do' : undefined;
}

function keyHint(
  key: string,
  known: readonly string[],
  written?: ReadonlyMap<string, unknown>,
): string | undefined {
  const step = known.includes('pipeline') || known.includes('source') ? stepHint(key) : undefined;
  // `rate: 2s` may mean `every`, so both are offered.
  if (step && !(known.includes('source') && key !== 'rate' && key !== 'delta'))
    return key === 'rate' && known.includes('every')
      ? `${step}; for how often to read, "every"`
      : step;
  const parent = parentKeyOf(key, known);
  if (parent) return `it goes one level down, as in ${parent}: {${key}: …}`;
  if (known.includes('sources') && (key === 'every' || isSynonym(key, 'every')))
    return 'each source has its own interval, "every"';
  // A form's field is named by its id.
  const isFieldName = key === 'name' && known.includes('required');
  const synonyms = isFieldName ? ['id', 'label'] : known.filter((ours) => isSynonym(key, ours));
  const unset = synonyms.filter((ours) => !written?.has(ours));
  const suggestion = unset.length > 0 ? unset : [suggestKey(key, known) ?? []].flat();
  return suggestion.length > 0
    ? `did you mean ${joinWithOr(suggestion.map((ours) => `"${ours}"`))}?`
    : undefined;
}

/**
 * The error message for an unknown key. Synonyms that its siblings in `written` already use are
 * avoided.
 */
export function describeUnknownKey(
  key: string,
  known: readonly string[],
  written?: ReadonlyMap<string, unknown>,
): string {
  const hint = keyHint(key, known, written);
  if (hint) return `unknown key "${key}": ${hint}`;
  const distinct = [...new Set(known)];
  if (distinct.length <= MAX_LISTED_KEYS) return describeUnknown('key', key, distinct);
  const nearest = nearestWords(key, distinct, 3).map((ours) => `"${ours}"`);
  return `unknown key "${key}": the nearest are ${nearest.join(', ')}`;
}

export function suggestType(word: string): string | undefined {
  return [...TYPE_SYNONYMS].find(([, theirs]) => theirs.includes(normalizeWord(word)))?.[0];
}
