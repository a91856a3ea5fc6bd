/** The compiler's entry point: turns a dashboard's tree into its plan. */
import { checks } from '../../schema/generated/checks.js';
import { readsOf } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { toNumber } from '../formats/number.ts';
import { resolveTheme } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import { planActions } from './actions.ts';
import { checkUnusedTemplates } from './check/unused-templates.ts';
import type { Compilation, CompileContext } from './compile-context.ts';
import {
  checkCycles,
  checkReferences,
  checkWidgetReads,
  fieldsRead,
  meteredSources,
  onlyPipedSources,
} from './dependencies.ts';
import type { LoadContext } from './files.ts';
import { planGlobals } from './global-options.ts';
import type { LayoutState } from './node.ts';
import { planPagesAndDialogs } from './pages-and-dialogs.ts';
import type { Dashboard, SecretPlan } from './plan.ts';
import type { Registry } from './registry.ts';
import { planSecrets } from './secrets.ts';
import { planSources } from './source.ts';
import { readTemplates } from './templates.ts';
import { chooseThemes } from './theme/choose.ts';
import { themeNames } from './theme-names.ts';
import { child, entriesOf, isTrue, type MapTree, textOf } from './tree.ts';
import { readVars } from './vars.ts';

/** Settings from the command line, which override the file. */
export interface Overrides {
  readonly vars?: ReadonlyMap<string, string>;
  /** A name or path, or a theme that is already loaded. */
  readonly theme?: string | ThemeSpec;
  /** Replaces `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Accepts a file with no layout, for commands that need only the sources. */
  readonly isLayoutOptional?: boolean;
}

export interface CompileResult {
  /** Undefined if there are errors. */
  readonly dashboard: Dashboard | undefined;
  /** The jq programs, left for the caller to check because that needs jq loaded. */
  readonly jqPrograms: Compilation['jqPrograms'];
  readonly queries: Compilation['queries'];
  readonly vars: ReadonlyMap<string, unknown>;
  readonly secrets: readonly SecretPlan[];
  /** Vars that were given, but that the file neither declares nor reads. */
  readonly unusedVars: readonly string[];
}

const STATIC_KEYS =
  'version vars secrets sources templates pages dialogs keys alerts persist plugins rewind-bytes'.split(
    ' ',
  );

function rewindBytesOf(top: MapTree): number {
  const initial = checks.files.dashboard.shape.properties?.['rewind-bytes']?.default;
  return toNumber(textOf(child(top, 'rewind-bytes')) ?? initial, '.') ?? 0;
}

/** `top` is the file's top level, with its includes merged in. */
export function compileDashboard(
  top: MapTree,
  registry: Registry,
  overrides: Overrides,
  loading: LoadContext,
): CompileResult {
  const { problems } = loading;
  const [theme, lightTheme] = chooseThemes(top, overrides.theme, loading);
  const declared = entriesOf(child(top, 'vars')).map(([name]) => name);
  const given = [...(overrides.vars?.keys() ?? [])];
  const compilation: Compilation = {
    problems,
    registry,
    theme: resolveTheme(theme),
    sources: new Map(entriesOf(child(top, 'sources')).map(([name, { value }]) => [name, value])),
    vars: new Set([...declared, ...given]),
    secrets: new Set(entriesOf(child(top, 'secrets')).map(([name]) => name)),
    reads: [],
    references: [],
    planActions,
    jqPrograms: [],
    queries: [],
  };
  const context: CompileContext = { compilation, localNames: [], repeatNames: [] };
  for (const key of STATIC_KEYS) {
    const value = child(top, key);
    if (value && hasBinding(textOf(value))) problems.error(value.place, `${key} cannot be bound`);
  }

  const vars = readVars(
    child(top, 'vars'),
    overrides.vars ?? new Map(),
    overrides.env ?? process.env,
    context,
  );
  const secrets = planSecrets(child(top, 'secrets'), problems);
  const sources = planSources(top, context);
  const templates = readTemplates(child(top, 'templates'), problems);
  const layoutState: LayoutState = {
    templates,
    used: new Set(),
    ids: new Map(),
    count: 0,
    size: 0,
  };
  const views = planPagesAndDialogs(top, overrides.isLayoutOptional === true, context, layoutState);
  checkUnusedTemplates(context, layoutState);
  const { reads: globalReads, ...globals } = planGlobals(top, context);
  checkWidgetReads(compilation, layoutState.ids);
  checkCycles(compilation, sources, views?.layout, layoutState.ids);
  checkReferences(
    compilation,
    {
      source: [...compilation.sources.keys()],
      page: views?.pages.map(({ name }) => name ?? '1') ?? [],
      'widget id': [...layoutState.ids.keys()],
      dialog: entriesOf(child(top, 'dialogs')).map(([name]) => name),
      theme: compilation.references.some(({ what }) => what === 'theme')
        ? [...themeNames(), theme.name]
        : [],
      var: [...compilation.vars],
    },
    views?.pages.filter(({ isHidden }) => !isHidden).length ?? 0,
  );

  const isRead = (name: string): boolean =>
    compilation.reads.some(({ read }) => read.key === `vars.${name}` || read.key === 'vars');
  const dashboard: Dashboard | undefined = views && {
    ...views,
    ...globals,
    path: top.place.file.path,
    theme,
    lightTheme,
    vars,
    sources,
    persists: isTrue(child(top, 'persist')),
    rewindBytes: rewindBytesOf(top),
    metered: meteredSources(compilation),
    globalReads: [...globalReads, ...readsOf(views.pages.map(({ title }) => title))],
    fieldsRead: fieldsRead(compilation),
    onlyPiped: onlyPipedSources(compilation, sources, views.layout),
  };
  return {
    dashboard: problems.hasErrors ? undefined : dashboard,
    jqPrograms: compilation.jqPrograms,
    queries: compilation.queries,
    vars,
    secrets,
    unusedVars: given.filter((name) => !declared.includes(name) && !isRead(name)),
  };
}
