import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { Area } from '../../runtime/screen/area.ts';
import { CellBuffer } from '../../runtime/screen/buffer.ts';
import { BLANK, extend, resolveTheme } from '../../runtime/theme/resolve.ts';
import { language } from '../../schema/language.ts';

function spec(name: string) {
  const file = parse(readFileSync(new URL(`../../themes/${name}.yaml`, import.meta.url), 'utf8'));
  return extend(name === 'default' ? BLANK : spec('default'), file, name);
}

export const builtInTheme = (name: string) => resolveTheme(spec(name));

/** Holds one widget, with options that are already resolved; the schema's defaults are added. */
export function hold(type: string, widget, options, width: number, height: number) {
  const keys = Object.entries(language.widgets[type].properties);
  const defaults = Object.fromEntries(keys.map(([key, shape]) => [key, shape.default]));
  const context = {
    options: { ...defaults, ...options },
    state: widget.state?.(),
    theme: builtInTheme('dark'),
    focused: true,
    size: { width, height },
    decimal: undefined,
    titles: () => [],
  };
  /** What it has asked for: `['perform', actions, value]` or `['submit']`. */
  const asked = [];
  const effects = {
    perform: (...args) => void asked.push(['perform', ...args]),
    submit: () => asked.push(['submit']) > 0,
  };
  const held = {
    context,
    asked,
    draw() {
      const buffer = new CellBuffer(context.size.width, context.size.height);
      widget.draw(Area.of(buffer), context);
      return buffer;
    },
    rows: () => held.draw().rows(),
    send: (event) => widget.handle(event, context, effects),
    press(...keys: string[]) {
      for (const key of keys) {
        held.draw();
        const text = key === 'space' ? ' ' : [...key].length === 1 ? key : undefined;
        held.send({ type: 'key', key, text });
      }
    },
    update(changes) {
      context.options = { ...context.options, ...changes };
    },
  };
  return held;
}
