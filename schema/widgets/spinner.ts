import spinners from 'cli-spinners';
import { choice, color, input, object, optional, text } from '../builders.ts';

export const spinner = object('Shows that something is under way.', {
  ...input(
    '`false`, `0` or empty text stops it, with a tick. Other text, or its last line, is shown after the label.',
  ),
  kind: choice('A style from cli-spinners.', Object.keys(spinners), 'dots'),
  label: optional(text('Says what is under way.')),
  color: optional(color("Its colour. By default the theme's primary.")),
});
