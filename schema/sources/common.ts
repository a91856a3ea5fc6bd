import Type from 'typebox';
import {
  anything,
  choice,
  DURATION,
  duration,
  integer,
  list,
  map,
  object,
  optional,
  path,
  shapeOf,
  string,
  union,
} from '../builders.ts';
import { pipeline } from '../pipeline.ts';
import { formatOptions } from './formats.ts';

const every = Type.Unsafe<number | 'once' | 'manual'>({
  ...shapeOf(
    duration(
      'How often to read it: 2s by default, 10s over the network or from a database. `once` reads it at the start, `manual` only on refresh.',
    ),
  ),
  anyOf: [
    { type: 'string', pattern: `^(${DURATION}|once|manual)$` },
    { type: 'number', minimum: 0 },
  ],
  'x-expects': 'a duration (500ms, 2s, 5m, 1h), once or manual',
});

const decimal = Type.Unsafe<'.' | ',' | 'any'>({
  ...shapeOf(
    choice(
      'The decimal mark, for numbers such as `1,234` that read two ways. With `any`, a lone point or comma is one.',
      ['.', ',', 'any'],
    ),
  ),
  'x-static': true,
});

const sample = Type.Unsafe<number | string>({
  description:
    'Keeps only some of the records: a share (`0.1`, `10%`), or a rate (`100/s`, `500/m`).',
  anyOf: [
    { type: 'string', pattern: String.raw`^((100|\d?\d(\.\d+)?)%|\d+/[smh])$` },
    { type: 'number', minimum: 0, maximum: 1 },
  ],
  'x-expects': 'a share (0.1, 10%) or a rate (100/s)',
});

const pattern = string('A regular expression.', { 'x-role': 'regex', 'x-static': true });

/** The options that every kind of source takes. */
export const common = object('What every source takes.', {
  every: optional(every),
  timeout: duration('How long one reading, or connecting a stream, may take; 0 for no limit.', {
    default: '30s',
  }),
  'for-each': optional(
    anything('A list. One reading is taken [for each item](#for-each), with `item` and `index`.'),
  ),
  concurrency: optional(
    integer('With `for-each` or a glob: how many readings run at once. 16 by default.', {
      minimum: 1,
    }),
  ),
  watch: optional(
    union('Globs, files or folders. A polled source is read again when a matching file changes.', [
      path('A glob.'),
      list('Globs.', path('A glob.')),
    ]),
  ),
  ...formatOptions,
  jq: optional(
    string('A jq program that reshapes the parsed value.', { 'x-role': 'jq', 'x-static': true }),
  ),
  'jq-vars': optional(
    map('Values for jq programs, which read each as `$NAME`.', anything('A value.')),
  ),
  pipeline: optional(pipeline),
  decimal: optional(decimal),
  keep: integer('How many records of a stream to hold.', { minimum: 1, default: 10_000 }),
  sample: optional(sample),
  redact: optional(
    object('What to blank out of the data.', {
      patterns: optional(
        union('Regular expressions. What they match is replaced.', [
          pattern,
          list('Several.', pattern),
        ]),
      ),
      fields: optional(
        union('Names of fields, in any case and at any depth.', [
          string('A name.'),
          list('Names.', string('A name.')),
        ]),
      ),
    }),
  ),
  'max-bytes': integer('The largest sample to accept, and the most of a stream to hold.', {
    minimum: 1,
    default: 64 * 1024 * 1024,
  }),
});
