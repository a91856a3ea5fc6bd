/** Compiles options to bindings that evaluate to their resolved values, guided by the schema. */
import { branchFor, type Shape, shapeOfKey } from '../../schema/shape.ts';
import {
  type Binding,
  cached,
  constant,
  derive,
  EMPTY_SCOPE,
  inputsOf,
  LOCAL_READ,
  readsOf,
  type Scope,
  THEME_READ,
} from '../expressions/binding.ts';
import { coerce, compactList, compactRecord } from '../expressions/coerce.ts';
import { hasBinding } from '../expressions/template.ts';
import { History } from '../formats/history.ts';
import { toNumber } from '../formats/number.ts';
import type { Text } from '../screen/text.ts';
import { withIntegerTypes } from './bind-integers.ts';
import { bindScalar } from './bind-scalar.ts';
import { bindSource } from './bind-source.ts';
import { warnConstantText, warnUnboundSource } from './check/lints.ts';
import type { CompileContext } from './compile-context.ts';
import { child, filterKeys, isNull, type MapTree, scalar, type Tree, toPlain } from './tree.ts';
import { typeOfTree } from './validate.ts';

const DATA: Shape = { 'x-role': 'data' };

const STATIC_OPTION_HINTS: Readonly<Record<string, string>> = {
  children: ': to repeat a node for each item of a list, use for-each',
  jq: ': give it the value with jq-vars: {name: "${{ … }}"}, and read that as $name',
};

