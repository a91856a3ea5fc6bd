/** What other tools call our keys and widgets, so that a problem can name the word that we use. */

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
  title: 'name label',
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

export function isSynonym(key: string, ours: string): boolean {
  return KEYS.get(ours)?.includes(key) === true;
}

export function typeMeant(word: string): string | undefined {
  const bare = word.toLowerCase().replace(/[-_ ]/g, '');
  return [...TYPES].find(([, theirs]) => theirs.includes(bare))?.[0];
}
