import { checks } from '../../schema/generated/checks.js';
import { IDENTIFIER } from '../../schema/names.ts';
import { constant, derive } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import type { Text } from '../screen/text.ts';
import { resolveTheme } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import { bindMap } from './bind.ts';
import { keyMeant } from './check.ts';
import { checkCycles, checkWidgetReads, fieldsRead } from './dependencies.ts';
import type { Loading } from './files.ts';
import { readWithIncludes } from './include.ts';
import { BUILT_IN_NAMES } from './names.ts';
import { type Layouts, planNode } from './node.ts';
import type { Dashboard, SecretPlan, SourcePlan } from './plan.ts';
import { type Place, type SourceFile, startOf } from './problem.ts';
import { planSecrets } from './secrets.ts';
import type { Project, Setting } from './setting.ts';
import { planSource } from './source.ts';
import { readTemplates } from './templates.ts';
import { loadTheme } from './theme.ts';
import {
  child,
  entriesOf,
  keep,
  list,
  type MapTree,
  map,
  scalar,
  type Tree,
  textOf,
} from './tree.ts';
import { readVars } from './vars.ts';

/** What the command line adds to a file. */
export interface Overrides {
  readonly vars?: ReadonlyMap<string, string>;
  readonly theme?: string;
  /** For when only the sources are wanted. */
  readonly isLayoutOptional?: boolean;
}

export interface Compiled {
  /** Undefined if there are errors. */
  readonly dashboard: Dashboard | undefined;
  /** Checking these takes jq itself, which is the caller's to load. */
  readonly jqPrograms: Project['jqPrograms'];
  readonly secrets: readonly SecretPlan[];
  /** Vars that were given, but that the file neither declares nor reads. */
  readonly strayVars: readonly string[];
}

function chooseTheme(top: MapTree, override: string | undefined, loading: Loading): ThemeSpec {
  const written = child(top, 'theme');
  const name = textOf(written);
  if (written && hasBinding(name))
    loading.problems.error(written.place, 'theme cannot be bound: use --theme');
  const own = loadTheme(
    hasBinding(name) ? 'default' : (name ?? 'default'),
    loading,
    written?.place,
  );
  return override === undefined ? own : withStylesOf(own, loadTheme(override, loading));
}

/** Another theme in place of a dashboard's own must still know the styles that the dashboard names. */
export function withStylesOf(own: ThemeSpec, other: ThemeSpec): ThemeSpec {
  return { ...other, styles: { ...own.styles, ...other.styles } };
}

function checkSourceName(name: string, place: Place, { problems }: Project): void {
  if (BUILT_IN_NAMES.includes(name) || /^(?:true|false|null|this)$/.test(name)) {
    problems.error(place, `a source cannot be called "${name}": in a binding that name is taken`);
  } else if (!IDENTIFIER.test(name)) {
    const why = name.includes('-') ? 'would read it as a subtraction' : 'could not name it';
    const better = name.replace(/\W+/g, '_').replace(/^(?=\d|$)/, '_');
    problems.error(place, `a source cannot be called "${name}": a binding ${why}. Use "${better}"`);
  }
}

function planSources(top: MapTree, setting: Setting): SourcePlan[] {
  const { project } = setting;
  return entriesOf(child(top, 'sources')).flatMap(([name, { key, value }]) => {
    checkSourceName(name, key, project);
    if (hasBinding(textOf(value))) {
      project.problems.error(value.place, `to derive a source, write {data: "${textOf(value)}"}`);
    }
    return (value.kind === 'map' && planSource(name, value, setting)) || [];
  });
}

/** A column around the layout, so that its top node can have a size, a `when` or a `for-each`. */
function inColumn(layout: Tree | undefined, place: Place): MapTree {
  const type = { key: place, value: scalar('column', place) };
  const children = { key: place, value: list(layout ? [layout] : [], place) };
  return map(Object.entries({ type, children }), place);
}

export function compileDashboard(
  file: SourceFile,
  overrides: Overrides,
  loading: Loading,
): Compiled {
  const { problems } = loading;
  const top = readWithIncludes(file, loading);
  if (!top) return { dashboard: undefined, jqPrograms: [], secrets: [], strayVars: [] };
  const theme = chooseTheme(top, overrides.theme, loading);
  const declared = entriesOf(child(top, 'vars')).map(([name]) => name);
  const given = [...(overrides.vars?.keys() ?? [])];
  const project: Project = {
    problems,
    theme: resolveTheme(theme),
    sources: new Map(entriesOf(child(top, 'sources')).map(([name, { value }]) => [name, value])),
    vars: new Set([...declared, ...given]),
    secrets: new Set(entriesOf(child(top, 'secrets')).map(([name]) => name)),
    reads: [],
    jqPrograms: [],
  };
  const setting: Setting = { project, offered: [], repeated: [] };
  for (const key of ['vars', 'secrets', 'sources', 'templates', 'version']) {
    const value = child(top, key);
    if (value && hasBinding(textOf(value))) problems.error(value.place, `${key} cannot be bound`);
  }

  const vars = readVars(child(top, 'vars'), overrides.vars ?? new Map(), setting);
  const secrets = planSecrets(child(top, 'secrets'), problems);
  const sources = planSources(top, setting);
  const written = child(top, 'layout');
  const isMisspelt = [...top.entries.keys()].some(
    (key) => key !== 'layout' && keyMeant(key, ['layout']),
  );
  if (!written && !overrides.isLayoutOptional && !isMisspelt) {
    problems.error(
      startOf(file),
      'a dashboard needs a layout, such as "layout: {type: text, data: hello}"',
    );
  }
  const templates = readTemplates(child(top, 'templates'), problems);
  const layouts: Layouts = { templates, ids: new Map(), count: -1, weight: 0 };
  const isNode = written?.kind === 'map' || hasBinding(textOf(written));
  const layout = planNode(inColumn(isNode ? written : undefined, top.place), setting, layouts, -1);
  const titled = keep(top, (key) => key === 'title');
  const heading = bindMap<{ title?: Text }>(titled, checks.files.dashboard.shape, setting);
  checkWidgetReads(project, layouts.ids);
  checkCycles(project, sources, layout, layouts.ids);

  const isRead = (name: string): boolean =>
    project.reads.some(({ read }) => read.key === `vars.${name}` || read.key === 'vars');
  const title =
    titled.entries.size > 0 ? derive(heading, (value) => value.title) : constant(undefined);
  return {
    dashboard:
      layout && !problems.hasErrors
        ? { title, theme, vars, sources, layout, fieldsRead: fieldsRead(project) }
        : undefined,
    jqPrograms: project.jqPrograms,
    secrets,
    strayVars: given.filter((name) => !declared.includes(name) && !isRead(name)),
  };
}
