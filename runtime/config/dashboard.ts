import { checks } from '../../schema/generated/checks.js';
import { IDENTIFIER } from '../../schema/names.ts';
import { derive, type Read, readsOf } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { toNumber } from '../formats/number.ts';
import type { Text } from '../screen/text.ts';
import { resolveTheme } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import { planActions } from './actions.ts';
import { bindMap, signatureOf } from './bind.ts';
import {
  checkCycles,
  checkMentions,
  checkWidgetReads,
  fieldsRead,
  meteredSources,
} from './dependencies.ts';
import type { Loading } from './files.ts';
import { planKeys } from './keys.ts';
import { RESERVED_NAMES } from './names.ts';
import type { Layouts } from './node.ts';
import type { AlertPlan, Dashboard, SecretPlan, SourcePlan } from './plan.ts';
import type { Place } from './problem.ts';
import { planScreens } from './screens.ts';
import { planSecrets } from './secrets.ts';
import type { Project, Setting } from './setting.ts';
import { planSource } from './source.ts';
import { readTemplates } from './templates.ts';
import { loadTheme } from './theme.ts';
import { themeNames } from './theme-names.ts';
import { child, entriesOf, itemsOf, keep, type MapTree, type Tree, textOf } from './tree.ts';
import { checkUnusedTemplates } from './unused-templates.ts';
import { readVars } from './vars.ts';
import type { Vocabulary } from './vocabulary.ts';

