import Type from 'typebox';
import {
  anything,
  choice,
  DURATION,
  duration,
  flag,
  integer,
  list,
  map,
  object,
  optional,
  path,
  shapeOf,
  shell,
  string,
  union,
} from './parts.ts';

const every = Type.Unsafe<number | 'once' | 'manual'>({
  ...shapeOf(
    duration(
      'How often to read it: 2s by default, 10s over the network. `once` reads it at the start, `manual` only on refresh.',
    ),
  ),
  anyOf: [
    { type: 'string', pattern: `^(${DURATION}|once|manual)$` },
    { type: 'number', minimum: 0 },
  ],
  'x-expects': 'a duration (500ms, 2s, 5m, 1h), once or manual',
});

/** The options that every kind of source takes. */
export const common = object('What every source takes.', {
  every: optional(every),
  timeout: duration('How long one reading may take; 0 for no limit.', { default: '30s' }),
  parse: choice(
    'How to turn what was read into a value.',
    ['auto', 'text', 'lines', 'number', 'json', 'yaml', 'columns'],
    'auto',
  ),
  jq: optional(
    string('A jq program that reshapes the parsed value.', { 'x-role': 'jq', 'x-static': true }),
  ),
  decimal: optional(
    Type.Unsafe<'.' | ','>({
      ...shapeOf(
        choice('The decimal mark, for numbers such as `1,234` that read two ways.', ['.', ',']),
      ),
      'x-static': true,
    }),
  ),
  'max-bytes': integer('The largest sample to accept.', { minimum: 1, default: 64 * 1024 * 1024 }),
});

const scalars = (description: string) => map(description, string('A value.'));

export const command = object("A command's output.", {
  command: union('Shell text, or a program and its arguments as a list, run without a shell.', [
    shell('Shell text.'),
    list('A program and its arguments.', string('A word.'), { minItems: 1 }),
  ]),
  cwd: Type.Unsafe<string>({ ...shapeOf(path('The working directory.')), default: '.' }),
  env: optional(scalars('More environment variables.')),
  'ok-exit': union(
    'The exit codes that count as success.',
    [integer('An exit code.'), list('Exit codes.', integer('An exit code.'), { minItems: 1 })],
    { default: 0 },
  ),
});

export const file = object("A file's content, read again when it changes.", {
  file: path('The path.'),
  encoding: optional(
    string('Its encoding, such as `windows-1252`. By default UTF-8, or UTF-16 where that shows.'),
  ),
});

export const http = object("A URL's reply.", {
  http: string('The URL.', { 'x-role': 'url', 'x-expects': 'a URL' }),
  method: optional(
    choice('The method: by default GET, or POST with a `body`.', [
      'GET',
      'POST',
      'PUT',
      'PATCH',
      'DELETE',
      'HEAD',
      'OPTIONS',
    ]),
  ),
  headers: optional(map('Request headers.', string('A value.', { 'x-role': 'header' }))),
  query: optional(scalars("Parameters to add to the URL's query.")),
  body: optional(anything('The request body: text as it is, anything else as JSON.')),
});

export const system = object("This machine's processors, memory, disks, network and processes.", {
  system: Type.Unsafe<true>({ ...shapeOf(flag('Always `true`.')), enum: [true] }),
});

export const data = object('A constant, or a value derived from other sources.', {
  data: anything('A literal or a binding.'),
});

/** Each kind is marked by a key of its own name. */
export const kinds = { command, file, http, system, data };
