/** What other tools call our keys and widgets, so that a problem can name the word that we use. */
import { checks } from '../../../schema/generated/checks.js';
import { either } from '../../../schema/shape.ts';
import { bare, nearest, unknown } from '../../expressions/mistake.ts';

const wordsIn = (table: Record<string, string>): ReadonlyMap<string, readonly string[]> =>
  new Map(Object.entries(table).map(([ours, theirs]) => [ours, theirs.split(' ')]));

const KEYS = wordsIn({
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

const TYPES = wordsIn({
  select: 'dropdown combobox picker',
  input: 'textbox textfield field password',
  checkbox: 'toggle switch',
  text: 'label paragraph',
  chart: 'graph plot line linechart area scatter timeseries',
  bars: 'barchart',
  donut: 'pie',
  stat: 'number metric counter',
  row: 'hbox horizontal',
  column: 'vbox vertical box container panel stack',
  rule: 'divider separator',
});

function isSynonym(key: string, ours: string): boolean {
  return KEYS.get(ours)?.includes(key) === true;
}

export function keyMeant(key: string, known: readonly string[]): string | undefined {
  // A word that is spelt right comes first: `width` means `size`, however near it is to `with`.
  return known.find((ours) => isSynonym(key, ours)) ?? nearest(key, known);
}

/** The known key that this one belongs under, if it was written a level too high. */
export function homeOf(key: string, known: readonly string[]): string | undefined {
  const isOfSource = ['every', 'parse', 'jq'].includes(key) || Object.hasOwn(checks.sources, key);
  if (isOfSource && known.includes('source')) return 'source';
  return Object.hasOwn(checks.actions, key) && known.includes('do') ? 'do' : undefined;
}

function keyAdvice(
  key: string,
  known: readonly string[],
  written?: ReadonlyMap<string, unknown>,
): string | undefined {
  const home = homeOf(key, known);
  if (home) return `it goes one level down, as in ${home}: {${key}: …}`;
  if (known.includes('sources') && (key === 'every' || isSynonym(key, 'every')))
    return 'each source has its own interval, "every"';
  // A form's field is named by its id.
  const isFieldName = key === 'name' && known.includes('required');
  const synonyms = isFieldName ? ['id', 'label'] : known.filter((ours) => isSynonym(key, ours));
  const unset = synonyms.filter((ours) => !written?.has(ours));
  const meant = unset.length > 0 ? unset : [keyMeant(key, known) ?? []].flat();
  return meant.length > 0 ? `did you mean ${either(meant.map((ours) => `"${ours}"`))}?` : undefined;
}

/** `written` holds the keys beside it, which are not what it was meant to be. */
export function unknownKey(
  key: string,
  known: readonly string[],
  written?: ReadonlyMap<string, unknown>,
): string {
  const advice = keyAdvice(key, known, written);
  return advice ? `unknown key "${key}": ${advice}` : unknown('key', key, known);
}

export function typeMeant(word: string): string | undefined {
  return [...TYPES].find(([, theirs]) => theirs.includes(bare(word)))?.[0];
}