/** What the command line adds to a file. */
export interface Overrides {
  readonly vars?: ReadonlyMap<string, string>;
  /** A name or path, or a theme that is already loaded. */
  readonly theme?: string | ThemeSpec;
  /** In place of this process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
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

const NEVER_BOUND =
  'version vars secrets sources templates pages dialogs keys alerts persist plugins rewind-bytes'.split(
    ' ',
  );

/** The themes for a dark terminal and for a light one. Each knows the styles that the other names. */
function chooseThemes(
  top: MapTree,
  override: Overrides['theme'],
  loading: Loading,
): [ThemeSpec, ThemeSpec] {
  const written = child(top, 'theme');
  const load = (tree: Tree | undefined): ThemeSpec => {
    const name = textOf(tree) ?? 'default';
    if (tree && hasBinding(name))
      loading.problems.error(tree.place, 'theme cannot be bound: use --theme');
    return loadTheme(hasBinding(name) ? 'default' : name, loading, tree?.place);
  };
  const isPair = written?.kind === 'map';
  const dark = load(isPair ? child(written, 'dark') : written);
  const light = isPair ? load(child(written, 'light')) : dark;
  if (override === undefined) return [withStylesOf(light, dark), withStylesOf(dark, light)];
  const given = withStylesOf(
    withStylesOf(light, dark),
    typeof override === 'string' ? loadTheme(override, loading) : override,
  );
  return [given, given];
}

/** Another theme in place of a dashboard's own must still know the styles that the dashboard names. */
export function withStylesOf(own: ThemeSpec, other: ThemeSpec): ThemeSpec {
  return { ...other, styles: { ...own.styles, ...other.styles } };
}

function checkSourceName(name: string, place: Place, { problems }: Project): void {
  if (RESERVED_NAMES.includes(name)) {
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

/** The parts that are in force on every page, and all that they read. */
function planStanding(top: MapTree, outer: Setting) {
  const { shape } = checks.files.dashboard;
  const reads: Read[] = [];
  const setting = { ...outer, actionReads: reads };
  const heading = bindMap<{ title?: Text }>(
    keep(top, (key) => key === 'title'),
    shape,
    setting,
  );
  const keys = planKeys(child(top, 'keys'), setting);
  const alerts = itemsOf(child(top, 'alerts')).flatMap((tree): AlertPlan[] => {
    if (tree.kind !== 'map') return [];
    const on = child(tree, 'on');
    if (on) {
      const read = { key: textOf(on) ?? '' };
      reads.push(read);
      outer.project.reads.push({ read, place: on.place });
      outer.project.mentions.push({ what: 'source', name: read.key, place: on.place });
    } else if (!child(tree, 'when'))
      outer.project.problems.error(tree.place, 'an alert needs when, or on');
    const inside = on ? { ...setting, offered: ['value', 'previous'] } : setting;
    return [
      {
        options: bindMap(tree, shape.properties?.alerts?.items ?? {}, inside),
        on: textOf(on),
        signature: signatureOf(child(tree, 'when')),
      },
    ];
  });
  reads.push(...readsOf([heading, ...alerts.map(({ options }) => options)]));
  return { title: derive(heading, ({ title }) => title), keys, alerts, reads };
}

/** `top` is the file's top level, with its includes merged in. */
export function compileDashboard(
  top: MapTree,
  vocabulary: Vocabulary,
  overrides: Overrides,
  loading: Loading,
): Compiled {
  const { problems } = loading;
  const [theme, lightTheme] = chooseThemes(top, overrides.theme, loading);
  const declared = entriesOf(child(top, 'vars')).map(([name]) => name);
  const given = [...(overrides.vars?.keys() ?? [])];
  const project: Project = {
    problems,
    vocabulary,
    theme: resolveTheme(theme),
    sources: new Map(entriesOf(child(top, 'sources')).map(([name, { value }]) => [name, value])),
    vars: new Set([...declared, ...given]),
    secrets: new Set(entriesOf(child(top, 'secrets')).map(([name]) => name)),
    reads: [],
    mentions: [],
    planActions,
    jqPrograms: [],
  };
  const setting: Setting = { project, offered: [], repeated: [] };
  for (const key of NEVER_BOUND) {
    const value = child(top, key);
    if (value && hasBinding(textOf(value))) problems.error(value.place, `${key} cannot be bound`);
  }

  const vars = readVars(
    child(top, 'vars'),
    overrides.vars ?? new Map(),
    overrides.env ?? process.env,
    setting,
  );
  const secrets = planSecrets(child(top, 'secrets'), problems);
  const sources = planSources(top, setting);
  const templates = readTemplates(child(top, 'templates'), problems);
  const layouts: Layouts = { templates, used: new Set(), ids: new Map(), count: 0, weight: 0 };
  const screens = planScreens(top, overrides.isLayoutOptional === true, setting, layouts);
  checkUnusedTemplates(setting, layouts);
  const { reads, ...standing } = planStanding(top, setting);
  checkWidgetReads(project, layouts.ids);
  checkCycles(project, sources, screens?.layout, layouts.ids);
  checkMentions(project, {
    source: [...project.sources.keys()],
    page: screens?.pages.map(({ name }) => name ?? '1') ?? [],
    'widget id': [...layouts.ids.keys()],
    dialog: entriesOf(child(top, 'dialogs')).map(([name]) => name),
    theme: project.mentions.some(({ what }) => what === 'theme')
      ? [...themeNames(), theme.name]
      : [],
    var: [...project.vars],
  });

  const isRead = (name: string): boolean =>
    project.reads.some(({ read }) => read.key === `vars.${name}` || read.key === 'vars');
  const dashboard = screens && {
    ...screens,
    ...standing,
    path: top.place.file.path,
    theme,
    lightTheme,
    vars,
    sources,
    persists: textOf(child(top, 'persist')) === 'true',
    rewindBytes:
      toNumber(
        textOf(child(top, 'rewind-bytes')) ??
          checks.files.dashboard.shape.properties?.['rewind-bytes']?.default,
        '.',
      ) ?? 0,
    metered: meteredSources(project),
    standingReads: [...reads, ...readsOf(screens.pages.map(({ title }) => title))],
    fieldsRead: fieldsRead(project),
  };
  return {
    dashboard: problems.hasErrors ? undefined : dashboard,
    jqPrograms: project.jqPrograms,
    secrets,
    strayVars: given.filter((name) => !declared.includes(name) && !isRead(name)),
  };
}
