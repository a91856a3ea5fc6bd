/** Generates options for any widget: mostly of the form that it draws, and now and then anything. */
import fc from 'fast-check';
import { language } from '../../schema/language.ts';

const number = fc.oneof(fc.integer({ min: -5, max: 120 }), fc.double());
export const word = fc.oneof(
  fc.constantFrom('a', 'name', 'value', '42%', '1,234', '1.5G', '検索', '\x1b[31mred', 'A B\n1 2'),
  fc.string({ unit: 'binary' }),
);
const scalar = fc.oneof(number, word, fc.constant(null));
const anyValue = fc.oneof(
  fc.jsonValue(),
  scalar,
  fc.array(scalar),
  fc.array(fc.tuple(scalar, scalar)),
  fc.array(fc.record({ name: scalar, value: scalar, a: fc.jsonValue({ maxDepth: 1 }) })),
  fc.array(fc.record({ label: scalar, data: fc.array(scalar) })),
  fc.dictionary(word, scalar),
);

const listOf = (item) => fc.array(item, { minLength: 1 });
/** A list of maps, in which the keys of `optional` may be missing. */
const rowsOf = (required, optional = {}) =>
  listOf(fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) }));
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const absent = fc.constant(null);

const color = fc.constantFrom('primary', 'error', '#3498db');
const level = fc.constantFrom('debug', 'info', 'warning', 'error');
const point = fc.tuple(number, number);
/** Within the two months that a calendar is set to show. */
const time = fc
  .date({ min: new Date('2030-01-01'), max: new Date('2030-02-28'), noInvalidDate: true })
  .map((date) => date.toISOString());
const day = time.map((text) => text.slice(0, 10));

const shape = fc.oneof(
  fc.record({ points: listOf(point), color }),
  fc.record({ line: listOf(point) }),
  fc.record({ rectangle: fc.tuple(number, number, number, number), fill: fc.boolean() }),
  fc.record({ circle: fc.tuple(number, number, number), fill: fc.boolean() }),
  fc.record({ label: word, at: point }),
);

const logData = fc.oneof(
  rowsOf({ msg: word }, { time, level, scope: word, user: scalar, stack: word }),
  listOf(fc.tuple(time, level, word).map((parts) => parts.join(' '))),
);

/** These options name fields of the data's rows, and a name that no row has is refused. */
const FIELD_OPTIONS = ['x', 'y', 'value'];

/** Data that a plot draws, and no options that name fields. */
function plotOptions(type: string, amount = number) {
  const data = fc.oneof(listOf(amount), rowsOf({ name: word, value: amount }));
  const { properties } = language.widgets[type];
  const unset = ['series', ...FIELD_OPTIONS].filter((key) => key in properties);
  return { data, ...Object.fromEntries(unset.map((key) => [key, absent])) };
}

/** For each widget that refuses or ignores many values, what its strict options take. */
const ACCEPTED = {
  ...Object.fromEntries(
    ['chart', 'bars', 'donut', 'gauge-list', 'heatmap'].map((type) => [type, plotOptions(type)]),
  ),
  'stacked-bars': plotOptions('stacked-bars', number.map(Math.abs)),
  pie: plotOptions('pie', number.map(Math.abs)),
  timeline: {
    ...plotOptions('timeline'),
    data: fc.oneof(listOf(scalar), rowsOf({ time, value: scalar })),
    'group-by': absent,
  },
  calendar: {
    data: fc.oneof(
      rowsOf({ date: fc.oneof(day, time) }, { end: day, label: scalar, color }),
      fc.dictionary(day, word),
    ),
    month: fc.constantFrom(null, '2030-01', '2030-02'),
  },
  canvas: { data: listOf(shape) },
  code: { language: fc.constantFrom(null, 'json', 'yaml', 'js') },
  help: { data: fc.dictionary(word, scalar, { minKeys: 1 }) },
  log: {
    data: logData,
    series: fc.option(rowsOf({ data: logData }, { label: word, color }), { freq: 2 }),
    level: fc.option(level, { freq: 2 }),
    'scope-levels': fc.option(fc.dictionary(word, level), { freq: 2 }),
    filter: fc.oneof(absent, absent, word),
    zone: fc.constantFrom(null, 'UTC', 'Asia/Tokyo'),
  },
  map: {
    data: rowsOf(
      { lat: fc.oneof(between(-90, 90), number), lon: fc.oneof(between(-180, 180), number) },
      { label: word, value: scalar, color },
    ),
    bounds: fc.option(
      fc.tuple(between(-180, -1), between(-90, -1), between(1, 180), between(1, 90)),
      { freq: 2 },
    ),
  },
};

/** The options of a widget that can be bound, and an arbitrary of values for all of them. */
export function widgetOptions(type: string) {
  // Each of these is another way to give an option, and a node may have only one of the two.
  const alternatives = type === 'tabs' ? ['source', 'selected'] : ['source'];
  const bindable = Object.entries(language.widgets[type].properties).filter(
    ([key, shape]) => !alternatives.includes(key) && !shape['x-static'] && !/^on-/.test(key),
  );
  const anything = Object.fromEntries(
    bindable.map(([key, shape]) => {
      const value = shape.enum ? fc.constantFrom(...shape.enum) : anyValue;
      return [key, key === 'data' ? value : fc.option(value, { freq: 2 })];
    }),
  );
  const values = fc.oneof(
    { arbitrary: fc.record({ ...anything, ...ACCEPTED[type] }), weight: 2 },
    { arbitrary: fc.record(anything), weight: 1 },
  );
  return { keys: Object.keys(anything), values };
}
