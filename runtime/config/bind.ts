/** Compiles written options to a binding that gives them resolved. The schema says how to read each. */
import { branchFor, type Shape, shapeOfKey } from '../../schema/shape.ts';
import {
  type Binding,
  cached,
  constant,
  derive,
  EMPTY_SCOPE,
  LOCAL_READ,
  readsOf,
  type Scope,
  THEME_READ,
} from '../expressions/binding.ts';
import { completeList, completeRecord, conform } from '../expressions/conform.ts';
import { hasBinding } from '../expressions/template.ts';
import { History } from '../formats/history.ts';
import { toNumber } from '../formats/number.ts';
import type { Text } from '../screen/text.ts';
import { bindScalar } from './bind-scalar.ts';
import { bindSource } from './bind-source.ts';
import { noticeUnboundSource, noticeUniformText } from './check/slips.ts';
import { typeOfTree } from './check.ts';
import type { Setting } from './setting.ts';
import { child, isNull, keep, type MapTree, scalar, type Tree, toPlain } from './tree.ts';

const DATA: Shape = { 'x-role': 'data' };

const INSTEAD_OF_BINDING: Readonly<Record<string, string>> = {
  children: ': to repeat a node for each item of a list, use for-each',
  jq: ': give it the value in its input, as in data: {rows: "${{ a }}", wanted: "${{ b }}"}',
};

/** Whether a value has neither bindings nor markup, and so needs no compiling. */
function isInert(tree: Tree): boolean {
  if (tree.kind === 'list') return tree.items.every(isInert);
  if (tree.kind === 'map') return [...tree.entries.values()].every(({ value }) => isInert(value));
  return typeof tree.value !== 'string' || !tree.value.includes('{');
}

export function signatureOf(tree: Tree | undefined): string {
  return tree ? JSON.stringify(toPlain(tree)) : '';
}

export function bind(tree: Tree, shape: Shape, setting: Setting): Binding {
  const offers = shape['x-offers'];
  if (offers) return bindOffered(tree, shape, offers, setting);
  // An alternative may be a bare type, whose role stands on the union around it.
  const alternative = branchFor(shape, typeOfTree(tree));
  const branch = { ...shape, anyOf: undefined, ...alternative, default: shape.default };
  const role = branch['x-role'];
  if (role === 'node') {
    setting.owner?.addChild(tree);
    return constant(null);
  }
  if (role === 'action') return constant(setting.project.planActions(tree, setting));
  if (role === 'tracked') return track(bind(tree, DATA, setting), signatureOf(tree), setting);
  if (tree.kind === 'scalar') {
    // An alternative is chosen by the bound value's type, not by the binding's being text.
    const isOpen = hasBinding(tree.value) && shape.anyOf && !['text', 'shell'].includes(role ?? '');
    return cached(
      bindScalar(tree, isOpen ? shape : branch, setting, (arg) => bind(arg, {}, setting)),
    );
  }
  if (branch.type === undefined && isInert(tree)) return constant(toPlain(tree));
  if (tree.kind === 'map') {
    return cached(
      role === 'thresholds'
        ? bindThresholds(tree, branch, setting)
        : bindMap(tree, branch, setting),
    );
  }
  const items = tree.items.map((item) => bind(item, branch.items ?? innerShape(branch), setting));
  return cached({
    reads: readsOf(items),
    evaluate(scope) {
      const values = items.map((item) => item.evaluate(scope));
      return branch.items ? completeList(values, branch) : values.map((value) => value ?? null);
    },
  });
}

/** Within data for the screen, text at any depth takes markup. */
function innerShape(shape: Shape): Shape {
  return shape['x-role'] === 'data' ? DATA : {};
}

function bindOffered(tree: Tree, shape: Shape, name: string, setting: Setting): Binding {
  noticeUniformText(tree, shape, setting);
  const offered = [...setting.offered, name, 'index'];
  const inner = bind(tree, { ...shape, 'x-offers': undefined }, { ...setting, offered });
  const isUniform = !inner.reads.some(({ key }) => key === LOCAL_READ.key);
  // A condition shows nothing of what it reads, so it may know what a masked input holds.
  const reader = ({ read, reveal }: Scope) => (shape.type === 'boolean' && reveal) || read;
  return cached({
    reads: inner.reads.filter(({ key }) => key !== LOCAL_READ.key || setting.offered.length > 0),
    evaluate(scope) {
      const forItem = (item: unknown, index?: number): unknown =>
        inner.evaluate({
          ...scope,
          read: reader(scope),
          locals: { ...scope.locals, [name]: item, index },
        });
      return Object.assign(forItem, { isUniform });
    },
  });
}

