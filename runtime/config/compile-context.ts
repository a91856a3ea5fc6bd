/** The context that is passed down while a dashboard is compiled. */
import type { Actions } from '../expressions/actions.ts';
import type { Binding, Read } from '../expressions/binding.ts';
import type { Reporter } from '../expressions/diagnostic.ts';
import type { Decimal } from '../formats/number.ts';
import type { Theme } from '../theme/theme.ts';
import type { TrackedInput } from './plan.ts';
import { narrow, type Place, type Problems } from './problem.ts';
import type { Registry } from './registry.ts';
import { child, type MapTree, type Tree, textOf } from './tree.ts';

/** A name that an action or alert refers to, checked once the whole dashboard is compiled. */
export interface Reference {
  readonly what: 'source' | 'page' | 'widget id' | 'dialog' | 'theme' | 'var';
  readonly name: string;
  readonly place: Place;
}

/** The query of a `sql` source or action, to be checked by code that loads only if there is one. */
export interface WrittenQuery {
  readonly text: string;
  readonly place: Place;
  /** The `sql` option as it is written. */
  readonly database: string;
  readonly canWrite: boolean;
}

/**
 * The state of one dashboard's compilation: its declarations, and what is collected for later
 * checks.
 */
export interface Compilation {
  readonly problems: Problems;
  readonly registry: Registry;
  readonly theme: Theme;
  readonly sources: ReadonlyMap<string, Tree>;
  readonly vars: ReadonlySet<string>;
  readonly secrets: ReadonlySet<string>;
  /** Every read of a name, with its place, for the checks that need the whole dashboard. */
  readonly reads: { readonly read: Read; readonly place: Place }[];
  readonly references: Reference[];
  /**
   * Injected to avoid an import cycle: actions contain options, and options may contain actions.
   */
  planActions(tree: Tree, context: CompileContext): Actions;
  readonly jqPrograms: { readonly text: string; readonly place: Place }[];
  readonly queries: WrittenQuery[];
}

/**
 * The context of one value: the names that its bindings can read, and the node that it belongs to.
 */
export interface CompileContext {
  readonly compilation: Compilation;
  /**
   * The locals in scope: `row`, `item` or `value`, and `index`, inside a per-item option or an
   * action.
   */
  readonly localNames: readonly string[];
  /** The variables of the enclosing `for-each` nodes. */
  readonly repeatNames: readonly string[];
  readonly decimal?: Decimal;
  /** The variables that a jq program here is given. */
  readonly jqVars?: readonly string[];
  /**
   * True inside a template that nothing uses. Unknown names are allowed there, as they depend on
   * where it is used.
   */
  readonly isUnusedTemplate?: boolean;
  /** With `init`: the literals of each script that its shell is sent, as they share variables. */
  readonly initScripts?: readonly (readonly string[])[];
  /** Collects the reads of the actions that are compiled in this context. */
  readonly actionReads?: Read[];
  /**
   * The enclosing node, which collects the children, inline sources and tracked inputs in its
   * options.
   */
  readonly owner?: {
    addChild(tree: Tree): void;
    addSource(tree: Tree): Binding;
    addTrackedInput(input: TrackedInput): void;
  };
}

export function collectQuery(tree: MapTree, canWrite: boolean, { queries }: Compilation): void {
  const query = child(tree, 'query');
  const [text, database = ''] = [textOf(query), textOf(child(tree, 'sql'))];
  if (query && text !== undefined) queries.push({ text, place: query.place, database, canWrite });
}

export function reporterAt(tree: Tree, { problems }: Compilation): Reporter {
  return ({ message, fragment, isWarning }) => {
    problems[isWarning ? 'warn' : 'error'](narrow(tree.place, fragment), message);
  };
}
