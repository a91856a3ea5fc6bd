/** The keys that every dashboard has. The footer, the help and the palette are made from this list. */

import { toPlainText } from '../../screen/text.ts';
import type { Command, Controls } from '../controls.ts';
import { editableGrid, gridEditor } from '../grid-editor/grid-editor.ts';

const hasOtherStops = ({ view: { navigation } }: Controls): boolean =>
  navigation.tabStops.some((stop) => stop !== navigation.focused);
const isInDialog = ({ view }: Controls): boolean => view.navigation.hasDialog;
const isInTool = ({ tool }: Controls): boolean => tool !== undefined;
const canGoBack = ({ tool }: Controls): boolean => tool?.key !== undefined;
const isAtTop = (controls: Controls): boolean => !isInDialog(controls) && !isInTool(controls);
const isTyping = ({ view }: Controls): boolean => view.navigation.focused?.isTyping === true;
const next = ({ view }: Controls): void => view.navigation.moveFocus(1);
const closeDialog = ({ view }: Controls): void => view.navigation.closeDialog();
const closeTool = (controls: Controls): void => controls.closeTool();

export const QUIT: Command = {
  key: 'q',
  word: 'quit',
  label: 'Quit',
  isPinned: true,
  run: (controls) => controls.quit(),
};

/** Where several commands have one key, the first that applies gets it. */
const COMMANDS: readonly Command[] = [
  { key: 'tab', word: 'next', label: 'Focus the next panel', applies: hasOtherStops, run: next },
  {
    key: 'shift+tab',
    label: 'Focus the previous panel',
    applies: hasOtherStops,
    run: ({ view }) => view.navigation.moveFocus(-1),
  },
  { key: 'enter', applies: isTyping, run: next },
  { key: 'down', applies: isTyping, run: next },
  {
    key: 'z',
    word: 'zoom',
    label: 'Zoom the focused panel, or back',
    applies: ({ view: { navigation } }) =>
      !navigation.hasDialog && (navigation.focused !== undefined || navigation.tabStops.length > 0),
    run: ({ view: { navigation } }) => navigation.zoom(!navigation.isZoomed),
  },
  {
    key: 'escape',
    word: 'close',
    label: 'Close the dialog',
    isPinned: true,
    applies: isInDialog,
    run: closeDialog,
  },
  {
    key: 'escape',
    applies: ({ toasts }) => toasts.canDismiss,
    run: ({ toasts }) => toasts.dismissAll(),
  },
  {
    key: 'escape',
    applies: ({ view }) => view.navigation.isZoomed,
    run: ({ view }) => view.navigation.zoom(false),
  },
  {
    key: 'escape',
    word: 'back',
    label: 'Back to the dashboard',
    isPinned: true,
    applies: canGoBack,
    run: closeTool,
  },
  {
    key: 'escape',
    applies: (controls) =>
      isTyping(controls) && controls.view.navigation.nextNonTextStop !== undefined,
    run: ({ view: { navigation } }) => navigation.focus(navigation.nextNonTextStop),
  },
  {
    key: 'escape',
    word: 'back',
    label: 'Back to the previous page',
    isPinned: true,
    applies: ({ view }) => view.navigation.isOnHiddenPage,
    run: ({ view }) => view.navigation.goBack(),
  },
  {
    key: 'r',
    word: 'refresh',
    label: 'Refresh every source',
    applies: isAtTop,
    run: ({ instance }) => instance.refresh(),
  },
  {
    key: 't',
    label: 'Try the next theme',
    applies: isAtTop,
    run: ({ themes, toasts }) => void toasts.show(`Theme: ${themes.next()}`, 'info', 1500, 'theme'),
  },
  { key: 'T', label: 'Edit the theme', applies: isAtTop, run: (controls) => controls.editTheme() },
  {
    key: 'i',
    label: 'Inspect the sources',
    applies: isAtTop,
    run: (controls) => controls.inspect(),
  },
  {
    key: ':',
    word: 'commands',
    label: 'Find a command',
    applies: isAtTop,
    run: (controls) => controls.showPalette(),
  },
  {
    key: 'p',
    label: 'Pause, to look at the past',
    applies: isAtTop,
    run: (controls) => controls.pause(0),
  },
  { key: '[', label: 'Step back in time', applies: isAtTop, run: (controls) => controls.pause(-1) },
  {
    key: 'a',
    label: 'Arrange the panels of the grid',
    applies: (controls) => isAtTop(controls) && editableGrid(controls.view) !== undefined,
    run(controls) {
      const grid = editableGrid(controls.view);
      if (grid) controls.showModal(gridEditor(grid, controls));
    },
  },
  {
    key: 'ctrl+l',
    label: 'Read everything again',
    applies: ({ narrator }) => narrator !== undefined,
    run: ({ narrator }) => narrator?.readAgain(),
  },
  { key: 'ctrl+z', label: 'Suspend', run: ({ terminal }) => terminal.suspend() },
  {
    key: '?',
    word: 'help',
    label: 'Show the keys',
    isPinned: true,
    run: (controls) => controls.showHelp(),
  },
  { key: 'q', applies: isInDialog, run: closeDialog },
  { key: 'q', applies: canGoBack, run: closeTool },
  QUIT,
];

function pageCommands(controls: Controls): Command[] {
  const { pageTitles, shownPageCount, navigation } = controls.view;
  if (pageTitles.length < 2 || navigation.hasDialog) return [];
  return pageTitles.slice(0, shownPageCount).map((title, index) => ({
    key: index < 10 ? String((index + 1) % 10) : '',
    label: `Go to ${toPlainText(title)}`,
    run: () => navigation.showPage(index),
  }));
}

/** The commands that the footer may show, and those that may take their keys. */
const FOOTER_COMMANDS = COMMANDS.filter(({ key }) =>
  COMMANDS.some((other) => other.key === key && other.word),
);

function applying(controls: Controls, builtIn: readonly Command[]): Command[] {
  const { key: opener, commands: own = [] } = controls.tool ?? {};
  const back = opener === undefined ? [] : [{ key: opener, run: closeTool }];
  const all = [...own, ...builtIn.filter(({ applies }) => applies?.(controls) ?? true), ...back];
  const taken = new Set<string>();
  return all.filter(({ key }) => key === '' || (!taken.has(key) && taken.add(key)));
}

export function commandsFor(controls: Controls): Command[] {
  return applying(controls, [...pageCommands(controls), ...COMMANDS]);
}

/** Enough of `commandsFor` for the footer, which is worked out for every frame. */
export function footerCommandsFor(controls: Controls): Command[] {
  return applying(controls, FOOTER_COMMANDS);
}
