import type { Dashboard } from '../../config/plan.ts';
import type { DataModel } from '../../data/model.ts';
import type { ScopedStore } from '../../data/scoped-store.ts';
import { type Binding, readsOf } from '../../expressions/binding.ts';
import { describeUnknown } from '../../expressions/suggestions.ts';
import { DataError } from '../../formats/data-error.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import { contains, type Rect, type Size } from '../../screen/rect.ts';
import { type Text, toPlainText } from '../../screen/text.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import { EMPTY_THEME_SPEC, resolveTheme } from '../../theme/resolve.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Widget } from '../../widgets/widget.ts';
import { scrollIntoView } from '../panels/focus.ts';
import { KeyHints } from '../panels/key-hints.ts';
import type { Panel } from '../panels/panel.ts';
import type { PanelServices } from '../panels/services.ts';
import { PanelTree } from '../panels/tree.ts';
import { LOCAL_FILES } from '../panels/widget-files.ts';
import { dialogRect } from './dialog-rect.ts';
import { markFocus } from './focus-mark.ts';
import { layOutPanels } from './layout.ts';
import { Navigation } from './navigation.ts';
import { PageRenderer } from './page-renderer.ts';
import { demandOf } from './view-demand.ts';

export interface ViewOptions extends Partial<Pick<PanelServices, 'files' | 'pastHistory'>> {
  readonly canAnimate: boolean;
  /** Called when there is something new to draw. */
  onChange(): void;
}

/**
 * A dashboard's panels on a screen. A frame is made in three steps: `update` and `updateWidgets` change
 * state to follow the events and samples since the last frame, and `draw` only reads that state.
 */
export class DashboardView {
  readonly navigation = new Navigation(() => this.onNavigate());
  readonly renderer = new PageRenderer();
  readonly keyHints = new KeyHints((panel) => this.invalidate(panel));
  readonly tree: PanelTree;
  plan?: Dashboard;
  /** The panels of each open dialog, parents first. */
  dialogPanels: readonly (readonly Panel[])[] = [];

  private readonly settings;
  private readonly scoped: ScopedStore;
  private isDemandStale = false;
  private unwatchTitles?: Cancel;
  private lastBounds?: Size;

  constructor(
    private readonly data: DataModel,
    private readonly options: ViewOptions,
  ) {
    const { files = LOCAL_FILES, pastHistory, canAnimate } = options;
    this.scoped = data.scopedStore(new Map());
    this.settings = { theme: resolveTheme(EMPTY_THEME_SPEC), canAnimate, refreshes: 0 };
    this.tree = new PanelTree(
      {
        data,
        files,
        pastHistory,
        settings: this.settings,
        keyHints: this.keyHints,
        isFocused: (panel) => panel === this.navigation.focused,
        holdsSelection: (panel) => this.navigation.isBehindHiddenPage(panel),
        invalidate: (panel) => this.invalidate(panel),
      },
      () => this.invalidateAll(),
    );
  }

  get theme(): Theme {
    return this.settings.theme;
  }

  get size(): Size {
    return this.renderer.buffer;
  }

  get panels(): Panel[] {
    return this.tree.panels;
  }

  get title(): Text | undefined {
    return this.plan && this.evaluateTitle(this.plan.title);
  }

  get pageTitles(): (Text | undefined)[] {
    return this.plan?.pages.map(({ title }) => this.evaluateTitle(title)) ?? [];
  }

  /** How many pages are in the page bar. They come before the hidden ones. */
  get shownPageCount(): number {
    return this.plan?.pages.filter(({ isHidden }) => !isHidden).length ?? 0;
  }

  /** Whether any widget is waiting for slow work. */
  get hasPendingTasks(): boolean {
    return this.panels.some(({ tasks }) => tasks.isPending);
  }

  panelWithId(id: string): Panel | undefined {
    return this.panels.find(({ plan }) => plan.id === id);
  }

  /** The innermost panel at a cell. While a dialog is open, nothing beneath it can be reached. */
  panelAt(x: number, y: number): Panel | undefined {
    const panels = this.dialogPanels.at(-1) ?? this.renderer.visible;
    return panels.findLast(({ clip }) => contains(clip, x, y));
  }

  /** Stops the panels from following the store, until `build` replaces them. */
  detach(): void {
    this.tree.detachAll();
    this.unwatchTitles?.();
  }

