import { choice, color, flag, input, object, optional, string } from '../builders.ts';

export const calendar = object(
  'A month, with today and events marked. Left and Right turn the month, and Home comes back.',
  {
    ...input(
      'Events: a list of dates, or of rows with a `date` and perhaps an `end`, a `label` and a `style` or `color`; a map of dates to labels; or lines that each start with a date.',
    ),
    month: optional(
      string('The month to show: `2025-03`, or any date in it. By default this one.'),
    ),
    'first-weekday': choice(
      'The day that a week starts on.',
      ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'],
      'monday',
    ),
    'week-numbers': flag('Numbers each week as ISO 8601 does, by its Thursday.', false),
    color: optional(
      color("The colour of events that name none. By default the theme's secondary."),
    ),
  },
);
