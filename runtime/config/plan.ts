/** The compiled form of a dashboard: all that the app needs to run it. */

import type { alert } from '../../schema/dashboard.ts';
import type { colorOverrides, decoration, placement } from '../../schema/node.ts';
import type { StepName } from '../../schema/pipeline.ts';
import type { common } from '../../schema/sources/common.ts';
import type { Actions } from '../expressions/actions.ts';
import type { Binding, Read } from '../expressions/binding.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import type { Decimal } from '../formats/number.ts';
import type { Length } from '../layout/sizes.ts';
import type { Text } from '../screen/text.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import type { Place } from './problem.ts';
import type { MapTree } from './tree.ts';

export type Placement = Resolved<typeof placement>;
export type ColorOverrides = Resolved<typeof colorOverrides>;
/** A node's title, border, padding, tooltip and style. */
export type Decoration = Resolved<typeof decoration>;

export interface StepPlan {
  readonly name: StepName;
  readonly options: Binding;
  /** The fields of `row` that its bindings read with no fallback. */
  readonly rowFields?: readonly string[];
  readonly hasWindow?: boolean;
  /** Whether it is a `group` that would mean little without the past readings of a `for-each`. */
  readonly needsPast?: boolean;
}

export interface SourcePlan {
  /** The list, and what to read for each item. `options` then only lists the reads of all three. */
  readonly forEach?: {
    readonly items: Binding;
    readonly options: Binding;
    readonly common: SourcePlan['common'];
  };
  readonly pipeline: readonly StepPlan[];
  /** Equal for pipelines that are written alike. */
  readonly pipelineSignature: string;
  /** Whether `keep` is written, and not just its default. */
  readonly setsKeep: boolean;
  /** The source whose whole value is this one's `data`, so that its records can be followed. */
  readonly origin?: string;
  /** Whether nothing comes between the origin and the pipeline, which so needs no value of a stream. */
  readonly pipesOrigin?: boolean;
  /**
   * The name that bindings read. For an inline source, a generated key that is local to its node.
   */
  readonly name: string;
  readonly kind: string;
  readonly common: Binding<Resolved<typeof common>>;
  readonly options: Binding;
  readonly decimal: Decimal | undefined;
  /** Equal for sources with the same definition. */
  readonly signature: string;
}

/** A widget's input whose numbers are kept as a history. */
export interface TrackedInput {
  readonly binding: Binding;
  /** Equal, across reloads, for inputs that measure the same thing. */
  readonly signature: string;
  /** The binding gives a table's options, and each of its rows has a history. */
  readonly isByRow?: boolean;
}

export interface Repeat {
  readonly items: Binding;
  /** The keys by which bindings inside read the item and its index. */
  readonly itemKey: string;
  readonly indexKey: string;
}

export interface NodePlan {
  readonly type: string;
  /** The node as parsed from its file. */
  readonly tree: MapTree;
  readonly id: string | undefined;
  /** The title as written, with its bindings unevaluated. */
  readonly label: string | undefined;
  /** Equal for nodes that show the same data. */
  readonly signature: string;
  readonly placement: Binding<Placement>;
  /** Whether `size` is set in the file, rather than by default. */
  readonly hasExplicitSize: boolean;
  readonly decoration: Binding<Decoration>;
  readonly colorOverrides: Binding<ColorOverrides> | undefined;
  readonly options: Binding;
  readonly keys: ReadonlyMap<string, Actions>;
  readonly actionReads: readonly Read[];
  /** The reads of an input's `value` option. */
  readonly valueReads: readonly Read[];
  readonly children: readonly NodePlan[];
  readonly sources: readonly SourcePlan[];
  readonly trackedInputs: readonly TrackedInput[];
  readonly repeat: Repeat | undefined;
  readonly decimal: Decimal | undefined;
}

export interface SecretPlan {
  readonly name: string;
  readonly kind: 'env' | 'file' | 'command';
  /** The variable's name, the path or the shell text. */
  readonly from: string;
  readonly place: Place;
}

export interface PagePlan {
  /** The title as written. A dashboard with just a `layout` has one page, without a title. */
  readonly name: string | undefined;
  readonly title: Binding<Text | undefined>;
  readonly isHidden: boolean;
}

export interface DialogPlan {
  readonly name: string;
  readonly size: Binding<{ readonly width: Length; readonly height: Length }>;
}

export interface AlertPlan {
  readonly options: Binding<Resolved<typeof alert>>;
  /** The list of its `for-each`. */
  readonly items: Binding | undefined;
  readonly on: string | undefined;
  /** Equal, across reloads, for alerts with the same condition. */
  readonly signature: string;
}

export interface Dashboard {
  readonly path: string;
  /** Whether the dashboard was translated from a sampler config. */
  readonly isSampler?: boolean;
  readonly title: Binding<Text | undefined>;
  readonly theme: ThemeSpec;
  /** Replaces `theme` on a terminal with a light background. */
  readonly lightTheme: ThemeSpec;
  readonly vars: ReadonlyMap<string, unknown>;
  readonly sources: readonly SourcePlan[];
  /** The root node, whose children are the pages and then the dialogs. */
  readonly layout: NodePlan;
  /** Hidden pages come last, so that a page's number is its place in this list. */
  readonly pages: readonly PagePlan[];
  readonly dialogs: readonly DialogPlan[];
  readonly keys: ReadonlyMap<string, Actions>;
  readonly alerts: readonly AlertPlan[];
  readonly persists: boolean;
  readonly rewindBytes: number;
  /** The sources whose age, timing or metrics are bound. */
  readonly metered: ReadonlySet<string>;
  /** The reads that are needed on every page: those of titles, global keys and alerts. */
  readonly globalReads: readonly Read[];
  /** For each source that is only ever read by its fields, those fields. */
  readonly fieldsRead: ReadonlyMap<string, ReadonlySet<string>>;
  /** The sources that are read only as the input of pipelines. */
  readonly onlyPiped: ReadonlySet<string>;
}

export function* walk(node: NodePlan): Generator<NodePlan> {
  yield node;
  for (const child of node.children) yield* walk(child);
}
