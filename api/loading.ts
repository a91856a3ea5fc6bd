/** The options and the dashboard loading that `run` and `mount` share. */
import type { LoadedDashboard, LoadOptions, LoadResult } from '../runtime/app/loading/load.ts';
import type { Definition } from '../runtime/app/plugins/definitions.ts';
import { formatProblem } from '../runtime/config/problem.ts';

export interface RunOptions {
  /** Values for the dashboard's vars, as text, like `--var`. */
  readonly vars?: Readonly<Record<string, string>>;
  /** A theme's name or path. */
  readonly theme?: string;
  /** Extra definitions, treated as if one of the dashboard's plugins had exported them. */
  readonly plugins?: readonly Definition[];
  /** Aborting this signal quits the dashboard. */
  readonly signal?: AbortSignal;
}

export function toLoadOptions({ vars = {}, theme, plugins }: RunOptions): LoadOptions {
  return { vars: new Map(Object.entries(vars)), theme, definitions: plugins };
}

export function loadedOrThrow({ loaded, problems }: LoadResult): LoadedDashboard {
  if (!loaded) throw new Error(problems.map(formatProblem).join('\n'));
  return loaded;
}
