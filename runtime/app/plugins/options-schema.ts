/** Compiles a plugin's JSON Schema to the shape and validator that built-in options also have. */
import { Ajv } from 'ajv';
import type { CompiledShape, Shape } from '../../../schema/shape.ts';
import { forValidator, mapChildren } from '../../../schema/transform.ts';
import { isRecord } from '../../formats/record.ts';
import type { OptionsSchema } from './definitions.ts';

/** Rewrites constructs that the built-in schemas never use, such as `oneOf`, as ones that they do. */
function normalizeSchema(schema: unknown): Shape {
  if (!isRecord(schema)) return {};
  const { type, oneOf, ...rest } = schema;
  const types = [type ?? (schema.properties && 'object') ?? []].flat();
  if (types.length > 1)
    return normalizeSchema({
      default: schema.default,
      anyOf: types.map((one) => ({ ...rest, type: one })),
    });
  const shape = {
    ...(types[0] === 'object' && { additionalProperties: {} }),
    ...rest,
    ...(types[0] !== undefined && { type: types[0] }),
    ...(oneOf !== undefined && { anyOf: oneOf }),
    ...(Array.isArray(rest.items) && { items: {} }),
  };
  // The cast is unchecked here: ajv reports an invalid schema when it compiles the result.
  return mapChildren(shape as Shape, normalizeSchema);
}

/** `implicitOptions` exist whatever the schema says. The schema may not use `reservedKeys`. */
export function compileOptionsSchema(
  schema: OptionsSchema = {},
  implicitOptions: Record<string, Shape>,
  reservedKeys: readonly string[],
): CompiledShape {
  const declared = normalizeSchema({ ...schema, type: 'object' });
  const clash = Object.keys(declared.properties ?? {}).find((key) => reservedKeys.includes(key));
  if (clash) throw new Error(`it cannot have an option "${clash}": that key is taken`);
  const shape = {
    ...declared,
    properties: { ...implicitOptions, ...declared.properties },
    additionalProperties: false,
  };
  const ajv = new Ajv({ allErrors: true, strict: false, logger: false, ownProperties: true });
  return { shape, validate: ajv.compile({ ...forValidator(shape), $schema: undefined }) };
}
