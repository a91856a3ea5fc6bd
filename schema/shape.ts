/**
 * The runtime's view of a schema. Unlike the files that build schemas, this one loads no library.
 */

/** How a value is read, beyond its JSON type. */
export type RoleName =
  | 'string'
  | 'text'
  | 'data'
  | 'tracked'
  | 'style'
  | 'color'
  | 'thresholds'
  | 'duration'
  | 'path'
  | 'shell'
  | 'url'
  | 'header'
  | 'promql'
  | 'sql'
  /** A database's URL, or the path of its file. */
  | 'database'
  /** A path, or a `data:` URL. */
  | 'image'
  | 'jq'
  | 'regex'
  | 'target'
  | 'action'
  | 'node'
  | 'source';

/** The part of JSON Schema that the language uses, and its own `x-` annotations. */
export interface Shape {
  readonly type?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly pattern?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly anyOf?: readonly Shape[];
  readonly items?: Shape;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly patternProperties?: Readonly<Record<string, Shape>>;
  readonly additionalProperties?: Shape | boolean;
  readonly required?: readonly string[];
  readonly 'x-role'?: RoleName;
  /** Completes "should be …" in an error. */
  readonly 'x-expects'?: string;
  /** Marks a per-item option, and gives the name by which its bindings read the item. */
  readonly 'x-offers'?: string;
  /** Constant text is meaningful for this per-item option, so it gets no warning. */
  readonly 'x-uniform'?: boolean;
  /** The option is evaluated once at load time, so it cannot read live data. */
  readonly 'x-static'?: boolean;
}

export interface ValidationError {
  readonly instancePath: string;
  readonly keyword: string;
  /** Only a plugin's validators have messages, for the keywords that the built-in schemas never use. */
  readonly message?: string;
  readonly params: Readonly<Record<string, unknown>>;
}

/** A shape and its compiled validator. */
export interface CompiledShape {
  readonly shape: Shape;
  readonly validate: ((value: unknown) => boolean) & { errors?: readonly ValidationError[] | null };
}

/** A marker in a schema's static type, which `Resolved` replaces with the role's runtime type. */
export interface Role<Name extends RoleName> {
  readonly role: Name;
}

/** A marker in a schema's static type, which `Resolved` replaces with a per-item function. */
export interface PerItemMarker<Value> {
  readonly perItem: Value;
}

export function jsonType(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** The alternative of a union that is meant for a value of this JSON type, or else the shape. */
export function branchFor(shape: Shape, type: string): Shape {
  const fits = (branch: Shape): boolean => branch.type?.replace('integer', 'number') === type;
  return shape.anyOf?.find(fits) ?? shape;
}

/** The shape of an object's entry. */
export function shapeOfKey(shape: Shape, key: string): Shape | undefined {
  if (shape.properties && Object.hasOwn(shape.properties, key)) return shape.properties[key];
  return typeof shape.additionalProperties === 'object' ? shape.additionalProperties : undefined;
}

/** Joins words as "a, b or c". */
export function joinWithOr(words: readonly unknown[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

/** Describes the values that a shape accepts, for error messages. */
export function describeExpected(shape: Shape): string {
  if (shape['x-expects']) return shape['x-expects'];
  if (shape.enum)
    return joinWithOr(shape.enum.map((word) => (/^\w/.test(`${word}`) ? word : `"${word}"`)));
  if (shape.anyOf) return joinWithOr([...new Set(shape.anyOf.map(describeExpected))]);
  if (shape.pattern) return `text that matches ${shape.pattern}`;
  if (shape.type === 'number') return `a number${bounds(shape)}`;
  if (shape.type === 'integer') return `a whole number${bounds(shape)}`;
  if (shape.type === 'array') return shape.minItems ? 'a list that is not empty' : 'a list';
  const words: Record<string, string> = {
    string: 'text',
    boolean: 'true or false',
    object: 'a map',
    null: 'empty',
  };
  return words[shape.type ?? ''] ?? 'any value';
}

function bounds({ minimum, maximum }: Shape): string {
  if (minimum === undefined) return maximum === undefined ? '' : ` up to ${maximum}`;
  return maximum === undefined ? ` from ${minimum} up` : ` from ${minimum} to ${maximum}`;
}
