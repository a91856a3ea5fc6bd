/** The exports of `tui-runner`: the plugin API, and `run`. */
import type {
  Definition,
  FormatterDefinition,
  SourceDefinition,
  WidgetDefinition,
} from '../runtime/app/plugins/definitions.ts';

export { type Embedded, embed } from '../runtime/app/plugins/embed.ts';
export { toNumber } from '../runtime/formats/number.ts';
export type { Area } from '../runtime/screen/area.ts';
export type { InputEvent } from '../runtime/screen/events.ts';
export type { Style } from '../runtime/screen/style.ts';
export { toText } from '../runtime/screen/text.ts';
export type { Context, Effects } from '../runtime/widgets/widget.ts';
export { run } from './run.ts';
export type { RunOptions } from './run-options.ts';
export type { Definition, FormatterDefinition, SourceDefinition, WidgetDefinition };

export function defineWidget<Options = Record<string, unknown>, State extends object = object>(
  widget: WidgetDefinition<Options & { readonly data?: unknown }, State>,
): Definition {
  return { defines: 'widget', widget };
}

export function defineSource<Options = Record<string, unknown>>(
  source: SourceDefinition<Options>,
): Definition {
  return { defines: 'source', source };
}

export function defineFormatter(formatter: FormatterDefinition): Definition {
  return { defines: 'formatter', formatter };
}
