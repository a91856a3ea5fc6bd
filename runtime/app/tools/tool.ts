import { resolve } from 'node:path';
import { stringify } from 'yaml';
import { headline } from '../../config/problem.ts';
import type { Area } from '../../screen/area.ts';
import type { Board } from '../board.ts';
import type { Command } from '../input/commands.ts';
import { type Loaded, loadDashboard } from '../loading/load.ts';
import type { WidgetDefinition } from '../plugins/definitions.ts';

/** A dashboard of our own that takes the screen for a while. The user's runs on beneath it. */
export interface Tool {
  readonly board: Board;
  /** The key that opened it, which closes it too. Without one there is nothing to go back to. */
  readonly key?: string;
  /** Its own keys, which come before the usual ones. */
  readonly commands?: readonly Command[];
  /** It shows the user's dashboard as it was, so no action may run. */
  readonly isPast?: boolean;
  /** A row of its own, above the footer. */
  readonly bar?: {
    draw(row: Area): void;
    click(x: number, width: number): void;
    /** For a screen reader, in place of what is drawn. It is read again whenever a key finds it changed. */
    describe?(): string;
  };
  /** Brings its board up to date, before each frame and each key. */
  prepare?(): void;
  close(): void;
}

/** Compiles a tool's dashboard, which is in the same language as any other. */
export async function loadOwn(
  dashboard: object,
  widgets: readonly WidgetDefinition[] = [],
): Promise<Loaded> {
  const file = { name: 'tool', path: resolve('tool'), text: stringify(dashboard) };
  const definitions = widgets.map((widget) => ({ defines: 'widget', widget }) as const);
  const { loaded, problems } = await loadDashboard(file, { skipsJqCheck: true, definitions });
  if (!loaded) throw new Error(problems.map(headline).join('\n'));
  return loaded;
}
