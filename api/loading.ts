/** Dashboard loading that `run` and `mount` share. */
import type { LoadedDashboard, LoadOptions, LoadResult } from '../runtime/app/loading/load.ts';
import { formatProblem } from '../runtime/config/problem.ts';

import type { RunOptions } from './run-options.ts';

export function toLoadOptions({ vars = {}, theme, plugins }: RunOptions): LoadOptions {
  return { vars: new Map(Object.entries(vars)), theme, definitions: plugins };
}

export function loadedOrThrow({ loaded, problems }: LoadResult): LoadedDashboard {
  if (!loaded) throw new Error(problems.map(formatProblem).join('\n'));
  return loaded;
}
