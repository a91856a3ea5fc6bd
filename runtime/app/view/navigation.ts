import type { Dashboard, DialogPlan } from '../../config/plan.ts';
import type { MaskedPair } from '../../data/masked-pair.ts';
import { firstStop, nextStop, scrollIntoView, tabStops, visibleChildren } from '../panels/focus.ts';
import { type Panel, pathToRoot } from '../panels/panel.ts';
import { afterLeaving, type PageHistory, pathTo } from './page-history.ts';

/** The row that was selected when a dialog was opened. */
export type DialogSelection = MaskedPair<unknown>;

/** Where the user is in a dashboard: the page, the dialogs over it, focus and zoom. */
export class Navigation {
  page = 0;
  isZoomed = false;
  focused: Panel | undefined;

  private plan: Pick<Dashboard, 'pages' | 'dialogs'> = { pages: [], dialogs: [] };
  /** The root panel of each page, and then of each dialog. */
  private roots: readonly Panel[] = [];
  private history: PageHistory = [];
  private openNames: string[] = [];
  private readonly selections = new Map<string, DialogSelection | undefined>();
  /** The panel that last had focus in each page and dialog. By position key, which survives a reload. */
  private readonly lastFocus = new Map<string, string>();

  /** `onChange` is called when other panels become visible. */
  constructor(private readonly onChange: () => void) {}

  /** Follows a reload, staying on the page of the same title and the panel of the same key. */
  reload(plan: Dashboard, root: Panel): void {
    const find = (index: number): number =>
      plan.pages.findIndex(({ name }) => name === this.plan.pages[index]?.name);
    const lastShown = plan.pages.findLastIndex(({ isHidden }) => !isHidden);
    // A hidden page that has gone gives way to the page that led to it.
    const same = this.path.map(find).findLast((page) => page >= 0);
    this.page = same ?? Math.max(0, Math.min(this.page, lastShown));
    this.history = this.history
      .map((visit) => ({ ...visit, page: find(visit.page) }))
      .filter(({ page }) => page >= 0);
    if (this.history.at(-1)?.page === this.page) this.history = this.history.slice(0, -1);
    this.plan = plan;
    this.roots = root.children;
    this.openNames = this.openNames.filter((open) => this.findDialog(open));
    const key = this.focused?.position.key;
    this.focused = this.tabStops.find(({ position }) => position.key === key);
    this.isZoomed &&= this.focused !== undefined;
  }

  /** Goes to where another view of the same dashboard is. `panels` are this view's. */
  copyFrom(other: Navigation, panels: readonly Panel[]): void {
    this.page = other.page;
    this.history = other.history;
    this.openNames = [...other.openNames];
    this.afterLayerChange();
    const address = other.focused?.position.address;
    this.focus(panels.find(({ position }) => position.address === address));
    this.zoom(other.isZoomed);
  }

  /** The open dialogs, the lowest first. */
  get openDialogs(): { root: Panel; plan: DialogPlan }[] {
    return this.openNames.flatMap((name) => this.findDialog(name) ?? []);
  }

  /** The root panels of the page and of each open dialog. Focus is in the last. */
  get layers(): Panel[] {
    const page = this.roots[this.page];
    return [...(page ? [page] : []), ...this.openDialogs.map(({ root }) => root)];
  }

  /** The current page, after those that led to it if it is hidden. The first is in the page bar. */
  get path(): number[] {
    return pathTo(this.page, this.history, this.plan.pages);
  }

  get isOnHiddenPage(): boolean {
    return this.plan.pages[this.page]?.isHidden === true;
  }

  get hasDialog(): boolean {
    return this.openNames.length > 0;
  }

  get tabStops(): Panel[] {
    const top = this.layers.at(-1);
    return top ? tabStops(top) : [];
  }

  showPage(index: number): void {
    const { page, isZoomed } = this;
    const focus = this.lastFocus.get(this.roots[page]?.position.key ?? '');
    this.history = afterLeaving({ page, focus, isZoomed }, index, this.history, this.plan.pages);
    this.enterPage(index);
  }

  /** Shows a page without recording the way back, as on starting. */
  enterPage(index: number): void {
    this.openNames = [];
    this.page = index;
    this.isZoomed = false;
    this.afterLayerChange();
  }

  /** Returns to the page that the user came from, with its focus and zoom. */
  goBack(): void {
    const visit = this.history.at(-1);
    if (!visit && !this.isOnHiddenPage) return;
    this.history = this.history.slice(0, -1);
    this.enterPage(visit?.page ?? 0);
    this.focus(this.tabStops.find(({ position }) => position.key === visit?.focus));
    if (visit?.isZoomed) this.zoom(true);
  }

