import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { App } from '../../runtime/app/app.ts';
import type { Draft } from '../../runtime/app/tools/theme-editor/draft.ts';
import { isBuiltInTheme } from '../../runtime/config/built-in.ts';
import { themePaths } from '../../runtime/config/theme-names.ts';
import { DataError } from '../../runtime/formats/data-error.ts';
import { beforeExit, CommandError, EXIT_INVALID, EXIT_USAGE } from '../exit.ts';
import { openDashboard, openTheme } from '../open-dashboard.ts';
import { capturePluginOutput, withTerminal } from '../with-terminal.ts';

interface Flags {
  readonly from?: string;
  readonly preview?: string;
}

/** Resolves the argument to a path: an existing file, or else the user's theme of that name. */
function findTheme(given: string): string {
  if (existsSync(given)) return /^[\w-]+$/.test(given) ? `./${given}` : given;
  const [path = given] = themePaths(given);
  if (path === given || !isBuiltInTheme(path)) return path;
  const advice = `edit a copy, with "tui edit-theme mine.yaml --from ${given}"`;
  throw new CommandError(EXIT_USAGE, `the theme "${given}" is built in: ${advice}`);
}

/** Opens a theme for editing. A missing file is created now, as the preview may refer to it. */
async function openDraft(file: string, from: string): Promise<Draft> {
  const { Draft } = await import('../../runtime/app/tools/theme-editor/draft.ts');
  const exists = existsSync(file);
  const spec = openTheme(exists ? file : from);
  try {
    const draft = exists ? Draft.open(file) : Draft.copy(file, spec);
    if (!exists) draft.save();
    return draft;
  } catch (error) {
    throw error instanceof DataError ? new CommandError(EXIT_INVALID, error.message) : error;
  }
}

async function editTheme(given: string, { from, preview }: Flags): Promise<void> {
  const file = findTheme(given);
  const isNew = !existsSync(file);
  if (!process.stdout.isTTY)
    throw new CommandError(EXIT_USAGE, 'edit-theme needs a terminal to run in');
  const draft = await openDraft(file, from ?? 'dark');
  const { openEditor } = await import('../../runtime/app/tools/theme-editor/open.ts');
  const { loadShowcase } = await import('../../runtime/app/tools/theme-editor/showcase.ts');
  const { spec } = draft.theme;
  const loaded =
    preview === undefined
      ? await loadShowcase(spec)
      : (await openDashboard(preview, { theme: spec, skipsJqCheck: true })).loaded;
  // A preview must not raise alerts or save state.
  const quiet = { ...loaded, dashboard: { ...loaded.dashboard, alerts: [], persists: false } };
  return withTerminal({}, (options) => {
    // High contrast would replace the theme that is being edited.
    const accessibility = { ...options.accessibility, highContrast: false };
    const app = new App(undefined, { ...options, accessibility });
    beforeExit(() => app.stop());
    capturePluginOutput(app, options.logger);
    app.reload({ loaded: quiet, problems: [] });
    const opening = openEditor(app, draft, { exit: 'quit', leave: options.quit });
    if (isNew) app.toasts.show(`Created ${given} from ${from ?? 'dark'}`, 'info', 2500, 'save');
    else if (from !== undefined) app.toasts.show(`${given} exists, so --from is not used`, 'info');
    return opening;
  });
}

export function addEditTheme(program: Command): void {
  program
    .command('edit-theme')
    .description('edit a theme beside a live preview')
    .argument('<FILE>', 'a theme file, which is created if it is missing')
    .option('--from <THEME|FILE>', 'the theme that a missing file starts as (default: dark)')
    .option('--preview <FILE|LAYOUT>', 'the dashboard to show, in place of a sampler of widgets')
    .addHelpText('after', '\nExample:\n  tui edit-theme mine.yaml --from nord --preview system')
    .action(editTheme);
}
