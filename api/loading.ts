/** Dashboard loading that `run` and `mount` share. */
import type { Loaded, LoadOptions, LoadResult } from '../runtime/app/loading/load.ts';
import { headline } from '../runtime/config/problem.ts';
import type { RunOptions } from './run.ts';

export function toLoadOptions({ vars = {}, theme, plugins }: RunOptions): LoadOptions {
  return { vars: new Map(Object.entries(vars)), theme, definitions: plugins };
}

export function loadedOrThrow({ loaded, problems }: LoadResult): Loaded {
  if (!loaded) throw new Error(problems.map(headline).join('\n'));
  return loaded;
}
