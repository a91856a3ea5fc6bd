/** The exports of `tui-runner/testing`, which runs dashboards and widgets without a terminal. */
import { resolve } from 'node:path';
import { App } from '../runtime/app/app.ts';
import { loadDashboard } from '../runtime/app/loading/load.ts';
import { normalizeKey } from '../runtime/config/key-bindings.ts';
import { NO_LOGGER } from '../runtime/data/logger.ts';
import { formatColor } from '../runtime/screen/color.ts';
import type { InputEvent } from '../runtime/screen/events.ts';
import { attributeWords } from '../runtime/screen/style-words.ts';
import { graphemes, textWidth } from '../runtime/screen/width.ts';
import { headlessTerminal } from '../runtime/terminal/headless.ts';
import { loadedOrThrow, toLoadOptions } from './loading.ts';
import { manualClock, nextTurn } from './manual-clock.ts';
import type { RunOptions } from './run-options.ts';

export interface MountOptions extends Omit<RunOptions, 'signal'> {
  /** The screen size; 80 by 24 by default. The footer takes the last row, if there are five or more. */
  readonly width?: number;
  readonly height?: number;
  /** The clock's start time, in milliseconds since 1970. */
  readonly now?: number;
}

export interface CellLook {
  readonly glyph: string;
  /** Colours are written as in a theme: `#3498db`, `red` or `default`. */
  readonly fg: string;
  readonly bg: string;
  /** Words such as `bold` and `inverse`. */
  readonly styles: readonly string[];
}

/**
 * A running dashboard. Each async method resolves once the sources, widgets and actions that it
 * triggered have finished.
 */
export interface Mounted {
  rows(): string[];
  text(): string;
  cell(x: number, y: number): CellLook;
  /** Returns the position of some text on the screen. Throws if it is not there. */
  find(text: string): { x: number; y: number };
  press(...keys: string[]): Promise<void>;
  type(text: string): Promise<void>;
  click(x: number, y: number): Promise<void>;
  resize(width: number, height: number): Promise<void>;
  /** Moves the dashboard's clock forward. No time passes otherwise. */
  advance(milliseconds: number): Promise<void>;
  stop(): Promise<void>;
}

/** How long to wait for real work, such as a command. Streams never finish, so they are not awaited. */
const IDLE_TIMEOUT_MS = 10_000;

/** Mounts a dashboard file, or a dashboard or single node written as an object. */
export async function mount(what: string | object, options: MountOptions = {}): Promise<Mounted> {
  const { width = 80, height = 24, now } = options;
  const text = JSON.stringify(
    typeof what === 'object' && 'type' in what ? { layout: what } : what,
    null,
    2,
  );
  const file =
    typeof what === 'string' ? what : { name: 'dashboard', path: resolve('dashboard'), text };
  const loaded = loadedOrThrow(await loadDashboard(file, toLoadOptions(options)));
  const clock = manualClock(now);
  const terminal = headlessTerminal({ width, height });
  const unsaved = { ...loaded, dashboard: { ...loaded.dashboard, persists: false } };
  const app = new App(unsaved, {
    terminal,
    clock,
    logger: NO_LOGGER,
    quit() {},
  });

  async function waitUntilIdle(): Promise<void> {
    const deadline = Date.now() + IDLE_TIMEOUT_MS;
    do {
      await (app.isBusy ? new Promise((done) => setTimeout(done, 2)) : nextTurn());
      app.render();
    } while (app.isBusy && Date.now() < deadline);
  }

  async function send(events: readonly InputEvent[]): Promise<void> {
    for (const event of events) {
      terminal.send(event);
      await waitUntilIdle();
    }
  }

  const rows = (): string[] => terminal.picture.rows();
  const key = (name: string): InputEvent => {
    const named = name === 'ctrl+c' ? name : normalizeKey(name);
    return {
      type: 'key',
      key: named,
      text: named === 'space' ? ' ' : [...graphemes(named)].length === 1 ? named : undefined,
    };
  };
  await waitUntilIdle();
  return {
    rows,
    text: () => rows().join('\n'),
    cell(x, y) {
      const { glyph, fg, bg, attributes } = terminal.picture.cell(x, y);
      return {
        glyph,
        fg: formatColor(fg),
        bg: formatColor(bg),
        styles: attributeWords(attributes),
      };
    },
    find(wanted) {
      const y = rows().findIndex((row) => row.includes(wanted));
      const row = rows()[y];
      if (row === undefined)
        throw new Error(`"${wanted}" is not on the screen:\n${rows().join('\n')}`);
      return { x: textWidth(row.slice(0, row.indexOf(wanted))), y };
    },
    press: (...keys) => send(keys.map(key)),
    type: (typed) =>
      send([...graphemes(typed)].map((glyph) => key(glyph === '\n' ? 'enter' : glyph))),
    click: (x, y) =>
      send(
        (['press', 'release'] as const).map((action) => ({
          type: 'mouse',
          action,
          button: 'left',
          x,
          y,
        })),
      ),
    resize(newWidth, newHeight) {
      terminal.resize({ width: newWidth, height: newHeight });
      return waitUntilIdle();
    },
    advance: (milliseconds) => clock.advance(milliseconds, waitUntilIdle).then(waitUntilIdle),
    stop: () => app.stop(),
  };
}
