import { checks } from '../../schema/generated/checks.js';
import { readsOf } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { toNumber } from '../formats/number.ts';
import { resolveTheme } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import { planActions } from './actions.ts';
import { checkUnusedTemplates } from './check/unused-templates.ts';
import {
  checkCycles,
  checkMentions,
  checkWidgetReads,
  fieldsRead,
  meteredSources,
} from './dependencies.ts';
import type { Loading } from './files.ts';
import type { Layouts } from './node.ts';
import type { Dashboard, SecretPlan } from './plan.ts';
import { planScreens } from './screens.ts';
import { planSecrets } from './secrets.ts';
import type { Project, Setting } from './setting.ts';
import { planSources } from './source.ts';
import { planStanding } from './standing.ts';
import { readTemplates } from './templates.ts';
import { chooseThemes } from './theme/choose.ts';
import { themeNames } from './theme-names.ts';
import { child, entriesOf, isTrue, type MapTree, textOf } from './tree.ts';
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

function rewindBytesOf(top: MapTree): number {
  const initial = checks.files.dashboard.shape.properties?.['rewind-bytes']?.default;
  return toNumber(textOf(child(top, 'rewind-bytes')) ?? initial, '.') ?? 0;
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
  const standing = planStanding(top, setting);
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
    persists: isTrue(child(top, 'persist')),
    rewindBytes: rewindBytesOf(top),
    metered: meteredSources(project),
    standingReads: [...standing.standingReads, ...readsOf(screens.pages.map(({ title }) => title))],
    fieldsRead: fieldsRead(project),
  };
  return {
    dashboard: problems.hasErrors ? undefined : dashboard,
    jqPrograms: project.jqPrograms,
    secrets,
    strayVars: given.filter((name) => !declared.includes(name) && !isRead(name)),
  };
}
