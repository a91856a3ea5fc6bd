import { alignment, flag, input, mappings, object } from '../builders.ts';

export const text = object(
  'Text, with markup or the colours of a command. Scrolls if it is long.',
  {
    ...input('The text. A list gives a line for each item; a map is shown as JSON.'),
    mappings,
    align: alignment('Where each line sits.', 'left'),
    wrap: flag('Whether long lines wrap, or are cut.', true),
    'highlight-changes': flag(
      'Highlights the characters that differ from the previous sample, as `watch -d` does.',
      false,
    ),
  },
);
