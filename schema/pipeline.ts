/** The steps of a source's `pipeline`. Each is a map with one key. */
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
  perItem,
  string,
  union,
} from './builders.ts';

const name = string("A field's name or path.");
const fields = (description: string) => union(description, [name, list('Several.', name)]);

const change = (step: string, description: string) =>
  Object.assign(
    object(description, {
      fields: optional(fields('The fields to work on. By default, every number.')),
      by: optional(fields('The fields that tell which earlier row a row is compared with.')),
    }),
    { 'x-expects': `a map with fields or by (for every number, write "- ${step}")` },
  );

export const steps = {
  where: perItem('row', flag('Keeps the rows for which this holds, given `row`.')),
  compute: map(
    'Adds fields to each row, or to a single map, given `row`.',
    perItem('row', anything("The field's value.")),
  ),
  select: union('Keeps only these fields, in this order: a list, or a map of `NEW: old`.', [
    name,
    list('Fields.', name),
    map('Fields, by their new names.', name),
  ]),
  rate: change(
    'rate',
    "The change each second of a counter. A fall is taken for the counter's reset.",
  ),
  delta: change('delta', 'The change since the last sample.'),
  group: object('Gives a row for each group.', {
    by: optional(fields('The fields whose values make a group.')),
    bucket: optional(duration('Also groups by time, in spans of this length.')),
    window: optional(duration('Forgets what is older than this.')),
    time: optional(
      string("The field with a record's time. By default `time`, or else its arrival."),
    ),
    values: optional(
      map(
        'The figures of each group, by name. By default `{count: count}`.',
        string(
          '`count`, or `sum`, `avg`, `min`, `max`, `first`, `last`, `distinct` or `pNN` of a field.',
        ),
      ),
    ),
  }),
  join: object('Adds the fields of the matching rows of another list.', {
    with: anything('The other rows.'),
    on: fields('The fields that must be equal in both.'),
    kind: choice(
      'Which rows without a match stay: those of the input, none, or those of both.',
      ['left', 'inner', 'outer'],
      'left',
    ),
  }),
  sort: fields('Sorts by a field, as a table does. A `-` in front puts the largest first.'),
  limit: integer('Keeps the first so many rows.', { minimum: 0 }),
  jq: string('A jq program.', { 'x-role': 'jq', 'x-static': true }),
};

const optionalSteps = Object.entries(steps).map(([key, step]) => [key, optional(step)]);

export const pipeline = list(
  'Steps that reshape the value, after `parse` and `jq`: see [pipelines](pipelines.md).',
  union('A step.', [
    choice('A step with no options.', ['rate', 'delta']),
    object('A step, and its options.', Object.fromEntries(optionalSteps)),
  ]),
);

export type StepName = keyof typeof steps;
