/**
 * The config format of sampler. A file is validated before it is translated, so that errors point
 * into it.
 */
import { choice, flag, integer, list, map, object, optional, string } from './builders.ts';

const color = optional(integer('A palette colour.', { minimum: 0, maximum: 255 }));
const scale = optional(integer('How many decimals to show.', { minimum: 0, maximum: 20 }));

const item = {
  sample: string('Shell text.'),
  label: optional(string('Its name.')),
  color,
  init: optional(string('A program to keep running.')),
  'multistep-init': optional(list('A program, and then lines to send it.', string('A step.'))),
  pty: optional(flag('Runs that program in a terminal.')),
  transform: optional(string('Shell text that reshapes `$sample`.')),
};

const trigger = object('A trigger.', {
  title: optional(string('Its name.')),
  condition: string('Shell text that prints 1 when it holds.'),
  actions: optional(
    object('What to do.', {
      'terminal-bell': optional(flag('Rings the bell.')),
      sound: optional(flag('Rings the bell.')),
      visual: optional(flag('Shows an alert.')),
      script: optional(string('Shell text to run.')),
    }),
  ),
});

const POSITION = { minItems: 2, maxItems: 2, 'x-expects': '[[x, y], [width, height]]' };
const pair = list('Two numbers.', integer('Grid cells.', { minimum: 0 }), {
  ...POSITION,
  'x-expects': 'two numbers',
});

const component = {
  title: optional(string('Its title.')),
  position: optional(list('Its place on a grid of 80 by 40.', pair, POSITION)),
  'rate-ms': optional(integer('How often to sample.', { minimum: 0 })),
  triggers: optional(list('Its triggers.', trigger)),
};

const one = object('An item.', item);
const items = list('Its items.', one, { minItems: 1 });
const border = optional(flag('Draws a border.'));
const legend = object('Its legend.', {
  enabled: optional(flag('Shows it.')),
  details: optional(flag('With figures.')),
});

export const samplerFile = object('A sampler config.', {
  theme: optional(choice('Its theme.', ['dark', 'light'])),
  variables: optional(map('Environment variables.', string('A value.'))),
  runcharts: optional(
    list('Charts.', object('A chart.', { ...component, items, scale, legend: optional(legend) })),
  ),
  sparklines: optional(
    list('Sparklines.', object('A sparkline.', { ...component, ...item, scale })),
  ),
  barcharts: optional(list('Bar charts.', object('A bar chart.', { ...component, items, scale }))),
  gauges: optional(
    list(
      'Gauges.',
      object('A gauge.', {
        ...component,
        cur: one,
        min: one,
        max: one,
        scale,
        color,
        'percent-only': optional(flag('Leaves out the value.')),
      }),
    ),
  ),
  asciiboxes: optional(
    list(
      'Banners.',
      object('A banner.', {
        ...component,
        ...item,
        border,
        font: optional(choice('Its font.', ['2d', '3d'])),
      }),
    ),
  ),
  textboxes: optional(list('Text.', object('A text box.', { ...component, ...item, border }))),
});
