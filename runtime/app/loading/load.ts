import { compileDashboard, type Overrides } from '../../config/dashboard.ts';
import { type Loading, readSource, startLoading } from '../../config/files.ts';
import { type Dashboard, walk } from '../../config/plan.ts';
import type { Problem, SourceFile } from '../../config/problem.ts';
import type { Project } from '../../config/setting.ts';
import { loadWidget } from '../../widgets/registry.ts';
import type { Widget } from '../../widgets/widget.ts';
import { fetchSecrets } from './secrets.ts';

/** A dashboard with its widgets and secrets: all that a board needs. */
export interface Loaded {
  readonly dashboard: Dashboard;
  readonly widgets: ReadonlyMap<string, Widget>;
  readonly secrets: ReadonlyMap<string, string>;
}

export interface LoadOptions extends Overrides {
  /** Starting jq would hold up the first frame. A bad program then shows in its panel instead. */
  readonly skipsJqCheck?: boolean;
  /** It is only being validated, so nothing is to be run. */
  readonly isDry?: boolean;
}

export interface LoadResult {
  /** Undefined if there are errors. */
  readonly loaded: Loaded | undefined;
  readonly problems: readonly Problem[];
  readonly files: Loading['files'];
  readonly strayVars: readonly string[];
}

/** The programs that passed at the last load, which a reload need not check again. */
let soundPrograms = new Set<string>();

async function checkJq(programs: Project['jqPrograms'], { problems }: Loading): Promise<void> {
  const sound = new Set<string>();
  for (const { text, place } of programs) {
    const isKnown = soundPrograms.has(text) || sound.has(text);
    const mistake = isKnown
      ? undefined
      : await (await import('../../sources/jq.ts')).jqMistake(text);
    if (mistake === undefined) sound.add(text);
    else problems.error(place, mistake);
  }
  soundPrograms = sound;
}

export async function loadDashboard(
  from: string | SourceFile,
  options: LoadOptions = {},
  loading = startLoading(),
): Promise<LoadResult> {
  const file = typeof from === 'string' ? readSource(from, loading) : from;
  const {
    dashboard,
    jqPrograms = [],
    strayVars = [],
    secrets: plans = [],
  } = file ? compileDashboard(file, options, loading) : {};
  if (!options.skipsJqCheck || !dashboard) await checkJq(jqPrograms, loading);
  const secrets = await fetchSecrets(plans, loading, !options.isDry && !loading.problems.hasErrors);
  const result = { problems: loading.problems.list(), files: loading.files, strayVars };
  if (!dashboard || loading.problems.hasErrors) return { ...result, loaded: undefined };
  const types = new Set([...walk(dashboard.layout)].map(({ type }) => type));
  const widgets = await Promise.all(
    [...types].map(async (type) => [type, await loadWidget(type)] as const),
  );
  return { ...result, loaded: { dashboard, widgets: new Map(widgets), secrets } };
}
