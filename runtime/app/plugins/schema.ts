/** A plugin's JSON Schema, made into what the built-in options are checked and bound by. */
import { Ajv } from 'ajv';
import type { Checked, Shape } from '../../../schema/shape.ts';
import { forValidator, mapChildren } from '../../../schema/transform.ts';
import { isRecord } from '../../formats/record.ts';
import type { OptionsSchema } from './definitions.ts';

/** Rewrites the forms that the built-in schemas never use as ones that they do. */
function plainShape(schema: unknown): Shape {
  if (!isRecord(schema)) return {};
  const { type, oneOf, ...rest } = schema;
  const types = [type ?? (schema.properties && 'object') ?? []].flat();
  if (types.length > 1)
    return plainShape({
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
  // What is wrong with it as a schema, ajv is about to say.
  return mapChildren(shape as Shape, plainShape);
}

/** `added` are options that it has whatever its schema says; `taken` are keys that it may not use. */
export function checkedOptions(
  schema: OptionsSchema = {},
  added: Record<string, Shape>,
  taken: readonly string[],
): Checked {
  const own = plainShape({ ...schema, type: 'object' });
  const clash = Object.keys(own.properties ?? {}).find((key) => taken.includes(key));
  if (clash) throw new Error(`it cannot have an option "${clash}": that key is taken`);
  const shape = {
    ...own,
    properties: { ...added, ...own.properties },
    additionalProperties: false,
  };
  const ajv = new Ajv({ allErrors: true, strict: false, logger: false, ownProperties: true });
  return { shape, validate: ajv.compile({ ...forValidator(shape), $schema: undefined }) };
}
