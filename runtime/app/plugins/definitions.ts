/** The public types of the widgets, sources and formatters that a plugin defines. */
import type { Formatter } from '../../expressions/formatters.ts';
import type { SourceKind } from '../../sources/source-kind.ts';
import type { Widget } from '../../widgets/widget.ts';

/** A JSON Schema for an object: the options, by their keys in the dashboard. */
export type OptionsSchema = Readonly<Record<string, unknown>>;

export interface WidgetDefinition<Options = unknown, State = unknown>
  extends Omit<Widget<Options, State>, 'update' | 'warning'> {
  /** The name that a dashboard writes after `type:`. */
  readonly type: string;
  /** The widget's own options. `data` and `source` are added to them. */
  readonly options?: OptionsSchema;
}

export interface SourceDefinition<Options = unknown> extends Pick<SourceKind<Options>, 'open'> {
  /** The key that marks a source as of this kind. It is one of the options. */
  readonly kind: string;
  readonly options?: OptionsSchema;
  /** The default for `every`, in milliseconds; 2,000 if left out. */
  readonly every?: number | 'once';
  /** Whether `open` gives a stream for these options. A stream runs even while out of sight. */
  isStream?(options: Options): boolean;
}

export interface FormatterDefinition extends Partial<Pick<Formatter, 'args'>> {
  readonly name: string;
  /** Null bypasses formatters, so `value` is never null. */
  apply(value: unknown, args: readonly unknown[]): unknown;
}

export type Definition =
  | { readonly defines: 'widget'; readonly widget: WidgetDefinition }
  | { readonly defines: 'source'; readonly source: SourceDefinition }
  | { readonly defines: 'formatter'; readonly formatter: FormatterDefinition };