function track(binding: Binding, signature: string, { owner }: Setting): Binding {
  owner?.addTrack({ binding, signature });
  return derive(binding, (value, scope) => ({
    value: value ?? null,
    history: scope.history?.(binding) ?? new History(),
  }));
}

function bindThresholds(tree: MapTree, shape: Shape, setting: Setting): Binding {
  for (const [from, { key, value }] of tree.entries) {
    bind(value, shapeOfKey(shape, from) ?? {}, setting);
    if (toNumber(from, '.') === null) {
      setting.project.problems.error(
        key,
        `a threshold is a number and its style, as in 90: error; "${from}" is no number`,
      );
    }
  }
  return derive(bind(tree, {}, setting), (value, scope) => conform(value, shape, scope), [
    THEME_READ,
  ]);
}

function bindEntry(
  tree: MapTree,
  key: string,
  shape: Shape,
  setting: Setting,
): Binding | undefined {
  const { problems } = setting.project;
  const inner = shapeOfKey(shape, key) ?? (shape.properties ? undefined : innerShape(shape));
  if (!inner || inner['x-role'] === 'source') return undefined;
  const entry = tree.entries.get(key);
  const hasSource = key === 'data' && shape.properties?.source?.['x-role'] === 'source';
  const source = hasSource ? child(tree, 'source') : undefined;
  if (source && entry) problems.error(entry.key, 'give data or source, not both');
  if (source) {
    const binding = bindSource(source, setting);
    // The same as for `data: ${{ NAME }}`, so a history outlives a change from one to the other.
    const signature = JSON.stringify(`\${{ ${binding.reads[0]?.key} }}`);
    return inner['x-role'] === 'tracked' ? track(binding, signature, setting) : binding;
  }
  if (!entry || isNull(entry.value)) {
    if (inner.default === undefined) return shape.type === undefined ? constant(null) : undefined;
    return bind(scalar(inner.default, tree.place), inner, setting);
  }
  if (key === 'data' && shape.properties) noticeUnboundSource(entry.value, inner, setting);
  const binding = bind(entry.value, inner, setting);
  const isLive =
    entry.value.kind === 'scalar' && binding.reads.some((read) => read.key !== THEME_READ.key);
  if (inner['x-static'] && isLive) {
    const advice = INSTEAD_OF_BINDING[key] ?? '';
    problems.error(
      entry.value.place,
      `${key} is settled when the file loads, and cannot be bound${advice}`,
    );
  }
  return binding;
}

/** Compiles the keys of a map that the shape knows. */
export function bindMap<Value = unknown>(
  tree: MapTree,
  shape: Shape,
  setting: Setting,
): Binding<Value> {
  const keys = new Set([...tree.entries.keys(), ...Object.keys(shape.properties ?? {})]);
  const entries = [...keys].flatMap((key) => {
    const binding = bindEntry(tree, key, shape, setting);
    return binding ? [{ key, binding }] : [];
  });
  const missing = shape.type === undefined ? null : undefined;
  return {
    reads: readsOf(entries.map(({ binding }) => binding)),
    // The schema that gave the shape also gives `Value`, and each entry is conformed to its part.
    evaluate: (scope) =>
      completeRecord(
        entries.map(({ key, binding }) => [key, binding.evaluate(scope) ?? missing]),
      ) as Value,
  };
}

/** Compiles just the `title` of a dashboard or a page. */
export function bindTitle(
  tree: MapTree,
  shape: Shape,
  setting: Setting,
): Binding<Text | undefined> {
  const titled = keep(tree, (key) => key === 'title');
  return derive(bindMap<{ title?: Text }>(titled, shape, setting), ({ title }) => title);
}

/** The text of an option that is settled when the file loads. */
export function staticText(
  tree: MapTree,
  key: string,
  shape: Shape,
  setting: Setting,
): string | undefined {
  const binding = bindEntry(tree, key, shape, setting);
  try {
    const value = binding?.reads.length === 0 ? binding.evaluate(EMPTY_SCOPE) : undefined;
    return typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
}
