/** The JSON Schemas that editors use. */
import { language } from './language.ts';
import type { Shape } from './shape.ts';
import { type Json, mapChildren } from './transform.ts';

const DRAFT = 'http://json-schema.org/draft-07/schema#';
const BINDING = { $ref: '#/definitions/binding' };
const NUMERIC_TEXT = { type: 'string', pattern: String.raw`^-?\.?\d` };
const SCHEMA_KEY = { $schema: { type: 'string', description: 'The schema, for editors.' } };
const ANCHORS = { '^x-': { description: 'Ignored: a place for YAML anchors.' } };

function withoutAnnotations(schema: Json): Json {
  return Object.fromEntries(Object.entries(schema).filter(([key]) => !key.startsWith('x-')));
}

function plain(shape: Shape): Json {
  return withoutAnnotations(mapChildren(shape, plain));
}

/** A value of this shape, or a binding in its place. */
function bindable(shape: Shape): Json {
  const { description, anyOf } = shape;
  if (shape['x-role'] === 'node') {
    return { description, anyOf: [{ $ref: '#/definitions/node' }, BINDING] };
  }
  if (shape['x-role'] === 'action') {
    const one = { $ref: '#/definitions/action' };
    return { description, anyOf: [one, { type: 'array', items: one }, BINDING] };
  }
  if (shape['x-role'] === 'source') {
    const name = anyOf ? [{ type: 'string' }] : [];
    return { description, anyOf: [...name, { $ref: '#/definitions/source' }] };
  }
  const branches = (anyOf ?? [shape]).map((branch) =>
    withBindableChildren({ ...branch, default: undefined }),
  );
  const takesText = branches.some(({ type = 'string', pattern, enum: words }) => {
    return type === 'string' && !pattern && !words;
  });
  const isNumeric = (shape.type === 'number' || shape.type === 'integer') && !shape.enum;
  const all = takesText ? branches : [...branches, ...(isNumeric ? [NUMERIC_TEXT] : []), BINDING];
  return { ...(all.length > 1 ? { anyOf: all } : all[0]), description, default: shape.default };
}

function withBindableChildren(shape: Shape): Json {
  return withoutAnnotations(mapChildren(shape, bindable));
}

function keysOf(...shapes: Shape[]): Json {
  return Object.assign({}, ...shapes.map((shape) => withBindableChildren(shape).properties));
}

/**
 * A schema that allows its own keys and the shared ones, without duplicating the shared
 * definitions.
 */
function withSharedKeys(own: Shape, shared: Json): Json {
  const allowed = Object.entries(shared).map(([key, schema]) => {
    return [key, { description: (schema as Shape).description }];
  });
  return {
    ...withBindableChildren(own),
    properties: { ...Object.fromEntries(allowed), ...keysOf(own) },
  };
}

function when(condition: Json, schema: Json): Json {
  // biome-ignore lint/suspicious/noThenProperty: JSON Schema's own keyword
  return { if: condition, then: schema };
}

function nodeSchema(): Json {
  const { identity, placement, frame, tint } = language.shared;
  const shared = keysOf(identity, placement, frame, tint);
  const types = Object.entries(language.widgets);
  const description = identity.properties?.type?.description;
  const names = { enum: types.map(([type]) => type) };
  return {
    description: 'A container or a widget.',
    type: 'object',
    properties: { ...shared, type: { description, anyOf: [names, { type: 'string' }] } },
    anyOf: [{ required: ['type'] }, { required: ['template'] }],
    allOf: types.map(([type, shape]) => {
      const isType = { properties: { type: { const: type } }, required: ['type'] };
      return when(isType, withSharedKeys(shape, shared));
    }),
  };
}

/** The schema of a source or an action: a map whose kind is given by one of its keys. */
function kindsSchema(
  description: string,
  all: Readonly<Record<string, Shape>>,
  common: Shape,
): Json {
  const shared = keysOf(common);
  const kinds = Object.entries(all);
  const kindKeys = kinds.map(([kind, shape]) => [kind, { description: shape.description }]);
  return {
    description,
    type: 'object',
    properties: { ...Object.fromEntries(kindKeys), ...shared },
    allOf: kinds.map(([kind, shape]) => when({ required: [kind] }, withSharedKeys(shape, shared))),
  };
}

function oneKindOf(kinds: Readonly<Record<string, Shape>>): Json {
  return { oneOf: Object.keys(kinds).map((kind) => ({ required: [kind] })) };
}

/**
 * A schema that allows only built-in widget types and source kinds, applied to every nested node
 * and source.
 */
function builtInSchema(): Json {
  const self = { $ref: '#/definitions/built-in' };
  const source = when({ type: 'object' }, oneKindOf(language.sources));
  return {
    properties: {
      type: { anyOf: [{ enum: Object.keys(language.widgets) }, BINDING] },
      source,
      sources: { additionalProperties: source },
      layout: self,
      children: { items: self },
      series: { items: self },
      pages: { items: self },
      dialogs: { additionalProperties: self },
      templates: { additionalProperties: self },
    },
  };
}

export function dashboardSchema(): Json {
  const { dashboard } = language.files;
  return {
    $schema: DRAFT,
    title: 'tui dashboard',
    ...withBindableChildren(dashboard),
    properties: { ...SCHEMA_KEY, ...keysOf(dashboard) },
    patternProperties: ANCHORS,
    ...when({ not: { required: ['plugins'] } }, { $ref: '#/definitions/built-in' }),
    definitions: {
      binding: {
        description: 'A binding: `${{ expression }}`.',
        type: 'string',
        pattern: String.raw`\$\{\{`,
      },
      node: nodeSchema(),
      source: kindsSchema('A source of data.', language.sources, language.shared.source),
      action: {
        ...kindsSchema('An action.', language.actions, language.shared.action),
        ...oneKindOf(language.actions),
      },
      'built-in': builtInSchema(),
    },
  };
}

export function themeSchema(): Json {
  const { theme } = language.files;
  const flat = theme.properties?.colors?.properties;
  const schema = plain({ ...theme, properties: { ...SCHEMA_KEY, ...theme.properties, ...flat } });
  return { $schema: DRAFT, title: 'tui theme', ...schema, patternProperties: ANCHORS };
}