/** Whether a value has no bindings, markup or long integers, and so needs no compiling. */
function isLiteral(tree: Tree): boolean {
  if (tree.kind === 'list') return tree.items.every(isLiteral);
  if (tree.kind === 'map') return [...tree.entries.values()].every(({ value }) => isLiteral(value));
  return typeof tree.value !== 'string' || !/\{|^-?\d{16,}$/.test(tree.value);
}

/** A tree's content as a string, for recognising the same definition after a reload. */
export function signatureOf(tree: Tree | undefined): string {
  return tree ? JSON.stringify(toPlain(tree)) : '';
}

export function bind(tree: Tree, shape: Shape, context: CompileContext): Binding {
  const itemName = shape['x-offers'];
  if (itemName) return bindPerItem(tree, shape, itemName, context);
  // A union's branch may be a bare type, with the role annotated on the union, so merge the two.
  const alternative = branchFor(shape, typeOfTree(tree));
  const branch = { ...shape, anyOf: undefined, ...alternative, default: shape.default };
  const role = branch['x-role'];
  if (role === 'node') {
    context.owner?.addChild(tree);
    return constant(null);
  }
  if (role === 'action') return constant(context.compilation.planActions(tree, context));
  if (role === 'tracked') return bindTracked(bind(tree, DATA, context), signatureOf(tree), context);
  if (tree.kind === 'scalar') {
    // A binding is written as text, but the type of its value chooses the branch: keep the union.
    const keepsUnion =
      hasBinding(tree.value) && shape.anyOf && !['text', 'shell'].includes(role ?? '');
    return cached(
      bindScalar(tree, keepsUnion ? shape : branch, context, (arg) => bind(arg, {}, context)),
    );
  }
  if (branch.type === undefined && isLiteral(tree)) return constant(toPlain(tree));
  if (tree.kind === 'map') {
    return cached(
      role === 'thresholds'
        ? bindThresholds(tree, branch, context)
        : withIntegerTypes(bindMap(tree, branch, context), tree),
    );
  }
  const items = tree.items.map((item) => bind(item, branch.items ?? innerShape(branch), context));
  const list: Binding = {
    reads: readsOf(items),
    evaluate(scope) {
      const values = items.map((item) => item.evaluate(scope));
      return branch.items ? compactList(values, branch) : values.map((value) => value ?? null);
    },
  };
  return cached(withIntegerTypes(list, tree));
}

/**
 * The shape of an untyped value's children. Inside display data, text at any depth takes markup.
 */
function innerShape(shape: Shape): Shape {
  return shape['x-role'] === 'data' ? DATA : {};
}

/**
 * Compiles a per-item option (`x-offers`) to a function of the item, which its bindings read as
 * `name`.
 */
function bindPerItem(tree: Tree, shape: Shape, name: string, context: CompileContext): Binding {
  warnConstantText(tree, shape, context);
  const localNames = [...context.localNames, name, 'index'];
  const inner = bind(tree, { ...shape, 'x-offers': undefined }, { ...context, localNames });
  const isUniform = !inner.reads.some(({ key }) => key === LOCAL_READ.key);
  // A condition displays nothing that it reads, so it may see a masked input's real value.
  // A series' label is displayed, though the other options of its source are sent, and so unmasked.
  const reader = (scope: Scope) =>
    (shape.type === 'boolean' && scope.readUnmasked) ||
    (name === 'labels' && scope.readMasked) ||
    scope.read;
  return cached({
    reads: inner.reads.filter(({ key }) => key !== LOCAL_READ.key || context.localNames.length > 0),
    evaluate(scope) {
      const itemScope = { ...scope, read: reader(scope), locals: scope.locals };
      const forItem = (item: unknown, index?: number): unknown => {
        // This runs for every record of a stream, where copying the scope would be most of the work.
        const isBare = name === 'row' && scope.locals === undefined && shape.type !== 'object';
        if (!isBare)
          return inner.evaluate({ ...itemScope, locals: { ...scope.locals, [name]: item, index } });
        itemScope.locals = { row: item, index };
        return inner.evaluate(itemScope);
      };
      if (name !== 'labels') return Object.assign(forItem, { isUniform });
      // A source is read anew when its options differ as JSON, which would leave out a function.
      const identity = [signatureOf(tree), inputsOf(inner.reads, scope)];
      return Object.assign(forItem, { isUniform, toJSON: () => identity });
    },
  });
}

/** Registers an input for history tracking, and pairs its value with that history. */
function bindTracked(binding: Binding, signature: string, { owner }: CompileContext): Binding {
  owner?.addTrackedInput({ binding, signature });
  return derive(binding, (value, scope) => ({
    value: value ?? null,
    history: scope.history?.(binding) ?? new History(),
  }));
}

function bindThresholds(tree: MapTree, shape: Shape, context: CompileContext): Binding {
  for (const [from, { key, value }] of tree.entries) {
    bind(value, shapeOfKey(shape, from) ?? {}, context);
    if (toNumber(from, '.') === null) {
      context.compilation.problems.error(
        key,
        `a threshold is a number and its style, as in 90: error; "${from}" is no number`,
      );
    }
  }
  return derive(bind(tree, {}, context), (value, scope) => coerce(value, shape, scope), [
    THEME_READ,
  ]);
}

function bindEntry(
  tree: MapTree,
  key: string,
  shape: Shape,
  context: CompileContext,
): Binding | undefined {
  const { problems } = context.compilation;
  const inner = shapeOfKey(shape, key) ?? (shape.properties ? undefined : innerShape(shape));
  if (!inner || inner['x-role'] === 'source') return undefined;
  const entry = tree.entries.get(key);
  const hasSource = key === 'data' && shape.properties?.source?.['x-role'] === 'source';
  const source = hasSource ? child(tree, 'source') : undefined;
  if (source && entry) problems.error(entry.key, 'give data or source, not both');
  if (source) {
    const binding = bindSource(source, context);
    // Same signature as `data: ${{ NAME }}`, so the history survives an edit from one form to the
    // other.
    const signature = JSON.stringify(`\${{ ${binding.reads[0]?.key} }}`);
    return inner['x-role'] === 'tracked' ? bindTracked(binding, signature, context) : binding;
  }
  if (!entry || isNull(entry.value)) {
    if (inner.default === undefined) return shape.type === undefined ? constant(null) : undefined;
    return bind(scalar(inner.default, tree.place), inner, context);
  }
  if (key === 'data' && shape.properties) warnUnboundSource(entry.value, inner, context);
  const binding = bind(entry.value, inner, context);
  const isLive =
    entry.value.kind === 'scalar' && binding.reads.some((read) => read.key !== THEME_READ.key);
  if (inner['x-static'] && isLive) {
    const hint = STATIC_OPTION_HINTS[key] ?? '';
    problems.error(
      entry.value.place,
      `${key} is settled when the file loads, and cannot be bound${hint}`,
    );
  }
  return binding;
}

/** Compiles a map's entries, skipping keys that the shape does not define. */
export function bindMap<Value = unknown>(
  tree: MapTree,
  shape: Shape,
  context: CompileContext,
): Binding<Value> {
  const keys = new Set([...tree.entries.keys(), ...Object.keys(shape.properties ?? {})]);
  const entries = [...keys].flatMap((key) => {
    const binding = bindEntry(tree, key, shape, context);
    return binding ? [{ key, binding }] : [];
  });
  const missing = shape.type === undefined ? null : undefined;
  return {
    reads: readsOf(entries.map(({ binding }) => binding)),
    // The cast is safe: `Value` comes from the same schema as `shape`, and each entry is coerced.
    evaluate: (scope) =>
      compactRecord(
        entries.map(({ key, binding }) => [key, binding.evaluate(scope) ?? missing]),
      ) as Value,
  };
}

/** Compiles just the `title` of a dashboard or a page. */
export function bindTitle(
  tree: MapTree,
  shape: Shape,
  context: CompileContext,
): Binding<Text | undefined> {
  const titled = filterKeys(tree, (key) => key === 'title');
  return derive(bindMap<{ title?: Text }>(titled, shape, context), ({ title }) => title);
}

/** Evaluates a text option at load time. Returns undefined if it depends on live data or fails. */
export function staticText(
  tree: MapTree,
  key: string,
  shape: Shape,
  context: CompileContext,
): string | undefined {
  const binding = bindEntry(tree, key, shape, context);
  try {
    const value = binding?.reads.length === 0 ? binding.evaluate(EMPTY_SCOPE) : undefined;
    return typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
}