  build(plan: Dashboard, widgets: ReadonlyMap<string, Widget>): void {
    this.plan = plan;
    this.navigation.reload(plan, this.tree.build(plan.layout, widgets));
    const reads = readsOf([plan.title, ...plan.pages.map(({ title }) => title)]);
    const keys = this.scoped.storeKeys(reads);
    this.unwatchTitles = this.data.store.watch(keys, 'panels', this.options.onChange);
  }

  setTheme(theme: Theme): void {
    this.settings.theme = theme;
    this.invalidateAll();
  }

  stopAnimations(): void {
    this.settings.canAnimate = false;
  }

  resize(size: Size): void {
    this.renderer.resize(size);
    this.options.onChange();
  }

  /** Has widgets read again whatever they read for themselves, such as a folder. */
  refresh(): void {
    this.settings.refreshes++;
    this.invalidateAll();
  }

  /** Shows the page with this title, as written or as shown; or else with this number in the bar. */
  showPage(page: string | number): void {
    const pages = this.plan?.pages ?? [];
    const titles = this.pageTitles.map(toPlainText);
    const titled = pages.findIndex(({ name }, index) => name === page || titles[index] === page);
    const index = titled >= 0 ? titled : Number(page) - 1;
    if (titled < 0 && (!pages[index] || pages[index].isHidden))
      throw new DataError(describeUnknown('page', String(page), titles.filter(Boolean)));
    this.navigation.showPage(index);
  }

  invalidate(panel: Panel): void {
    this.renderer.invalidate(panel);
    this.isDemandStale ||=
      panel.plan.placement.reads.length > 0 || panel.widget.shows !== undefined;
    this.options.onChange();
  }

  invalidateAll(): void {
    this.renderer.invalidateAll();
    this.isDemandStale = true;
    this.options.onChange();
  }

  /** Tells the data side what is needed, if other panels may have become visible. */
  updateDemand(): void {
    if (!this.isDemandStale || !this.plan) return;
    this.isDemandStale = false;
    this.data.setDemand(demandOf(this.plan, this.panels, this.navigation.layers, this.renderer));
  }

  /** Brings focus and layout up to date. With `autofocus`, a page that has no focus is given one. */
  update(bounds: Rect, autofocus = true): void {
    const { navigation, lastBounds } = this;
    navigation.leaveHiddenPanel();
    this.layOut(bounds);
    this.lastBounds = bounds;
    // Both steps need the panels' sizes, and may scroll a container, which moves panels again.
    const isResized = bounds.width !== lastBounds?.width || bounds.height !== lastBounds.height;
    if (navigation.focused && isResized) {
      scrollIntoView(navigation.focused);
      this.layOut(bounds);
    }
    if (autofocus && navigation.focusDefault()) this.layOut(bounds);
    this.updateDemand();
  }

  /** Calls `update` on each widget that the next frame draws. */
  updateWidgets(): void {
    this.renderer.updateWidgets();
    for (const panel of this.dialogPanels.flat()) panel.updateWidget();
  }

  /** Redraws what has changed on the page. Dialogs are not part of this buffer. */
  draw(): CellBuffer {
    const { renderer, navigation } = this;
    renderer.draw(this.theme);
    if (!navigation.hasDialog) markFocus(renderer.buffer, navigation.focused);
    return renderer.buffer;
  }

  /** All three steps of a frame. */
  render(bounds: Rect, autofocus = true): CellBuffer {
    this.update(bounds, autofocus);
    this.updateWidgets();
    return this.draw();
  }

  private onNavigate(): void {
    this.invalidateAll();
    // A selection that was held for a hidden page catches up once the user has left that page.
    this.data.store.batch(() => {
      for (const panel of this.panels) if (panel.plan.id !== undefined) panel.publishOutputs();
    });
  }

  private layOut(bounds: Rect): void {
    const { navigation, theme } = this;
    const [page] = navigation.layers;
    if (!page) return;
    this.renderer.layOut((navigation.isZoomed && navigation.focused) || page, bounds, theme);
    this.dialogPanels = navigation.openDialogs.map(({ root, plan }) =>
      layOutPanels(root, dialogRect(root, plan, bounds, theme), theme),
    );
  }

  private evaluateTitle(binding: Binding<Text | undefined>): Text | undefined {
    try {
      return binding.evaluate(this.scoped.scope());
    } catch {
      return undefined;
    }
  }
}
