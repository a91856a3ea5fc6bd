import { choice, flag, object, string } from '../builders.ts';

export const image = object(
  'A PNG or JPEG, as large as fits with its shape kept. It is read again on `r`. A terminal with kitty graphics, iTerm2 images or sixel shows its pixels; elsewhere, and in snapshots, it is drawn in cells.',
  {
    data: string("The file, from the dashboard's folder, or a `data:` URL in base64.", {
      'x-role': 'image',
      'x-expects': 'a path or a data: URL',
    }),
    marker: choice(
      'What cells are drawn with. Quadrants have twice the detail across, and less exact colours.',
      ['half-block', 'quadrant'],
      'half-block',
    ),
    graphics: flag("Whether to use the terminal's graphics, if it has any.", true),
  },
);
