import type { Dashboard } from '../../config/plan.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import { contains, type Rect } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Views } from '../data/views.ts';
import { arrange } from './arrange.ts';
import { Canvas } from './canvas.ts';
import { dialogRect } from './dialog.ts';
import { firstStop, reveal, stepFrom, tabStops, visibleChildren } from './focus.ts';
import { markFocus } from './focus-mark.ts';
import { lineage } from './lineage.ts';
import type { Panel } from './panel.ts';

/** The selection that a dialog was opened for. */
export type Subject = Views<unknown>;

/** What is on show, and where the user is in it: the page, the dialogs over it, focus and zoom. */
export class Stage {
  readonly canvas = new Canvas();
  page = 0;
  isZoomed = false;
  focused: Panel | undefined;
  /** The panels of each open dialog, parents first. */
  dialogPanels: readonly (readonly Panel[])[] = [];
  private room = '';

  private screens: Pick<Dashboard, 'pages' | 'dialogs'> = { pages: [], dialogs: [] };
  private roots: readonly Panel[] = [];
  private dialogs: string[] = [];
  private readonly subjects = new Map<string, Subject | undefined>();
  /** The seat that last had focus in each page and dialog. Seats outlive panels across reloads. */
  private readonly focusKeys = new Map<string, string>();

  /** `onChange` is called when other panels come on show. */
  constructor(private readonly onChange: () => void) {}

  /** Takes up a reloaded dashboard, staying on the page of the same title. */
  adopt(dashboard: Dashboard, root: Panel | undefined): void {
    const name = this.screens.pages[this.page]?.name;
    const same = dashboard.pages.findIndex((page) => page.name === name);
    this.page = same >= 0 ? same : Math.max(0, Math.min(this.page, dashboard.pages.length - 1));
    this.screens = dashboard;
    this.roots = root?.children ?? [];
    this.dialogs = this.dialogs.filter((open) => this.dialogRoot(open));
    const key = this.focused?.seat.key;
    this.focused = this.tabStops.find(({ seat }) => seat.key === key);
    this.isZoomed &&= this.focused !== undefined;
  }

  /** Shows what another stage on the same dashboard shows. `panels` are this one's. */
  imitate(other: Stage, panels: readonly Panel[]): void {
    this.page = other.page;
    this.dialogs = [...other.dialogs];
    this.turn();
    this.focus(panels.find(({ seat }) => seat.address === other.focused?.seat.address));
    this.zoom(other.isZoomed);
  }

  /** The page, and then each open dialog. The last has the focus. */
  get layers(): Panel[] {
    return [this.roots[this.page], ...this.dialogs.map((name) => this.dialogRoot(name))].filter(
      (root) => root !== undefined,
    );
  }

  get hasDialog(): boolean {
    return this.dialogs.length > 0;
  }

  get tabStops(): Panel[] {
    const top = this.layers.at(-1);
    return top ? tabStops(top) : [];
  }

  showPage(index: number): void {
    this.dialogs = [];
    this.page = index;
    this.isZoomed = false;
    this.turn();
  }

  /** Opens a dialog afresh: what was typed in it before is gone. */
  openDialog(name: string, subject?: Subject): boolean {
    const root = this.dialogRoot(name);
    if (!root) return false;
    this.dialogs = [...this.dialogs.filter((open) => open !== name), name];
    this.isZoomed = false;
    this.subjects.set(name, subject);
    this.focusKeys.delete(root.seat.key);
    root.reset();
    this.turn();
    return true;
  }

  /** What the open dialog around a panel was opened for. */
  subjectAround(panel: Panel | undefined): Subject | undefined {
    const root = lineage(panel).at(-2);
    const name = this.dialogs.find((open) => this.dialogRoot(open) === root);
    return name === undefined ? undefined : this.subjects.get(name);
  }

  closeDialog(): void {
    if (this.dialogs.pop() !== undefined) this.turn();
  }

  focus(panel: Panel | undefined): void {
    const left = this.focused;
    if (panel === left) return;
    this.focused = panel;
    left?.notify('blur');
    const top = this.layers.at(-1);
    if (panel && top) this.focusKeys.set(top.seat.key, panel.seat.key);
    // A container, too, may show that focus is inside it.
    for (const each of [left, panel]) each?.touch();
    if (panel) reveal(panel);
    if (this.isZoomed) this.zoom(panel !== undefined);
  }

