import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { AsyncTasks } from '../../runtime/app/panels/async-tasks.ts';
import { LOCAL_FILES } from '../../runtime/app/panels/widget-files.ts';
import { Area } from '../../runtime/screen/area.ts';
import { CellBuffer } from '../../runtime/screen/buffer.ts';
import { EMPTY_THEME_SPEC, extendTheme, resolveTheme } from '../../runtime/theme/resolve.ts';
import { language } from '../../schema/language.ts';

const themeFiles = new Map();

function spec(name: string) {
  const url = new URL(`../../themes/${name}.yaml`, import.meta.url);
  if (!themeFiles.has(name)) themeFiles.set(name, parse(readFileSync(url, 'utf8')));
  const file = themeFiles.get(name);
  return extendTheme(name === 'default' ? EMPTY_THEME_SPEC : spec('default'), file, name);
}

export const builtInTheme = (name: string) => resolveTheme(spec(name));

/** Runs one widget without a panel, with options that are already resolved; the schema's defaults are added. */
export function mountWidget(type: string, widget, options, width: number, height: number) {
  const keys = Object.entries(language.widgets[type].properties);
  const defaults = Object.fromEntries(keys.map(([key, shape]) => [key, shape.default]));
  const tasks = new AsyncTasks();
  const context = {
    options: { ...defaults, ...options },
    state: widget.state?.(),
    theme: builtInTheme('dark'),
    focused: true,
    size: { width, height },
    decimal: undefined,
    titles: () => [],
    now: Date.UTC(2030, 0, 15, 12),
    canAnimate: false,
    refreshes: 0,
    files: LOCAL_FILES,
    keys: () => [],
    redrawIn() {},
    awaited: (name, inputs, work) => tasks.awaited(name, inputs, work),
  };
  /** The effects that the widget has called for: `['perform', actions, value]` or `['submit']`. */
  const effectCalls = [];
  const effects = {
    perform: (...args) => void effectCalls.push(['perform', ...args]),
    submit: () => effectCalls.push(['submit']) > 0,
    moveFocus: (step) => void effectCalls.push(['moveFocus', step]),
  };
  const held = {
    context,
    effectCalls,
    draw() {
      const buffer = new CellBuffer(context.size.width, context.size.height);
      widget.update?.(context);
      widget.draw(Area.of(buffer), context);
      return buffer;
    },
    /** Draws until the widget's async tasks are done. */
    async settle() {
      for (held.draw(); tasks.isPending; held.draw())
        await new Promise((resolve) => {
          tasks.onDone = resolve;
        });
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
