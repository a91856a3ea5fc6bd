/**
 * Builders for the language's schemas. A schema's static type is what the runtime gets once
 * bindings are resolved and defaults filled in, so a key with a default is not optional there.
 */
import Type, {
  type Static,
  type TObject,
  type TProperties,
  type TSchema,
  type TUnsafe,
} from 'typebox';
import type { PerItemMarker, Role, Shape } from './shape.ts';

export const optional = Type.Optional;

function define<Value>(description: string, shape: Shape, more?: Shape): TUnsafe<Value> {
  return Type.Unsafe<Value>({ description, ...shape, ...more });
}

const STRING_OR_NUMBER = [{ type: 'string' }, { type: 'number' }];
const SCALAR = [...STRING_OR_NUMBER, { type: 'boolean' }];

/** A map with exactly these keys. */
export function object<Keys extends TProperties>(description: string, keys: Keys): TObject<Keys> {
  const schema = Type.Object(keys, { description, additionalProperties: false });
  const { required = [], properties = {} } = shapeOf(schema);
  const needed = required.filter((key) => properties[key]?.default === undefined);
  return Object.assign(schema, { required: needed });
}

/** A map whose keys are the user's own. */
export function map<Value extends TSchema>(description: string, value: Value) {
  const shape = { type: 'object', additionalProperties: shapeOf(value) };
  return define<Record<string, Static<Value>>>(description, shape);
}

export function list<Item extends TSchema>(description: string, item: Item, more?: Shape) {
  return define<Static<Item>[]>(description, { type: 'array', items: shapeOf(item) }, more);
}

/** Alternatives, each of a different JSON type. */
export function union<Branches extends TSchema[]>(
  description: string,
  branches: [...Branches],
  more?: Shape,
) {
  const anyOf = branches.map(shapeOf).flatMap(alternatives);
  return define<Static<Branches[number]>>(description, { anyOf }, more);
}

/**
 * Flattens a union to its alternatives, each with the union's annotations, so that unions never
 * nest.
 */
function alternatives({ anyOf, ...annotations }: Shape): Shape[] {
  return (anyOf ?? [{}]).map((branch) => ({ ...annotations, ...branch }));
}

export function choice<const Word extends string>(
  description: string,
  words: readonly Word[],
  defaultValue?: NoInfer<Word>,
) {
  return define<Word>(description, { type: 'string', enum: words, default: defaultValue });
}

export function flag(description: string, defaultValue?: boolean, more?: Shape) {
  return define<boolean>(description, { type: 'boolean', default: defaultValue }, more);
}

export function number(description: string, more?: Shape) {
  return define<number>(description, { type: 'number' }, more);
}

export function integer(description: string, more?: Shape) {
  return define<number>(description, { type: 'integer' }, more);
}

/** Text without markup. YAML reads `8080` and `true` as other types; they count as text here. */
export function string(description: string, more?: Shape) {
  return define<string>(
    description,
    { anyOf: SCALAR, 'x-role': 'string', 'x-expects': 'text' },
    more,
  );
}

/** Text that must match a regular expression. */
export function matching(description: string, pattern: string, expects: string, more?: Shape) {
  return define<string>(description, { type: 'string', pattern, 'x-expects': expects }, more);
}

/** Text for the screen, which takes markup. */
export function text(description: string, more?: Shape) {
  const shape: Shape = { anyOf: SCALAR, 'x-role': 'text', 'x-expects': 'text' };
  return define<Role<'text'>>(description, shape, more);
}

/** Any value, taken as it is. */
export function anything(description: string, more?: Shape) {
  return define<unknown>(description, {}, more);
}

/** Any value for the screen: text within it takes markup. */
export function data(description: string) {
  return define<unknown>(description, { 'x-role': 'data' });
}

export function style(description: string, defaultValue?: string) {
  const expects = 'a style, such as "bold,primary"';
  const shape: Shape = { anyOf: STRING_OR_NUMBER, 'x-role': 'style', 'x-expects': expects };
  return define<Role<'style'>>(description, shape, { default: defaultValue });
}

export function color(description: string) {
  const expects = 'a colour, such as primary or "#3498db"';
  const shape: Shape = { anyOf: STRING_OR_NUMBER, 'x-role': 'color', 'x-expects': expects };
  return define<Role<'color'>>(description, shape);
}

export const DURATION = String.raw`((\d+(\.\d+)?|\.\d+)(ms|s|m|h|d) ?)+|\d*\.?\d+`;

