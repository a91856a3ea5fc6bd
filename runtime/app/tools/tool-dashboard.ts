import { resolve } from 'node:path';
import { stringify } from 'yaml';
import { formatProblem } from '../../config/problem.ts';
import { type LoadedDashboard, loadDashboard } from '../loading/load.ts';
import type { WidgetDefinition } from '../plugins/definitions.ts';

/** Compiles a tool's dashboard, which is in the same language as any other. */
export async function loadToolDashboard(
  dashboard: object,
  widgets: readonly WidgetDefinition[] = [],
): Promise<LoadedDashboard> {
  const file = { name: 'tool', path: resolve('tool'), text: stringify(dashboard) };
  const definitions = widgets.map((widget) => ({ defines: 'widget', widget }) as const);
  const { loaded, problems } = await loadDashboard(file, { skipsJqCheck: true, definitions });
  if (!loaded) throw new Error(problems.map(formatProblem).join('\n'));
  // The plugin adapter drops `update`, which our own widgets may use.
  const own = widgets.map((widget) => [widget.type, widget] as const);
  return { ...loaded, widgets: new Map([...loaded.widgets, ...own]) };
}
