/** Loads a dashboard file: parses and compiles it, and loads its plugins, secrets and widgets. */

import type { Compilation } from '../../config/compile-context.ts';
import { compileDashboard, type Overrides } from '../../config/dashboard.ts';
import { parseDocument } from '../../config/document.ts';
import { createLoadContext, type LoadContext, readSourceFile } from '../../config/files.ts';
import { readWithIncludes } from '../../config/include.ts';
import { type Dashboard, walk } from '../../config/plan.ts';
import type { Problem, SourceFile } from '../../config/problem.ts';
import { BUILT_IN_REGISTRY } from '../../config/registry.ts';
import { isSampler } from '../../config/sampler/recognise.ts';
import { child, itemsOf, type MapTree } from '../../config/tree.ts';
import type { RegisteredKind } from '../../sources/registry.ts';
import { loadWidget } from '../../widgets/registry.ts';
import type { Widget } from '../../widgets/widget.ts';
import type { Definition } from '../plugins/definitions.ts';
import type { Plugins } from '../plugins/load.ts';
import { fetchSecrets } from './secrets.ts';

/** A compiled dashboard with its widgets and secrets: everything needed to run it. */
export interface LoadedDashboard {
  readonly dashboard: Dashboard;
  readonly widgets: ReadonlyMap<string, Widget>;
  /** The kinds of source that the dashboard's plugins add. */
  readonly kinds: ReadonlyMap<string, RegisteredKind>;
  readonly secrets: ReadonlyMap<string, string>;
  readonly env: object;
  /** The parsed file, with its includes, that the dashboard was compiled from. */
  readonly written: MapTree;
}

export interface LoadOptions extends Overrides {
  /**
   * Starting jq would delay the first frame. An invalid program then shows as an error in its
   * panel.
   */
  readonly skipsJqCheck?: boolean;
  /** No command is run to fetch a secret, as when validating or replaying. */
  readonly isDryRun?: boolean;
  readonly skipsSecrets?: boolean;
  /** The environment variables that `-e` set, which win over a sampler config's own. */
  readonly givenEnv?: readonly string[];
  /** Plugins are code, so they are skipped when nothing may be executed. */
  readonly skipsPlugins?: boolean;
  /** Extra definitions, treated as if a plugin had exported them. */
  readonly definitions?: readonly Definition[];
}

export interface LoadResult {
  /** Undefined if there are errors. */
  readonly loaded: LoadedDashboard | undefined;
  readonly problems: readonly Problem[];
  readonly files: LoadContext['files'];
  readonly unusedVars: readonly string[];
}

/** The jq programs that were valid at the last load, which a reload need not check again. */
let validJqPrograms = new Set<string>();

async function checkJq(
  programs: Compilation['jqPrograms'],
  { problems }: LoadContext,
): Promise<void> {
  const valid = new Set<string>();
  for (const { text, place } of programs) {
    const isKnown = validJqPrograms.has(text) || valid.has(text);
    const error = isKnown
      ? undefined
      : await (await import('../../sources/parsing/jq.ts')).checkJqProgram(text);
    if (error === undefined) valid.add(text);
    else problems.error(place, error);
  }
  validJqPrograms = valid;
}

async function resolvePlugins(
  root: MapTree,
  options: LoadOptions,
  loading: LoadContext,
): Promise<Plugins | undefined> {
  const { definitions = [], skipsPlugins } = options;
  const listed = itemsOf(child(root, 'plugins'));
  if (!skipsPlugins && listed.length + definitions.length > 0) {
    return (await import('../plugins/load.ts')).loadPlugins(listed, definitions, loading);
  }
  const [first] = listed;
  if (first)
    loading.problems.warn(
      first.place,
      'plugins were not loaded, so what they add is left unchecked; --plugins loads them',
    );
  return {
    vocabulary: { ...BUILT_IN_REGISTRY, isPartial: first !== undefined },
    widgets: new Map(),
    sources: new Map(),
  };
}

export async function loadDashboard(
  from: string | SourceFile,
  options: LoadOptions = {},
  loading = createLoadContext(),
): Promise<LoadResult> {
  const { problems, files } = loading;
  const file = typeof from === 'string' ? readSourceFile(from, loading) : from;
  const parsed = file && parseDocument(file, 'dashboard', problems);
  const isSamplerConfig = parsed !== undefined && isSampler(parsed);
  const written = isSamplerConfig
    ? (await import('../../config/sampler/read.ts')).readSampler(
        parsed,
        options.givenEnv ?? [],
        problems,
      )?.tree
    : parsed && readWithIncludes(parsed, loading);
  const plugins = written && (await resolvePlugins(written, options, loading));
  if (!written || !plugins)
    return { loaded: undefined, problems: problems.list(), files, unusedVars: [] };
  const {
    dashboard,
    jqPrograms,
    queries,
    vars,
    unusedVars,
    secrets: plans,
  } = compileDashboard(written, plugins.vocabulary, options, loading);
  if (!options.skipsJqCheck || !dashboard) await checkJq(jqPrograms, loading);
  const secrets = await fetchSecrets(
    options.skipsSecrets ? [] : plans,
    loading,
    !options.isDryRun && !problems.hasErrors,
  );
  const env = { ...(options.env ?? process.env) };
  if (queries.length > 0) {
    const { checkQueries, passwordsToMask } = await import('./sql.ts');
    checkQueries(queries, vars, problems);
    for (const [index, password] of passwordsToMask(written, vars, env).entries())
      secrets.set(`(password ${index + 1})`, password);
  }
  const result = { problems: problems.list(), files, unusedVars };
  if (!dashboard || problems.hasErrors) return { ...result, loaded: undefined };
  const types = new Set([...walk(dashboard.layout)].map(({ type }) => type));
  const widgets = await Promise.all(
    [...types].map(
      async (type) => [type, plugins.widgets.get(type) ?? (await loadWidget(type))] as const,
    ),
  );
  return {
    ...result,
    loaded: {
      dashboard: { ...dashboard, isSampler: isSamplerConfig },
      widgets: new Map(widgets),
      kinds: plugins.sources,
      secrets,
      written,
      env,
    },
  };
}
