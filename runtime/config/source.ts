/** Validates and compiles source definitions. */
import { checks } from '../../schema/generated/checks.js';
import { IDENTIFIER } from '../../schema/names.ts';
import { joinWithOr } from '../../schema/shape.ts';
import type { Binding, Read } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import type { Decimal } from '../formats/number.ts';
import { bindMap, signatureOf } from './bind.ts';
import { checkControlOptions } from './check/control-options.ts';
import { checkGroupInput, originName } from './check/group-input.ts';
import { warnTextCells } from './check/jq-cell-types.ts';
import { checkKind } from './check/kind-key.ts';
import { checkQueryOptions } from './check/query-options.ts';
import { bindCommandSource } from './command-source.ts';
import { type Compilation, type CompileContext, collectQuery } from './compile-context.ts';
import { planPipeline } from './pipeline.ts';
import type { SourcePlan } from './plan.ts';
import type { Place } from './problem.ts';
import { warnUnchecked } from './registry.ts';
import { RESERVED_NAMES } from './resolve-names.ts';
import { planForEach } from './source-for-each.ts';
import {
  child,
  entriesOf,
  filterKeys,
  isTrue,
  type MapTree,
  mapOf,
  scalar,
  type Tree,
  textOf,
} from './tree.ts';

const TABLES = ['csv', 'columns'];
const FORMAT_OPTIONS = { separator: ['csv'], header: TABLES, skip: TABLES, types: TABLES };

function ownDecimal(source: Tree | undefined): Decimal | undefined {
  const mark = textOf(child(source, 'decimal'));
  return mark === '.' || mark === ',' || mark === 'any' ? mark : undefined;
}

/**
 * The decimal mark of the first source in `reads` that sets one. Whatever reads a source inherits
 * its mark.
 */
export function decimalOf(reads: readonly Read[], { sources }: Compilation): Decimal | undefined {
  return reads.map(({ key }) => ownDecimal(sources.get(key))).find(Boolean);
}

