import { alignment, choice, color, literalInput, object, optional } from '../builders.ts';

export const banner = object(
  'A few words in large letters. Where the font lacks the room or a character, a smaller one stands in, and at last plain text.',
  {
    ...literalInput('The words. They take no markup.'),
    font: choice(
      'The FIGlet font.',
      ['flat', '3d', 'compact', 'line', 'standard', 'slant'],
      'flat',
    ),
    color: optional(color('The colour of the letters. By default `primary`.')),
    align: alignment('Where each line sits.', 'center'),
  },
);
