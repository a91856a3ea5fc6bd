import type { Shape } from './shape.ts';

export type Json = Readonly<Record<string, unknown>>;

/** A copy of a shape with `change` applied to each shape directly inside it. */
export function mapChildren(shape: Shape, change: (child: Shape) => unknown): Json {
  const { anyOf, items, properties, additionalProperties: others } = shape;
  const entries = Object.entries(properties ?? {}).map(([key, child]) => [key, change(child)]);
  return {
    ...shape,
    ...(anyOf && { anyOf: anyOf.map(change) }),
    ...(items && { items: change(items) }),
    ...(properties && { properties: Object.fromEntries(entries) }),
    ...(typeof others === 'object' && { additionalProperties: change(others) }),
  };
}

/**
 * Rewrites one level of a shape for its validator. A union picks its alternative by the value's
 * type, so that an error is reported against that one alone, not once for each.
 */
export function validatorLevel(shape: Shape, rewriteChild: (child: Shape) => Json): Json {
  const types = shape.anyOf?.map((branch) => branch.type?.replace('integer', 'number')) ?? [];
  const isDiscriminated = !types.includes(undefined) && new Set(types).size === types.length;
  if (!shape.anyOf || !isDiscriminated) return mapChildren(shape, rewriteChild);
  const allOf = shape.anyOf.map((branch, index) => ({
    if: { type: types[index] },
    // biome-ignore lint/suspicious/noThenProperty: JSON Schema's own keyword
    then: rewriteChild(branch),
  }));
  return { type: types, allOf };
}

export const forValidator = (shape: Shape): Json => validatorLevel(shape, forValidator);
