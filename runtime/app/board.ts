import type { Dashboard } from '../config/plan.ts';
import { THEME_READ } from '../expressions/binding.ts';
import { Masker } from '../formats/mask.ts';
import type { CellBuffer } from '../screen/buffer.ts';
import type { Rect, Size } from '../screen/rect.ts';
import type { Text } from '../screen/text.ts';
import type { Cancel, Clock } from '../sources/clock.ts';
import type { Polling } from '../sources/poller.ts';
import { BLANK, resolveTheme } from '../theme/resolve.ts';
import type { Theme, ThemeSpec } from '../theme/theme.ts';
import type { FeedHost } from './data/feed.ts';
import { Feeds } from './data/feeds.ts';
import { createLens, PRIVATE } from './data/lens.ts';
import { Store } from './data/store.ts';
import { type Journal, NO_JOURNAL } from './journal.ts';
import type { Loaded } from './loading/load.ts';
import { Canvas } from './panels/canvas.ts';
import { isInteractive, stepFrom, tabStops } from './panels/focus.ts';
import type { Host, Panel } from './panels/panel.ts';
import { PanelTree } from './panels/tree.ts';

export interface BoardOptions {
  readonly clock: Clock;
  /** How to watch a file. Without it, each source is read once and the clock stands still. */
  readonly watch?: Polling['watch'];
  readonly journal?: Journal;
  /** There is something new to draw. */
  onChange(): void;
}

/** A running dashboard, with no terminal: sources fill a store, and panels draw from it. */
export class Board implements Host, FeedHost {
  readonly store = new Store(() => this.afterChange());
  readonly clock: Clock;
  readonly watch: Polling['watch'];
  readonly journal: Journal;
  readonly masker = new Masker();
  readonly feeds = new Feeds(this);
  readonly canvas = new Canvas();
  theme: Theme = resolveTheme(BLANK);
  dashboard?: Dashboard;
  isZoomed = false;

  private readonly tree = new PanelTree(this, () => this.invalidateAll());
  private readonly lens;
  /** The seat of the panel with focus, which outlives the panel itself across reloads. */
  private focusKey?: string;
  private focusedPanel?: Panel;
  private unwatchTitle?: Cancel;
  private cancelTick?: Cancel;
  private onQuiet?: () => void;

  constructor(private readonly options: BoardOptions) {
    this.clock = options.clock;
    this.watch = options.watch;
    this.journal = options.journal ?? NO_JOURNAL;
    this.lens = createLens(this);
  }

  /** Runs a dashboard in place of the last. What is the same in both carries on undisturbed. */
  apply({ dashboard, widgets, secrets }: Loaded): void {
    const previous = this.dashboard;
    this.dashboard = dashboard;
    this.store.batch(() => {
      this.tree.replace(dashboard.layout, widgets, () => {
        for (const secret of secrets.values()) this.masker.add(secret);
        this.setMasked('secrets', Object.fromEntries(secrets));
        this.setMasked('env', { ...process.env });
        this.applyVars(dashboard, previous);
        this.applySources(dashboard);
      });
      this.unwatchTitle?.();
      const keys = this.lens.storeKeys(dashboard.title.reads);
      this.unwatchTitle = this.store.watch(keys, 'panels', this.options.onChange);
    });
    this.focusedPanel = this.tree.panels.find(({ seat }) => seat.key === this.focusKey);
  }

  setTheme(spec: ThemeSpec): void {
    this.theme = resolveTheme(spec);
    this.store.set(THEME_READ.key, this.theme);
    this.invalidateAll();
  }

  resize({ width, height }: Size): void {
    this.canvas.resize({ width, height });
    this.store.set('screen', { width, height });
    this.options.onChange();
  }

  setMasked(key: string, value: unknown): void {
    this.store.set(key, this.masker.value(value), value);
  }

  widthOf(key: string): number {
    const readers = this.canvas.shown.filter(({ dependencies }) =>
      dependencies.some((dependency) => dependency.key === key && dependency.use === 'content'),
    );
    return Math.max(0, ...readers.map(({ inner }) => inner.width)) || this.canvas.buffer.width;
  }

  get title(): Text | undefined {
    try {
      return this.dashboard?.title.evaluate(this.lens.scope());
    } catch {
      return undefined;
    }
  }

