import type { NodePlan } from '../../config/plan.ts';
import type { Aliases, ScopedStore } from '../../data/scoped-store.ts';
import type { Read } from '../../expressions/binding.ts';
import type { History } from '../../formats/history.ts';
import type { DataRecord } from '../../formats/record.ts';
import type { Rect, Size } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Context, Notice, Widget } from '../../widgets/widget.ts';
import type { AsyncTasks } from './async-tasks.ts';
import type { Dependency, LoadState } from './load-state.ts';
import type { PanelProps } from './props.ts';

/** Where a panel is in the tree: in which parent, and for which items of the repeats around it. */
export interface TreePosition {
  /** Identifies the panel across reloads, even if its node moves in the file. */
  readonly key: string;
  /** The panel's path from the root, which is the same in every view of one dashboard. */
  readonly address: string;
  readonly parent: Panel | undefined;
  readonly aliases: Aliases;
  /** For the store key of each repeat's item: the sources that its list comes from. */
  readonly itemSources: ReadonlyMap<string, readonly string[]>;
}

export type WidgetCall<Result> = (widget: Widget, context: Context<unknown, unknown>) => Result;

/** One running node of a dashboard: its bindings, its inline sources and its widget's state. */
export interface Panel {
  readonly plan: NodePlan;
  readonly widget: Widget;
  readonly position: TreePosition;
  readonly scoped: ScopedStore;
  readonly tasks: AsyncTasks;
  readonly histories: readonly (History | undefined)[];
  readonly dependencies: readonly Dependency[];
  readonly props: PanelProps;
  /** The parent's theme, with the colours that this node changes. */
  readonly theme: Theme;
  children: readonly Panel[];
  /** The children whose `when` is true. */
  readonly activeChildren: Panel[];
  /** Why a repeat among the children has no items, if one has none. */
  repeatState?: LoadState;

  /** Set by layout: the panel's place on the screen, the part that shows, and the part inside its border. */
  rect: Rect;
  clip: Rect;
  inner: Rect;
  /** Set by layout, for `Context.box`. */
  box?: Rect;
  /** Set by layout if the panel's size depends on its content. */
  isMeasured: boolean;
  /** Overrides `at` while the user edits the grid. */
  pinnedAt?: readonly number[];

  /** What the widget last threw, outside `draw`. It shows until the panel next changes. */
  readonly error: string | undefined;
  /** Whether the widget has options to work with: false while loading, or after a failure with no value. */
  readonly hasOptions: boolean;
  /** The glyph to show while the panel's data is outdated. */
  readonly spinner: string | undefined;
  readonly isTyping: boolean;
  /** Whether the widget has a popup open. */
  readonly isOpen: boolean;
  /** Whether the value was set by the user or an action, and not just by the file. */
  readonly isEdited: boolean;
  /** State from an earlier run that the widget has yet to be given. */
  readonly pendingRestore: DataRecord | undefined;

  context(size?: Size): Context<unknown, unknown>;
  /** Calls into the widget. Returns undefined if it has no options, or throws. */
  call<Result>(call: WidgetCall<Result>, size?: Size): Result | undefined;
  updateWidget(): void;
  notify(notice: Notice): void;
  markEdited(): void;
  /** Gives the widget the state that an earlier run saved, as soon as it has options. */
  restore(saved: DataRecord): void;
  /** Forgets what the user did in this panel, and in all inside it. */
  reset(): void;
  /** To be called when the widget's state, or something that the panel reads, has changed. */
  invalidate(): void;
  /** Sets `widgets.ID` in the store, for this panel and for the form that it is in. */
  publishOutputs(): void;
  dependenciesOf(reads: readonly Read[]): Dependency[];
  /** Stops following the store. The tree then hands on or ends the panel's sources and state. */
  detach(): void;
}

/** A panel and the containers around it, from the inside out. */
export function pathToRoot(panel: Panel | undefined): Panel[] {
  return panel ? [panel, ...pathToRoot(panel.position.parent)] : [];
}
