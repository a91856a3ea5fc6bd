/** Options that several of the widgets that draw numbers share. */
import { choice, duration, list, number, optional } from '../builders.ts';

export const marker = choice(
  'What lines and points are made of. A cell holds eight dots of `braille`, two of `half-block`, and one of the others.',
  ['braille', 'half-block', 'block', 'bar', 'dot'],
  'braille',
);

export const transition = optional(
  duration(
    'How long the bar takes to glide to a new number, such as `300ms`. By default it jumps.',
  ),
);

export function bounds(description: string) {
  const shape = { minItems: 4, maxItems: 4, 'x-expects': 'a list of four numbers' };
  return optional(list(description, number('An edge.'), shape));
}
