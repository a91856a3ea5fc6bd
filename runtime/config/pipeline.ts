/** Validates and compiles a source's `pipeline` and `jq-vars`. */
import { checks } from '../../schema/generated/checks.js';
import { IDENTIFIER } from '../../schema/names.ts';
import type { StepName } from '../../schema/pipeline.ts';
import { branchFor, type Shape } from '../../schema/shape.ts';
import { parseAggregate } from '../expressions/aggregate.ts';
import { type Binding, constant, readsOf } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { messageOf } from '../formats/data-error.ts';
import { bind } from './bind.ts';
import { groupsPastReadings } from './check/group-input.ts';
import type { CompileContext } from './compile-context.ts';
import type { StepPlan } from './plan.ts';
import type { Problems } from './problem.ts';
import {
  child,
  entriesOf,
  isNull,
  itemsOf,
  type MapTree,
  type Tree,
  textOf,
  toPlain,
} from './tree.ts';

/** A field of `row`, unless a `??` after it allows for its absence. */
const ROW_FIELD = /\brow\.([\w.]+)\b(?![\w.]|\s*\?\?)/g;

function stepShapes(): Readonly<Record<string, Shape>> {
  const item = checks.shared.source.shape.properties?.pipeline?.items ?? {};
  return branchFor(item, 'object').properties ?? {};
}

function isStepName(name: string): name is StepName {
  return Object.hasOwn(stepShapes(), name);
}

function rowFieldsIn(tree: Tree): string[] {
  const paths = [...JSON.stringify(toPlain(tree)).matchAll(ROW_FIELD)].map(([, path = '']) => path);
  const computed = entriesOf(tree).map(([name]) => name);
  return paths
    .map((path) => path.replace(/\.length$/, ''))
    .filter((path) => !computed.includes(path.split('.')[0] ?? ''));
}

function checkGroup(group: Tree, problems: Problems): void {
  for (const [, { value }] of entriesOf(child(group, 'values'))) {
    const text = textOf(value);
    try {
      if (text !== undefined && !hasBinding(text)) parseAggregate(text);
    } catch (error) {
      problems.error(value.place, messageOf(error));
    }
  }
  const time = child(group, 'time');
  if (time && !child(group, 'bucket') && !child(group, 'window'))
    problems.error(time.place, 'time has an effect only with bucket or window');
}

function bindJqVars(source: MapTree, context: CompileContext): Binding {
  const vars = child(source, 'jq-vars');
  for (const [name, { key }] of entriesOf(vars)) {
    if (!IDENTIFIER.test(name))
      context.compilation.problems.error(
        key,
        `jq cannot name a variable "${name}": use letters, digits and _`,
      );
  }
  return vars ? bind(vars, {}, context) : constant(undefined);
}

function planJq(program: Tree, vars: Binding, context: CompileContext): StepPlan {
  const text = bind(program, stepShapes().jq ?? {}, context);
  if (text.reads.length > 0)
    context.compilation.problems.error(
      program.place,
      'a jq program cannot be bound: give it the value with jq-vars',
    );
  const options: Binding = {
    reads: readsOf([text, vars]),
    evaluate: (scope) => ({ program: text.evaluate(scope), vars: vars.evaluate(scope) }),
  };
  return { name: 'jq', options };
}

function planStep(item: Tree, vars: Binding, context: CompileContext): StepPlan | undefined {
  const { problems } = context.compilation;
  const word = textOf(item);
  if (word === 'rate' || word === 'delta') return { name: word, options: constant({}) };
  if (hasBinding(word))
    problems.error(item.place, 'a step is settled when the file loads: bind its options');
  const [first, second] = entriesOf(item).filter(([name]) => isStepName(name));
  if (second)
    problems.error(second[1].key, `a step has one key: start another with "- ${second[0]}:"`);
  if (!first || !isStepName(first[0])) {
    if (item.kind === 'map' && item.entries.size === 0)
      problems.error(item.place, 'this step is empty');
    return undefined;
  }
  const [name, { key, value }] = [first[0], first[1]];
  if (isNull(value)) {
    if (name === 'rate' || name === 'delta') return { name, options: constant({}) };
    problems.error(key, `${name} is empty`);
    return undefined;
  }
  if (name === 'jq') return planJq(value, vars, context);
  if (name === 'group') checkGroup(value, problems);
  return {
    name,
    options: bind(value, stepShapes()[name] ?? {}, context),
    rowFields: name === 'where' || name === 'compute' ? rowFieldsIn(value) : undefined,
    hasWindow: name === 'group' && child(value, 'window') !== undefined,
    needsPast: name === 'group' && groupsPastReadings(value),
  };
}

/**
 * A source's own `jq` is the first step if it has `jq-vars`, so that a change in those runs the program
 * again without reading the source again. `ownJq` is that program.
 */
export function planPipeline(
  source: MapTree,
  ownJq: Tree | undefined,
  outer: CompileContext,
): StepPlan[] {
  const [pipeline, written] = [child(source, 'pipeline'), source.entries.get('jq-vars')];
  const { problems } = outer.compilation;
  const context = { ...outer, jqVars: entriesOf(written?.value).map(([name]) => name) };
  const vars = bindJqVars(source, context);
  if (pipeline && hasBinding(textOf(pipeline)))
    problems.error(
      pipeline.place,
      "pipeline is settled when the file loads: bind its steps' options",
    );
  const steps = [
    ...(ownJq ? [planJq(ownJq, vars, context)] : []),
    ...itemsOf(pipeline).flatMap((item) => planStep(item, vars, context) ?? []),
  ];
  if (written && !steps.some(({ name }) => name === 'jq'))
    problems.error(written.key, 'jq-vars has an effect only with jq');
  return steps;
}
