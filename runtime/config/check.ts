import {
  branchFor,
  type Checked,
  expectation,
  type Failure,
  jsonType,
  type Shape,
  shapeOfKey,
} from '../../schema/shape.ts';
import { EMPTY_SCOPE } from '../expressions/binding.ts';
import { conform } from '../expressions/conform.ts';
import { nearest, unknown } from '../expressions/mistake.ts';
import { hasBinding } from '../expressions/template.ts';
import { toNumber } from '../formats/number.ts';
import { homeOf, keyMeant, unknownKey } from './check/synonyms.ts';
import type { Place, Problems } from './problem.ts';
import { entriesOf, isNull, keep, type MapTree, type Tree, textOf, toPlain } from './tree.ts';

/** The keywords whose failures `expectation` covers. */
const WORDED = ['type', 'enum', 'anyOf', 'pattern', 'minimum', 'maximum'];

export function keysIn({ shape }: Checked): string[] {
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

interface Spot {
  readonly tree: Tree;
  readonly shape: Shape;
  /** What to call it in a message. */
  readonly name: string;
  readonly key?: Place;
  readonly isOptional: boolean;
}

function descend(spot: Spot, step: string): Spot {
  const { tree } = spot;
  const shape = branchFor(spot.shape, typeOfTree(tree));
  if (tree.kind === 'list') {
    const name = `each item of ${spot.name.replace('each item of ', '')}`;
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

/** How to turn what was written into what is wanted, for the usual mix-ups. */
function adviceFor(tree: Tree, shape: Shape): string {
  if (tree.kind === 'map') return shape.type === 'array' ? ': start each item with "- "' : '';
  if (tree.kind === 'scalar') {
    const isCondition = shape.type === 'boolean' && /[<>=!.]/.test(textOf(tree) ?? '');
    return isCondition ? ': a condition goes in a binding, ${{ … }}' : '';
  }
  if (shape['x-role'] === 'node') return ': put several under the children of a row or column';
  const isPlainMap = shape.type === 'object' && !shape['x-expects'];
  return isPlainMap ? ': write "name: value" lines, without "- "' : '';
}

function reportValue({ tree, shape, name, key }: Spot, problems: Problems): void {
  const branch = branchFor(shape, typeOfTree(tree));
  const words = branch.enum?.filter((word) => typeof word === 'string') ?? [];
  const text = textOf(tree);
  if (text !== undefined && nearest(text, words)) {
    problems.error(tree.place, unknown(name.replace('each item of ', ''), text, words));
  } else if (isNull(tree)) {
    // An unquoted colour, which YAML took for a comment, has been explained already.
    if (/^[ \t]*#[\da-f]{3}/i.test(tree.place.file.text.slice(tree.place.start))) return;
    problems.error(key ?? tree.place, `${name} is empty: it should be ${expectation(shape)}`);
  } else {
    const expected = expectation(shape['x-expects'] || tree.kind === 'scalar' ? shape : branch);
    const advice = adviceFor(tree, shape);
    problems.error(tree.place, `${name} should be ${expected}, not ${describeTree(tree)}${advice}`);
  }
}

/**
 * A binding may stand for any value, an optional key left empty counts as absent, and a number may be
 * written as text, as in `max: 16G`.
 */
function isExcused({ tree, shape, isOptional }: Spot): boolean {
  if (tree.kind !== 'scalar') return false;
  if (typeof tree.value !== 'string') return tree.value === null && isOptional;
  if (hasBinding(tree.value)) return true;
  const isNumeric = shape.type === 'number' || shape.type === 'integer';
  const number = isNumeric && !tree.value.includes(',') ? toNumber(tree.value) : null;
  return number !== null && conform(number, shape, EMPTY_SCOPE) === number;
}

function report(root: Spot, failure: Failure, strays: readonly string[], problems: Problems): void {
  const steps = failure.instancePath.split('/').slice(1);
  const spot = steps
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce(descend, root);
  const { tree } = spot;
  const known = Object.keys(branchFor(spot.shape, 'object').properties ?? {});
  if (failure.keyword === 'additionalProperties' && tree.kind === 'map') {
    const key = String(failure.params.additionalProperty);
    problems.error(tree.entries.get(key)?.key ?? tree.place, unknownKey(key, known, tree.entries));
  } else if (failure.keyword === 'required') {
    const missing = String(failure.params.missingProperty);
    const written = [...entriesOf(tree).map(([key]) => key), ...(spot === root ? strays : [])];
    const isMisspelt = written.some(
      (key) => !known.includes(key) && (keyMeant(key, known) ?? homeOf(key, known)) === missing,
    );
    if (!isMisspelt) problems.error(tree.place, `${spot.name} needs "${missing}"`);
  } else if (failure.keyword !== 'if') {
    if (isExcused(spot)) return;
    const isForeign = failure.message && !WORDED.includes(failure.keyword);
    if (isForeign)
      problems.error(tree.place, `${spot.name} ${failure.message?.replace('NOT', 'not')}`);
    else reportValue(spot, problems);
  }
}

/** Validates a map whose keys are shared out among several shapes, and reports in the user's words. */
export function check(
  tree: MapTree,
  parts: readonly Checked[],
  name: string,
  problems: Problems,
): void {
  const known = parts.flatMap(keysIn);
  const strays = [...tree.entries].filter(([key]) => !known.includes(key));
  for (const [key, entry] of strays)
    problems.error(entry.key, unknownKey(key, known, tree.entries));
  const strayKeys = strays.map(([key]) => key);
  for (const part of parts) {
    const own = keysIn(part);
    const ownTree = keep(tree, (key) => own.includes(key));
    if (part.validate(toPlain(ownTree))) continue;
    const root = { tree: ownTree, shape: part.shape, name, isOptional: false };
    for (const failure of part.validate.errors?.slice(0, 1000) ?? []) {
      report(root, failure, strayKeys, problems);
    }
  }
}
