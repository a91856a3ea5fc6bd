import { checks } from '../../../schema/generated/checks.js';
import { EMPTY_SCOPE } from '../../expressions/binding.ts';
import { conform } from '../../expressions/conform.ts';
import { unknown } from '../../expressions/mistake.ts';
import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import type { Size } from '../../screen/rect.ts';
import { loadWidget } from '../../widgets/registry.ts';
import type { Context, Effects, Outputs } from '../../widgets/widget.ts';

type Host = Context<unknown, unknown>;
type Options = Readonly<Record<string, unknown>>;

/**
 * A built-in widget, for a plugin to draw inside itself. Options are as in a dashboard, without
 * bindings; one that is worked out for each row or value is a function. `key` tells several apart.
 */
export interface Embedded {
  draw(area: Area, context: Host, options: Options, key?: string): void;
  /** These two go by the options and size that it was last drawn with. */
  handle(event: InputEvent, context: Host, key?: string): boolean;
  outputs(context: Host, key?: string): Outputs;
}

const NO_EFFECTS: Effects = { perform() {}, submit: () => false, moveFocus() {} };

export async function embed(type: string): Promise<Embedded> {
  const shape = Object.hasOwn(checks.widgets, type) ? checks.widgets[type]?.shape : undefined;
  if (!shape) throw new Error(unknown('type', type, Object.keys(checks.widgets)));
  const widget = await loadWidget(type);
  const held = new WeakMap<object, Map<string, { state: unknown; options: unknown; size: Size }>>();
  const partsOf = ({ state }: Host) => {
    const parts = held.get(Object(state)) ?? new Map();
    held.set(Object(state), parts);
    return parts;
  };
  const contextOf = (host: Host, key: string): Host | undefined => {
    const part = partsOf(host).get(key);
    return (
      part && {
        ...host,
        ...part,
        // The plugin's earlier options are not this widget's.
        previous: undefined,
        awaited: (name, inputs, work) => host.awaited(`${type} ${key} ${name}`, inputs, work),
      }
    );
  };
  return {
    draw(area, host, written, key = '') {
      const parts = partsOf(host);
      const options = conform(written, shape, {
        ...EMPTY_SCOPE,
        palette: host.theme,
        decimal: host.decimal,
      });
      parts.set(key, {
        state: parts.get(key)?.state ?? widget.state?.(),
        options,
        size: { width: area.width, height: area.height },
      });
      const context = contextOf(host, key);
      if (!context) return;
      widget.update?.(context);
      widget.draw(area, context);
    },
    handle(event, host, key = '') {
      const context = contextOf(host, key);
      return context !== undefined && widget.handle?.(event, context, NO_EFFECTS) === true;
    },
    outputs(host, key = '') {
      const context = contextOf(host, key);
      return (context && widget.outputs?.(context)) ?? {};
    },
  };
}
