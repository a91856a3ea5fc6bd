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
  shapeOf,
  string,
  text,
  union,
} from './builders.ts';
import { commandOptions, literalTrue, program } from './sources/local.ts';
import { request } from './sources/network.ts';
import { statement } from './sources/sql.ts';

/** The options that every action takes. */
export const common = object('What every action takes.', {
  label: optional(text('Its name in the footer, the help and the palette.')),
  confirm: optional(text('A question to ask first; or `true`, for "Are you sure?".')),
  when: flag('Skips the action unless this holds.', true),
  'for-each': optional(
    anything('A list. The action runs for each item in turn, with `item` and `index`.'),
  ),
});

const timeout = (defaultValue: string) =>
  duration('How long it may take; 0 for no limit.', { default: defaultValue });

export const run = object('Runs a command in the background, and shows its progress.', {
  run: program('Shell text, or a program and its arguments as a list.'),
  ...commandOptions,
  timeout: timeout('0'),
});

export const test = object('Runs a command, and quietly ends the list unless it succeeds.', {
  test: program('Shell text, or a program and its arguments as a list.'),
  ...commandOptions,
});

export const exec = object('Hands the terminal to a program, such as an editor, until it ends.', {
  exec: program('Shell text, or a program and its arguments as a list.'),
  ...commandOptions,
  wait: flag('Leaves its output on show until Enter. After a failure that happens anyway.', false),
});

export const http = object('Sends a request, as an `http` source does.', {
  ...request,
  timeout: timeout('30s'),
});

export const sql = object('Runs a statement in a database, and reports the rows that it changed.', {
  ...statement,
  timeout: timeout('30s'),
});

export const set = object('Changes vars, and the values of inputs.', {
  set: map("New values, by a var's name or `widgets.ID`.", anything('A value.')),
});

export const refresh = object(
  'Reads sources again. A stream that is named is restarted, except for a followed file and stdin; `true` and the `r` key leave streams running.',
  {
    refresh: union("A source's name, a list of them, or `true` for all.", [
      Type.Unsafe<string>({ ...shapeOf(string('A name.')), anyOf: [{ type: 'string' }] }),
      list('Names.', string('A name.')),
      literalTrue,
    ]),
  },
);

const sourceNames = union("A source's name, or a list of them.", [
  Type.Unsafe<string>({ ...shapeOf(string('A name.')), anyOf: [{ type: 'string' }] }),
  list('Names.', string('A name.')),
]);

export const start = object('Starts sources that are stopped, or have ended.', {
  start: sourceNames,
});
export const stop = object('Stops sources, and waits for their processes to end.', {
  stop: sourceNames,
});
export const restart = object('Stops sources, and starts them again.', { restart: sourceNames });

export const page = object('Shows a page.', {
  page: union('Its title, or its number in the page bar.', [
    Type.Unsafe<string>({ type: 'string' }),
    integer('A number.', { minimum: 1 }),
  ]),
});

export const back = object('Returns to the page, and the focus, that the user came from.', {
  back: literalTrue,
});

export const focus = object('Moves focus, bringing the node into view.', {
  focus: string("A node's id."),
});
export const dialog = object('Opens a dialog.', { dialog: string('Its name.') });
export const close = object('Closes the dialog.', { close: literalTrue });
export const copy = object("Copies text to the terminal's clipboard.", {
  copy: string('The text.'),
});

export const open = object("Opens a URL or a file with the desktop's program for it.", {
  open: string('The URL or path.', { 'x-role': 'target' }),
});

export const notify = object('Shows a toast.', {
  notify: text('The message.'),
  level: choice('Its colour and mark.', ['info', 'success', 'warning', 'error'], 'info'),
  for: duration('How long it stays; 0 for until Esc.', { default: '5s' }),
  desktop: flag('Also asks the terminal for a desktop notification.', false),
});

export const bell = object("Rings the terminal's bell.", { bell: literalTrue });
export const theme = object('Switches theme.', { theme: string("A theme's name.") });
export const quit = object('Quits.', { quit: literalTrue });

/** The kinds of action. An action's kind is given by a key of that name. */
export const kinds = {
  run,
  test,
  exec,
  http,
  sql,
  set,
  refresh,
  start,
  stop,
  restart,
  page,
  back,
  focus,
  dialog,
  close,
  copy,
  open,
  notify,
  bell,
  theme,
  quit,
};