/** Resolves to milliseconds. */
export function duration(description: string, more?: Shape) {
  const anyOf = [
    { type: 'string', pattern: `^(${DURATION})$` },
    { type: 'number', minimum: 0 },
  ];
  const expects = 'a duration, such as 500ms, 2s, 5m or 1h';
  return define<number>(description, { anyOf, 'x-role': 'duration', 'x-expects': expects }, more);
}

/** Cells, a percentage, a share of what is left, or what the content needs. */
export function size(description: string, more?: Shape) {
  const anyOf = [
    { type: 'string', pattern: String.raw`^(\d+|\d*\.?\d+(%|fr)|auto)$` },
    { type: 'integer', minimum: 0 },
  ];
  const expects = 'a size: 10 (cells), 30%, 2fr or auto';
  return define<string | number>(description, { anyOf, 'x-expects': expects }, more);
}

/** Cells or a percentage. */
export function sizeLimit(description: string) {
  const anyOf = [
    { type: 'string', pattern: String.raw`^(\d+|\d*\.?\d+%)$` },
    { type: 'integer', minimum: 0 },
  ];
  return define<string | number>(description, { anyOf, 'x-expects': 'a size: 10 (cells) or 30%' });
}

/** Resolves to an absolute path. */
export function path(description: string) {
  return string(description, { 'x-role': 'path', 'x-expects': 'a path' });
}

/** Shell text, in which a bound value is one word. */
export function shell(description: string) {
  return define<Role<'shell'>>(description, {
    anyOf: SCALAR,
    'x-role': 'shell',
    'x-expects': 'text',
  });
}

export function node(description: string) {
  const expects = 'a node: a map with a type';
  return define<Role<'node'>>(description, {
    type: 'object',
    'x-role': 'node',
    'x-expects': expects,
  });
}

/** An action, or a list of them. Each is validated by itself, once its kind is known. */
export function action(description: string) {
  return define<Role<'action'>>(description, { 'x-role': 'action', 'x-expects': 'an action' });
}

export const keys = optional(
  map('Actions by key, such as `d`, `ctrl+r` or `f5`.', action('An action, or a list of them.')),
);

/** An option that is evaluated for each row, item or value, which its bindings read as `name`. */
export function perItem<Value extends TSchema>(
  name: 'row' | 'item' | 'value' | 'labels',
  value: Value,
) {
  return Type.Unsafe<PerItemMarker<Static<Value>>>({ ...shapeOf(value), 'x-offers': name });
}

const source = optional(
  define<never>("A source's name, short for `data: ${{ NAME }}`; or a source, written in place.", {
    anyOf: [{ type: 'string' }, { type: 'object' }],
    'x-role': 'source',
    'x-expects': "a source's name, or a source",
  }),
);

/** A widget's main input: `data`, or `source` for short. */
export function input(description: string) {
  return { data: optional(data(description)), source };
}

/** Like `input`, for literal text: braces are not read as markup. */
export function literalInput(description: string) {
  return { data: optional(anything(description)), source };
}

/** Like `input`, for a widget that also draws the numbers of past samples. */
export function trackedInput(description: string) {
  return { data: optional(define<Role<'tracked'>>(description, { 'x-role': 'tracked' })), source };
}

export function alignment(description: string, defaultValue?: 'left' | 'center' | 'right') {
  return choice(description, ['left', 'center', 'right'], defaultValue);
}

export const thresholds = optional(
  define<Role<'thresholds'>>(
    'The style of numbers from each value up: `{70: warning, 90: error}`.',
    {
      type: 'object',
      additionalProperties: shapeOf(style('The style from this value up.')),
      'x-role': 'thresholds',
      'x-expects': 'a map from numbers to styles, such as {70: warning, 90: error}',
    },
  ),
);

export const mappings = optional(
  map(
    'A text and a style for [particular values](bindings.md#mappings): `{0: idle, true: {text: up, style: success}}`.',
    union(
      'The text to show for this value, or its text and style.',
      [
        text('The text to show.'),
        object('How to show this value.', {
          text: optional(text('The text to show. By default the value.')),
          style: optional(style('Its style, which wins over that of a threshold.')),
        }),
      ],
      { 'x-expects': 'text, or a map with a text or a style' },
    ),
  ),
);

/** The options that format a widget's numbers. */
export const numberFormat = {
  unit: optional(string('Written after a number. `bytes` and `bytes/s` also scale it: 1.5 GiB.')),
  format: optional(
    perItem('value', text('How to write a number, given `value`: `${{ value | fixed(1) }}`.')),
  ),
};

/** A TypeBox schema is plain JSON Schema; this only changes how the compiler sees it. */
export function shapeOf(schema: TSchema): Shape {
  return schema as Shape;
}