  get focused(): Panel | undefined {
    return this.focusedPanel;
  }

  isFocused(panel: Panel): boolean {
    return panel === this.focusedPanel;
  }

  get tabStops(): Panel[] {
    return this.tree.root ? tabStops(this.tree.root) : [];
  }

  focus(panel: Panel | undefined): void {
    if (panel === this.focusedPanel) return;
    for (const each of [this.focusedPanel, panel]) if (each) this.invalidate(each);
    this.focusedPanel = panel;
    this.focusKey = panel?.seat.key ?? this.focusKey;
    if (this.isZoomed) this.zoom(panel !== undefined);
  }

  moveFocus(step: 1 | -1): void {
    this.focus(stepFrom(this.tabStops, this.focusedPanel, step));
  }

  zoom(isZoomed: boolean): void {
    if (isZoomed && !this.focusedPanel) this.moveFocus(1);
    this.isZoomed = isZoomed && this.focusedPanel !== undefined;
    this.invalidateAll();
  }

  refresh(): void {
    for (const feed of this.feeds.all) feed.refresh();
  }

  invalidate(panel: Panel): void {
    this.canvas.invalidate(panel);
    this.options.onChange();
  }

  /** Settles every panel's place within `rect`, and which has focus. */
  layOut(rect: Rect, wantsFocus = true): void {
    const { root } = this.tree;
    if (!root) return;
    if (this.focusedPanel && !this.isShowing(this.focusedPanel)) this.focus(undefined);
    this.canvas.layOut((this.isZoomed && this.focusedPanel) || root, rect, this.theme);
    if (this.focusedPanel || !wantsFocus) return;
    const { shown } = this.canvas;
    this.focus(shown.find(({ seat }) => seat.key === this.focusKey) ?? shown.find(isInteractive));
  }

  /** Draws what has changed since the last time. */
  render(rect: Rect, wantsFocus = true): CellBuffer {
    this.layOut(rect, wantsFocus);
    this.canvas.paint(this.theme);
    return this.canvas.buffer;
  }

  /** Resolves when no source is waiting for a result. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      this.onQuiet = () => {
        if (this.feeds.all.every(({ status }) => status.state !== 'loading')) resolve();
      };
      this.onQuiet();
    });
  }

  stop(): Promise<void> {
    this.cancelTick?.();
    return this.feeds.stop();
  }

  private invalidateAll(): void {
    this.canvas.invalidateAll();
    this.options.onChange();
  }

  private isShowing(panel: Panel): boolean {
    const { parent } = panel.seat;
    if (!parent) return panel === this.tree.root;
    return panel.look.placement.when && parent.children.includes(panel) && this.isShowing(parent);
  }

  /** A var keeps what it was set to while running, unless the file gives it a new value. */
  private applyVars({ vars }: Dashboard, previous: Dashboard | undefined): void {
    for (const name of previous?.vars.keys() ?? [])
      if (!vars.has(name)) this.store.delete(`vars.${name}`);
    for (const [name, value] of vars) {
      const isSame = JSON.stringify(value) === JSON.stringify(previous?.vars.get(name));
      if (!isSame) this.setMasked(`vars.${name}`, value);
    }
  }

  private applySources({ sources, fieldsRead }: Dashboard): void {
    const names = new Set(sources.map(({ name }) => name));
    for (const { key } of this.feeds.all) {
      if (!key.startsWith(PRIVATE) && !names.has(key)) this.feeds.remove(key);
    }
    // All are defined before any starts, so that each sees the status of those that it reads.
    const feeds = sources.map((plan) => {
      const { name } = plan;
      return this.feeds.define(name, {
        plan,
        lens: this.lens,
        label: name,
        wanted: fieldsRead.get(name),
      });
    });
    for (const feed of feeds) feed.start();
  }

  /** The clock ticks, on the second, only while something reads it. */
  private afterChange(): void {
    this.onQuiet?.();
    if (this.cancelTick || !this.watch || !this.store.isWatched('now')) return;
    this.cancelTick = this.clock.after(1001 - (this.clock.now() % 1000), () => {
      this.cancelTick = undefined;
      this.store.set('now', this.clock.now());
    });
  }
}
