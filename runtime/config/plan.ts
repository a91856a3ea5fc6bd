/** A dashboard, checked and compiled: all that the app needs to run it. */

import type { frame, placement } from '../../schema/node.ts';
import type { common } from '../../schema/sources/common.ts';
import type { Binding } from '../expressions/binding.ts';
import type { Resolved } from '../expressions/resolved.ts';
import type { Decimal } from '../formats/number.ts';
import type { Text } from '../screen/text.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import type { Place } from './problem.ts';

export type Placement = Resolved<typeof placement>;
export type Frame = Resolved<typeof frame>;

export interface SourcePlan {
  /** What bindings read it by. For a source written in place, a key that only its node knows. */
  readonly name: string;
  readonly kind: string;
  readonly common: Binding<Resolved<typeof common>>;
  readonly options: Binding;
  readonly decimal: Decimal | undefined;
  /** Equal for sources that are written alike. */
  readonly signature: string;
}

/** An input whose numbers are kept from sample to sample. */
export interface Track {
  readonly binding: Binding;
  /** Equal, across reloads, for tracks that measure the same thing. */
  readonly signature: string;
}

export interface Repeat {
  readonly items: Binding;
  /** The keys by which bindings inside read the item and its index. */
  readonly itemKey: string;
  readonly indexKey: string;
}

export interface NodePlan {
  readonly type: string;
  readonly id: string | undefined;
  /** Its title as written, bindings and all. */
  readonly label: string | undefined;
  /** Equal for nodes that show the same data. */
  readonly signature: string;
  readonly placement: Binding<Placement>;
  readonly frame: Binding<Frame>;
  readonly options: Binding;
  readonly children: readonly NodePlan[];
  readonly sources: readonly SourcePlan[];
  readonly tracks: readonly Track[];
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

export interface Dashboard {
  readonly title: Binding<Text | undefined>;
  readonly theme: ThemeSpec;
  readonly vars: ReadonlyMap<string, unknown>;
  readonly sources: readonly SourcePlan[];
  readonly layout: NodePlan;
  /** For each source that is only ever read by its fields, those fields. */
  readonly fieldsRead: ReadonlyMap<string, ReadonlySet<string>>;
}

export function* walk(node: NodePlan): Generator<NodePlan> {
  yield node;
  for (const child of node.children) yield* walk(child);
}
