import { mappings, number, object, thresholds } from '../builders.ts';
import { reducer } from './field-options.ts';
import { stackOptions } from './stacked-bars.ts';

export const gaugeList = object(
  'A gauge for each label, which its series fill one after another. It shows their total as a percentage, or with `unit` or `format` the total itself.',
  {
    ...stackOptions,
    reduce: reducer('Gives each series a gauge of its own, for this figure of it.'),
    max: number('The total at which a gauge is full.', { default: 100 }),
    thresholds,
    mappings,
  },
);
