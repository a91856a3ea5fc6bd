/** The keys that every dashboard has. The footer and the help are made from this list. */
import type { Hint } from '../widgets/widget.ts';
import type { Board } from './board.ts';

/** What a command can do beyond the board itself. */
export interface Controls {
  readonly board: Board;
  quit(): void;
  suspend(): void;
  showHelp(): void;
  nextTheme(): void;
}

export interface Command {
  readonly key: string;
  /** One word for the footer, and a few for the help. */
  readonly word?: string;
  readonly label?: string;
  /** It stays in the footer however many keys the focused widget has. */
  readonly isPinned?: boolean;
  applies?(board: Board): boolean;
  run(controls: Controls): void;
}

const hasOtherStops = (board: Board): boolean =>
  board.tabStops.some((stop) => !board.isFocused(stop));

const COMMANDS: readonly Command[] = [
  {
    key: 'tab',
    word: 'next',
    label: 'Focus the next panel',
    applies: hasOtherStops,
    run: ({ board }) => board.moveFocus(1),
  },
  {
    key: 'shift+tab',
    label: 'Focus the previous panel',
    applies: hasOtherStops,
    run: ({ board }) => board.moveFocus(-1),
  },
  {
    key: 'z',
    word: 'zoom',
    label: 'Zoom the focused panel, or back',
    applies: (board) => board.isZoomed || board.tabStops.length > 0,
    run: ({ board }) => board.zoom(!board.isZoomed),
  },
  { key: 'escape', applies: (board) => board.isZoomed, run: ({ board }) => board.zoom(false) },
  { key: 'r', word: 'refresh', label: 'Refresh every source', run: ({ board }) => board.refresh() },
  { key: 't', label: 'Try the next theme', run: (controls) => controls.nextTheme() },
  { key: 'ctrl+z', label: 'Suspend', run: (controls) => controls.suspend() },
  {
    key: '?',
    word: 'help',
    label: 'Show this help',
    isPinned: true,
    run: (controls) => controls.showHelp(),
  },
  { key: 'q', word: 'quit', label: 'Quit', isPinned: true, run: (controls) => controls.quit() },
];

export function commandsFor(board: Board): Command[] {
  return COMMANDS.filter((command) => command.applies?.(board) ?? true);
}

export function hintsOf(commands: readonly Command[], wording: 'word' | 'label'): Hint[] {
  return commands.flatMap(({ key, [wording]: label }) =>
    label === undefined ? [] : [{ keys: key, label }],
  );
}
