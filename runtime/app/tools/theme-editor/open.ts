import { basename, join } from 'node:path';
import { builtInPath, isBuiltIn } from '../../../config/built-in.ts';
import { startLoading } from '../../../config/files.ts';
import { withStylesOf } from '../../../config/theme/choose.ts';
import { loadTheme } from '../../../config/theme.ts';
import { themePaths, userThemeFolder } from '../../../config/theme-names.ts';
import { DataError } from '../../../formats/data-error.ts';
import { field } from '../../../formats/record.ts';
import { BLANK } from '../../../theme/resolve.ts';
import type { ThemeSpec } from '../../../theme/theme.ts';
import { Memo } from '../../../widgets/parts/memo.ts';
import { Board } from '../../board.ts';
import type { Controls } from '../../controls.ts';
import { confirm } from '../../overlays/confirm.ts';
import { outputsOf } from '../../panels/outputs.ts';
import { themeToShow } from '../../themes.ts';
import { loadOwn, type Tool } from '../tool.ts';
import { adjuster } from './adjuster.ts';
import { Draft } from './draft.ts';
import { Editing } from './editing.ts';
import { editorCommands } from './keys.ts';
import { preview } from './preview.ts';
import { labelOf, rolesOf } from './roles.ts';
import { SCREEN, varsOf } from './screen.ts';

interface Host extends Controls {
  redraw(): void;
  openTool(tool: Tool): void;
}

/** How the editor ends, and what it adds to the news of a save. */
interface Ending {
  readonly exit: 'quit' | 'back';
  readonly advice?: string;
  leave(): void;
}

function mergeNews(name: string, dropped: readonly string[]): string {
  const lost = dropped.length > 0 ? `, in place of your ${dropped.join('; ')}` : '';
  const merged = `Its changes are now in your draft${lost}. Save again to write that.`;
  return `Not saved: ${name} has changed on disk. ${merged}`;
}

function save(editing: Editing, { toasts }: Host, advice = ''): void {
  const name = basename(editing.draft.name);
  const tell = (text: string, level: 'success' | 'warning' | 'error'): void =>
    void toasts.show(text, level, level === 'success' && !advice ? 2000 : 0, 'save');
  try {
    editing.finish();
    const result = editing.draft.save();
    if (result.outcome === 'saved') tell(`Saved ${name}${advice}`, 'success');
    else tell(mergeNews(name, result.dropped), 'warning');
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    tell(error.message, 'error');
  }
}

/** Opens the editor on a draft, with the host's dashboard as its preview. */
export async function openEditor(host: Host, draft: Draft, ending: Ending): Promise<void> {
  const { board: subject, terminal } = host;
  const editing = new Editing(draft, terminal);
  const board = new Board({ clock: subject.clock, onChange: () => host.redraw() });
  board.apply(
    await loadOwn(SCREEN, [
      {
        type: 'adjuster',
        ...adjuster(editing, () => board.stage.focus(board.panelWithId('roles'))),
      },
      { type: 'preview', ...preview(subject, editing) },
    ]),
  );
  const [own, shown] = [new Memo<ThemeSpec>(), new Memo<ThemeSpec>()];

  /** The controls keep to a built-in theme, so that no draft can make them unreadable. */
  function dress(): void {
    const { scheme = 'dark', depth } = terminal;
    const ownSpec = own.get([scheme, depth], () =>
      themeToShow(loadTheme(builtInPath('themes', scheme) ?? '', startLoading()), undefined, depth),
    );
    if (board.theme.spec !== ownSpec) board.setTheme(ownSpec);
    const shownDepth = depth === 'truecolor' ? editing.depth : depth;
    const base = subject.dashboard?.theme ?? BLANK;
    const shownSpec = shown.get([draft.theme, base, shownDepth], () =>
      themeToShow(withStylesOf(base, draft.theme.spec), undefined, shownDepth),
    );
    if (subject.theme.spec !== shownSpec) subject.setTheme(shownSpec);
  }

  function prepare(): void {
    const list = board.panelWithId('roles');
    const key = list && field(outputsOf(list).shown.selected, 'key');
    editing.select(rolesOf(draft.theme.spec).find((role) => labelOf(role) === key) ?? editing.role);
    dress();
    board.store.batch(() => {
      for (const [name, value] of Object.entries(varsOf(editing, board.theme, board.size.width)))
        board.store.set(`vars.${name}`, value);
      for (const id of ['adjuster', 'preview']) board.panelWithId(id)?.touch();
    });
  }

  const commands = editorCommands(editing, {
    exit: ending.exit,
    save: () => save(editing, host, ending.advice),
    type(first) {
      editing.isZoomed = false;
      prepare();
      board.stage.focus(board.panelWithId('adjuster'));
      editing.startTyping(first);
    },
    async leave() {
      const count = draft.changed.length;
      const question = `Drop ${count} unsaved ${count === 1 ? 'change' : 'changes'} to ${basename(draft.name)}?`;
      if (count === 0 || (await confirm(question, host))) ending.leave();
    },
  });
  const pages = subject.pageTitles.slice(0, 9).map((_, index) => ({
    key: String(index + 1),
    run: () => subject.stage.showPage(index),
  }));
  host.openTool({ board, commands: [...commands, ...pages], prepare, close: () => board.stop() });
}

/** A name for a copy of a built-in theme that hides no other. */
function freeName(original: string): string {
  let name = `my-${original}`;
  for (let count = 2; themePaths(name).length > 0; count++) name = `my-${original}-${count}`;
  return name;
}

/** Edits the theme that a running dashboard shows; or, if that is built in, a copy among the user's own. */
export async function editShownTheme(host: Host): Promise<void> {
  // The key may have been pressed again while this was loading.
  if (host.tool) return;
  const { path, name } = host.board.theme.spec;
  const copy = path === undefined || isBuiltIn(path) ? freeName(name) : undefined;
  try {
    const draft =
      copy === undefined
        ? Draft.open(path ?? '')
        : Draft.copy(
            join(userThemeFolder(), `${copy}.yaml`),
            loadTheme(path ?? 'default', startLoading()),
          );
    const advice =
      copy && ` in ${userThemeFolder()}. To keep using it, give the dashboard "theme: ${copy}"`;
    await openEditor(host, draft, {
      exit: 'back',
      advice,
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
