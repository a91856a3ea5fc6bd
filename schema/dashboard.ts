import {
  action,
  anything,
  duration,
  flag,
  integer,
  keys,
  list,
  map,
  node,
  object,
  optional,
  size,
  string,
  text,
  union,
} from './builders.ts';
import { version } from './theme.ts';

const source = anything('A source.', {
  type: 'object',
  'x-role': 'source',
  'x-expects': 'a source: a map with a kind, such as command or file',
});

const template = object('A node with parameters.', {
  params: optional(
    union('Its parameters: a list of names, or a map to defaults where empty means required.', [
      list('Names.', string('A name.')),
      map('Names and defaults.', anything('A default.')),
    ]),
  ),
  layout: node('The node. Its bindings read `params.NAME`.'),
});

const secret = object('Where a secret comes from: one of these.', {
  env: optional(string('An environment variable.')),
  file: optional(string('A file.')),
  command: optional(string('Shell text that prints it. It runs once.')),
});

const page = object('A page.', {
  title: text('Its name in the page bar.'),
  hidden: flag('Leaves it out of the page bar, so that only an action leads to it.', false),
  layout: node('What to show.'),
  keys,
});

const dialog = object('A dialog.', {
  title: optional(text('Shown at its top.')),
  layout: node('What to show.'),
  width: size('Its width.', { default: 60 }),
  height: size('Its height.', { default: 'auto' }),
  keys,
});

export const alert = object('An alert.', {
  when: optional(flag('Its condition. It fires once, as this becomes true.')),
  on: optional(
    string(
      'A source. It then fires on each of its samples for which `when` holds, with `value` and `previous`.',
      { 'x-static': true },
    ),
  ),
  'for-each': optional(
    anything(
      'A list. The alert fires and resolves for each item on its own, with `item` and `index`.',
    ),
  ),
  for: duration('How long the condition must hold first.', { default: 0 }),
  do: action('What to do then.'),
  resolved: optional(action('What to do when it is false again.')),
});

export const dashboard = object('A dashboard for tui.', {
  version: optional(version),
  title: optional(text('Shown in the footer.')),
  theme: optional(
    union("A theme's name or path; or one for each kind of terminal background.", [
      string('A name or a path.'),
      object('A theme for each kind of background.', {
        dark: string('For a dark background, or where the terminal does not say.'),
        light: string('For a light background.'),
      }),
    ]),
  ),
  vars: optional(
    map(
      'Values for bindings to read as `vars.NAME`. `--var` overrides them.',
      anything('A value.'),
    ),
  ),
  secrets: optional(
    map('Values for `secrets.NAME`, masked in all that is shown or written.', {
      ...secret,
      'x-expects': 'a map with env, file or command',
    }),
  ),
  sources: optional(map('Where data comes from, by the names that bindings use.', source)),
  layout: optional(node('What to show: one node, usually a container.')),
  pages: optional(
    list('In place of `layout`: pages, which the digits switch between.', page, { minItems: 1 }),
  ),
  dialogs: optional(map('Layouts that the `dialog` action opens over the page, by name.', dialog)),
  keys,
  alerts: optional(list('Conditions to act on, whichever page is showing.', alert)),
  persist: flag('Saves vars, page, selection and input, for the next run.', false),
  'rewind-bytes': integer('How much memory the recent past may take, for `[` and `]`.', {
    minimum: 0,
    default: 32 * 1024 * 1024,
  }),
  templates: optional(map('Nodes to use more than once, by name.', template)),
  plugins: optional(
    list(
      'Paths, or names of installed packages, that add widgets, sources and formatters.',
      string('A plugin.'),
    ),
  ),
  include: optional(
    union(
      'Files to read first. Later files win over earlier ones, and this file over all.',
      [string('A path.'), list('Paths.', string('A path.'))],
      { 'x-static': true },
    ),
  ),
});