  /** Focuses any panel, going to its page or opening its dialog. */
  goTo(panel: Panel): void {
    const root = lineage(panel).at(-2);
    const index = root ? this.roots.indexOf(root) : -1;
    const dialog = this.screens.dialogs[index - this.screens.pages.length];
    if (root !== this.layers.at(-1)) {
      if (dialog) this.openDialog(dialog.name);
      else if (index >= 0) this.showPage(index);
    }
    reveal(panel);
    this.focus(panel.widget.arrange ? (firstStop(tabStops(panel)) ?? panel) : panel);
  }

  moveFocus(step: 1 | -1): void {
    this.focus(stepFrom(this.tabStops, this.focused, step));
  }

  /** Goes on to the next panel that leaves the printable keys free, if there is one. */
  leaveText(): void {
    const stops = this.tabStops;
    const index = this.focused ? stops.indexOf(this.focused) : -1;
    const others = [...stops.slice(index + 1), ...stops.slice(0, Math.max(0, index))];
    this.focus(others.find(({ isTyping }) => !isTyping) ?? this.focused);
  }

  zoom(isZoomed: boolean): void {
    if (isZoomed && !this.focused) this.moveFocus(1);
    this.isZoomed = isZoomed && this.focused !== undefined;
    this.canvas.invalidateAll();
  }

  /** The innermost panel at a cell. While a dialog is open, nothing beneath it can be reached. */
  panelAt(x: number, y: number): Panel | undefined {
    return (this.dialogPanels.at(-1) ?? this.canvas.shown).findLast(({ clip }) =>
      contains(clip, x, y),
    );
  }

  /** Settles every panel's place within `rect`, and which has focus. */
  layOut(rect: Rect, theme: Theme, wantsFocus: boolean): void {
    const [page, ...dialogs] = this.layers;
    if (!page) return;
    if (this.focused && !this.isShowing(this.focused)) {
      // Focus stays as near as it can: in the next tab, say.
      const around = lineage(this.focused).find((panel) => this.isShowing(panel));
      const stops = around ? tabStops(around) : [];
      this.focus(firstStop(stops) ?? stops[0]);
    }
    this.canvas.layOut((this.isZoomed && this.focused) || page, rect, theme);
    this.dialogPanels = dialogs.map((root) => {
      const plan = this.screens.dialogs[this.roots.indexOf(root) - this.screens.pages.length];
      return plan ? arrange(root, dialogRect(root, plan, rect, theme), theme) : [];
    });
    const room = `${rect.width} ${rect.height}`;
    const isResized = room !== this.room;
    this.room = room;
    if (this.focused && isResized) {
      reveal(this.focused);
      this.layOut(rect, theme, false);
    }
    if (this.focused || !wantsFocus) return;
    const stops = this.tabStops;
    const key = this.focusKeys.get((dialogs.at(-1) ?? page).seat.key);
    const next = stops.find(({ seat }) => seat.key === key) ?? firstStop(stops);
    if (!next) return;
    this.focus(next);
    // Focusing may have scrolled something.
    this.layOut(rect, theme, false);
  }

  /** Brings the page's picture up to date. Dialogs go over a copy of it. */
  paint(theme: Theme): CellBuffer {
    const { canvas } = this;
    canvas.paint(theme);
    if (!this.hasDialog) markFocus(canvas.buffer, this.focused);
    return canvas.buffer;
  }

  private dialogRoot(name: string): Panel | undefined {
    const index = this.screens.dialogs.findIndex((dialog) => dialog.name === name);
    return index < 0 ? undefined : this.roots[this.screens.pages.length + index];
  }

  private turn(): void {
    this.focus(undefined);
    this.canvas.invalidateAll();
    this.onChange();
  }

  private isShowing(panel: Panel): boolean {
    const { parent } = panel.seat;
    if (panel === this.layers.at(-1)) return true;
    return (
      parent !== undefined && visibleChildren(parent).includes(panel) && this.isShowing(parent)
    );
  }
}
