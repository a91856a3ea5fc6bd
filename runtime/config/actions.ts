/** Compiles the actions of keys, events and alerts. */
import { checks } from '../../schema/generated/checks.js';
import { type ActionPlan, Actions, readsOfAction } from '../expressions/actions.ts';
import { derive, LOCAL_READ } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { bindMap } from './bind.ts';
import { bindItems, withItemLocals } from './bind-items.ts';
import { checkKind } from './check/kind-key.ts';
import { warnValuesAsCode } from './check/values-as-code.ts';
import { type CompileContext, collectQuery, type Reference } from './compile-context.ts';
import { repeatKey } from './resolve-names.ts';
import {
  child,
  entriesOf,
  filterKeys,
  isTrue,
  itemsOf,
  type MapTree,
  scalar,
  type Tree,
  textOf,
  withValues,
} from './tree.ts';

const COMMAND_KINDS = ['run', 'exec', 'test'];

/** For the kinds of action whose value is a name: what that name refers to. */
const REFERENCE_KINDS: Readonly<Record<string, Reference['what']>> = {
  refresh: 'source',
  start: 'source',
  stop: 'source',
  restart: 'source',
  page: 'page',
  focus: 'widget id',
  dialog: 'dialog',
  theme: 'theme',
};

/**
 * Collects the names that an action refers to, to be checked once the whole dashboard is compiled.
 */
function collectReferences(tree: MapTree, kind: string, { compilation }: CompileContext): void {
  const what = REFERENCE_KINDS[kind];
  for (const item of what ? itemsOf(child(tree, kind)) : []) {
    const name = textOf(item);
    if (what && name !== undefined && !hasBinding(name) && !isTrue(item))
      compilation.references.push({ what, name, place: item.place });
  }
  for (const [key, entry] of kind === 'set' ? entriesOf(child(tree, kind)) : []) {
    const target = parseSetTarget(key);
    compilation.references.push({
      what: target.group === 'vars' ? 'var' : 'widget id',
      name: target.name,
      place: entry.key,
    });
  }
}

/** Parses a key of `set`: `repo` and `vars.repo` name a var, `widgets.search` an input. */
export function parseSetTarget(key: string): { group: 'vars' | 'widgets'; name: string } {
  const [, id] = /^widgets\.(\w+)(?:\.value)?$/.exec(key) ?? [];
  return id === undefined
    ? { group: 'vars', name: key.replace(/^vars\./, '') }
    : { group: 'widgets', name: id };
}

/** A default label. A command shows only its program, as the arguments may be private. */
function summaryOf(tree: MapTree, kind: string): string {
  if (kind === 'sql') return 'Run SQL';
  const written = textOf(itemsOf(child(tree, kind))[0]) ?? '';
  const isCommand = COMMAND_KINDS.includes(kind);
  const [program = ''] = /^[\w./-]+(?=\s|$)/.exec(written) ?? [];
  const isName = kind in REFERENCE_KINDS && !isTrue(child(tree, kind)) && !hasBinding(written);
  const object = isCommand ? program : isName ? written : '';
  return `${kind.charAt(0).toUpperCase()}${kind.slice(1)} ${object}`.trim();
}

/** Replaces `confirm: true` with the default prompt, and removes `confirm: false`. */
function withConfirmPrompt(tree: MapTree): MapTree {
  const entry = tree.entries.get('confirm');
  if (entry?.value.kind !== 'scalar' || typeof entry.value.value !== 'boolean') return tree;
  if (!entry.value.value) return filterKeys(tree, (key) => key !== 'confirm');
  return withValues(tree, { confirm: scalar('Are you sure?', entry.value.place) });
}

/** `label` and `confirm` are for the whole list, where `item` would mislead by naming the selection. */
function planForEach(
  items: Tree,
  tree: MapTree,
  context: CompileContext,
): Pick<ActionPlan, 'common' | 'forEach'> {
  const { shape } = checks.shared.action;
  const condition = filterKeys(tree, (key) => key === 'when');
  const when = derive(
    bindMap<{ when?: boolean }>(condition, shape, withItemLocals(context)),
    (common) => common.when === true,
  );
  const isPerItem = when.reads.some(({ key }) => key === LOCAL_READ.key);
  const once = isPerItem ? filterKeys(tree, (key) => key !== 'when') : tree;
  // Declared as a repeat's name, `item` shows up among the reads.
  const common = bindMap(once, shape, {
    ...context,
    localNames: context.localNames.filter((name) => name !== 'item'),
    repeatNames: [...context.repeatNames, 'item'],
  });
  const readsItem = common.reads.some(({ key }) => key === repeatKey('item'));
  if (readsItem && !context.repeatNames.includes('item')) {
    context.compilation.problems.error(
      (child(tree, 'confirm') ?? tree).place,
      'with for-each, confirm and label are for the whole list, and cannot read item',
    );
  }
  return { common, forEach: { items: bindItems(items, context), when } };
}

/**
 * Compiles an action, or a list of them. Their bindings may also read `row`, `item` and `value`.
 */
export function planActions(tree: Tree, outer: CompileContext): Actions {
  const { compilation, repeatNames } = outer;
  const localNames = [...outer.localNames, 'row', 'item', 'value'].filter(
    (name) => !repeatNames.includes(name),
  );
  const context = { ...outer, localNames, owner: undefined };
  const steps = itemsOf(tree).flatMap((item): ActionPlan[] => {
    if (item.kind !== 'map') {
      const word = textOf(item) ?? '';
      const example = Object.hasOwn(checks.actions, word)
        ? `{${word}: true}`
        : '{run: make} or {quit: true}';
      compilation.problems.error(item.place, `an action is a map, such as ${example}`);
      return [];
    }
    const match = checkKind(
      item,
      'an action',
      checks.actions,
      checks.shared.action,
      compilation.problems,
    );
    if (!match) return [];
    collectReferences(match.tree, match.kind, context);
    if (COMMAND_KINDS.includes(match.kind))
      warnValuesAsCode(child(match.tree, match.kind), compilation);
    if (match.kind === 'sql') collectQuery(match.tree, true, compilation);
    const items = child(match.tree, 'for-each');
    const common = filterKeys(withConfirmPrompt(match.tree), (key) => key !== 'for-each');
    return [
      {
        kind: match.kind,
        summary: summaryOf(match.tree, match.kind),
        options: bindMap(match.tree, match.own.shape, items ? withItemLocals(context) : context),
        ...(items
          ? planForEach(items, common, context)
          : { common: bindMap(common, checks.shared.action.shape, context) }),
      },
    ];
  });
  outer.actionReads?.push(...steps.flatMap(readsOfAction));
  return new Actions(steps);
}
