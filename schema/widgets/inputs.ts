import { action, flag, object, offering, optional, string, text } from '../parts.ts';

const INITIAL = 'If it is bound, the input follows each change.';

const label = optional(text('Shown before it, on the same row.'));
const placeholder = optional(text('Shown while it is empty.'));
const onChange = { 'on-change': optional(action('What to do when the user changes `value`.')) };

const typed = {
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
    offering('value', flag('A condition that `value` must meet: `${{ value >= 1024 }}`.')),
  ),
  error: optional(text('What to say when `pattern` or `valid` refuses the text.')),
  ...onChange,
  'on-submit': optional(
    action('What to do with a valid `value`. Without this, it submits the form that it is in.'),
  ),
};

export const input = object('A line of text to type. Enter submits it.', {
  ...typed,
  mask: flag('Shows dots. The text reaches commands, but is never shown or saved.', false, {
    'x-static': true,
  }),
});

export const textarea = object('Lines of text to type, which wrap. Ctrl-S submits them.', typed);
