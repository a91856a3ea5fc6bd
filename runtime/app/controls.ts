import type { Actions } from '../expressions/actions.ts';
import type { Terminal } from '../terminal/terminal.ts';
import type { Board } from './board.ts';
import type { Modal } from './overlays/modal.ts';
import type { Toasts } from './overlays/toasts.ts';
import type { Panel } from './panels/panel.ts';
import type { ThemeChoice } from './themes.ts';
import type { Tool } from './tools/tool.ts';

/** What set some actions off. */
export interface Trigger {
  /** The node that they are written on, whose item they can read. */
  readonly owner?: Panel;
  /** The widget whose selection and value they get. */
  readonly subject?: Panel;
  /** In place of that value. */
  readonly value?: unknown;
  readonly previous?: unknown;
  /** An alert set them off, so nobody is waiting to hear that all went well. */
  readonly isUnattended?: boolean;
  /** They follow from a change of selection or value, and were not asked for by name. */
  readonly isChange?: boolean;
}

/** All that keys, the mouse and actions can work. */
export interface Controls {
  /** The board on the screen: the dashboard's, or that of a tool over it. */
  readonly board: Board;
  readonly tool: Tool | undefined;
  readonly terminal: Terminal;
  readonly toasts: Toasts;
  readonly themes: ThemeChoice;
  /** There is one while a screen reader is being served. */
  readonly narrator?: { readAgain(): void };
  /** Aborts on quitting. */
  readonly signal: AbortSignal;
  perform(actions: Actions | undefined, trigger: Trigger): void;
  /** Puts a box over the screen, which takes all input until it is done. */
  ask(modal: Modal): void;
  showHelp(): void;
  showPalette(): void;
  inspect(): void;
  editTheme(): void;
  /** Freezes the view, and steps that far through time. */
  pause(steps: number): void;
  closeTool(): void;
  quit(): void;
}
