/** Opens the theme editor, and connects its state, widgets and keys to the app. */
import { basename, join } from 'node:path';
import { builtInPath, isBuiltInTheme } from '../../../config/built-in.ts';
import { createLoadContext } from '../../../config/files.ts';
import { withStylesOf } from '../../../config/theme/choose.ts';
import { loadTheme } from '../../../config/theme.ts';
import { themePaths, userThemeFolder } from '../../../config/theme-names.ts';
import { DataError } from '../../../formats/data-error.ts';
import { field } from '../../../formats/record.ts';
import { EMPTY_THEME_SPEC } from '../../../theme/resolve.ts';
import type { ThemeSpec } from '../../../theme/theme.ts';
import { Memo } from '../../../widgets/parts/memo.ts';
import type { Controls, Tool } from '../../controls.ts';
import { DashboardInstance } from '../../instance.ts';
import { confirm } from '../../overlays/confirm.ts';
import { outputsOf } from '../../panels/outputs.ts';
import { themeToShow } from '../../theme-switcher.ts';
import { loadToolDashboard } from '../tool-dashboard.ts';
import { Draft } from './draft.ts';
import { computeVars, EDITOR_DASHBOARD } from './editor-dashboard.ts';
import { EditorState } from './editor-state.ts';
import { editorCommands } from './keys.ts';
import { createPreview } from './preview.ts';
import { labelOf, rolesOf } from './roles.ts';
import { createValueEditor } from './value-editor.ts';

interface Host extends Controls {
  requestFrame(): void;
  openTool(tool: Tool): void;
}

/** How the editor exits, and a hint to append to the "Saved" message. */
interface EditorOptions {
  readonly exit: 'quit' | 'back';
  readonly saveHint?: string;
  leave(): void;
}

function mergeMessage(name: string, dropped: readonly string[]): string {
  const lost = dropped.length > 0 ? `, in place of your ${dropped.join('; ')}` : '';
  const merged = `Its changes are now in your draft${lost}. Save again to write that.`;
  return `Not saved: ${name} has changed on disk. ${merged}`;
}

function save(editor: EditorState, { toasts }: Host, saveHint = ''): void {
  const name = basename(editor.draft.name);
  const notify = (text: string, level: 'success' | 'warning' | 'error'): void =>
    void toasts.show(text, level, level === 'success' && !saveHint ? 2000 : 0, 'save');
  try {
    editor.finish();
    const result = editor.draft.save();
    if (result.outcome === 'saved') notify(`Saved ${name}${saveHint}`, 'success');
    else notify(mergeMessage(name, result.dropped), 'warning');
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    notify(error.message, 'error');
  }
}

/** Opens the editor on a draft, with the host's dashboard as its preview. */
export async function openEditor(host: Host, draft: Draft, options: EditorOptions): Promise<void> {
  const { instance: previewed, terminal } = host;
  const editor = new EditorState(draft, terminal);
  const instance = new DashboardInstance({
    clock: previewed.data.clock,
    onChange: () => host.requestFrame(),
  });
  instance.apply(
    await loadToolDashboard(EDITOR_DASHBOARD, [
      {
        type: 'adjuster',
        ...createValueEditor(editor, () =>
          instance.view.navigation.focus(instance.view.panelWithId('roles')),
        ),
      },
      { type: 'preview', ...createPreview(previewed, editor) },
    ]),
  );
  const [editorThemeCache, previewThemeCache] = [new Memo<ThemeSpec>(), new Memo<ThemeSpec>()];

  /** The editor's controls use a built-in theme, so that no draft can make them unreadable. */
  function applyThemes(): void {
    const { scheme = 'dark', depth } = terminal;
    const editorSpec = editorThemeCache.get([scheme, depth], () =>
      themeToShow(
        loadTheme(builtInPath('themes', scheme) ?? '', createLoadContext()),
        undefined,
        depth,
      ),
    );
    if (instance.view.theme.spec !== editorSpec) instance.setTheme(editorSpec);
    const previewDepth = depth === 'truecolor' ? editor.depth : depth;
    const base = previewed.plan?.theme ?? EMPTY_THEME_SPEC;
    const previewSpec = previewThemeCache.get([draft.theme, base, previewDepth], () =>
      themeToShow(withStylesOf(base, draft.theme.spec), undefined, previewDepth),
    );
    if (previewed.view.theme.spec !== previewSpec) previewed.setTheme(previewSpec);
  }

  function update(): void {
    const list = instance.view.panelWithId('roles');
    const key = list && field(outputsOf(list).masked.selected, 'key');
    editor.select(rolesOf(draft.theme.spec).find((role) => labelOf(role) === key) ?? editor.role);
    applyThemes();
    instance.data.store.batch(() => {
      for (const [name, value] of Object.entries(
        computeVars(editor, instance.view.theme, instance.view.size.width),
      ))
        instance.data.store.set(`vars.${name}`, value);
      for (const id of ['adjuster', 'preview']) instance.view.panelWithId(id)?.invalidate();
    });
  }

  const commands = editorCommands(editor, {
    exit: options.exit,
    save: () => save(editor, host, options.saveHint),
    startTyping(initialText) {
      editor.isZoomed = false;
      update();
      instance.view.navigation.focus(instance.view.panelWithId('adjuster'));
      editor.startTyping(initialText);
    },
    async leave() {
      const count = draft.changed.length;
      const question = `Drop ${count} unsaved ${count === 1 ? 'change' : 'changes'} to ${basename(draft.name)}?`;
      if (count === 0 || (await confirm(question, host))) options.leave();
    },
  });
  const pages = previewed.view.pageTitles
    .slice(0, Math.min(9, previewed.view.shownPageCount))
    .map((_, index) => ({
      key: String(index + 1),
      run: () => previewed.view.navigation.showPage(index),
    }));
  host.openTool({
    instance,
    commands: [...commands, ...pages],
    update,
    close: () => instance.stop(),
  });
}

/** A name for a copy of a built-in theme that shadows no existing theme. */
function unusedName(original: string): string {
  let name = `my-${original}`;
  for (let count = 2; themePaths(name).length > 0; count++) name = `my-${original}-${count}`;
  return name;
}

/**
 * Edits the running dashboard's theme. A built-in theme is copied to the user's theme folder on
 * saving.
 */
export async function editCurrentTheme(host: Host): Promise<void> {
  // The key may have been pressed again while this module was loading.
  if (host.tool) return;
  const { path, name } = host.instance.view.theme.spec;
  const copy = path === undefined || isBuiltInTheme(path) ? unusedName(name) : undefined;
  try {
    const draft =
      copy === undefined
        ? Draft.open(path ?? '')
        : Draft.copy(
            join(userThemeFolder(), `${copy}.yaml`),
            loadTheme(path ?? 'default', createLoadContext()),
          );
    const saveHint =
      copy && ` in ${userThemeFolder()}. To keep using it, give the dashboard "theme: ${copy}"`;
    await openEditor(host, draft, {
      exit: 'back',
      saveHint,
      leave() {
        host.closeTool();
        if (copy && draft.exists) host.themes.choose(copy);
        host.themes.update();
      },
    });
    if (copy)
      host.toasts.show(`${name} is built in, so this is a copy: ${copy}`, 'info', 4000, 'save');
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    host.toasts.show(`The theme cannot be edited: ${error.message}`, 'error');
  }
}
