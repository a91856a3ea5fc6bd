import { checks } from '../../../schema/generated/checks.js';
import { EMPTY_SCOPE } from '../../expressions/binding.ts';
import { coerce } from '../../expressions/coerce.ts';
import { describeUnknown } from '../../expressions/suggestions.ts';
import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import type { Size } from '../../screen/rect.ts';
import { loadWidget } from '../../widgets/registry.ts';
import type { Context, Effects, Outputs } from '../../widgets/widget.ts';

type HostContext = Context<unknown, unknown>;
type Options = Readonly<Record<string, unknown>>;

/**
 * A built-in widget that a plugin draws inside its own. Options are as in a dashboard, without
 * bindings; an option computed for each row or value is a function. `key` distinguishes several
 * instances.
 */
export interface Embedded {
  draw(area: Area, context: HostContext, options: Options, key?: string): void;
  /** `handle` and `outputs` use the options and size of the last `draw`. */
  handle(event: InputEvent, context: HostContext, key?: string): boolean;
  outputs(context: HostContext, key?: string): Outputs;
}

const NO_EFFECTS: Effects = { perform() {}, submit: () => false, moveFocus() {} };

export async function embed(type: string): Promise<Embedded> {
  const shape = Object.hasOwn(checks.widgets, type) ? checks.widgets[type]?.shape : undefined;
  if (!shape) throw new Error(describeUnknown('type', type, Object.keys(checks.widgets)));
  const widget = await loadWidget(type);
  const instancesByState = new WeakMap<
    object,
    Map<string, { state: unknown; options: unknown; size: Size }>
  >();
  const instancesOf = ({ state }: HostContext) => {
    const instances = instancesByState.get(Object(state)) ?? new Map();
    instancesByState.set(Object(state), instances);
    return instances;
  };
  const contextOf = (host: HostContext, key: string): HostContext | undefined => {
    const instance = instancesOf(host).get(key);
    return (
      instance && {
        ...host,
        ...instance,
        // The host's `previous` holds the plugin's options, not the embedded widget's.
        previous: undefined,
        awaited: (name, inputs, work) => host.awaited(`${type} ${key} ${name}`, inputs, work),
      }
    );
  };
  return {
    draw(area, host, rawOptions, key = '') {
      const instances = instancesOf(host);
      const options = coerce(rawOptions, shape, {
        ...EMPTY_SCOPE,
        palette: host.theme,
        decimal: host.decimal,
      });
      instances.set(key, {
        state: instances.get(key)?.state ?? widget.state?.(),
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
