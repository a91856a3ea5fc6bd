import type { Actions } from '../expressions/actions.ts';
import type { Binding, Read } from '../expressions/binding.ts';
import type { Complain } from '../expressions/mistake.ts';
import type { Decimal } from '../formats/number.ts';
import type { Theme } from '../theme/theme.ts';
import type { Track } from './plan.ts';
import { narrow, type Place, type Problems } from './problem.ts';
import type { Tree } from './tree.ts';
import type { Vocabulary } from './vocabulary.ts';

/** A name that an action gives. */
export interface Mention {
  readonly what: 'source' | 'page' | 'widget id' | 'dialog' | 'theme' | 'var';
  readonly name: string;
  readonly place: Place;
}

/** What holds for a whole dashboard while it is compiled, and what is gathered along the way. */
export interface Project {
  readonly problems: Problems;
  readonly vocabulary: Vocabulary;
  readonly theme: Theme;
  readonly sources: ReadonlyMap<string, Tree>;
  readonly vars: ReadonlySet<string>;
  readonly secrets: ReadonlySet<string>;
  /** Every read of a name, with its place, for the checks that need the whole dashboard. */
  readonly reads: { readonly read: Read; readonly place: Place }[];
  readonly mentions: Mention[];
  /** Passed in, because actions are made of options and options may hold actions. */
  planActions(tree: Tree, setting: Setting): Actions;
  readonly jqPrograms: { readonly text: string; readonly place: Place }[];
}

/** What a value's bindings can see, and who takes the nodes, sources and tracks found in it. */
export interface Setting {
  readonly project: Project;
  /** `row`, `item` or `value`, and `index`, inside an option that offers them. */
  readonly offered: readonly string[];
  /** The names that `for-each` has given, around this value. */
  readonly repeated: readonly string[];
  readonly decimal?: Decimal;
  /** In a template that nothing uses. What its names mean is known only where it is used. */
  readonly isUnused?: boolean;
  /** Gathers what the actions in it read. */
  readonly actionReads?: Read[];
  readonly owner?: {
    addChild(tree: Tree): void;
    addSource(tree: Tree): Binding;
    addTrack(track: Track): void;
  };
}

export function complainAt(tree: Tree, { problems }: Project): Complain {
  return ({ message, fragment, isWarning }) => {
    problems[isWarning ? 'warn' : 'error'](narrow(tree.place, fragment), message);
  };
}
