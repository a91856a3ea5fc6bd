import Type from 'typebox';
import {
  anything,
  choice,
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
} from '../builders.ts';

export const literalTrue = Type.Unsafe<true>({ ...shapeOf(flag('Always `true`.')), enum: [true] });

export const program = (description: string) =>
  union(description, [
    shell('Shell text.'),
    list('A program and its arguments.', string('A word.'), { minItems: 1 }),
  ]);

const encoding = optional(
  string('Its encoding, such as `windows-1252`. By default UTF-8, or UTF-16 where that shows.'),
);

/** The options of anything that runs a command. */
export const commandOptions = {
  cwd: Type.Unsafe<string>({ ...shapeOf(path('The working directory.')), default: '.' }),
  env: optional(map('More environment variables.', string('A value.'))),
};

export const command = object("A command's output.", {
  command: program('Shell text, or a program and its arguments as a list, run without a shell.'),
  ...commandOptions,
  'ok-exit': union(
    'The exit codes that count as success.',
    [
      integer('An exit code.'),
      list('Exit codes.', integer('An exit code.'), { minItems: 1 }),
      choice('Every exit code.', ['any']),
    ],
    { default: 0 },
  ),
  stderr: flag('Joins its error output to its output.', false),
  stream: flag('Reads its output as it comes, and starts it again if it ends.', false),
  restart: optional(
    choice('With `stream`: whether it is started again when it ends. By default, always.', [
      'always',
      'on-failure',
      'never',
    ]),
  ),
  'stop-timeout': optional(
    duration(
      'With `stream`: how long it has to end after SIGTERM, before SIGKILL: 300ms by default; 0 for no limit.',
    ),
  ),
  pty: flag(
    'Runs it in a terminal of its own, for programs that need one to colour or flush.',
    false,
  ),
  transform: optional(
    shell('Shell text that gets the output as `$sample`, and prints what to use in its place.'),
  ),
  'skip-empty': flag('Keeps the last value when there is no output.', false),
  init: optional(
    program(
      'A program to keep running, such as `psql` or `ssh`, that is sent `command` each time.',
    ),
  ),
  setup: optional(list('With `init`: what to send it first, a line at a time.', shell('A line.'))),
  quiet: duration('With `init`: the pause in its output that ends a reply.', { default: '150ms' }),
  encoding,
});

export const file = object("A file's content, read again when it changes.", {
  file: path('The path, or a [glob](#globs).'),
  follow: flag('Streams its last lines and then each new one, like `tail -F`.', false),
  'from-start': flag('With `follow`: reads the whole file first, not only its last lines.', false),
  encoding,
});

export const stdin = object('What is piped to tui, as a stream.', { stdin: literalTrue, encoding });

export const system = object("This machine's processors, memory, disks, network and processes.", {
  system: literalTrue,
});

export const data = object('A constant, or a value derived from other sources.', {
  data: anything('A literal or a binding.'),
});
