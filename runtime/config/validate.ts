/**
 * Validates config trees against the schema, and turns the validator's errors into located
 * messages.
 */
import {
  branchFor,
  type CompiledShape,
  describeExpected,
  jsonType,
  type Shape,
  shapeOfKey,
  type ValidationError,
} from '../../schema/shape.ts';
import { EMPTY_SCOPE } from '../expressions/binding.ts';
import { coerce } from '../expressions/coerce.ts';
import { closestMatch, describeUnknown } from '../expressions/suggestions.ts';
import { hasBinding } from '../expressions/template.ts';
import { toNumber } from '../formats/number.ts';
import { describeUnknownKey, parentKeyOf, suggestKey } from './check/synonyms.ts';
import type { Place, Problems } from './problem.ts';
import { entriesOf, filterKeys, isNull, type MapTree, type Tree, textOf, toPlain } from './tree.ts';

/** The JSON Schema keywords whose errors `describeExpected` can put into words. */
const DESCRIBED_KEYWORDS = ['type', 'enum', 'anyOf', 'pattern', 'minimum', 'maximum'];

export function keysIn({ shape }: CompiledShape): string[] {
  return Object.keys(shape.properties ?? {});
}

export function typeOfTree(tree: Tree): string {
  if (tree.kind === 'scalar') return jsonType(tree.value);
  return tree.kind === 'list' ? 'array' : 'object';
}

export function describeTree(tree: Tree): string {
  if (tree.kind !== 'scalar') return `a ${tree.kind}`;
  const text = textOf(tree);
  if (text === undefined) return 'empty';
  const short = text.length > 40 ? `${text.slice(0, 39)}…` : text;
  return typeof tree.value === 'string' ? `"${short}"` : short;
}

/** A value under validation, with the shape that it should have. */
interface Target {
  readonly tree: Tree;
  readonly shape: Shape;
  /** The value's name in error messages. */
  readonly name: string;
  readonly key?: Place;
  readonly isOptional: boolean;
}

function descend(target: Target, step: string): Target {
  const { tree } = target;
  const shape = branchFor(target.shape, typeOfTree(tree));
  if (tree.kind === 'list') {
    const name = `each item of ${target.name.replace('each item of ', '')}`;
    return {
      tree: tree.items[Number(step)] ?? tree,
      shape: shape.items ?? {},
      name,
      isOptional: false,
    };
  }
  const entry = tree.kind === 'map' ? tree.entries.get(step) : undefined;
  const isOptional = Object.hasOwn(shape.properties ?? {}, step) && !shape.required?.includes(step);
  const inner = shapeOfKey(shape, step) ?? {};
  return { tree: entry?.value ?? tree, shape: inner, name: step, key: entry?.key, isOptional };
}

/** A hint to append to a type error, for the common mix-ups. */
function hintFor(tree: Tree, shape: Shape): string {
  if (tree.kind === 'map') return shape.type === 'array' ? ': start each item with "- "' : '';
  if (tree.kind === 'scalar') {
    const isCondition = shape.type === 'boolean' && /[<>=!.]/.test(textOf(tree) ?? '');
    return isCondition ? ': a condition goes in a binding, ${{ … }}' : '';
  }
  if (shape['x-role'] === 'node') return ': put several under the children of a row or column';
  const isPlainMap = shape.type === 'object' && !shape['x-expects'];
  return isPlainMap ? ': write "name: value" lines, without "- "' : '';
}

function reportValue({ tree, shape, name, key }: Target, problems: Problems): void {
  const branch = branchFor(shape, typeOfTree(tree));
  const words = branch.enum?.filter((word) => typeof word === 'string') ?? [];
  const text = textOf(tree);
  if (text !== undefined && closestMatch(text, words)) {
    problems.error(tree.place, describeUnknown(name.replace('each item of ', ''), text, words));
  } else if (isNull(tree)) {
    // An unquoted colour, which YAML read as a comment, was already reported by the parser.
    if (/^[ \t]*#[\da-f]{3}/i.test(tree.place.file.text.slice(tree.place.start))) return;
    problems.error(key ?? tree.place, `${name} is empty: it should be ${describeExpected(shape)}`);
  } else {
    const expected = describeExpected(
      shape['x-expects'] || tree.kind === 'scalar' ? shape : branch,
    );
    const hint = hintFor(tree, shape);
    problems.error(tree.place, `${name} should be ${expected}, not ${describeTree(tree)}${hint}`);
  }
}

/**
 * Whether to ignore a schema error. A binding may replace any value, an empty optional key counts
 * as absent, and a number may be written as text, as in `max: 16G`.
 */
function isTolerated({ tree, shape, isOptional }: Target): boolean {
  if (tree.kind !== 'scalar') return false;
  if (typeof tree.value !== 'string') return tree.value === null && isOptional;
  if (hasBinding(tree.value)) return true;
  const isNumeric = shape.type === 'number' || shape.type === 'integer';
  const number = isNumeric && !tree.value.includes(',') ? toNumber(tree.value) : null;
  return number !== null && coerce(number, shape, EMPTY_SCOPE) === number;
}

function reportError(
  root: Target,
  error: ValidationError,
  unknownKeys: readonly string[],
  problems: Problems,
): void {
  const steps = error.instancePath.split('/').slice(1);
  const target = steps
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce(descend, root);
  const { tree } = target;
  const known = Object.keys(branchFor(target.shape, 'object').properties ?? {});
  if (error.keyword === 'additionalProperties' && tree.kind === 'map') {
    const key = String(error.params.additionalProperty);
    problems.error(
      tree.entries.get(key)?.key ?? tree.place,
      describeUnknownKey(key, known, tree.entries),
    );
  } else if (error.keyword === 'required') {
    const missing = String(error.params.missingProperty);
    const written = [
      ...entriesOf(tree).map(([key]) => key),
      ...(target === root ? unknownKeys : []),
    ];
    const isMisspelt = written.some(
      (key) =>
        !known.includes(key) && (suggestKey(key, known) ?? parentKeyOf(key, known)) === missing,
    );
    if (!isMisspelt) problems.error(tree.place, `${target.name} needs "${missing}"`);
  } else if (error.keyword !== 'if') {
    if (isTolerated(target)) return;
    const hasOwnMessage = error.message && !DESCRIBED_KEYWORDS.includes(error.keyword);
    if (hasOwnMessage)
      problems.error(tree.place, `${target.name} ${error.message?.replace('NOT', 'not')}`);
    else reportValue(target, problems);
  }
}

/** Validates a map whose keys are divided among several shapes. `name` is its name in messages. */
export function validateMap(
  tree: MapTree,
  parts: readonly CompiledShape[],
  name: string,
  problems: Problems,
): void {
  const known = parts.flatMap(keysIn);
  const unknownKeys = [...tree.entries].filter(([key]) => !known.includes(key));
  for (const [key, entry] of unknownKeys)
    problems.error(entry.key, describeUnknownKey(key, known, tree.entries));
  const unknownNames = unknownKeys.map(([key]) => key);
  for (const part of parts) {
    const own = keysIn(part);
    const ownTree = filterKeys(tree, (key) => own.includes(key));
    if (part.validate(toPlain(ownTree))) continue;
    const root = { tree: ownTree, shape: part.shape, name, isOptional: false };
    for (const error of part.validate.errors?.slice(0, 1000) ?? []) {
      reportError(root, error, unknownNames, problems);
    }
  }
}
