import {
  choice,
  color,
  flag,
  input,
  list,
  map,
  number,
  object,
  optional,
  string,
  style,
  text,
  union,
} from '../builders.ts';
import { PRESET_NAMES } from '../names.ts';

const series = object('A log.', {
  label: optional(text('Its name, beside each of its records.')),
  ...input("Anything that the log's own `data` takes."),
  color: optional(color("The colour of its name. By default the next of the theme's series.")),
});

const level = union(
  "A level's style, or a level of your own.",
  [
    style('Its style.'),
    object('A level.', {
      priority: optional(
        number('Where it ranks: `debug` is 10, `info` 20, `warning` 30, `error` 40.'),
      ),
      style: optional(style('Its style.')),
    }),
  ],
  { 'x-expects': 'a style, or a map with a priority and a style' },
);

export const log = object(
  'Log records, followed as they arrive. `/` filters, `f` finds, `l` steps the level, `w` wraps and Enter opens a record. See [Logs](logs.md).',
  {
    ...input('Records from `parse: log`; or text, lines or objects, which are read the same way.'),
    series: optional(list('Several logs, merged by time.', series)),
    level: optional(string('The least level to show. A record without one counts as `info`.')),
    'scope-levels': optional(
      map(
        'In place of `level` for a scope and those under it: `{db: warning}`.',
        string('A level.'),
      ),
    ),
    filter: optional(
      union(
        'Shows only what matches: words, `field=value`, `-word` and `/pattern/`, as typed after `/`; or a map of fields to their values.',
        [
          string('A filter.'),
          map('Fields and their values.', string('A value. Null matches any.')),
        ],
        { 'x-expects': 'text, or a map of fields to values' },
      ),
    ),
    levels: optional(
      union(
        "In place of the theme's styles: a preset, or a map of levels to styles, which may add levels of your own.",
        [choice('A preset.', PRESET_NAMES), map('Levels, by name.', level)],
      ),
    ),
    time: union(
      'How to write a time, as for the `date` formatter; or `false` to hide it.',
      [flag('Whether to show it.'), string('A pattern.')],
      { default: 'HH:mm:ss', 'x-expects': 'a pattern or false' },
    ),
    zone: optional(
      string("The time zone, such as `UTC` or `Asia/Tokyo`. By default the machine's."),
    ),
    scope: flag("Shows each record's scope.", true),
    fields: union(
      'Whether to show fields after the message, or which.',
      [flag('Whether to show them.'), list('The fields to show.', string('A field.'))],
      { default: true },
    ),
    wrap: flag('Whether long lines wrap and stack traces show in full, at the start.', false),
  },
);
