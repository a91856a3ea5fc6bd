import { existsSync } from 'node:fs';
import {
  type LoadedDashboard,
  type LoadOptions,
  type LoadResult,
  loadDashboard,
} from '../runtime/app/loading/load.ts';
import { builtInPath } from '../runtime/config/built-in.ts';
import { createLoadContext } from '../runtime/config/files.ts';
import type { SourceFile } from '../runtime/config/problem.ts';
import { loadTheme } from '../runtime/config/theme.ts';
import { describeUnknown } from '../runtime/expressions/suggestions.ts';
import type { ThemeSpec } from '../runtime/theme/theme.ts';
import { CommandError, EXIT_INVALID, EXIT_USAGE } from './exit.ts';
import { printProblems } from './print.ts';

export const DEFAULT_FILE = 'dashboard.yaml';

export const hasDefaultDashboard = (): boolean => existsSync(DEFAULT_FILE);

/**
 * Resolves the argument to a path. A built-in layout's name wins over a file, which in someone
 * else's folder would be their code.
 */
export function resolveDashboardPath(name: string): string {
  return builtInPath('layouts', name) ?? name;
}

/** Loads a dashboard and prints its problems. Any error ends the command. */
export async function openDashboard(
  from: string | SourceFile,
  options: LoadOptions,
): Promise<LoadResult & { loaded: LoadedDashboard }> {
  const result = await loadDashboard(
    typeof from === 'string' ? resolveDashboardPath(from) : from,
    options,
  );
  const { loaded, problems, unusedVars } = result;
  printProblems(problems);
  if (!loaded) throw new CommandError(EXIT_INVALID);
  const [stray] = unusedVars;
  if (stray === undefined) return { ...result, loaded };
  const declared = [...loaded.dashboard.vars.keys()].filter((known) => !unusedVars.includes(known));
  throw new CommandError(EXIT_USAGE, describeUnknown('var', stray, declared));
}

/** Loads a theme and prints its problems. Any error ends the command. */
export function openTheme(reference: string): ThemeSpec {
  const loading = createLoadContext();
  const spec = loadTheme(reference, loading);
  printProblems(loading.problems.list());
  if (loading.problems.hasErrors) throw new CommandError(EXIT_INVALID);
  return spec;
}
