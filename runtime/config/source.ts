import { checks } from '../../schema/generated/checks.js';
import { either } from '../../schema/shape.ts';
import type { Read } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import type { Decimal } from '../formats/number.ts';
import { bindMap, signatureOf } from './bind.ts';
import { check, keyMeant, keysIn, unknownKey } from './check.ts';
import type { SourcePlan } from './plan.ts';
import type { Project, Setting } from './setting.ts';
import { child, keep, type MapTree, type Tree, textOf } from './tree.ts';

function ownDecimal(source: Tree | undefined): Decimal | undefined {
  const mark = textOf(child(source, 'decimal'));
  return mark === '.' || mark === ',' ? mark : undefined;
}

/** The decimal mark of the first source read that names one. It follows that source's text around. */
export function decimalOf(reads: readonly Read[], { sources }: Project): Decimal | undefined {
  return reads.map(({ key }) => ownDecimal(sources.get(key))).find(Boolean);
}

function reportNoKind(tree: MapTree, kinds: readonly string[], { problems }: Project): void {
  const misspelt = [...tree.entries].find(([key]) => kinds.includes(keyMeant(key, kinds) ?? ''));
  if (misspelt) problems.error(misspelt[1].key, unknownKey(misspelt[0], kinds));
  else problems.error(tree.place, `a source needs one of ${either(kinds)}`);
}

/** Options that are sound one by one, but not together. */
function checkCombination(tree: MapTree, { problems }: Project): void {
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
  if (init && textOf(child(tree, 'stream')) === 'true')
    problems.error(init.place, 'give init or stream, not both');
}

export function planSource(name: string, tree: MapTree, outer: Setting): SourcePlan | undefined {
  const { project } = outer;
  const setting = { ...outer, owner: undefined };
  const kinds = Object.keys(checks.sources);
  const [first, ...others] = [...tree.entries].filter(([key]) => kinds.includes(key));
  const kind = first?.[0];
  const own = checks.sources[kind ?? ''];
  if (kind === undefined || !own) {
    reportNoKind(tree, kinds, project);
    return undefined;
  }
  const rivals = others.filter(([key]) => !keysIn(own).includes(key));
  for (const [key, entry] of rivals) {
    project.problems.error(
      entry.key,
      `a source has one kind, but this has both ${kind} and ${key}`,
    );
  }
  const parts = [own, checks.shared.source];
  const single = keep(tree, (key) => !rivals.some(([rival]) => rival === key));
  check(single, parts, `a ${kind} source`, project.problems);
  checkCombination(single, project);
  const options = bindMap(single, own.shape, setting);
  return {
    name,
    kind,
    options,
    common: bindMap(single, checks.shared.source.shape, setting),
    decimal: ownDecimal(tree) ?? decimalOf(options.reads, project) ?? outer.decimal,
    signature: signatureOf(tree),
  };
}
