import { checks } from '../../schema/generated/checks.js';
import { type ActionPlan, Actions } from '../expressions/actions.ts';
import { readsOf } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { bindMap } from './bind.ts';
import { checkMarked } from './check/kinds.ts';
import type { Mention, Setting } from './setting.ts';
import {
  child,
  entriesOf,
  isTrue,
  itemsOf,
  keep,
  type MapTree,
  scalar,
  type Tree,
  textOf,
  withValues,
} from './tree.ts';

/** What the value of each of these kinds of action names. */
const NAMES: Readonly<Record<string, Mention['what']>> = {
  refresh: 'source',
  page: 'page',
  focus: 'widget id',
  dialog: 'dialog',
  theme: 'theme',
};

/** Notes what an action names, to be checked once the whole dashboard is known. */
function noteMentions(tree: MapTree, kind: string, { project }: Setting): void {
  const what = NAMES[kind];
  for (const item of what ? itemsOf(child(tree, kind)) : []) {
    const name = textOf(item);
    if (what && name !== undefined && !hasBinding(name) && !isTrue(item))
      project.mentions.push({ what, name, place: item.place });
  }
  for (const [key, entry] of kind === 'set' ? entriesOf(child(tree, kind)) : []) {
    const target = setTarget(key);
    project.mentions.push({
      what: target.group === 'vars' ? 'var' : 'widget id',
      name: target.name,
      place: entry.key,
    });
  }
}

/** What a key of `set` names: `repo` and `vars.repo` a var, `widgets.search` an input. */
export function setTarget(key: string): { group: 'vars' | 'widgets'; name: string } {
  const [, id] = /^widgets\.(\w+)(?:\.value)?$/.exec(key) ?? [];
  return id === undefined
    ? { group: 'vars', name: key.replace(/^vars\./, '') }
    : { group: 'widgets', name: id };
}

/** Of a command only the program is named, as the rest may not be for every viewer. */
function summaryOf(tree: MapTree, kind: string): string {
  const written = textOf(itemsOf(child(tree, kind))[0]) ?? '';
  const isCommand = ['run', 'exec', 'test'].includes(kind);
  const [program = ''] = /^[\w./-]+(?=\s|$)/.exec(written) ?? [];
  const isName = kind in NAMES && !isTrue(child(tree, kind)) && !hasBinding(written);
  const object = isCommand ? program : isName ? written : '';
  return `${kind.charAt(0).toUpperCase()}${kind.slice(1)} ${object}`.trim();
}

/** `confirm: true` asks a stock question, and `confirm: false` none. */
function withQuestion(tree: MapTree): MapTree {
  const entry = tree.entries.get('confirm');
  if (entry?.value.kind !== 'scalar' || typeof entry.value.value !== 'boolean') return tree;
  if (!entry.value.value) return keep(tree, (key) => key !== 'confirm');
  return withValues(tree, { confirm: scalar('Are you sure?', entry.value.place) });
}

/** Compiles an action, or a list of them. Its bindings may read the selection and value at hand. */
export function planActions(tree: Tree, outer: Setting): Actions {
  const { project, repeated } = outer;
  const offered = [...outer.offered, 'row', 'item', 'value'].filter(
    (name) => !repeated.includes(name),
  );
  const setting = { ...outer, offered, owner: undefined };
  const steps = itemsOf(tree).flatMap((item): ActionPlan[] => {
    if (item.kind !== 'map') {
      const word = textOf(item) ?? '';
      const example = Object.hasOwn(checks.actions, word)
        ? `{${word}: true}`
        : '{run: make} or {quit: true}';
      project.problems.error(item.place, `an action is a map, such as ${example}`);
      return [];
    }
    const marked = checkMarked(
      item,
      'an action',
      checks.actions,
      checks.shared.action,
      project.problems,
    );
    if (!marked) return [];
    noteMentions(marked.tree, marked.kind, setting);
    const options = bindMap(marked.tree, marked.own.shape, setting);
    return [
      {
        kind: marked.kind,
        summary: summaryOf(marked.tree, marked.kind),
        options,
        common: bindMap(withQuestion(marked.tree), checks.shared.action.shape, setting),
      },
    ];
  });
  outer.actionReads?.push(...readsOf(steps.flatMap(({ options, common }) => [options, common])));
  return new Actions(steps);
}
