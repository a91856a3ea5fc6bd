/** The app as keys, the mouse, actions and tools see it. */
import type { MaskedPair } from '../data/masked-pair.ts';
import type { Actions } from '../expressions/actions.ts';
import type { Area } from '../screen/area.ts';
import type { Terminal } from '../terminal/terminal.ts';
import type { DashboardInstance } from './instance.ts';
import type { Modal } from './overlays/modal.ts';
import type { Toasts } from './overlays/toasts.ts';
import type { Panel } from './panels/panel.ts';
import type { ThemeSwitcher } from './theme-switcher.ts';
import type { DashboardView } from './view/dashboard-view.ts';

/** An item of an action's or alert's `for-each`. */
export interface ForEachItem extends MaskedPair<unknown> {
  readonly index: number;
}

/** What caused a list of actions to run. */
export interface Trigger {
  /** The panel that the actions are written on. They can read its repeat's item. */
  readonly owner?: Panel;
  /** The panel whose selection and value they get. */
  readonly subject?: Panel;
  /** Overrides the subject's value. */
  readonly value?: unknown;
  readonly previous?: unknown;
  /** For an alert with `for-each`: the item that it fired or resolved for. */
  readonly item?: ForEachItem;
  /** True for an alert: nobody is waiting to hear that the actions went well. */
  readonly isUnattended?: boolean;
  /** True for `on-change`: the user moved a selection or edited a value, and asked for no action. */
  readonly isChange?: boolean;
}

/** A built-in key binding. */
export interface Command {
  readonly key: string;
  /** One word, for the footer. */
  readonly word?: string;
  /** A few words, for the help and the palette. */
  readonly label?: string;
  /** Stays in the footer however many other keys there are. */
  readonly isPinned?: boolean;
  applies?(controls: Controls): boolean;
  run(controls: Controls): void;
}

/** A dashboard of our own, such as the inspector, that covers the user's while that keeps running. */
export interface Tool {
  readonly instance: DashboardInstance;
  /** The key that opened the tool, which closes it too. Without one there is nothing to go back to. */
  readonly key?: string;
  /** The tool's own keys, which come before the usual ones. */
  readonly commands?: readonly Command[];
  /** True if the tool shows the user's dashboard as it was, so that no action may run. */
  readonly isPast?: boolean;
  /** A row above the footer. */
  readonly bar?: {
    draw(row: Area): void;
    click(x: number, width: number): void;
    /** The bar in words, for a screen reader, which repeats them whenever a key changes them. */
    describe?(): string;
  };
  /** Brings the tool's dashboard up to date, before each frame and each key. */
  update?(): void;
  close(): void;
}

export interface Controls {
  /** The dashboard on the screen: the user's, or that of a tool over it. */
  readonly instance: DashboardInstance;
  readonly view: DashboardView;
  readonly tool: Tool | undefined;
  readonly terminal: Terminal;
  readonly toasts: Toasts;
  readonly themes: ThemeSwitcher;
  /** Present in screen-reader mode. */
  readonly narrator?: { readAgain(): void };
  /** Aborts on quitting. */
  readonly signal: AbortSignal;
  perform(actions: Actions | undefined, trigger: Trigger): void;
  /** Queues input until the returned function is called, or for a moment at most. */
  holdInput(): () => void;
  showModal(modal: Modal): void;
  showHelp(): void;
  showPalette(): void;
  inspect(): void;
  editTheme(): void;
  /** Freezes the view, and moves it so many steps through time. */
  pause(steps: number): void;
  closeTool(): void;
  quit(): void;
}