  /** Whether a panel is on one of the pages that led to the current, hidden, page. */
  isBehindHiddenPage(panel: Panel): boolean {
    if (!this.isOnHiddenPage) return false;
    const key = pathToRoot(panel).at(-2)?.position.key;
    return this.path.slice(0, -1).some((page) => this.roots[page]?.position.key === key);
  }

  /** Opens a dialog with its inputs reset. Returns false if there is none of that name. */
  openDialog(name: string, selection?: DialogSelection): boolean {
    const root = this.findDialog(name)?.root;
    if (!root) return false;
    this.openNames = [...this.openNames.filter((open) => open !== name), name];
    this.isZoomed = false;
    this.selections.set(name, selection);
    this.lastFocus.delete(root.position.key);
    root.reset();
    this.afterLayerChange();
    return true;
  }

  /** The selection of the open dialog that contains a panel. */
  dialogSelectionAt(panel: Panel | undefined): DialogSelection | undefined {
    const root = pathToRoot(panel).at(-2);
    const dialog = this.openDialogs.find((open) => open.root === root);
    return dialog && this.selections.get(dialog.plan.name);
  }

  closeDialog(): void {
    if (this.openNames.pop() !== undefined) this.afterLayerChange();
  }

  focus(panel: Panel | undefined): void {
    const previous = this.focused;
    if (panel === previous) return;
    this.focused = panel;
    previous?.notify('blur');
    const top = this.layers.at(-1);
    if (panel && top) this.lastFocus.set(top.position.key, panel.position.key);
    previous?.invalidate();
    panel?.invalidate();
    if (panel) scrollIntoView(panel);
    if (this.isZoomed) this.zoom(panel !== undefined);
  }

  /** If the focused panel has been hidden, moves focus as little as it can: to the next tab, say. */
  leaveHiddenPanel(): void {
    if (!this.focused || this.isVisible(this.focused)) return;
    const container = pathToRoot(this.focused).find((panel) => this.isVisible(panel));
    const stops = container ? tabStops(container) : [];
    this.focus(firstStop(stops) ?? stops[0]);
  }

  /** If nothing has focus, puts it where it last was, or on the first stop. Returns whether it did. */
  focusDefault(): boolean {
    const top = this.layers.at(-1);
    if (this.focused || !top) return false;
    const stops = this.tabStops;
    const key = this.lastFocus.get(top.position.key);
    this.focus(stops.find(({ position }) => position.key === key) ?? firstStop(stops));
    return this.focused !== undefined;
  }

  /** Focuses any panel, going to its page or opening its dialog. */
  goTo(panel: Panel): void {
    const root = pathToRoot(panel).at(-2);
    const index = root ? this.roots.indexOf(root) : -1;
    const dialog = this.plan.dialogs[index - this.plan.pages.length];
    if (root !== this.layers.at(-1)) {
      if (dialog) this.openDialog(dialog.name);
      else if (index >= 0) this.showPage(index);
    }
    scrollIntoView(panel);
    this.focus(panel.widget.arrange ? (firstStop(tabStops(panel)) ?? panel) : panel);
  }

  moveFocus(step: 1 | -1): void {
    this.focus(nextStop(this.tabStops, this.focused, step));
  }

  /** The next panel after the focused one that does not take typed text. */
  get nextNonTextStop(): Panel | undefined {
    const stops = this.tabStops;
    const index = this.focused ? stops.indexOf(this.focused) : -1;
    const others = [...stops.slice(index + 1), ...stops.slice(0, Math.max(0, index))];
    return others.find(({ isTyping }) => !isTyping);
  }

  zoom(isZoomed: boolean): void {
    if (isZoomed && !this.focused) this.moveFocus(1);
    this.isZoomed = isZoomed && this.focused !== undefined;
    this.onChange();
  }

  private findDialog(name: string): { root: Panel; plan: DialogPlan } | undefined {
    const index = this.plan.dialogs.findIndex((dialog) => dialog.name === name);
    const [root, plan] = [this.roots[this.plan.pages.length + index], this.plan.dialogs[index]];
    return root && plan && { root, plan };
  }

  private afterLayerChange(): void {
    this.focus(undefined);
    this.onChange();
  }

  private isVisible(panel: Panel): boolean {
    const { parent } = panel.position;
    if (panel === this.layers.at(-1)) return true;
    return (
      parent !== undefined && visibleChildren(parent).includes(panel) && this.isVisible(parent)
    );
  }
}
