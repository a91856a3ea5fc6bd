/** The keys that every dashboard has. The footer and the help are made from this list. */
import type { Hint } from '../widgets/widget.ts';
import type { Board } from './board.ts';
import type { Tool } from './tools/tool.ts';

/** What a command can do beyond the board itself. */
export interface Controls {
  /** The board on the screen: the dashboard's, or that of a tool over it. */
  readonly board: Board;
  readonly tool: Tool | undefined;
  inspect(): void;
  closeTool(): void;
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
  { key: 'i', label: 'Inspect the sources', run: (controls) => controls.inspect() },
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

/** A tool keeps the keys for getting about, and three ways lead back from it. */
function toolCommands({ key }: Tool): Command[] {
  const run = (controls: Controls): void => controls.closeTool();
  return [
    ...COMMANDS.filter((command) =>
      ['tab', 'shift+tab', 'z', 'escape', 'ctrl+z', '?'].includes(command.key),
    ),
    { key: 'escape', word: 'back', label: 'Back to the dashboard', isPinned: true, run },
    { key: 'q', run },
    { key, run },
  ];
}

export function commandsFor({ board, tool }: Controls): Command[] {
  return (tool ? toolCommands(tool) : COMMANDS).filter(
    (command) => command.applies?.(board) ?? true,
  );
}

export function hintsOf(commands: readonly Command[], wording: 'word' | 'label'): Hint[] {
  return commands.flatMap(({ key, [wording]: label }) =>
    label === undefined ? [] : [{ keys: key, label }],
  );
}
