/** The keys that every dashboard has. The footer, the help and the palette are made from this list. */

import { toPlainText } from '../../screen/text.ts';
import type { Controls } from '../controls.ts';
import { arranger, gridToArrange } from '../overlays/arranger.ts';

export interface Command {
  readonly key: string;
  /** One word for the footer, and a few for the help and the palette. */
  readonly word?: string;
  readonly label?: string;
  /** It stays in the footer however many other keys there are. */
  readonly isPinned?: boolean;
  applies?(controls: Controls): boolean;
  run(controls: Controls): void;
}

const hasOtherStops = ({ board: { stage } }: Controls): boolean =>
  stage.tabStops.some((stop) => stop !== stage.focused);
const isInDialog = ({ board }: Controls): boolean => board.stage.hasDialog;
const isInTool = ({ tool }: Controls): boolean => tool !== undefined;
const canGoBack = ({ tool }: Controls): boolean => tool?.key !== undefined;
const isAtTop = (controls: Controls): boolean => !isInDialog(controls) && !isInTool(controls);
const isTyping = ({ board }: Controls): boolean => board.stage.focused?.isTyping === true;
const next = ({ board }: Controls): void => board.stage.moveFocus(1);
const closeDialog = ({ board }: Controls): void => board.stage.closeDialog();
const closeTool = (controls: Controls): void => controls.closeTool();

export const QUIT: Command = {
  key: 'q',
  word: 'quit',
  label: 'Quit',
  isPinned: true,
  run: (controls) => controls.quit(),
};

/** Of several with one key, the first that applies. */
const COMMANDS: readonly Command[] = [
  { key: 'tab', word: 'next', label: 'Focus the next panel', applies: hasOtherStops, run: next },
  {
    key: 'shift+tab',
    label: 'Focus the previous panel',
    applies: hasOtherStops,
    run: ({ board }) => board.stage.moveFocus(-1),
  },
  { key: 'enter', applies: isTyping, run: next },
  { key: 'down', applies: isTyping, run: next },
  {
    key: 'z',
    word: 'zoom',
    label: 'Zoom the focused panel, or back',
    applies: ({ board: { stage } }) =>
      !stage.hasDialog && (stage.isZoomed || stage.tabStops.length > 0),
    run: ({ board: { stage } }) => stage.zoom(!stage.isZoomed),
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
    applies: ({ board }) => board.stage.isZoomed,
    run: ({ board }) => board.stage.zoom(false),
  },
  {
    key: 'escape',
    word: 'back',
    label: 'Back to the dashboard',
    isPinned: true,
    applies: canGoBack,
    run: closeTool,
  },
  { key: 'escape', applies: isTyping, run: ({ board }) => board.stage.leaveText() },
  {
    key: 'r',
    word: 'refresh',
    label: 'Refresh every source',
    applies: isAtTop,
    run: ({ board }) => board.refresh(),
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
    applies: (controls) => isAtTop(controls) && gridToArrange(controls.board) !== undefined,
    run(controls) {
      const grid = gridToArrange(controls.board);
      if (grid) controls.ask(arranger(grid, controls));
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
  const { pageTitles, stage } = controls.board;
  if (pageTitles.length < 2 || stage.hasDialog) return [];
  return pageTitles.map((title, index) => ({
    key: index < 10 ? String((index + 1) % 10) : '',
    label: `Go to ${toPlainText(title)}`,
    run: () => stage.showPage(index),
  }));
}

export function commandsFor(controls: Controls): Command[] {
  const { key: opener, commands: own = [] } = controls.tool ?? {};
  const back = opener === undefined ? [] : [{ key: opener, run: closeTool }];
  const all = [
    ...own,
    ...pageCommands(controls),
    ...COMMANDS.filter(({ applies }) => applies?.(controls) ?? true),
    ...back,
  ];
  const taken = new Set<string>();
  return all.filter(({ key }) => key === '' || (!taken.has(key) && taken.add(key)));
}