/** Reports options that are each valid, but not together. */
function checkCombination(tree: MapTree, { problems }: Compilation): void {
  const [parse, pattern, init] = ['parse', 'pattern', 'init'].map((key) => child(tree, key));
  const format = textOf(parse) ?? 'auto';
  if (parse && format === 'regex' && !pattern)
    problems.error(parse.place, 'parse: regex needs a pattern');
  if (pattern && format !== 'regex' && !hasBinding(format)) {
    problems.error(pattern.place, 'pattern has an effect only with parse: regex');
  } else if (pattern && !/\(\?P?<\w|\$\{\{/.test(textOf(pattern) ?? '(?<x')) {
    problems.error(
      pattern.place,
      'a pattern needs a named group for each field, such as (?<name>\\S+)',
    );
  }
  for (const [key, formats] of Object.entries(FORMAT_OPTIONS)) {
    const place = tree.entries.get(key)?.key;
    if (place && !['auto', ...formats].includes(format) && !hasBinding(format))
      problems.error(place, `${key} has an effect only with parse: ${joinWithOr(formats)}`);
  }
  const [fromStart, follow] = [child(tree, 'from-start'), child(tree, 'follow')];
  if (fromStart && isTrue(fromStart) && !isTrue(follow) && !hasBinding(textOf(follow)))
    problems.error(fromStart.place, 'from-start has an effect only with follow: true');
  const concurrency = tree.entries.get('concurrency');
  if (concurrency && !child(tree, 'for-each') && !child(tree, 'file'))
    problems.error(concurrency.key, 'concurrency has an effect only with for-each or a glob');
  if (init && isTrue(child(tree, 'stream')))
    problems.error(init.place, 'give init or stream, not both');
}

function checkNetworkCombination(tree: MapTree, { problems }: Compilation): void {
  const [auth, pages, step] = ['auth', 'pages', 'step'].map((key) => child(tree, key));
  const bearer = child(auth, 'bearer');
  if (bearer && (child(auth, 'username') || child(auth, 'password')))
    problems.error(bearer.place, 'give bearer, or username and password, not both');
  if (pages && isTrue(child(tree, 'stream')))
    problems.error(pages.place, 'give pages or stream, not both');
  if (step && !child(tree, 'range'))
    problems.error(step.place, 'step has an effect only with range');
}

export function planSource(
  name: string,
  tree: MapTree,
  outer: CompileContext,
): SourcePlan | undefined {
  const { compilation } = outer;
  const context = { ...outer, owner: undefined };
  const { sources: kinds, isPartial } = compilation.registry;
  if (isPartial && ![...tree.entries.keys()].some((key) => Object.hasOwn(kinds, key))) {
    warnUnchecked('this source', tree.place, compilation.problems);
    return planSource(name, mapOf({ data: scalar(null, tree.place) }, tree.place), outer);
  }
  const match = checkKind(tree, 'a source', kinds, checks.shared.source, compilation.problems);
  if (!match) return undefined;
  const { kind, own, tree: single } = match;
  checkCombination(single, compilation);
  checkNetworkCombination(single, compilation);
  checkControlOptions(single, kind, compilation.problems);
  warnTextCells(single, compilation);
  checkGroupInput(single, compilation);
  // A plugin may have a kind of this name too.
  if (own === checks.sources.sql) collectQuery(single, false, compilation);
  if (own === checks.sources.prometheus || own === checks.sources.loki)
    checkQueryOptions(single, compilation);
  const bindOptions = (inner: CompileContext): Binding =>
    kind === 'command'
      ? bindCommandSource(single, own.shape, inner)
      : bindMap(single, own.shape, inner);
  const list = child(single, 'for-each');
  const reading = list
    ? planForEach(single, list, context, bindOptions)
    : planReading(single, context, bindOptions(context));
  return {
    ...reading,
    name,
    kind,
    setsKeep: child(single, 'keep') !== undefined,
    decimal: ownDecimal(tree) ?? decimalOf(reading.options.reads, compilation) ?? outer.decimal,
    signature: signatureOf(tree),
  };
}

/** The keys with which a derived source passes its input to its pipeline as it is. */
const DIRECT_KEYS = ['data', 'pipeline', 'jq-vars', 'keep', 'decimal'];

function planReading(
  single: MapTree,
  context: CompileContext,
  options: Binding,
): Omit<SourcePlan, 'name' | 'kind' | 'setsKeep' | 'decimal' | 'signature'> {
  const ownJq = child(single, 'jq-vars') && child(single, 'jq');
  const stepKeys = ['pipeline', 'jq-vars', ...(ownJq ? ['jq'] : [])];
  const isStepKey = (key: string): boolean => stepKeys.includes(key);
  const sole = originName(single);
  const pipeline = planPipeline(single, ownJq, context);
  const isDirect = [...single.entries.keys()].every((key) => DIRECT_KEYS.includes(key));
  return {
    pipeline,
    pipelineSignature: signatureOf(filterKeys(single, isStepKey)),
    origin: options.reads.find(({ key }) => key === sole)?.key,
    pipesOrigin: sole !== undefined && isDirect && pipeline.length > 0,
    options,
    common: bindMap(
      filterKeys(single, (key) => !isStepKey(key)),
      checks.shared.source.shape,
      context,
    ),
  };
}

function checkSourceName(name: string, place: Place, { problems }: Compilation): void {
  if (RESERVED_NAMES.includes(name)) {
    problems.error(place, `a source cannot be called "${name}": in a binding that name is taken`);
  } else if (!IDENTIFIER.test(name)) {
    const why = name.includes('-') ? 'would read it as a subtraction' : 'could not name it';
    const better = name.replace(/\W+/g, '_').replace(/^(?=\d|$)/, '_');
    problems.error(place, `a source cannot be called "${name}": a binding ${why}. Use "${better}"`);
  }
}

export function planSources(top: MapTree, context: CompileContext): SourcePlan[] {
  const { compilation } = context;
  return entriesOf(child(top, 'sources')).flatMap(([name, { key, value }]) => {
    checkSourceName(name, key, compilation);
    if (hasBinding(textOf(value))) {
      compilation.problems.error(
        value.place,
        `to derive a source, write {data: "${textOf(value)}"}`,
      );
    }
    return (value.kind === 'map' && planSource(name, value, context)) || [];
  });
}
