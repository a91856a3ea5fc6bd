import { resolve } from 'node:path';
import { stringify } from 'yaml';
import { headline } from '../../config/problem.ts';
import type { Area } from '../../screen/area.ts';
import type { Board } from '../board.ts';
import type { Command } from '../input/commands.ts';
import { type Loaded, loadDashboard } from '../loading/load.ts';
import type { WidgetDefinition } from '../plugins/definitions.ts';

/**
 * A built-in dashboard, such as the inspector, that takes over the screen. The user's dashboard
 * keeps running behind it.
 */
export interface Tool {
  readonly board: Board;
  /** The key that opens and closes the tool. Undefined if there is no dashboard to return to. */
  readonly key?: string;
  /** The tool's key commands, which take priority over the built-in ones. */
  readonly commands?: readonly Command[];
  /** The tool shows a past state of the user's dashboard, so actions are disabled. */
  readonly isPast?: boolean;
  /** An extra row for the tool, above the footer. */
  readonly bar?: {
    draw(row: Area): void;
    click(x: number, width: number): void;
    /**
     * The bar's text for a screen reader. It is announced again whenever it has changed after a key
     * press.
     */
    describe?(): string;
  };
  /** Updates the tool's view. Called before each frame and each key. */
  prepare?(): void;
  close(): void;
}

/** Compiles a tool's dashboard, which is in the same language as any other. */
export async function loadToolDashboard(
  dashboard: object,
  widgets: readonly WidgetDefinition[] = [],
): Promise<Loaded> {
  const file = { name: 'tool', path: resolve('tool'), text: stringify(dashboard) };
  const definitions = widgets.map((widget) => ({ defines: 'widget', widget }) as const);
  const { loaded, problems } = await loadDashboard(file, { skipsJqCheck: true, definitions });
  if (!loaded) throw new Error(problems.map(headline).join('\n'));
  return loaded;
}
