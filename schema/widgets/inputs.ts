import type { TProperties } from 'typebox';
import {
  action,
  alignment,
  anything,
  choice,
  color,
  input as data,
  flag,
  list,
  number,
  numberFormat,
  object,
  optional,
  perItem,
  string,
  text,
  union,
} from '../builders.ts';
import { column } from './containers.ts';

const INITIAL = 'If it is bound, the input follows each change.';

const label = optional(text('Shown before it, on the same row.'));
const placeholder = optional(text('Shown while it is empty.'));
const onChange = { 'on-change': optional(action('What to do when the user changes `value`.')) };

const textOptions = {
  value: optional(string(`The text that it starts with. ${INITIAL}`)),
  label,
  placeholder,
  required: flag('Refuses text that is empty or all spaces.', false),
  pattern: optional(
    string('A regular expression that all of the text must match, unless it is empty.', {
      'x-role': 'regex',
      'x-static': true,
    }),
  ),
  valid: optional(
    perItem('value', flag('A condition that `value` must meet: `${{ value >= 1024 }}`.')),
  ),
  error: optional(text('What to say when `pattern` or `valid` refuses the text.')),
  ...onChange,
  'on-submit': optional(
    action('What to do with a valid `value`. Without this, it submits the form that it is in.'),
  ),
};

export const input = object('A line of text to type. Enter submits it.', {
  ...textOptions,
  mask: flag('Shows dots. The text reaches commands, but is never shown or saved.', false, {
    'x-static': true,
  }),
});

export const textarea = object(
  'Lines of text to type, which wrap. Ctrl-S submits them.',
  textOptions,
);

export const button = object(
  'Runs `on-press` on a click, Enter or space. Its value is the number of presses.',
  {
    label: text('Its words.', { default: 'OK' }),
    color: optional(color("Its colour. By default the theme's primary.")),
    align: optional(alignment('Where it stands. By default left, or in a border, center.')),
    'on-press': optional(action('What to do. Without this, it submits the form that it is in.')),
  },
);

export const checkbox = object('A box that a click or space ticks. Its value is true or false.', {
  value: flag(`Whether it starts ticked. ${INITIAL}`, false),
  label: optional(text('Shown after it.')),
  required: flag('Refuses to be left unticked.', false),
  ...onChange,
});

export const slider = object('A number to set by dragging, the wheel or the arrow keys.', {
  value: optional(number(`The number that it starts at; by default \`min\`. ${INITIAL}`)),
  label,
  min: number('The number at its left end.', { default: 0 }),
  max: number('The number at its right end.', { default: 100 }),
  step: number('How far it moves at a time; 0 for a hundredth of the way.', {
    default: 1,
    minimum: 0,
  }),
  ...numberFormat,
  ...onChange,
});

const choiceOptions = {
  ...data(
    'The choices: a list of values, of `{label, value}` or of rows; a map from values to labels; or text, with one on each line.',
  ),
  label: optional(
    perItem(
      'item',
      text(
        'What to show for a choice, given `item`. By default the item itself, or its `label`, `title`, `name` or first text.',
      ),
    ),
  ),
  'row-key': optional(
    string(
      "The field that is a row's value. By default its `value`, `id`, `key` or `name`, or else its first.",
    ),
  ),
};

const pickerOptions = {
  ...choiceOptions,
  label: optional(
    perItem(
      'item',
      text(
        'Shown before it, on the same row. If it reads `item`, it is instead what to show for each choice: by default the item itself, or its `label`, `title`, `name` or first text.',
        { 'x-uniform': true },
      ),
    ),
  ),
  value: optional(anything(`The value of the choice to start on. ${INITIAL}`)),
  required: flag('Starts with nothing chosen, rather than the first, and refuses that.', false),
  ...onChange,
};

const direction = (defaultValue: 'horizontal' | 'vertical') =>
  choice(
    'Whether they stand side by side, or one on each row.',
    ['horizontal', 'vertical'],
    defaultValue,
  );

export const radio = object('A few choices, all on show. The arrow keys or a click choose one.', {
  ...pickerOptions,
  direction: direction('vertical'),
});

export const select = object('One choice from a list that drops down, which typing searches.', {
  ...pickerOptions,
  placeholder: optional(text('Shown while nothing is chosen, which is how it then starts.')),
});

const entries = <More extends TProperties>(description: string, more: More) =>
  optional(
    list(
      description,
      union('A label, `---` for a line between entries, or an entry.', [
        text('A label, or `---`.'),
        object('An entry.', {
          label: text('Its words.'),
          value: optional(anything('Its value. By default its label.')),
          do: optional(action("What choosing it does. Without this, the menu's `on-select` runs.")),
          when: flag('Shows it only while this holds.', true),
          ...more,
        }),
      ]),
    ),
  );

export const menu = object(
  'A bar or a list of things to do, with drop-downs. Its value is that of the entry last chosen.',
  {
    items: entries(
      'Its entries: maps, bare labels, and `---` for a line. Those of `data` follow.',
      {
        items: entries('The entries of its drop-down.', {
          items: entries('The entries of a further drop-down.', {}),
        }),
      },
    ),
    ...choiceOptions,
    value: optional(anything(`The value of the entry to start on. ${INITIAL}`)),
    direction: direction('horizontal'),
    'on-select': optional(action('What choosing an entry does, given its `item` and `value`.')),
  },
);

export const form = object(
  'Stacks its children, each as tall as it needs unless it has a `size`, and scrolls if they do not fit. Its value is a map of the values of the inputs inside it, by id.',
  {
    ...column.properties,
    'on-submit': optional(
      action('What Enter, Ctrl-S or a button does with `value`, once every input is valid.'),
    ),
  },
);
